"""The JSON form of a grammar: all of it but documentation and positions."""

from .reading import FORMAT, loads
from .writing import dumps

__all__ = ["FORMAT", "dumps", "loads"]
