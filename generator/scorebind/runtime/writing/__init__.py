"""From objects to a document."""
