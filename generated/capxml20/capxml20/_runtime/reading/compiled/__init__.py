# Copied by scorebind from its runtime. Do not edit.
"""Reads with the compiled core: the tables that drive it, and what it hands back."""
