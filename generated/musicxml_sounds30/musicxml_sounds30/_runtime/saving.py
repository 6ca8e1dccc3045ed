# Copied by scorebind from its runtime. Do not edit.
"""A whole document, from its objects to checked bytes, and from those to a file."""

from __future__ import annotations

import os
from contextlib import suppress

from .checker import Checker
from .element import Element
from .kept import Extras
from .markup import remark_markup
from .problems import Problem, Report
from .schema import Archive, schema
from .sources import File, name_of
from .writer import Writer


def examine(obj: Element) -> tuple[list[str], list[Problem], list[Problem]]:
    """The text of an object in parts, its problems, and those of them that make it no XML."""
    try:
        writer = Writer(obj)
        checker = Checker(obj, writer.suspects)
    except RecursionError:
        fatal = [Problem(None, obj._tag, "an element holds itself, or is nested too deeply")]
        return [], fatal, fatal
    return writer.parts, checker.problems, checker.fatal


def serialize(obj: Element, report: Report) -> bytes:
    """The document whose root is `obj`."""
    parts, problems, fatal = examine(obj)
    # What stops the writing comes first, where the error's text shows it.
    first = set(fatal)
    report.add(sorted(problems, key=lambda problem: problem not in first), fatal=bool(fatal))
    kept = obj._extras or Extras(obj)
    standalone = f' standalone="{kept._standalone}"' if kept._standalone else ""
    lines = [*map(remark_markup, kept.prolog)]
    if kept.doctype:
        lines.insert(kept._doctype_at, kept.doctype)
    parts[0] = "\n".join([f'<?xml version="1.0" encoding="UTF-8"{standalone}?>', *lines]) + parts[0]
    parts.append("\n".join(["", *map(remark_markup, kept.epilog), ""]))
    return "".join(parts).encode()


def save(obj: Element, document: bytes, target: File, zipped: bool | None) -> None:
    """Write a document to a file, zipped if that is asked for or the name calls for it."""
    form = schema().archive
    if zipped is None:
        zipped = form is not None and name_of(target).lower().endswith(form.suffix)
    if zipped:
        from . import archives  # slow to import

        kept = obj._extras or Extras(obj)
        form = form or Archive(".zip", "document.xml")
        document = archives.zipped(document, form, kept._member, kept.members)
    if isinstance(target, str | os.PathLike):
        replace_file(target, document)
    else:
        target.write(document)


def replace_file(target: str | os.PathLike[str], data: bytes) -> None:
    """Give a file new content, all at once or not at all. Its mode and links to it stay."""
    if os.path.exists(target) and not os.path.isfile(target):  # a device or a pipe
        with open(target, "wb") as stream:
            stream.write(data)
        return
    path = os.path.realpath(target)
    draft = os.path.join(os.path.dirname(path), f".{os.urandom(8).hex()}.tmp")
    try:
        with open(draft, "xb") as stream:
            with suppress(FileNotFoundError):
                os.chmod(draft, os.stat(path).st_mode & 0o777)
            stream.write(data)
            stream.flush()
            os.fsync(stream.fileno())
        os.replace(draft, path)
    except OSError as error:
        raise type(error)(error.errno, error.strerror or str(error), os.fspath(target)) from None
    finally:
        with suppress(OSError):
            os.remove(draft)
