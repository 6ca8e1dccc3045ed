# Copied by scorebind from its runtime. Do not edit.
"""Content models and value types. Nothing here knows of documents or generated classes."""
