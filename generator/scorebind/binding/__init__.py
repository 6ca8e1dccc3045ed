"""From a grammar to the plan of a Python package: its classes, fields and names."""
