"""Content models and value types. Nothing here knows of documents or generated classes."""
