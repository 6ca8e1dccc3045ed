# Copied by scorebind from its runtime. Do not edit.
"""Keeps the bytes of a document as they are read, for `keep_layout`."""

from __future__ import annotations

import zlib
from collections.abc import Iterator
from dataclasses import asdict

from ..limits import Limits
from ..objects.base import Element, KeptSource


class Recorder:
    """Packs the bytes, which then take a small part of the memory that the objects do.

    With `is_text`, they were made from a `str`, and their label may be untrue.
    """

    def __init__(self, *, is_text: bool = False) -> None:
        # The usual window and tables would take more memory than a small document.
        self._packer = zlib.compressobj(1, wbits=12, memLevel=4)
        self._packed: list[bytes] = []
        self._is_text = is_text

    def recorded(self, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """The same chunks."""
        for chunk in chunks:
            self._packed.append(self._packer.compress(chunk))
            yield chunk

    def source(
        self, cls: type[Element] | None, encoding: str | None, limits: Limits, recover: bool
    ) -> KeptSource:
        """All that has gone by, with the arguments that it was read with."""
        cls = cls._element if cls and cls._xsi_type else cls
        return KeptSource(
            packed=b"".join([*self._packed, self._packer.flush()]),
            cls=cls._name if cls else "",
            encoding=encoding,
            limits=asdict(limits),
            recover=recover,
            is_text=self._is_text,
        )
