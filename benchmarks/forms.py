"""The same score in other forms: saved in another way, or with a fault in every note."""

import re
from collections.abc import Callable
from typing import Any

from lxml import etree

UNKNOWN_ATTRIBUTE = "An unknown attribute in every note"


def _edited(data: bytes, tag: str, edit: Callable[[Any], object]) -> bytes:
    root = etree.fromstring(data)
    for element in list(root.iter(tag)):
        edit(element)
    return etree.tostring(root.getroottree(), encoding="utf-8")


def _without_line_breaks(data: bytes) -> bytes:
    root = etree.fromstring(data, etree.XMLParser(remove_blank_text=True))
    return etree.tostring(root.getroottree(), encoding="utf-8")


def _with_crlf(data: bytes) -> bytes:
    return _edited(data, "none", id).replace(b"\n", b"\r\n")


def _in_utf16(data: bytes) -> bytes:
    return etree.tostring(etree.fromstring(data).getroottree(), encoding="utf-16")


def _with_subset(data: bytes) -> bytes:
    doctype = b'<!DOCTYPE score-partwise [<!ENTITY composer "Anonymous">]>\n'
    return doctype + etree.tostring(etree.fromstring(data), encoding="utf-8")


def _with_comments(data: bytes) -> bytes:
    def comment(found: re.Match[bytes]) -> bytes:
        return b"%s<!-- at byte %d -->\n%s" % (found[1], found.start(), found[0])

    return re.sub(rb"(?m)^([ \t]*)<measure ", comment, _edited(data, "none", id))


def _wrong_value(note: Any) -> None:
    if (value := note.find("type")) is not None:
        value.text = "crotchet"
    else:
        note.set("print-object", "perhaps")


def _in_every_note(edit: Callable[[Any], object]) -> Callable[[bytes], bytes]:
    return lambda data: _edited(data, "note", edit)


FORMS: dict[str, Callable[[bytes], bytes]] = {
    "Without line breaks": _without_line_breaks,
    "With CRLF": _with_crlf,
    "In UTF-16": _in_utf16,
    "With an internal subset": _with_subset,
    "With a comment before each measure": _with_comments,
    UNKNOWN_ATTRIBUTE: _in_every_note(lambda note: note.set("mood", "calm")),
    "An unknown child in every note": _in_every_note(lambda note: etree.SubElement(note, "mood")),
    "A wrong value in every note": _in_every_note(_wrong_value),
}
