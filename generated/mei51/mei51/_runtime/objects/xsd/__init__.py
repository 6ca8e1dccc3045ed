# Copied by scorebind from its runtime. Do not edit.
"""What only XSD gives objects: derived types, nil, and prefixes in values."""
