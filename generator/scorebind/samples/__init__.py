"""Sample values and documents for a grammar, used by the generated tests and by the diff."""
