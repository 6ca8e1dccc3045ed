"""Finds the objects of a class, and edits them where they are."""
