"""Getting the document that is to be converted, from a file or from objects."""

import inspect
import io
import os
import sys
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any

from ..documents.detection import Declared, current_specs, declared
from ..documents.packages import binding
from ..documents.sources import Source
from ..errors import InputError
from ..runtime.problems import ReadError
from ..specs.model import Spec
from ..specs.registry import find_spec
from .result import Loss


@dataclass(frozen=True)
class Settings:
    """The arguments of `convert`, which hold for every document of a run."""

    to: str | None = None
    root: str | None = None
    strict: bool = False
    spec: str | None = None
    specs_dir: Path | None = None
    encoding: str | None = None
    recover: bool = False


@dataclass(frozen=True)
class Original:
    """An `element` of `package`, with its `xml`. `losses` are the mends that reading it took."""

    name: str
    spec: Spec
    package: ModuleType
    element: Any
    xml: bytes
    notes: list[str] = field(default_factory=list)
    losses: list[Loss] = field(default_factory=list)
    is_file: bool = False


def is_file(source: object) -> bool:
    """Whether this is a path or a stream."""
    return isinstance(source, str | os.PathLike | Source) or callable(getattr(source, "read", None))


def from_file(source: Source, settings: Settings, family: str) -> Original:
    """Read a file. The version is looked for in this `family` first."""
    if settings.spec:
        spec, notes = find_spec(settings.spec, settings.specs_dir), []
    else:
        stated = _declared(source.file(), settings, family)
        spec, notes = stated.spec, stated.notes
    package = binding(spec)
    element, problems, recovered = _read(package, source, settings)
    xml, of_content = _xml(package, element, source.name)
    # The flaws of the file itself have the root's path, and are gone once it is read.
    flaws = [p for p in problems if p.path == element._tag and p.message not in of_content]
    losses = []
    if recovered:
        losses = [Loss(f"line {f.line}", f"recovered: {f.message}", "recovered") for f in flaws]
    else:
        notes += [each.message for each in flaws]
    return Original(source.name, spec, package, element, xml, notes, losses, is_file=True)


def from_element(element: Any, settings: Settings, family: str) -> Original:
    """Its version is the one that it states as a document, or else that of its package."""
    package = _package_of(element)
    name = f"the {type(element).__name__}"
    xml, _ = _xml(package, element, name)
    if settings.spec:
        return Original(name, find_spec(settings.spec, settings.specs_dir), package, element, xml)
    specs = current_specs(settings.specs_dir)
    own = next((each for each in specs if each.package == package.__name__), None)
    stated = _declared(
        io.BytesIO(xml), Settings(specs_dir=settings.specs_dir), own.family if own else family
    )
    if own and not (own in stated.family and (stated.attribute or stated.doctype)):
        return Original(name, own, package, element, xml)
    return Original(name, stated.spec, package, element, xml, stated.notes)


def _package_of(element: object) -> ModuleType:
    for cls in type(element).__mro__:
        package = sys.modules.get(cls.__module__.partition(".")[0])
        if package and hasattr(package, "to_xml") and cls is getattr(package, "Element", None):
            return package
    expected = "a path, a binary file or an element of a generated package"
    raise TypeError(f"convert takes {expected}, not {type(element).__name__}")


def _declared(file: Any, settings: Settings, family: str) -> Declared:
    try:
        return declared(
            file, settings.specs_dir, settings.encoding, preferred=family, recover=settings.recover
        )
    except ReadError as error:
        raise InputError(str(error)) from None


def _read(package: ModuleType, source: Source, settings: Settings) -> tuple[Any, list[Any], bool]:
    """The root, the problems, and whether the file could be read only by recovering."""
    problems: list[Any] = []
    read = partial(package.read, problems=problems, encoding=settings.encoding)
    try:
        try:
            return read(source.file()), problems, False
        except package.ReadError as error:
            if not settings.recover:
                raise
            if "recover" not in inspect.signature(package.read).parameters:
                advice = f"to recover it, generate {package.__name__} anew"
                raise InputError(f"{error}; {advice}") from None
            return read(source.file(), recover=True), problems, True
    except package.ReadError as error:
        raise InputError(str(error)) from None


def _xml(package: ModuleType, element: Any, name: str) -> tuple[bytes, set[str]]:
    """The XML, and the messages of its problems."""
    problems: list[Any] = []
    try:
        return package.to_xml(element, problems=problems), {each.message for each in problems}
    except package.ValidationError as error:
        raise InputError(f"{name} cannot be written as XML: {error.problems[0]}") from None
