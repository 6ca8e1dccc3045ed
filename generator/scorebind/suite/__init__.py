"""The round-trip tests that each generated package ships."""

from .files import suite_files

__all__ = ["suite_files"]
