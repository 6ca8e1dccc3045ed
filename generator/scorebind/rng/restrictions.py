"""What a simplified schema may not say: section 7 of RELAX NG's specification."""

from collections.abc import Iterator
from enum import IntEnum

from ..errors import SchemaError
from ..grammar.graph import reach
from .names import Name
from .patterns import (
    Attribute,
    Choice,
    Data,
    Element,
    Group,
    List,
    Named,
    NotAllowed,
    OneOrMore,
    Pattern,
    Text,
    alongside,
    inside,
)

_START, _ATTRIBUTE, _LIST = "<start>, outside any element", "an <attribute>", "a <list>"
_EXCEPT, _REPEATED_GROUP = "the <except> of <data>", "a <group> or <interleave> that repeats"
_REPEAT = "a repeat"
# The kinds of pattern that cannot stand in each place.
_BARRED = {
    _START: {"attribute", "data", "text", "list", "group", "interleave", "oneOrMore", "empty"},
    _ATTRIBUTE: {"element", "attribute"},
    _LIST: {"list", "element", "attribute", "text", "interleave"},
    _EXCEPT: {"attribute", "element", "text", "list", "group", "interleave", "oneOrMore", "empty"},
    _REPEATED_GROUP: {"attribute"},
    _REPEAT: set(),
}
# The place that each kind of pattern makes for its parts.
_PLACES = {"attribute": _ATTRIBUTE, "list": _LIST, "data": _EXCEPT, "oneOrMore": _REPEAT}
_SHOWN = {
    "data": "<data> or <value>",
    "oneOrMore": "<oneOrMore> or <zeroOrMore>",
    "empty": "<empty> or <optional>",
}


class _Content(IntEnum):
    EMPTY = 0
    COMPLEX = 1
    SIMPLE = 2


def check_restrictions(start: Pattern) -> None:
    """Raise an error for the first restriction that the schema breaks."""
    checker = _Checker()
    checker.check_places(start, frozenset({_START}))
    for pattern in reach([start], inside):
        if isinstance(pattern, Element):
            checker.check_places(pattern.content, frozenset())
            checker.content_type(pattern.content)


class _Checker:
    """Each question is answered once for a pattern, however often that is used."""

    def __init__(self) -> None:
        self._placed: set[tuple[Pattern, frozenset[str]]] = set()
        self._types: dict[Pattern, _Content] = {}
        self._leaves: dict[Pattern, list[Pattern]] = {}

    def check_places(self, pattern: Pattern, places: frozenset[str]) -> None:
        if (pattern, places) in self._placed:
            return
        self._placed.add((pattern, places))
        kind = _kind(pattern)
        for place in sorted(places):
            if kind in _BARRED[place]:
                shown = _SHOWN.get(kind, f"<{kind}>")
                raise SchemaError(pattern.position, f"{shown} cannot stand in {place}")
        if isinstance(pattern, Attribute) and pattern.names.is_infinite and _REPEAT not in places:
            cause = "an attribute of <anyName> or <nsName> must be in <oneOrMore> or <zeroOrMore>"
            raise SchemaError(pattern.position, cause)
        if kind in _PLACES:
            places |= {_PLACES[kind]}
        elif isinstance(pattern, Group) and _REPEAT in places:
            places |= {_REPEATED_GROUP}
        for part in () if isinstance(pattern, Element) else inside(pattern):
            self.check_places(part, places)

    def content_type(self, pattern: Pattern) -> _Content:
        if pattern not in self._types:
            self._types[pattern] = self._new_content_type(pattern)
        return self._types[pattern]

    def _new_content_type(self, pattern: Pattern) -> _Content:
        if isinstance(pattern, Data | List):
            return _Content.SIMPLE
        if isinstance(pattern, Text | Element):
            return _Content.COMPLEX
        if isinstance(pattern, Attribute):
            self.content_type(pattern.content)
        types = list(filter(None, map(self.content_type, alongside(pattern))))
        is_several = isinstance(pattern, OneOrMore) or (isinstance(pattern, Group) and types[1:])
        if is_several and _Content.SIMPLE in types:
            cause = "<data>, <value> and <list> cannot repeat, or stand beside text or elements"
            raise SchemaError(pattern.position, f"{cause}; only inside a <list> may values do so")
        if isinstance(pattern, Group):
            self._check_overlaps(pattern)
        return max(types, default=_Content.EMPTY)

    def _check_overlaps(self, group: Group) -> None:
        sides = list(map(self._leaves_of, group.items))
        for attribute in _clashes(sides, Attribute):
            cause = f"{_described(attribute)} can occur twice on one element"
            raise SchemaError(attribute.position, cause)
        if not group.interleaved:
            return
        for element in _clashes(sides, Element):
            cause = f"{_described(element)} is in two parts of an <interleave>"
            raise SchemaError(group.position, cause)
        if sum(any(isinstance(leaf, Text) for leaf in side) for side in sides) > 1:
            raise SchemaError(group.position, "text is in two parts of an <interleave> or <mixed>")

    def _leaves_of(self, pattern: Pattern) -> list[Pattern]:
        if pattern not in self._leaves:
            found = (leaf for part in alongside(pattern) for leaf in self._leaves_of(part))
            self._leaves[pattern] = list(dict.fromkeys(found)) or [pattern]
        return self._leaves[pattern]


def _clashes(
    sides: list[list[Pattern]], kind: type[Attribute | Element]
) -> Iterator[Attribute | Element]:
    """The attributes or elements that share a name with one on an earlier side."""
    names: set[Name] = set()
    open_ones: list[Attribute | Element] = []
    for side in sides:
        own = [leaf for leaf in side if isinstance(leaf, kind)]
        for leaf in own:
            candidates = names if leaf.names.is_infinite else names.intersection(leaf.names.special)
            is_listed = any(name in leaf.names for name in candidates)
            if is_listed or any(leaf.names & other.names for other in open_ones):
                yield leaf
        names.update(name for leaf in own for name in leaf.names.names)
        open_ones += [leaf for leaf in own if leaf.names.is_infinite]


def _described(pattern: Attribute | Element) -> str:
    names = " or ".join(repr(name.local) for name in pattern.names.names)
    return f"the {_kind(pattern)} {names}" if names else f"an {_kind(pattern)} of an open name"


def _kind(pattern: Pattern) -> str:
    """The name of a pattern in RELAX NG, or "" for one that may stand anywhere."""
    if isinstance(pattern, Choice | Named | NotAllowed):
        return ""
    if isinstance(pattern, Group) and pattern.interleaved:
        return "interleave"
    return "oneOrMore" if isinstance(pattern, OneOrMore) else type(pattern).__name__.lower()
