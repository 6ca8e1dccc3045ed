# Copied by scorebind from its runtime. Do not edit.
"""Gives the bytes of a whole document whose root has kept its source."""

from __future__ import annotations

import io
import re
import zlib
from functools import partial

from ..collector import without_old_collections
from ..limits import Limits
from ..objects.base import CLASSES, Element, KeptSource
from ..objects.dtd_defaults import supplied
from ..problems import Problem, Report, ValidationError
from ..reading.document import load
from ..writing.document import document_text
from ..xmlio.decoding import as_read, chunks_of, labelled_utf8
from ..xmlio.escapes import BREAK
from ..xmlio.parser import ParserInput
from .encodings import Encoding
from .entities import Expanded
from .splicer import Splicer

_INDENTED = re.compile(f"{BREAK} ++")


def spliced(root: Element, kept: KeptSource, report: Report) -> bytes:
    """The source, with the edits that were made since it was read."""
    return without_old_collections(partial(_spliced, root, kept, report))


def _spliced(root: Element, kept: KeptSource, report: Report) -> bytes:
    new = document_text(root, report, BREAK)
    data, given, limits = (
        zlib.decompress(kept["packed"]),
        kept["encoding"],
        Limits(**kept["limits"]),
    )
    cls = CLASSES[kept["cls"]] if kept["cls"] else None
    unedited = load(io.BytesIO(data), cls, given, limits, kept["recover"])[0]
    old = document_text(unedited, Report("", [], strict=False), BREAK)
    del unedited
    if kept["recover"]:
        data = _mended(data, given, limits, cls)
    if kept["is_text"]:
        data, given = labelled_utf8(data.decode()), None
    if old == new:
        return data
    encoding = Encoding(data, given)
    source = encoding.text()
    expanded = Expanded(source, supplied(cls, root._tag).entities)
    # Without their depth, two equal elements have the same text anywhere.
    old, new = _INDENTED.sub(BREAK, old), _INDENTED.sub(BREAK, new)
    try:
        pieces = Splicer(expanded.text, old, new, encoding).pieces
    except RecursionError:
        message = "an element is nested too deeply to keep the layout"
        raise ValidationError([Problem(None, root._tag, message, "content")]) from None
    return encoding.encoded([*expanded.in_source(pieces)], source)


def _mended(data: bytes, given: str | None, limits: Limits, cls: type[Element] | None) -> bytes:
    """The source with the reader's mends, since a damaged one must not be written back."""
    text = ParserInput(chunks_of(data), limits, given, partial(supplied, cls), recover=True)
    _, *body = text.chunks()  # the first is the prolog with another DOCTYPE
    mended = b"".join([text.prolog.head[: text.prolog.end], *body])
    if mended == as_read(data, given):
        return data
    encoding = Encoding(data, given)
    return encoding.encoded([encoding.mark + mended.decode()], "")
