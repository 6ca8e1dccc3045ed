- id: scorebind-validate
  name: scorebind validate
  description: Check each score against the version that it declares.
  entry: scorebind validate
  language: python
  files: '(?i)\.(musicxml|mxl|capx)$'
  require_serial: true

- id: scorebind-generate-check
  name: scorebind generate --check
  description: Fail if a generated package is not what its spec gives. Name the specs in args.
  entry: scorebind generate --check
  language: python
  pass_filenames: false
  always_run: true
