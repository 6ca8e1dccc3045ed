"""The version of a format in which each of its parts first appeared."""

from collections.abc import Callable, Sequence
from pathlib import Path

from ..diffing.report.entries import grouped
from ..diffing.versions import Version, earlier_versions, side
from ..front_ends import FRONT_ENDS, language_named, title
from ..grammar.model import Element, Grammar
from ..grammar.slots import slots
from ..runtime.constraints.converters import converter
from ..specs.carrying import root_names, with_documents
from ..specs.model import Spec
from ..specs.official import official_grammar
from ..specs.registry import SpecsDir


class History:
    """The versions of one format, oldest first, up to the one that is asked about."""

    def __init__(self, versions: Sequence[Version]) -> None:
        self._versions = versions
        self.spec, self.grammar = versions[-1]
        self.numbers = list(dict.fromkeys(spec.version for spec, _ in versions))

    @property
    def basis(self) -> str:
        """The schemas by which the versions are compared, or "" if there is only one version."""
        numbers = grouped(self._versions, lambda version: title(version[1].language))
        if len(numbers) == 1:
            return f"the {next(iter(numbers))}s" if self._versions[1:] else ""
        return "; ".join(
            f"the {language} of {', '.join(dict.fromkeys(spec.version for spec, _ in versions))}"
            for language, versions in numbers.items()
        )

    def element(self, key: str) -> str:
        """The first version with an element of this name."""
        return self._first(key, lambda _: True)

    def child(self, key: str, name: str) -> str:
        """The first version in which the element may hold this child."""
        return self._first(key, lambda element: name in element.children)

    def attribute(self, key: str, name: str) -> str:
        """The first version in which the element has this attribute."""
        return self._first(key, lambda element: name in slots(element))

    def value(self, key: str, attribute: str | None, text: str) -> str:
        """The first version that allows a value for an attribute, or for None as the text."""

        def allows(element: Element) -> bool:
            declared = slots(element).get(attribute)
            return declared is not None and converter(declared).accepts(text)

        return self._first(key, allows)

    def _first(self, key: str, holds: Callable[[Element], bool]) -> str:
        for spec, grammar in self._versions:
            if any(map(holds, self._counterparts(key, grammar))):
                return spec.version
        return self.spec.version

    def _counterparts(self, key: str, grammar: Grammar) -> list[Element]:
        """What a version has for an element's key, or for `type NAME`."""
        if key.startswith("type "):
            name = key.removeprefix("type ")
            if name in grammar.types:
                return [grammar.types[name].definition]
            return [each for each in grammar.elements.values() if name in each.type_names]
        if key in grammar.elements:
            return [grammar.elements[key]]
        name = self.grammar.elements[key].name
        return [each for each in grammar.elements.values() if each.name == name]


def history_of(
    given: str, specs_dir: SpecsDir, catalogs: Sequence[Path], against: str | None = None
) -> History:
    """The history of a spec or a schema file, in its own language wherever that can be done."""
    found = side(given, specs_dir, catalogs)
    grammar = found.required(language_named(against)) if against else found.package
    return history(found.spec, grammar, specs_dir, alone=bool(against))


def history(spec: Spec, grammar: Grammar, specs_dir: SpecsDir, *, alone: bool = False) -> History:
    """The history up to a grammar, which is a package's or that of one language `alone`."""
    versions = earlier_versions(spec, specs_dir)
    # A package that borrows its types is of no one language, so it is compared with packages.
    if alone or not FRONT_ENDS[grammar.language].types_from:
        versions = [(each, _in(grammar.language, each, package)) for each, package in versions]
    return History([*versions, (spec, grammar)])


def _in(language: str, spec: Spec, package: Grammar) -> Grammar:
    """A spec's documents, each in this language if it has a schema in it."""
    alone = official_grammar(spec, language) if spec.is_blend else None
    if alone is None:
        return package
    others = [name for name in root_names(package) if name not in root_names(alone)]
    return with_documents(alone, package, others)
