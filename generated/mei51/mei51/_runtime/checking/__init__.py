# Copied by scorebind from its runtime. Do not edit.
"""Finds the problems of objects, and puts them into words."""
