# Copied by scorebind from its runtime. Do not edit.
"""From objects to a document."""
