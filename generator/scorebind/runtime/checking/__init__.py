"""Finds the problems of objects, and puts them into words."""
