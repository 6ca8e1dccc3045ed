"""How the values of an attribute, or the text of an element, differ: as a rule and in words."""

from collections.abc import Iterator
from dataclasses import replace
from textwrap import shorten
from typing import TypeAlias

from ..grammar.model import Attribute, Element
from ..grammar.slots import type_of
from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from .inclusion import excess, takes

Slot: TypeAlias = Attribute | Element

_MAX_TYPE_TEXT = 100


def slot_differences(old: Slot, new: Slot, padding: bool) -> Iterator[tuple[str, str]]:
    """Each rule that applies, with the rest of a sentence whose subject is the slot."""
    if _in_any_edition(type_of(old)) != _in_any_edition(type_of(new)):
        yield from _types(type_of(old), type_of(new), padding)
    same = _same_default(old, new)
    if old.fixed and new.fixed:
        if not same:
            yield "fixed-changed", f"is now fixed at {new.default!r}, not {old.default!r}"
    elif new.fixed:
        yield "fixed-added", f"is now fixed at {new.default!r}"
    elif old.fixed:
        default = "" if new.default is None else f", and defaults to {new.default!r}"
        yield "fixed-removed", f"is no longer fixed at {old.default!r}{default}"
    elif not same:
        yield _defaults(old.default, new.default)


def _in_any_edition(declared: ValueType) -> ValueType:
    """What a later XSD adds to a built-in type is told once, in a note, and not for each value."""
    members = tuple(map(_in_any_edition, declared.members))
    return replace(declared, members=members, edition=None, typed_as=None)


def _same_default(old: Slot, new: Slot) -> bool:
    if old.default is None or new.default is None:
        return old.default == new.default
    types = type_of(old), type_of(new)

    def meaning(slot: Slot, declared: ValueType) -> object:
        """The default's value in a type, or its text if it has none there."""
        key = converter(declared).key(slot.default or "", type_of(slot).all_prefixes)
        return key or slot.default

    return all(meaning(old, each) == meaning(new, each) for each in types)


def _defaults(old: str | None, new: str | None) -> tuple[str, str]:
    if old is None:
        return "default-added", f"now defaults to {new!r}"
    if new is None:
        return "default-removed", f"no longer defaults to {old!r}"
    meaning = "so a document that leaves it out means something else"
    return "default-changed", f"now defaults to {new!r}, not {old!r}, {meaning}"


def _types(old: ValueType, new: ValueType, padding: bool) -> Iterator[tuple[str, str]]:
    narrower, wider = excess(old, new, padding), excess(new, old, padding)
    gone = come = ""
    if old.enumeration and new.enumeration:
        if gone := _missing(old, new):
            yield "enumeration-value-removed", f"no longer allows {gone}"
        if come := _missing(new, old):
            yield "enumeration-value-added", f"now allows {come}"
    narrowed, widened = bool(narrower and not gone), bool(wider and not come)
    if old.identity != new.identity:
        yield "type-changed", _replaced(old, new)
    elif narrowed != widened:
        yield "type-narrowed" if narrowed else "type-widened", _replaced(old, new)
    elif narrowed or (not gone and not come and _read_differently(old, new, padding)):
        yield "type-changed", _replaced(old, new)


def _missing(declared: ValueType, other: ValueType) -> str:
    listed = filter(converter(declared).accepts, declared.enumeration)
    return ", ".join(repr(text) for text in listed if not takes(other, declared, text))


def _read_differently(old: ValueType, new: ValueType, padding: bool) -> bool:
    """Whether types that allow the same texts take them to mean different things."""
    if padding and old.spacing != new.spacing and "union" not in (old.base, new.base):
        return True
    return {old.base, new.base} == {"float", "double"} or _readings(old) != _readings(new)


def _readings(declared: ValueType) -> set[str]:
    return set(converter(declared).python_type.split(" | "))


def _replaced(old: ValueType, new: ValueType) -> str:
    before, after = (shorten(str(each), _MAX_TYPE_TEXT, placeholder=" ...") for each in (old, new))
    if before != after:
        return f"now takes {after}; it took {before}"
    if old.spacing != new.spacing:
        return f"now has its white space set to {new.spacing}, not {old.spacing}"
    if replace(old, base=new.base) == new:
        return f"now has the base type {new.base}, not {old.base}"
    return f"now takes {new}; it took {old}"
