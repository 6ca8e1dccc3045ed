# Copied by scorebind from its runtime. Do not edit.
"""From a document to objects."""
