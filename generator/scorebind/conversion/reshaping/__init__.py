"""Renaming, wrapping, unwrapping and moving what the target has in another place."""
