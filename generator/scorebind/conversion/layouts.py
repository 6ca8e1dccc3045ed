"""Gives a converted document the layout of its original."""

import io
import re
from typing import Any

from ..documents.adapter import Package
from ..runtime.constraints.derivation import XSI_NAMESPACE
from ..runtime.problems import Problem, ReadError
from ..runtime.xmlio.decoding import as_read, labelled_utf8
from ..runtime.xmlio.prefixes import XSI_SUPPLIED
from ..runtime.xmlio.prolog import read_prolog
from .originals import Original

_NAME_AND_PUBLIC_ID = re.compile(r"""<!DOCTYPE\s+(\S+)\s+PUBLIC\s+["']([^"']*)""")


def keep_layout(
    original: Original, encoding: str | None, document: Any, package: Package
) -> list[str]:
    """Have `document`, an element of `package`, written in that layout. Gives any notes."""
    data = original.package.module.to_xml(original.element, problems=[])
    try:
        source, faults = _read(package, data, encoding)
        if faults or encoding:
            source, faults = _read(package, _corrected(data, encoding, faults), None)
    except ReadError as error:
        return [f"its layout was not kept: {error.cause}"]
    if faults:
        return [f"its layout was not kept: {faults[0].message}"]
    package.give_layout(document, package.layout(source))
    before, after = package.surroundings(source), package.surroundings(document)
    if (ids := _ids(before.doctype)) and ids == _ids(after.doctype):
        package.surround(document, after._replace(doctype=before.doctype))
    return []


def _read(package: Package, data: bytes, encoding: str | None) -> tuple[Any, list[Problem]]:
    root, problems = package.read(io.BytesIO(data), encoding=encoding, keep_layout=True)
    return root, [each for each in problems if each.kind == "file"]


def _corrected(data: bytes, encoding: str | None, faults: list[Problem]) -> bytes:
    """The same in UTF-8, without the faults of the file that the reader forgives."""
    text = as_read(data, encoding).lstrip()
    if any(each.message == XSI_SUPPLIED for each in faults):
        root = read_prolog(iter([text])).end
        declaration = f' xmlns:xsi="{XSI_NAMESPACE}"'.encode()
        text = text[:root] + re.sub(rb"(?=[\s/>])", declaration, text[root:], count=1)
    return labelled_utf8(text.decode())


def _ids(doctype: str | None) -> tuple[str, ...]:
    found = _NAME_AND_PUBLIC_ID.match(doctype or "")
    return found.groups() if found else ()
