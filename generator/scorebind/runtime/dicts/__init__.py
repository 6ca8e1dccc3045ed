"""Objects to JSON-ready data, and back."""
