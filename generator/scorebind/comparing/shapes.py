"""What counts of the elements in one place: by the schemas of both sides, less what is ignored."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias

from ..runtime.constraints.derivation import XSI_NAMESPACE, XSI_NIL, XSI_TYPE
from ..runtime.nodes import split_name
from ..runtime.xmlio.trees import swapped_tag
from ..specs.patterns import Step

Pattern: TypeAlias = tuple[Step, ...]  # or what is still to be matched of one


@dataclass(frozen=True)
class Side:
    """A document's lxml `root`, with its package's `Description` of that."""

    name: str
    root: Any
    description: Any
    has_lines: bool


class Value(NamedTuple):
    """A text, and what is equal for all spellings of its value."""

    text: str
    key: Hashable


class Shapes:
    """Makes each shape of one side once. The trees have the new side's namespace by then."""

    def __init__(self, old: Side, new: Side, *, is_old: bool) -> None:
        self.is_old, self._new = is_old, new.description
        self._old = old.description
        self._namespaces = self._old.namespace, self._new.namespace
        self._made: dict[Hashable, Shape] = {}

    def root(self, tag: str, patterns: Sequence[Pattern]) -> Shape:
        """The root's. A pattern from the top may leave out its name, as paths do."""
        below = frozenset(each for each in patterns if not each[0].deep)
        return self.shape(tag, self._old, self._new, frozenset(patterns), below)

    def shape(
        self, tag: str, old: Any, new: Any, outside: frozenset[Pattern], inside: frozenset[Pattern]
    ) -> Shape:
        key = tag, old, new, outside, inside
        if key not in self._made:
            self._made[key] = Shape(self, *key)
        return self._made[key]

    def as_old(self, name: str) -> str:
        """An expanded name as the old side's schema has it."""
        return swapped_tag(name, *self._namespaces)

    def as_new(self, uri: str) -> str:
        return self._namespaces[1] if self.is_old and uri == self._namespaces[0] else uri

    def shown(self, name: str) -> str:
        """An expanded name as a reader of either schema would write it."""
        uri, local = split_name(name)
        if uri == XSI_NAMESPACE:
            return f"xsi:{local}"
        name = f"{{{self.as_new(uri)}}}{local}" if uri else name
        shown: str = self._new.shown(name)
        return self._old.shown(name) if shown == name else shown

    def element_name(self, tag: str) -> str:
        """The same for an element. One in no namespace must not pass for one in the default."""
        own = self._namespaces[1]
        is_mistakable = own and not tag.startswith("{") and self.shown(f"{{{own}}}{tag}") == tag
        return f"{{}}{tag}" if is_mistakable else self.shown(tag)


class Shape:
    """An element that is described as `old` and as `new`, either of which may be None.

    The new description gives the types for both sides, so that equal texts are equal values.
    `outside` are the patterns that may go on at this element, and `inside` those that are known
    to go on below it.
    """

    def __init__(
        self,
        shapes: Shapes,
        tag: str,
        old: Any,
        new: Any,
        outside: frozenset[Pattern],
        inside: frozenset[Pattern],
    ) -> None:
        self._shapes, self._old, self._new, self._outside = shapes, old, new, outside
        self.tag, self.name, self.description = tag, shapes.element_name(tag), new or old
        self._text = self.description and self.description.text
        self.has_value = self._text is not None
        self.has_names = bool(self._text and self._text.has_qnames)
        fitting = [each for each in outside if each[0].fits(self.name)]
        self._by_label = [each for each in fitting if each[0].label]
        self._inside = inside | {each for each in outside if each[0].deep}
        self._inside |= {each[1:] for each in fitting if not each[0].label}
        self.ignored = () in self._inside
        self._inside -= {()}
        self.children: dict[str, Shape] = {}
        self._attributes: dict[str, Attribute | None] = {}
        # For `Numbers` to remember what it has met here.
        self.known_starts: dict[Hashable, tuple[Shape, frozenset[int]]] = {}
        self.known_attributes: dict[tuple[str, str], int] = {}
        self.known_leaves: dict[Hashable, int] = {}

    def child(self, tag: str) -> Shape:
        if tag not in self.children:
            old = self._old and self._old.child(self._shapes.as_old(tag))
            new = self._new and self._new.child(tag)
            self.children[tag] = self._shapes.shape(tag, old, new, self._inside, frozenset())
        return self.children[tag]

    def at(self, node: Any) -> Shape:
        """The shape of an element whose attributes may choose a type, or match a pattern."""
        old, new = self._old and self._old.at(node), self._new and self._new.at(node)
        if not self._by_label and (old, new) == (self._old, self._new):
            return self
        given = {self._shapes.shown(name): text for name, text in node.items()}
        matched = {x[1:] for x in self._by_label if given.get(x[0].label) == x[0].value}
        return self._shapes.shape(self.tag, old, new, self._outside, self._inside | matched)

    def attribute(self, name: str) -> Attribute | None:
        """None if it is ignored."""
        if name not in self._attributes:
            shown = self._shapes.shown(name)
            names = (name, self._shapes.as_old(name))
            old, new = (
                each and (each.attribute(names[0]) or each.attribute(names[1]))
                for each in (self._old, self._new)
            )
            ignored = any(each[0].fits(f"@{shown}") for each in self._inside)
            found = None if ignored else Attribute(self._shapes, name, shown, old, new)
            self._attributes[name] = found
        return self._attributes[name]

    def attributes(self, node: Any) -> Iterator[tuple[Attribute, str]]:
        """Those of an element that count, with their texts."""
        return ((each, text) for name, text in node.items() if (each := self.attribute(name)))

    def labels(self, node: Any) -> Iterator[tuple[Attribute, str]]:
        """Those that may name it, the best first."""
        given = {each.name: (each, text) for each, text in self.attributes(node) if text}
        names = self.description.labels if given and self.description else ()
        return (given[name] for name in names if name in given)

    def value(self, text: str, node: Any) -> Value:
        """That of an element which `has_value`."""
        text = text or self._text.implied or ""
        return Value(text, _key(self._text, text, _prefixes(self._shapes, node, self.has_names)))


class Attribute:
    """One attribute, with its field in the `old` package and in the `new`, where it has one."""

    def __init__(self, shapes: Shapes, expanded: str, name: str, old: Any, new: Any) -> None:
        self._shapes, self._field, self.expanded, self.name = shapes, new or old, expanded, name
        self.required = bool(self._field and self._field.required)
        self.has_names = expanded == XSI_TYPE or bool(self._field and self._field.has_qnames)
        defaults = [x.implied for x in (old, new) if x and x.implied is not None]
        defaults = ["false"] if expanded == XSI_NIL else defaults
        # Where the versions have two defaults, each side has its own.
        self.default: str | None = defaults[0 if shapes.is_old else -1] if defaults else None
        self.has_one_default = len(set(defaults)) == 1

    def value(self, text: str, node: Any) -> Value:
        prefixes = _prefixes(self._shapes, node, self.has_names)
        if self.expanded == XSI_TYPE:
            prefix, _, local = text.strip().rpartition(":")
            return Value(text, ((prefixes or {}).get(prefix, prefix), local))
        if self.expanded == XSI_NIL:
            return Value(text, {"0": "false", "1": "true"}.get(text.strip(), text.strip()))
        if split_name(self.expanded)[0] == XSI_NAMESPACE:
            return Value(text, tuple(text.split()))
        return Value(text, _key(self._field, text, prefixes) if self._field else text)


def _prefixes(shapes: Shapes, node: Any, needed: bool) -> dict[str, str] | None:
    return {p or "": shapes.as_new(uri) for p, uri in node.nsmap.items()} if needed else None


def _key(field: Any, text: str, prefixes: dict[str, str] | None) -> Hashable:
    """An invalid text may still spell a value, such as a number that is too large."""
    key: Hashable = field.converter.key(text, prefixes)
    if key is None:
        value = field.converter.read(text, prefixes)[0]
        key = tuple(value) if isinstance(value, list) else value
    return key
