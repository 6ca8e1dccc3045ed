"""Converting a file: the two packages do the reading, the checking and the writing."""

import os
from functools import lru_cache
from pathlib import Path
from types import ModuleType
from typing import Any

from ..documents.detection import declared
from ..documents.packages import binding
from ..errors import InputError
from ..runtime.problems import ReadError
from ..runtime.xmlio.prolog import read_prolog
from ..specs.loading import locked_grammar
from ..specs.model import Spec
from ..specs.pins import verified_home
from ..specs.registry import find_spec
from .document import convert_xml
from .result import Conversion, ConversionError, Loss
from .versions import Version


def convert_file(
    source: Path,
    to: str,
    output: Path | None,
    *,
    strict: bool,
    spec: str | None,
    specs_dir: Path | None,
) -> Conversion:
    """What the public `convert` does."""
    target = find_spec(to, specs_dir)
    if output is not None and output.exists() and os.path.samefile(source, output):
        raise InputError(f"{output} is the input file; the output must be another")
    origin = find_spec(spec, specs_dir) if spec else _origin(source, target, specs_dir)
    for each in (origin, target):
        verified_home(each)
    old, new = binding(origin), binding(target)
    original = _read(old, source)
    converted = convert_xml(
        old.to_xml(original, problems=[]), _version(origin), _version(target), str(source)
    )
    document = new.from_xml(converted.xml, problems=[])
    before, after = old.extras(original), new.extras(document)
    after.doctype = _with_subset(converted.doctype, before.doctype, document._tag)
    after.members, document._extras.member = before.members, original._extras.member
    losses = (*converted.losses, *_members_lost(before.members, target, output))
    conversion = Conversion(document, losses, tuple(new.validate(document)))
    if strict and (conversion.losses or conversion.problems):
        raise ConversionError(conversion)
    if output is not None:
        new.write(document, output, problems=[])
    return conversion


def _origin(source: Path, target: Spec, specs_dir: Path | None) -> Spec:
    try:
        return declared(source, specs_dir, preferred=target.family).spec
    except ReadError as error:
        raise InputError(str(error)) from None


def _with_subset(doctype: str | None, earlier: str | None, root: str) -> str | None:
    """The new DOCTYPE, with the declarations that the earlier one held itself."""
    subset = read_prolog(iter([(earlier or "").encode()])).subset.decode()
    return f"{(doctype or f'<!DOCTYPE {root}>')[:-1]} [{subset}]>" if subset.strip() else doctype


def _read(package: ModuleType, source: Path) -> Any:
    try:
        return package.read(source, problems=[])
    except package.ReadError as error:
        raise InputError(str(error)) from None


def _members_lost(members: dict[str, bytes], spec: Spec, output: Path | None) -> list[Loss]:
    """The files of the zip that a plain output has no room for, less the zip's own furniture."""
    form = spec.archive
    if output is None or (form and output.name.lower().endswith(form.suffix)):
        return []
    furniture = ("mimetype", form.manifest) if form else ()
    advice = f"; an output named *{form.suffix} would keep it" if form else ""
    return [
        Loss(name, f"dropped: this file of the zip has no place in plain XML{advice}")
        for name in members
        if name not in furniture and not name.endswith("/")
    ]


@lru_cache(maxsize=16)
def _version(spec: Spec) -> Version:
    return Version(spec, locked_grammar(spec))
