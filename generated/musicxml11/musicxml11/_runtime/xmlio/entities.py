# Copied by scorebind from its runtime. Do not edit.
"""Entities: the schema's, declared for the parser, and a document's own, kept within a limit."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping

from ..limits import Limits
from ..problems import ReadError

_REFERENCE = rb"&([^\s&;<#]{1,200});"
PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


def entity_declarations(entities: Mapping[str, str]) -> bytes:
    """Declarations of the entities, on one line."""
    return "".join(
        f'<!ENTITY {name} "{literal(text)}">'
        for name, text in entities.items()
        if name not in PREDEFINED
    ).encode()


def literal(text: str) -> str:
    """Text for between the quotes of a declaration."""
    return re.sub('[&%"<\r\n\t]', lambda found: f"&#{ord(found[0])};", text)


class Expansion:
    """Adds up the text that references to a document's own entities will produce."""

    def __init__(self, entities: Mapping[bytes, bytes], limits: Limits) -> None:
        self._entities, self._limit = entities, limits.entity_expansion
        self._sizes: dict[bytes, int] = {}
        self._total = 0
        self._cut = b""

    def add(self, chunk: bytes) -> None:
        """Count the references in the next part of the document."""
        data = self._cut + chunk
        self._cut = data[data.rfind(b";") + 1 :][-256:]
        try:
            self._total += self._produced(data)
        except RecursionError:
            raise ReadError("its entities are nested too deeply") from None
        if self._total > self._limit:
            raise ReadError(
                f"its entities expand past the limit of {self._limit:,} bytes "
                "(Limits.entity_expansion)"
            )

    def _produced(self, text: bytes) -> int:
        counts = Counter(re.findall(_REFERENCE, text))
        return sum(self._size(name) * n for name, n in counts.items() if name in self._entities)

    def _size(self, name: bytes) -> int:
        if name not in self._sizes:
            self._sizes[name] = 0  # the parser reports a loop
            self._sizes[name] = len(self._entities[name]) + self._produced(self._entities[name])
        return self._sizes[name]
