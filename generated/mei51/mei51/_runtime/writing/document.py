# Copied by scorebind from its runtime. Do not edit.
"""Writes a whole document: turns objects into checked bytes, and saves those to a file."""

from __future__ import annotations

import os
import re
from functools import partial
from typing import Any

from ..checking.wellformed import bad_document
from ..collector import without_old_collections
from ..objects.base import Element
from ..objects.doctypes import other_root
from ..objects.schema import schema
from ..objects.stored import extras_or_usual
from ..problems import Problem, Report
from ..speedups import core
from ..xmlio.escapes import BREAK, USUAL_INDENT, remark_markup
from ..xmlio.files import Archive, File, name_of
from ..xmlio.saving import save_file
from .writer import Writer


def examine(obj: Element, newline: str = "\n") -> tuple[list[Any], list[Problem], list[Problem]]:
    """The text of an object in parts, its problems, and those of them that make it no XML."""
    return without_old_collections(partial(_examine, obj, newline))


def _examine(obj: Element, newline: str) -> tuple[list[Any], list[Problem], list[Problem]]:
    try:
        writer = Writer(obj, newline, hopeful=True)
        if not writer.worklist.is_borne_out():
            writer = Writer(obj, newline, hopeful=False)
        in_doubt = writer.worklist.objects or (obj._extras and bad_document(obj._extras))
        if not in_doubt and not other_root(obj):
            return writer.parts, [], []
        from ..checking.checker import Checker  # a valid document is spared its import

        checker = Checker(obj, writer.worklist)
    except RecursionError:
        message = "an element holds itself, or is nested too deeply"
        fatal = [Problem(None, obj._tag, message, "content")]
        return [], fatal, fatal
    return writer.parts, checker.problems, checker.fatal


def serialize(obj: Element, report: Report, indent: str | None) -> bytes:
    """The document whose root is `obj`."""
    if indent is None or indent == USUAL_INDENT:
        return document_bytes(obj, report, "" if indent is None else "\n")
    parts = re.split(f"{BREAK}( *)", document_text(obj, report, BREAK))
    own = {each: "\n" + each.replace(USUAL_INDENT, indent) for each in set(parts[1::2])}
    parts[1::2] = map(own.__getitem__, parts[1::2])
    return "".join(parts).encode()


def document_text(obj: Element, report: Report, newline: str) -> str:
    """As `document_bytes`, decoded."""
    return document_bytes(obj, report, newline).decode()


def document_bytes(obj: Element, report: Report, newline: str) -> bytes:
    """The document with `newline` before each usual indent. With "", it has no indents."""
    parts, problems, fatal = examine(obj, newline)
    # What stops the writing comes first, where the error's text shows it.
    first = set(fatal)
    report.add(sorted(problems, key=lambda problem: problem not in first), fatal=bool(fatal))
    extras = extras_or_usual(obj)
    standalone = f' standalone="{extras.standalone}"' if extras.standalone else ""
    lines = [*map(remark_markup, extras.prolog)]
    if extras.doctype:
        lines.insert(extras.doctype_at, extras.doctype)
    declaration = f'<?xml version="1.0" encoding="UTF-8"{standalone}?>'
    parts.insert(0, newline.join([declaration, *lines]))
    parts.append(newline.join(["", *map(remark_markup, extras.epilog), ""]))
    if core():
        return b"".join([part if type(part) is bytes else part.encode() for part in parts])
    return "".join(parts).encode()


def save(obj: Element, document: bytes, target: File, zipped: bool | None) -> None:
    """Write a document to a file, zipped if that is asked for or the name calls for it."""
    form = schema().archive
    if zipped is None:
        zipped = form is not None and name_of(target).lower().endswith(form.suffix)
    if zipped:
        from ..xmlio import zips  # slow to import

        extras = extras_or_usual(obj)
        form = form or Archive(".zip", "document.xml")
        document = zips.zipped(document, form, extras.member, extras.members)
    if isinstance(target, str | os.PathLike):
        save_file(target, document)
    else:
        target.write(document)
