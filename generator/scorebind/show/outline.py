"""One version of a format, or one element of it, as text."""

from collections.abc import Iterable, Iterator, Sequence
from textwrap import wrap

from ..binding.model import Class
from ..binding.planner import plan
from ..diffing.findings import content_text
from ..diffing.report.entries import grouped
from ..errors import InputError
from ..grammar.algebra import occurrences
from ..grammar.model import describe
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.problems import suggestion
from ..specs.derived_types import complex_alternatives
from .history import History

_WIDTH = 100


def spec_outline(history: History) -> str:
    """The roots, and the elements of each module."""
    spec, grammar = history.spec, history.grammar
    names = {element.name for element in grammar.elements.values()}
    facts = [("elements", str(len(names))), ("roots", ", ".join(grammar.roots))]
    if spec.folder:
        facts.insert(0, ("package", spec.package))
    lines = [spec.title, *_table(facts)]
    modules = grouped(grammar.elements.values(), lambda element: element.module or "Elements")
    for module, elements in modules.items():
        lines += ["", module, *_table([[", ".join(dict.fromkeys(e.name for e in elements))]])]
    return "\n".join(lines)


def element_outline(history: History, name: str) -> str:
    """Each definition that has this name or key, or else the complex type of this name."""
    elements, planned = history.grammar.elements, plan(history.grammar, history.spec)
    found = {key: cls for key, cls in planned.classes.items() if name in (key, cls.element.name)}
    types = {**planned.shared, **planned.types}
    if not found and name in types:
        found = {f"type {name}": types[name]}
    if not found:
        hint = suggestion(name, [*(each.name for each in elements.values()), *types])
        raise InputError(f"{history.spec.name} has no element {name!r}{hint}")
    parts = ["\n".join(_Definition(history, *each).lines()) for each in found.items()]
    return "\n\n".join(parts + [f"Compared: {history.basis}"] * bool(history.basis))


class _Definition:
    def __init__(self, history: History, key: str, cls: Class) -> None:
        self._history, self._key, self._cls = history, key, cls
        # A schema given by path has no versions.
        self._dated = history.spec.folder is not None

    def lines(self) -> Iterator[str]:
        cls, element = self._cls, self._cls.element
        since, grammar = self._history.element(self._key), self._history.grammar
        users = [(each.name, each) for each in grammar.elements.values()]
        meant = {
            x for each in grammar.elements.values() for x in complex_alternatives(each, grammar)
        }
        users += [(f"type {x}", each.definition) for x, each in grammar.types.items() if x in meant]
        parents = dict.fromkeys(name for name, each in users if self._key in each.children.values())
        types = complex_alternatives(element, grammar)
        facts = {
            "module": element.module,
            "since": since if self._dated else "",
            "class": cls.name,
            "parents": ", ".join(parents),
            "content": content_text(element) + self._later(None, element.value, since),
            "any attribute": str(element.any_attribute or ""),
            "xsi:type": ", ".join(types) + "; required" * bool(types and element.abstract),
            "nillable": "yes" * element.nillable,
            "constraints": "; ".join(map(str, element.identities)),
        }
        yield f"{self._key} in {self._history.spec.title}"
        yield from _table(fact for fact in facts.items() if fact[1])
        for heading, rows in (("Children", self._children()), ("Attributes", self._attributes())):
            if table := _table(rows):
                yield from ("", heading, *table)

    def _children(self) -> Iterator[list[str]]:
        key, element = self._key, self._cls.element
        for name, (least, most) in occurrences(self._cls.model).items():
            count = str(least) if least == most else f"{least}..{most or '*'}"
            value = self._history.grammar.elements[element.children[name]].value
            since = self._history.child(key, name)
            yield [name, *self._since(since), count, str(value or "")]

    def _attributes(self) -> Iterator[list[str]]:
        for each in self._cls.element.attributes:
            since = self._history.attribute(self._key, each.name)
            text = describe(each) + self._later(each.name, each.type, since)
            yield [each.name, *self._since(since), text]

    def _since(self, version: str) -> list[str]:
        return [f"since {version}"] if self._dated else []

    def _later(self, attribute: str | None, declared: ValueType | None, since: str) -> str:
        """The listed values that came after the version `since`."""
        values = _listed_values(declared) if declared else ()
        firsts = grouped(values, lambda text: self._history.value(self._key, attribute, text))
        return "".join(
            f"; since {version}: {', '.join(map(repr, firsts[version]))}"
            for version in self._history.numbers
            if version in firsts and version != since
        )


def _listed_values(declared: ValueType) -> Sequence[str]:
    return declared.enumeration or [text for m in declared.members for text in _listed_values(m)]


def _table(rows: Iterable[Sequence[str]]) -> list[str]:
    """Rows in columns, of which the last wraps."""
    table = list(rows)
    widths = [max(map(len, column)) + 2 for column in zip(*table, strict=True)]
    lines = []
    for *cells, last in table:
        lead = "  " + "".join(map(str.ljust, cells, widths))
        room = max(_WIDTH - len(lead), _WIDTH // 2)
        parts = wrap(last, room, break_long_words=False, break_on_hyphens=False) or [""]
        lines += [(lead + parts[0]).rstrip(), *(" " * len(lead) + part for part in parts[1:])]
    return lines
