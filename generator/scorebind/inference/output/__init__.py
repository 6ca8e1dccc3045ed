"""Writes a grammar with expanded names as XSD 1.0: one file for each namespace."""
