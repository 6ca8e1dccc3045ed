"""Bytes, files, zips and lxml. Nothing here knows of generated classes."""
