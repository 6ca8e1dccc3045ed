# Copied by scorebind from its runtime. Do not edit.
"""An optional, faster reader that builds objects straight from the text of a document."""
