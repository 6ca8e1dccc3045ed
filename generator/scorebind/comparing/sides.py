"""Opens the two documents, each with the package of its own version, and has them compared."""

import io
import warnings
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
    opener = _Opener(settings, (old, new))
    try:
        before, after = opener.side(old), opener.side(new)
    except ReadError as error:
        raise InputError(str(error)) from None
    specs = opener.specs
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


class _Opener:
    """Opens both sides. `specs` gets the spec of each that has one.

    A package that has no spec still describes its own elements, and a file beside one of those.
    """

    def __init__(self, settings: ComparisonSettings, sources: tuple[Any, Any]) -> None:
        self._settings, self._package_for = settings, cache(tools_package)
        self._named = find_spec(settings.spec, settings.specs_dir) if settings.spec else None
        packages = filter(None, map(Package.of, sources))
        self._lone = next((each for each in packages if not self._spec_of(each)), None)
        self.specs: list[Spec] = []

    def side(self, source: Any) -> Side:
        package = Package.of(source)
        return (
            self._from_element(source, package) if package else self._from_file(Source.of(source))
        )

    def _from_file(self, source: Source) -> Side:
        settings, package = self._settings, self._lone
        if package is None:
            family = self.specs[0].family if self.specs else ""
            how = settings.specs_dir, settings.encoding
            spec = (
                self._named
                or declared(source.file(), *how, preferred=family, recover=settings.recover).spec
            )
            package = self._package_for(spec)
            self.specs.append(spec)
        tree = package.tree(source.file(), None, settings.encoding, settings.recover)
        return Side(source.name or "the file", *tree, has_lines=True)

    def _from_element(self, element: Any, package: Package) -> Side:
        name = f"the {type(element).__name__}"
        file = io.BytesIO(package.to_xml(element, name))
        cls: type | None = type(element)
        if spec := self._spec_of(package):
            self.specs.append(spec)
            if self._named or package.revision != REVISION:
                package = self._package_for(spec)
                cls = getattr(package.module, type(element).__name__, None)
        return Side(name, *package.tree(file, cls), has_lines=False)

    def _spec_of(self, package: Package) -> Spec | None:
        known = current_specs(self._settings.specs_dir)
        return self._named or next((each for each in known if each.package == package.name), None)
