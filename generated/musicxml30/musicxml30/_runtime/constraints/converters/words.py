# Copied by scorebind from its runtime. Do not edit.
"""The converters of texts, qualified names and booleans."""

from __future__ import annotations

from typing import Any

from ...fast_paths import ANY_NAME, ANY_TEXT, ANY_URI, NO_FORM
from ...nodes import XML_NAMESPACE
from ..lexical import tidied
from ..valuetypes import ValueType
from .base import Converter, Prefixes, native

_FORMS = {"NCName": ANY_NAME, "ID": ANY_NAME, "IDREF": ANY_NAME, "anyURI": ANY_URI}


class TextConverter(Converter):
    """Serves each type whose Python value is its text, such as tokens, names and years."""

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        super().__init__(declared, members)
        self._any_text = self._parse is str and not self._narrowed
        self._choices: dict[str, str] = {}  # the members of the enumeration that were met
        if not self._narrowed:
            self.form = ANY_TEXT if self._any_text else _FORMS.get(declared.base, NO_FORM)

    def read(self, text: str, prefixes: Prefixes | None = None) -> tuple[Any, bool]:
        value = self.read_usual(text)
        return super().read(text) if value is None else (value, True)

    def read_usual(self, text: str) -> Any:
        if text in self._choices:
            return self._choices[text]
        if (" " in text or not text.isprintable()) and tidied(text, self._spacing) != text:
            return None
        if self._any_text:
            return text
        point = self._parse(text)
        if point is None or (self._narrowed and not self._allows(point, text)):
            return None
        if text in self.declared.enumeration:
            self._choices[text] = text
        return text

    def spell(self, value: object) -> str | None:
        return value if type(value) is str else super().spell(value)

    def spell_valid(self, value: object) -> str | None:
        if type(value) is str and value.isprintable() and self.read_usual(value) is not None:
            return value
        return super().spell_valid(value)


class QNameConverter(Converter):
    """The value is the name as it is written, and the point has its prefix resolved."""

    def _point(self, tidy: str, prefixes: Prefixes) -> Any:
        if self._parse(tidy) is None:
            return None
        prefix, _, local = tidy.rpartition(":")
        if not prefix:
            return prefixes.get("", ""), local
        try:
            return XML_NAMESPACE if prefix == "xml" else prefixes[prefix], local
        except KeyError:
            return None


class BooleanConverter(Converter):
    """Serves `boolean`, and each enumeration of just yes and no."""

    python_type = "bool"

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        super().__init__(declared, members)
        words = ("0", "1", "false", "true") if declared.base == "boolean" else ("no", "yes")
        self._values = {word: word in ("1", "true", "yes") for word in words}
        # The last valid word for each value wins. A pattern may leave only the digits.
        self._spellings = {self._values[word]: word for word in words if self.accepts(word)}
        self._usual = {word: value for value, word in self._spellings.items()}

    def read_usual(self, text: str) -> Any:
        return self._usual.get(text)

    def spell(self, value: object) -> str | None:
        if type(value := native(value)) is not bool:
            return None
        return self._spellings.get(value) or str(value).lower()

    def spell_valid(self, value: object) -> str | None:
        return self._spellings.get(value) if type(value) is bool else None

    def _value(self, tidy: str, point: Any) -> Any:
        return self._values.get(tidy)
