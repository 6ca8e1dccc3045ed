# Copied by scorebind from its runtime. Do not edit.
"""How far a document may go before it is refused."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on what is read. Past one of them, reading raises `ReadError`.

    `size` is in bytes, unpacked and with all the members of a zip. `depth` counts nested elements.
    `entity_expansion` is the text, in bytes, that the document's own entities may produce.
    """

    size: int = 512 * 2**20
    depth: int = 128
    entity_expansion: int = 2**20


DEFAULT_LIMITS = Limits()
