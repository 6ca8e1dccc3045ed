"""From a document to objects."""
