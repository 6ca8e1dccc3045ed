# Copied by scorebind from its runtime. Do not edit.
"""The limits past which a document is refused, and the bounds of the caches."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on what is read. Past one of them, reading raises `ReadError`.

    `size` is in bytes, unpacked and with all the members of a zip. `depth` counts nested elements.
    `entity_expansion` is the text, in bytes, that the document's own entities may produce.
    `attributes` counts those of one element. `faults` counts the mends of `recover`, and apart
    from them the faulty or unknown elements and attributes, of which a file may have one more for
    each 32 bytes.
    """

    size: int = 512 * 2**20
    depth: int = 128
    entity_expansion: int = 2**20
    attributes: int = 512
    faults: int = 100_000


DEFAULT_LIMITS = Limits()

# A tag with more attributes is not read straight from the text.
MAX_SIMPLE_ATTRIBUTES = 64

# The bounds of each cache of values: how many it holds, and how long each may be.
MAX_CACHED_VALUES = 8192
MAX_CACHED_LENGTH = 64
