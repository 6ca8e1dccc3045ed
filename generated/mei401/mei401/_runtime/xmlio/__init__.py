# Copied by scorebind from its runtime. Do not edit.
"""Bytes, files, zips and lxml. Nothing here knows of generated classes."""
