"""Getting the document that is to be converted, from a file or from objects."""

import io
import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..documents.adapter import Package
from ..documents.detection import current_specs, declared
from ..documents.packages import tools_package
from ..documents.sources import Source
from ..errors import InputError
from ..runtime.problems import Problem, ReadError
from ..specs.model import Spec
from ..specs.registry import find_spec
from .result import Loss


@dataclass(frozen=True)
class ConversionSettings:
    """The arguments of `convert`, which hold for every document of a run."""

    to: str | None = None
    root: str | None = None
    strict: bool = False
    spec: str | None = None
    specs_dir: Path | None = None
    encoding: str | None = None
    recover: bool = False
    keep_layout: bool = False


@dataclass(frozen=True)
class Original:
    """An `element` of `package`, with its `xml`. `losses` are the mends that reading it took.

    If it states no version, `possible` has all that it may be in, and `spec` is only the first.
    """

    name: str
    spec: Spec
    package: Package
    element: Any
    xml: bytes
    notes: list[str] = field(default_factory=list)
    losses: list[Loss] = field(default_factory=list)
    is_file: bool = False
    possible: tuple[Spec, ...] = ()


def is_file(source: object) -> bool:
    """Whether this is a path or a stream."""
    return isinstance(source, str | os.PathLike | Source) or callable(getattr(source, "read", None))


def from_file(source: Source, settings: ConversionSettings, family: str) -> Original:
    """Read a file. The version is looked for in this `family` first."""
    possible: tuple[Spec, ...] = ()
    try:
        if settings.spec:
            spec, notes = find_spec(settings.spec, settings.specs_dir), []
        else:
            how = settings.specs_dir, settings.encoding
            stated = declared(source.file(), *how, preferred=family, recover=settings.recover)
            spec, notes, possible = stated.spec, stated.notes, stated.possible
        package = tools_package(spec)
        element, problems, recovered = _read(package, source, settings)
    except ReadError as error:
        raise InputError(str(error)) from None
    # The problems of the file itself are gone once it is read, so the user hears of them here.
    gone = [each for each in problems if each.kind == "file"]
    losses = []
    if recovered:
        losses = [Loss(f"line {p.line}", f"recovered: {p.message}", "recovered") for p in gone]
    else:
        notes += [each.message for each in gone]
    xml = package.to_xml(element, source.name)
    return Original(source.name, spec, package, element, xml, notes, losses, True, possible)


def from_element(element: Any, settings: ConversionSettings, family: str) -> Original:
    """Its version is the one that it states as a document, or else that of its package."""
    package = Package.of(element)
    if package is None:
        expected = "a path, a binary file or an element of a generated package"
        raise TypeError(f"convert takes {expected}, not {type(element).__name__}")
    name = f"the {type(element).__name__}"
    xml = package.to_xml(element, name)
    if settings.spec:
        return Original(name, find_spec(settings.spec, settings.specs_dir), package, element, xml)
    specs = current_specs(settings.specs_dir)
    own = next((each for each in specs if each.package == package.name), None)
    try:
        preferred = own.family if own else family
        stated = declared(io.BytesIO(xml), settings.specs_dir, preferred=preferred)
    except ReadError as error:
        raise InputError(str(error)) from None
    if own and not (own in stated.family and (stated.attribute or stated.doctype)):
        return Original(name, own, package, element, xml)
    return Original(name, stated.spec, package, element, xml, stated.notes)


def _read(
    package: Package, source: Source, settings: ConversionSettings
) -> tuple[Any, tuple[Problem, ...], bool]:
    """The root, the problems, and whether the file could be read only by recovering."""
    how = {"encoding": settings.encoding, "keep_layout": settings.keep_layout}
    try:
        return *package.read(source.file(), **how), False
    except ReadError:
        if not settings.recover:
            raise
    return *package.read(source.file(), **how, recover=True), True
