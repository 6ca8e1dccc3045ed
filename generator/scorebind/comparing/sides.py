"""Opens the two documents, each with the package of its own version, and has them compared."""

import io
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Any

from ..documents.adapter import Package
from ..documents.detection import current_specs, declared
from ..documents.packages import tools_package
from ..documents.sources import Source
from ..errors import InputError
from ..resources import REVISION
from ..runtime.collector import without_old_collections
from ..runtime.problems import ReadError
from ..specs.model import Spec
from ..specs.patterns import parse_pattern
from ..specs.registry import find_spec
from .differences import differences
from .result import Difference
from .shapes import Side


@dataclass(frozen=True)
class ComparisonSettings:
    """The arguments of `compare`, and how to read files."""

    ignore: tuple[str, ...] = ()
    ignore_layout: bool = False
    spec: str | None = None
    specs_dir: Path | None = None
    encoding: str | None = None
    recover: bool = False


def compared(old: Any, new: Any, settings: ComparisonSettings) -> list[Difference]:
    """The differences between two paths, files or elements."""
    patterns = [*map(parse_pattern, settings.ignore)]
    package_for = cache(tools_package)
    try:
        before, old_spec = _opened(old, settings, "", package_for)
        after, new_spec = _opened(new, settings, old_spec.family if old_spec else "", package_for)
    except ReadError as error:
        raise InputError(str(error)) from None
    specs = [each for each in dict.fromkeys([old_spec, new_spec]) if each]
    if len({each.family or each.name for each in specs}) > 1:
        sides = f"{before.name} is {specs[0].title}, but {after.name} is {specs[1].title}"
        raise InputError(f"{sides}; only documents of one format can be compared")
    if settings.ignore_layout:
        layout = dict.fromkeys(text for each in specs for text in each.layout)
        patterns += map(parse_pattern, layout)
        if not layout:
            cause = "no layout was ignored, since the format has no list `layout` in a spec.toml"
            warnings.warn(cause, UserWarning, stacklevel=3)
    return without_old_collections(partial(differences, before, after, patterns))


def _opened(
    source: Any, settings: ComparisonSettings, family: str, package_for: Callable[[Spec], Package]
) -> tuple[Side, Spec | None]:
    spec = find_spec(settings.spec, settings.specs_dir) if settings.spec else None
    if package := Package.of(source):
        return _from_element(source, package, spec, settings)
    file = Source.of(source)
    if spec is None:
        how = settings.specs_dir, settings.encoding
        spec = declared(file.file(), *how, preferred=family, recover=settings.recover).spec
    tree = package_for(spec).tree(file.file(), None, settings.encoding, settings.recover)
    return Side(file.name or "the file", *tree, has_lines=True), spec


def _from_element(
    element: Any, package: Package, spec: Spec | None, settings: ComparisonSettings
) -> tuple[Side, Spec | None]:
    """Its own package describes it, so that the schema needs no spec."""
    name = f"the {type(element).__name__}"
    file = io.BytesIO(package.to_xml(element, name))
    cls: type | None = type(element)
    own = (each for each in current_specs(settings.specs_dir) if each.package == package.name)
    if spec or package.revision != REVISION:
        if (spec := spec or next(own, None)) is None:
            raise InputError(f"{package.name} was made by another release; generate it again")
        package = tools_package(spec)
        cls = getattr(package.module, type(element).__name__, None)
    return Side(name, *package.tree(file, cls), has_lines=False), spec or next(own, None)
