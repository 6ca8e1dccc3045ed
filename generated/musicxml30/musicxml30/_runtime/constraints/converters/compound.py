# Copied by scorebind from its runtime. Do not edit.
"""The converters of lists and unions, which leave most of the work to those of their members."""

from __future__ import annotations

from collections.abc import Hashable
from decimal import Decimal
from typing import Any

from ..assertions import Atom
from ..lexical import tidied
from ..valuetypes import ValueType
from .base import Converter, Prefixes, native

# Doubles end near 1E308. Far beyond that, spelling one as a decimal could fill the memory.
_MAX_PLAIN_EXPONENT = 400


class ListConverter(Converter):
    """The point of a list is the tuple of its items' keys."""

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        self._item = members[0]
        self.python_type = f"list[{self._item.python_type}]"
        super().__init__(declared, members)

    def read(self, text: str, prefixes: Prefixes | None = None) -> tuple[Any, bool]:
        tidy = tidied(text, "collapse")
        scope = self._prefixes if prefixes is None else prefixes
        values, valid = [], True
        for word in _words(tidy):
            value, fits = self._item.read(word, scope)
            values.append(value)
            valid &= fits
        # Only an enumeration needs the items' keys. The other facets just count the items.
        point = self._point(tidy, scope) if self.declared.enumeration else values
        return values, valid and self._allows(point, tidy)

    def read_usual(self, text: str) -> Any:
        words = text.split(" ")
        is_tidy = "" not in words and text.isprintable()
        if self.declared.enumeration or self._needs_document or not is_tidy:
            return super().read_usual(text)
        values = [*map(self._item.read_usual, words)]
        is_usual = not any(each is None for each in values) and self._allows(values, text)
        return values if is_usual else None

    def identifiers(self, text: str) -> list[str]:
        return [name for word in text.split() for name in self._item.identifiers(word)]

    def names(self, text: str) -> list[tuple[str, str]]:
        return [each for word in text.split() for each in self._item.names(word)]

    def atoms(self, text: str, prefixes: Prefixes | None = None) -> list[Atom]:
        return [each for word in text.split() for each in self._item.atoms(word, prefixes)]

    def spell(self, value: object) -> str | None:
        if not isinstance(value, list | tuple):
            return None
        words = [self._item.spell(item) for item in value]
        fits = all(word and " " not in tidied(word, "replace") for word in words)
        return " ".join(filter(None, words)) if fits else None

    def spell_valid(self, value: object) -> str | None:
        if type(value) is list and not (self.declared.enumeration or self._needs_document):
            words = [self._item.spell_valid(item) or "" for item in value]
            text = " ".join(words)
            if all(words) and text.isprintable() and text.split(" ") == words:
                return text if self._allows(value, text) else None
        return super().spell_valid(value)

    def coerce(self, value: object) -> object:
        if isinstance(value, list):
            value[:] = map(self._item.coerce, map(native, value))
        return value

    def revive(self, data: object) -> object:
        return [*map(self._item.revive, data)] if isinstance(data, list) else data

    def _point(self, tidy: str, prefixes: Prefixes) -> Any:
        keys = tuple(self._item.key(word, prefixes) for word in _words(tidy))
        return None if None in keys else keys


class UnionConverter(Converter):
    """The first member that takes a text gives its value, its point and its white space."""

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        self.python_type = " | ".join(dict.fromkeys(member.python_type for member in members))
        self.also_takes = " | ".join(dict.fromkeys(x.also_takes for x in members if x.also_takes))
        super().__init__(declared, members)
        self._floating = [member for member in members if _takes_exponents(member.declared)]
        # What the first member takes and spells, the union takes and spells alike.
        is_special = self._narrowed or self._floating or self._needs_document
        self._first = None if is_special else members[0]

    def read(self, text: str, prefixes: Prefixes | None = None) -> tuple[Any, bool]:
        scope = self._prefixes if prefixes is None else prefixes
        refused = []
        for member in self._members:
            value, valid = member.read(text, scope)
            if valid:
                return value, not self._narrowed or self.key(text, scope) is not None
            refused.append(value)
        return next((value for value in refused if not isinstance(value, str)), refused[0]), False

    def key(self, text: str, prefixes: Prefixes | None = None) -> Hashable | None:
        scope = self._prefixes if prefixes is None else prefixes
        point = self._point(text, scope)
        if point is None or not self._narrowed:
            return point
        return point if self._allows(point, self._tidied(text, scope)) else None

    def identifiers(self, text: str) -> list[str]:
        return [name for kind, name in self.names(text) if kind == self.declared.possible_identity]

    def names(self, text: str) -> list[tuple[str, str]]:
        return next((each.names(text) for each in self._members if each.accepts(text)), [])

    def atoms(self, text: str, prefixes: Prefixes | None = None) -> list[Atom]:
        return next(
            (x.atoms(text, prefixes) for x in self._members if x.accepts(text, prefixes)), []
        )

    def read_usual(self, text: str) -> Any:
        if self._first and (value := self._first.read_usual(text)) is not None:
            return value
        if self._narrowed or self._needs_document:
            return super().read_usual(text)
        # To ask for a key is quicker than to read what a member refuses.
        member = next((each for each in self._members if each.key(text) is not None), None)
        value = member.read(text)[0] if member else None
        # Whichever member spells a text, it spells it as it is.
        is_same_text = isinstance(value, str) and value == text
        return value if member and (is_same_text or self.spell(value) == text) else None

    def spell(self, value: object) -> str | None:
        if self._first and (text := self._first.spell_valid(value)) is not None:
            return text
        member = self._member_for(value)
        return member.spell(value) if member else None

    def spell_valid(self, value: object) -> str | None:
        text = self._first.spell_valid(value) if self._first else None
        return super().spell_valid(value) if text is None else text

    def coerce(self, value: object) -> object:
        member = self._member_for(value)
        return member.coerce(value) if member else value

    def revive(self, data: object) -> object:
        found = [(member, member.revive(data)) for member in self._members]
        for member, value in found:
            if (text := member.spell(value)) is not None and member.accepts(text):
                return value
        return next((value for _, value in found if value != data), data)

    def _point(self, tidy: str, prefixes: Prefixes) -> Hashable | None:
        return next(filter(None, (member.key(tidy, prefixes) for member in self._members)), None)

    def _tidied(self, text: str, prefixes: Prefixes) -> str:
        member = next(each for each in self._members if each.accepts(text, prefixes))
        if isinstance(member, UnionConverter):
            return member._tidied(text, prefixes)
        return tidied(text, member.declared.spacing)

    def _member_for(self, value: object) -> Converter | None:
        """The first member in which a value is valid, else the first that can spell it."""
        fitting = None
        is_vast = isinstance(value, Decimal) and abs(value.adjusted()) > _MAX_PLAIN_EXPONENT
        for member in self._floating if is_vast and self._floating else self._members:
            if (text := member.spell(value)) is not None:
                if member.accepts(text):
                    return member
                fitting = fitting or member
        return fitting


def _takes_exponents(declared: ValueType) -> bool:
    inner = declared.members if declared.base == "union" else ()
    return declared.kind == "floating" or any(map(_takes_exponents, inner))


def _words(tidy: str) -> list[str]:
    return tidy.split(" ") if tidy else []
