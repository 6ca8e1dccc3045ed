# Copied by scorebind from its runtime. Do not edit.
"""Objects to JSON-ready data, and back."""
