# Copied by scorebind from its runtime. Do not edit.
"""The names under which pickles of version 0.1.0 look for two classes. Nothing imports this."""

from .objects.stored import Placed, StoredExtras

Extras = StoredExtras

__all__ = ["Extras", "Placed"]
