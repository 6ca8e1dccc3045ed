"""Helpers for reading input files: XML catalogs, and the tables of TOML and JSON."""
