# Copied by scorebind from its runtime. Do not edit.
"""Conversion between a value's spelling in XML and the Python object for it."""

from __future__ import annotations

import datetime
import operator
import re
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from typing import Any, TypeGuard

from .lexical import restriction
from .valuetypes import INTEGER_BOUNDS, ValueType

_SPACES = re.compile("[ \t\r\n]+")
_TO_SPACE = str.maketrans("\t\r\n", "   ")
_DECIMAL = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)"
_PLAIN_NAME = re.compile("[A-Za-z_][A-Za-z0-9_.-]*")
_PLAIN_TOKEN = re.compile("[A-Za-z0-9_.:-]+")


class Converter:
    """Reads and spells the values of one type. This base class serves the textual types."""

    python_type = "str"

    def __init__(self, declared: ValueType) -> None:
        self.declared = declared
        self._spacing = declared.spacing
        self._patterns = [restriction("string", [("pattern", each)]) for each in declared.patterns]
        self._prepare()

    def read(self, text: str) -> tuple[Any, bool]:
        """The value and whether it is valid. A text that spells no value stays as it is."""
        tidy = text
        if " " in text or not text.isprintable():
            if self._spacing == "collapse":
                tidy = _SPACES.sub(" ", text).strip(" ")
            elif self._spacing == "replace":
                tidy = text.translate(_TO_SPACE)
        value, valid = self._read(tidy)
        if valid and self._patterns:
            valid = all(matches(tidy) for matches in self._patterns)
        return (text if value is None else value), valid

    def accepts(self, text: str) -> bool:
        """Whether `text` spells a valid value."""
        return self.read(text)[1]

    def spell(self, value: object) -> str | None:
        """The usual spelling, or None for a value of the wrong Python type."""
        # Joining gives a plain str also for a subclass, such as an enumeration's member.
        return "".join([value, ""]) if isinstance(value, str) else None

    def coerce(self, value: object) -> object:
        """The object to store for a value given in code."""
        return value

    def _prepare(self) -> None:
        declared = self.declared
        # These types refer to declarations in the document; only their form is checked here.
        forms = {"ID": "NCName", "IDREF": "NCName", "ENTITY": "NCName"}
        base = (forms | {"QName": "Name", "NOTATION": "Name"}).get(declared.base, declared.base)
        facets: list[tuple[str, object]] = [
            ("minLength", declared.min_length),
            ("maxLength", declared.max_length),
            *_bounds(declared),
        ]
        narrowed = any(value is not None for _, value in facets)
        textual = base in ("string", "normalizedString", "token")
        named = base in ("NCName", "Name", "NMTOKEN")
        self._choices = frozenset(declared.enumeration if textual or named else ())
        if not self._choices:
            facets += [("enumeration", value) for value in declared.enumeration]
        self._form = None if textual and not narrowed else restriction(base, facets)
        shortcut = _PLAIN_TOKEN if base == "NMTOKEN" else _PLAIN_NAME
        self._shortcut = shortcut if named and not narrowed else None

    def _read(self, text: str) -> tuple[Any, bool]:
        if self._choices and text not in self._choices:
            return text, False
        if self._form is None or (self._shortcut and self._shortcut.fullmatch(text)):
            return text, True
        return text, self._form(text)


class _Boolean(Converter):
    python_type = "bool"

    def _prepare(self) -> None:
        if self.declared.base == "boolean":
            self._values = {"false": False, "true": True, "0": False, "1": True}
        else:
            self._values = {"no": False, "yes": True}
        # A pattern may leave only the digits.
        self._spellings = {
            value: text
            for text, value in reversed(self._values.items())
            if all(matches(text) for matches in self._patterns)
        }

    def _read(self, text: str) -> tuple[Any, bool]:
        return self._values.get(text), text in self._values

    def spell(self, value: object) -> str | None:
        if not isinstance(value, bool):
            return None
        return self._spellings.get(value, str(value).lower())


class _Decimal(Converter):
    python_type = "Decimal"
    _syntax = re.compile(_DECIMAL)

    def _prepare(self) -> None:
        declared = self.declared
        tests = (operator.ge, operator.gt, operator.le, operator.lt)
        limits = [
            *zip(tests, (bound for _, bound in _bounds(declared)), strict=True),
            *zip(tests[::2], INTEGER_BOUNDS.get(declared.base, ()), strict=False),
        ]
        self._limits = [(test, Decimal(bound)) for test, bound in limits if bound is not None]
        self._numbers = frozenset(map(Decimal, declared.enumeration))
        digits = {"totalDigits": declared.total_digits, "fractionDigits": declared.fraction_digits}
        self._digits = None
        if any(count is not None for count in digits.values()):
            self._digits = restriction("decimal", digits.items())

    def _number(self, text: str) -> Decimal | int:
        return Decimal(text)

    def _read(self, text: str) -> tuple[Any, bool]:
        if not self._syntax.fullmatch(text):
            return None, False
        try:
            value = self._number(text)
        except (ValueError, InvalidOperation):  # more digits than Python converts
            return None, False
        if text == "NaN":
            return value, not self._limits and text in (self.declared.enumeration or text)
        return value, (
            (not self._limits or all(test(value, bound) for test, bound in self._limits))
            and (not self._numbers or value in self._numbers)
            and (self._digits is None or self._digits(text))
        )

    def spell(self, value: object) -> str | None:
        number = value if isinstance(value, Decimal) else self.coerce(value)
        return format(number, "f") if isinstance(number, Decimal) else None

    def coerce(self, value: object) -> object:
        if isinstance(value, float):
            return Decimal(float.__repr__(value))
        return Decimal(value) if _is_integer(value) else value


class _Floating(_Decimal):
    _syntax = re.compile(rf"{_DECIMAL}(?:[eE][+-]?[0-9]+)?|-?INF|NaN")

    def spell(self, value: object) -> str | None:
        number = self.coerce(value)
        return str(number).replace("Infinity", "INF") if isinstance(number, Decimal) else None


class _Integer(_Decimal):
    python_type = "int"
    _syntax = re.compile("[+-]?[0-9]+")

    def _number(self, text: str) -> int:
        return int(text)

    def spell(self, value: object) -> str | None:
        return super().spell(Decimal(value)) if _is_integer(value) else None

    def coerce(self, value: object) -> object:
        return value


class _Date(Converter):
    python_type = "datetime.date"

    def _read(self, text: str) -> tuple[Any, bool]:
        valid = super()._read(text)[1]
        if re.fullmatch("[0-9]{4}-[0-9]{2}-[0-9]{2}(Z|[+-][0-9]{2}:[0-9]{2})?", text):
            try:
                return datetime.date.fromisoformat(text[:10]), valid
            except ValueError:
                pass
        return None, valid

    def spell(self, value: object) -> str | None:
        if isinstance(value, str):  # valid years beyond Python's have no date object
            found, valid = self.read(value)
            return value if valid and isinstance(found, str) else None
        is_date = isinstance(value, datetime.date) and not isinstance(value, datetime.datetime)
        return str(value) if is_date else None


class _List(Converter):
    def _prepare(self) -> None:
        self._item = converter(self.declared.members[0])
        self._lists = [self._items(text)[0] for text in self.declared.enumeration]
        self.python_type = f"list[{self._item.python_type}]"

    def _items(self, text: str) -> tuple[list[Any], bool]:
        items = [self._item.read(word) for word in text.split(" ") if word]
        return [value for value, _ in items], all(valid for _, valid in items)

    def _read(self, text: str) -> tuple[Any, bool]:
        values, valid = self._items(text)
        least, most = self.declared.min_length or 0, self.declared.max_length
        sized = least <= len(values) and (most is None or len(values) <= most)
        return values, valid and sized and (not self._lists or values in self._lists)

    def spell(self, value: object) -> str | None:
        if not isinstance(value, list | tuple):
            return None
        words = [self._item.spell(item) for item in value]
        fits = all(word and not _SPACES.search(word) for word in words)
        return " ".join(filter(None, words)) if fits else None

    def coerce(self, value: object) -> object:
        if isinstance(value, list):
            value[:] = map(self._item.coerce, value)
        return value


class _Union(Converter):
    def _prepare(self) -> None:
        self._members = [converter(member) for member in self.declared.members]
        self._values = [self._first(text)[0] for text in self.declared.enumeration]
        self.python_type = " | ".join(dict.fromkeys(m.python_type for m in self._members))

    def _first(self, text: str) -> tuple[Any, bool]:
        readings = [member.read(text) for member in self._members]
        return max(readings, key=lambda reading: (reading[1], not isinstance(reading[0], str)))

    def _read(self, text: str) -> tuple[Any, bool]:
        value, valid = self._first(text)
        return value, valid and (not self._values or value in self._values)

    def _member_for(self, value: object) -> Converter | None:
        fitting = [(m, text) for m in self._members if (text := m.spell(value)) is not None]
        valid = [member for member, text in fitting if member.accepts(text)]
        return valid[0] if valid else fitting[0][0] if fitting else None

    def spell(self, value: object) -> str | None:
        member = self._member_for(value)
        return member.spell(value) if member else None

    def coerce(self, value: object) -> object:
        member = self._member_for(value)
        return member.coerce(value) if member else value


_BY_KIND: dict[str, type[Converter]] = {
    "text": Converter,
    "boolean": _Boolean,
    "integer": _Integer,
    "decimal": _Decimal,
    "floating": _Floating,
    "date": _Date,
    "list": _List,
    "union": _Union,
}


@lru_cache(maxsize=4096)
def converter(declared: ValueType) -> Converter:
    """The converter for a type."""
    return _BY_KIND[declared.kind](declared)


def _is_integer(value: object) -> TypeGuard[int]:
    return isinstance(value, int) and not isinstance(value, bool)


def _bounds(declared: ValueType) -> list[tuple[str, str | None]]:
    return [
        ("minInclusive", declared.min_inclusive),
        ("minExclusive", declared.min_exclusive),
        ("maxInclusive", declared.max_inclusive),
        ("maxExclusive", declared.max_exclusive),
    ]
