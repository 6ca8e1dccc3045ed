# Copied by scorebind from its runtime. Do not edit.
"""The converters of decimals, integers and floating-point numbers."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from decimal import Decimal, InvalidOperation
from functools import partial
from typing import Any, TypeGuard

from ...fast_paths import ANY_DECIMAL
from ..spaces import NAN, decimal
from ..valuetypes import INTEGER_BOUNDS, ValueType
from .base import Converter, Prefixes, Test, native

_usual_decimal = re.compile(r"-?(?:0|[1-9][0-9]*+)(?:\.[0-9]++)?").fullmatch
_usual_integer = re.compile("0|-?[1-9][0-9]*+").fullmatch

# Python turns an integer of up to 640 digits into text and back, whatever its limit is set to.
_SHORT_DIGITS = 600
_LONG = 10**_SHORT_DIGITS


class _NumberConverter(Converter):
    """What decimals and integers share. Their value is their point."""

    def read(self, text: str, prefixes: Prefixes | None = None) -> tuple[Any, bool]:
        value = self.read_usual(text)
        return super().read(text) if value is None else (value, True)

    def _value(self, tidy: str, point: Any) -> Any:
        return point

    def _tests_of_texts(self) -> list[Test]:
        counted = (self.declared.total_digits, self.declared.fraction_digits) != (None, None)
        return [*super()._tests_of_texts(), *[self._has_few_digits] * counted]

    def _has_few_digits(self, text: str) -> bool:
        whole, _, fraction = text.lstrip("+-0").partition(".")
        places = len(fraction.rstrip("0"))
        total, most_places = self.declared.total_digits, self.declared.fraction_digits
        return (total is None or len(whole) + places <= total) and (
            most_places is None or places <= most_places
        )


class DecimalConverter(_NumberConverter):
    python_type = "Decimal"

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        super().__init__(declared, members)
        if not self._narrowed:
            self.form = ANY_DECIMAL

    def read_usual(self, text: str) -> Any:
        if _usual_decimal(text):
            value = Decimal(text)
            if not self._narrowed or self._allows(value, text):
                return value
        return None

    def spell(self, value: object) -> str | None:
        number = value if type(value) is Decimal else self.coerce(value)
        if not isinstance(number, Decimal):
            return None
        text = Decimal.__str__(number)  # quicker than `format`, but it may have an exponent
        return format(number, "f") if "E" in text or "e" in text else text

    def spell_valid(self, value: object) -> str | None:
        if type(value) is not Decimal or not value.is_finite():
            return super().spell_valid(value)
        text = str(value)
        if "E" in text or "e" in text:
            text = format(value, "f")
        return text if not self._narrowed or self._allows(value, text) else None

    def coerce(self, value: object) -> object:
        is_zero = isinstance(value, float) and not value  # a decimal has no -0
        return _as_decimal(0.0 if is_zero else value, self._fits_patterns)


class IntegerConverter(_NumberConverter):
    python_type = "int"

    def read_usual(self, text: str) -> Any:
        is_count = text.isdigit() and text.isascii() and text[0] != "0"  # quicker than the pattern
        if is_count or _usual_integer(text):
            value = int(text) if len(text) < _SHORT_DIGITS else self._parse(text)
            if not self._narrowed or (value is not None and self._allows(value, text)):
                return value
        return None

    def spell(self, value: object) -> str | None:
        if type(value) is int and abs(value) < _LONG:
            return str(value)
        return format(Decimal(whole), "f") if _is_integer(whole := _as_integer(value)) else None

    def spell_valid(self, value: object) -> str | None:
        if type(value) is not int or abs(value) >= _LONG:
            return super().spell_valid(value)
        text = str(value)
        return text if not self._narrowed or self._allows(value, text) else None

    def coerce(self, value: object) -> object:
        return _as_integer(value)

    def _facet(self, text: str) -> Any:
        # A stored grammar may give an integer a bound such as "1.0".
        point = decimal(text) if "." in text else None
        return super()._facet(text) if point is None else point

    def _tests_of_points(self) -> list[Test]:
        ends = zip((operator.le, operator.ge), INTEGER_BOUNDS[self.declared.base], strict=True)
        implied = [partial(compare, end) for compare, end in ends if end is not None]
        return [*implied, *super()._tests_of_points()]


class FloatingConverter(Converter):
    """The value is a `Decimal` with all the digits of the text. Facets see it rounded."""

    python_type = "Decimal"

    def spell(self, value: object) -> str | None:
        number = self.coerce(value)
        return str(number).replace("Infinity", "INF") if isinstance(number, Decimal) else None

    def coerce(self, value: object) -> object:
        return _as_decimal(value, self._fits_patterns)

    def _value(self, tidy: str, point: Any) -> Any:
        try:
            return None if point is None else Decimal(tidy)
        except InvalidOperation:  # an exponent of some twenty digits
            return Decimal(point)

    def _bound(self, compare: Callable[[Any, Any], object], bound: str) -> Test:
        # In XSD, NaN equals itself.
        if self._facet(bound) is NAN and compare(0, 0):
            return partial(operator.is_, NAN)
        return super()._bound(compare, bound)


def _as_decimal(value: object, fits_patterns: Test) -> object:
    """A whole float loses its ".0", which some programs misread, unless a pattern asks for it."""
    if isinstance(value := native(value), float):
        text = float.__repr__(value)
        short = text.removesuffix(".0")
        return Decimal(short if fits_patterns(short) else text)
    return Decimal(whole) if _is_integer(whole := _as_integer(value)) else value


def _as_integer(value: Any) -> object:
    """An `int` for another library's whole number, such as numpy's; any other value as it is."""
    value = native(value)
    try:
        return value if isinstance(value, int) else operator.index(value)
    except TypeError:
        return value


def _is_integer(value: object) -> TypeGuard[int]:
    return isinstance(value, int) and not isinstance(value, bool)
