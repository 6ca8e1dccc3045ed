"""Choices and lists of values, as one value type."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..runtime.constraints.valuetypes import ValueType
from .patterns import Choice, Data, Group, List, Named, OneOrMore, Pattern, alongside
from .widenings import Widenings

ANY_TEXT = ValueType()
BLANK = ValueType("token", enumeration=("",))  # `empty`, which lets white space pass


def union(types: Iterable[ValueType]) -> ValueType:
    """The type of the values of any of these. Enumerations are joined where no name is lost."""
    flat = (x for each in types for x in (each.members if _is_bare_union(each) else [each]))
    members = list(dict.fromkeys(flat))
    if len(members) == 1:
        return members[0]
    is_one_set = len(set(map(_without_values, members))) == 1
    joined: dict[object, ValueType] = {}
    for each in members:
        if each.enumeration and (is_one_set or not each.name):
            known = joined.get(key := (_without_values(each),), _without_values(each))
            values = tuple(dict.fromkeys(known.enumeration + each.enumeration))
            joined[key] = replace(known, enumeration=values)
        else:
            joined[each] = each
    first, *others = joined.values()
    return ValueType("union", members=(first, *others)) if others else first


def with_name(declared: ValueType, name: str) -> ValueType:
    """A type under a define's name. One that only refers to another has that one's."""
    return declared if declared.name else replace(declared, name=name)


def _is_bare_union(declared: ValueType) -> bool:
    return declared.base == "union" and not declared.name


def _without_values(declared: ValueType) -> ValueType:
    return replace(declared, enumeration=(), name="") if declared.enumeration else declared


class _Items(NamedTuple):
    """Part of a list: from `least` to `most` items of one type, or of none if it is empty."""

    type: ValueType | None
    least: int
    most: int | None


class Values:
    """The types of `data` and `list`."""

    def __init__(self, widenings: Widenings) -> None:
        self._widenings = widenings
        self._items: dict[Pattern, _Items] = {}

    def of(self, pattern: Data | List) -> ValueType:
        if isinstance(pattern, Data):
            if pattern.excepted:
                cause = "the values in the <except> of <data> are accepted too"
                self._widenings.add(pattern.position, cause)
            return pattern.type
        item, least, most = self._items_of(pattern.item)
        if item is None:
            return BLANK
        return ValueType("list", min_length=least or None, max_length=most, members=(item,))

    def _items_of(self, pattern: Pattern) -> _Items:
        if pattern not in self._items:
            self._items[pattern] = self._new_items(pattern)
        return self._items[pattern]

    def _new_items(self, pattern: Pattern) -> _Items:
        if isinstance(pattern, Data):
            declared = self.of(pattern)  # as one item, a type such as NMTOKENS has one word
            return _Items(declared.members[0] if declared.base == "list" else declared, 1, 1)
        parts = list(map(self._items_of, alongside(pattern)))
        types = [each.type for each in parts if each.type]
        if not types:
            return _Items(None, 0, 0)
        item, leasts = union(types), [each.least for each in parts]
        mosts = [each.most for each in parts if each.most is not None]
        is_bounded, is_uniform = len(mosts) == len(parts), len(set(types)) == 1
        if isinstance(pattern, Choice):
            found = _Items(item, min(leasts), max(mosts) if is_bounded else None)
            is_exact = max(leasts) <= 1 and (is_uniform or found.most == 1)
        elif isinstance(pattern, Group):
            found, is_exact = (
                _Items(item, sum(leasts), sum(mosts) if is_bounded else None),
                is_uniform,
            )
        elif isinstance(pattern, OneOrMore):
            found, is_exact = _Items(item, leasts[0], None), leasts[0] <= 1
        else:
            assert isinstance(pattern, Named)
            is_one = parts[0][1:] == (1, 1)
            return parts[0]._replace(type=with_name(item, pattern.label)) if is_one else parts[0]
        if not is_exact:
            cause = "the items of this <list> are accepted in any order and grouping"
            self._widenings.add(pattern.position, cause)
        return found
