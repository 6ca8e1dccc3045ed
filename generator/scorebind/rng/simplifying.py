"""Resolves references, and removes `notAllowed` and `empty`: sections 4.19 to 4.21."""

from dataclasses import replace
from typing import assert_never

from ..errors import SchemaError
from .patterns import (
    Attribute,
    Choice,
    Data,
    Define,
    Element,
    Empty,
    Group,
    List,
    Named,
    NotAllowed,
    OneOrMore,
    Pattern,
    Ref,
    Text,
)


def simplified(start: Pattern) -> Pattern:
    """The pattern with no `Ref` in it. The content of each element is changed in place."""
    simplifier = _Simplifier()
    result = simplifier.of(start)
    for element in simplifier.elements:  # the list grows as they are met
        element.content = simplifier.of(element.content)
    return result


class _Simplifier:
    def __init__(self) -> None:
        self.elements: list[Element] = []
        self._resolved: dict[Define, Pattern | None] = {}  # None while it is being resolved

    def of(self, pattern: Pattern) -> Pattern:
        match pattern:
            case Empty() | NotAllowed() | Text() | Named():
                return pattern
            case Element():
                self.elements.append(pattern)
                return pattern
            case Ref():
                return self._reference(pattern)
            case Data():
                excepted = pattern.excepted and self.of(pattern.excepted)
                return replace(pattern, excepted=None if _is_barred(excepted) else excepted)
            case Attribute():
                content = self.of(pattern.content)
                return content if _is_barred(content) else replace(pattern, content=content)
            case List() | OneOrMore():
                item = self.of(pattern.item)
                is_idle = isinstance(item, Empty) and isinstance(pattern, OneOrMore)
                return item if is_idle or _is_barred(item) else replace(pattern, item=item)
            case Group():
                items = [self.of(item) for item in pattern.items]
                if barred := next(filter(_is_barred, items), None):
                    return barred
                items = [item for item in items if not isinstance(item, Empty)]
                return _with_items(pattern, items or [Empty(pattern.position)])
            case Choice():
                items = [item for item in map(self.of, pattern.items) if not _is_barred(item)]
                empties: list[Pattern] = [item for item in items if isinstance(item, Empty)]
                items = [item for item in items if not isinstance(item, Empty)] + empties[:1]
                return _with_items(pattern, items or [NotAllowed(pattern.position)])
            case _:
                assert_never(pattern)

    def _reference(self, reference: Ref) -> Pattern:
        define = reference.define
        if define not in self._resolved:
            self._resolved[define] = None
            place, parts = define.parts[0].position, define.parts
            is_choice = define.combine == "choice"
            item = self.of(Choice(place, parts) if is_choice else Group(place, parts, True))
            needs_no_name = isinstance(item, Empty | NotAllowed | Element) or "#" in define.name
            self._resolved[define] = item if needs_no_name else Named(place, define.label, item)
        if (resolved := self._resolved[define]) is None:
            cause = f"{define.name!r} refers to itself with no <element> in between"
            raise SchemaError(reference.position, cause)
        return resolved


def _is_barred(pattern: Pattern | None) -> bool:
    return isinstance(pattern, NotAllowed)


def _with_items(pattern: Group | Choice, items: list[Pattern]) -> Pattern:
    return replace(pattern, items=items) if items[1:] else items[0]
