# Copied by scorebind from its runtime. Do not edit.
"""Finds the objects of a class, and edits them where they are."""
