# Copied by scorebind from its runtime. Do not edit.
"""The type of an attribute's value or an element's text, in XSD's terms."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal, TypeAlias, get_args

from .assertions import XPath, XPathFacts

Kind: TypeAlias = Literal[
    "text", "boolean", "integer", "decimal", "floating", "date", "list", "union"
]

INTEGER_BOUNDS: dict[str, tuple[int | None, int | None]] = {
    "integer": (None, None),
    "nonNegativeInteger": (0, None),
    "positiveInteger": (1, None),
    "nonPositiveInteger": (None, 0),
    "negativeInteger": (None, -1),
    "long": (-(2**63), 2**63 - 1),
    "int": (-(2**31), 2**31 - 1),
    "short": (-(2**15), 2**15 - 1),
    "byte": (-(2**7), 2**7 - 1),
    "unsignedLong": (0, 2**64 - 1),
    "unsignedInt": (0, 2**32 - 1),
    "unsignedShort": (0, 2**16 - 1),
    "unsignedByte": (0, 2**8 - 1),
}

# The types whose values are names with a prefix.
QUALIFIED = ("QName", "NOTATION")
# The types whose values name something in their document.
NAME_KINDS = frozenset({"ID", "IDREF", "ENTITY"})
# The patterns that say what XSD 1.1 has facets and built-in types for.
ZONED = r".*(Z|[+\-]\d\d:\d\d)"
UNZONED = r"[^Z:]*|([^T]*T)?\d\d:\d\d:[\d.]*"
DAYS_AND_TIME = "[^YMT]*(T.*)?"
YEARS_AND_MONTHS = "[^DT]*"
NO_TEXT = r"[^\s\S]"
_MEANINGS = {
    ZONED: "with a time zone",
    UNZONED: "without a time zone",
    DAYS_AND_TIME: "without years or months",
    YEARS_AND_MONTHS: "in years and months only",
    NO_TEXT: "of the type xs:error, which nothing is",
}

_KINDS: dict[str, Kind] = {
    **dict.fromkeys(INTEGER_BOUNDS, "integer"),
    "boolean": "boolean",
    "decimal": "decimal",
    "float": "floating",
    "double": "floating",
    "date": "date",
    "list": "list",
    "union": "union",
}
_NOUNS = {
    "string": "text",
    "normalizedString": "text",
    "token": "text",
    "boolean": "true or false",
    "decimal": "a decimal number",
    "float": "a floating-point number",
    "double": "a floating-point number",
    "date": "a date (YYYY-MM-DD)",
    "ID": "an ID (an XML name)",
    "IDREF": "a reference to an ID (an XML name)",
    "NMTOKEN": "a name token",
    "Name": "an XML name",
    "NCName": "an XML name without a colon",
    "QName": "a name whose prefix, if any, is declared",
    "anyURI": "a URI",
    "language": "a language tag",
    "hexBinary": "hexadecimal data",
}


@dataclass(frozen=True)
class ValueType:
    """A built-in type narrowed by facets, with every step of its derivation folded in.

    `base` is the local name of an XSD built-in, or "list" (of the one type in `members`), or
    "union" (of `members`). A value must match each of `patterns`, which are XSD expressions.
    `whitespace` is set only where it differs from the base's. `name` is the schema's label.
    `prefixes` pairs each prefix with its namespace, for the qualified names in the enumeration and
    in a default or fixed value. The default namespace has the prefix "".

    The rest is XSD 1.1's. A value must satisfy the `assertions`. In a test it has the built-in type
    `typed_as`, where that is not `base`. With the `edition` "1.1" there is a year 0, and `+INF`.
    """

    base: str = "string"
    enumeration: tuple[str, ...] = ()
    patterns: tuple[str, ...] = ()
    min_inclusive: str | None = None
    min_exclusive: str | None = None
    max_inclusive: str | None = None
    max_exclusive: str | None = None
    min_length: int | None = None
    max_length: int | None = None
    total_digits: int | None = None
    fraction_digits: int | None = None
    whitespace: str | None = None
    members: tuple[ValueType, ...] = ()
    name: str = field(default="", compare=False)
    prefixes: tuple[tuple[str, str], ...] = field(default=(), repr=False)
    assertions: tuple[XPathFacts, ...] = field(default=(), repr=False)
    typed_as: str | None = field(default=None, repr=False)
    edition: str | None = field(default=None, repr=False)

    def __hash__(self) -> int:
        # Types are looked up often, and some have thousands of values.
        sizes = self.min_inclusive, self.max_inclusive, self.max_length
        return hash((self.base, self.enumeration[:8], self.patterns, sizes, self.members))

    @property
    def kind(self) -> Kind:
        """The family of values. An enumeration of just yes and no counts as boolean."""
        kind = _KINDS.get(self.base, "text")
        return "boolean" if kind == "text" and set(self.enumeration) == {"yes", "no"} else kind

    @property
    def identity(self) -> str:
        """The base, "ID" or "IDREF", if the values or a list's items are such; else nothing."""
        base = self.members[0].base if self.base == "list" else self.base
        return base if base in ("ID", "IDREF") else ""

    @cached_property
    def possible_identity(self) -> str:
        """As `identity`, but also for a member of a union. "ID" goes before "IDREF"."""
        return min(self.name_kinds - {"ENTITY"}, default="") if self.members else self.identity

    @cached_property
    def name_kinds(self) -> frozenset[str]:
        """Those of `NAME_KINDS` that a value may be or hold."""
        inner = (member.name_kinds for member in self.members)
        return NAME_KINDS.intersection([self.base]).union(*inner)

    @cached_property
    def needs_document(self) -> bool:
        """Whether only the checker, which has the whole document, can tell that a value is valid.

        Readers and writers keep track of IDs or of references, but not of both in one value.
        """
        return self.has_qnames or "ENTITY" in self.name_kinds or len(self.name_kinds) > 1

    @cached_property
    def has_qnames(self) -> bool:
        """Whether a value may be or hold a qualified name, whose prefix must be resolved."""
        return self.base in QUALIFIED or any(member.has_qnames for member in self.members)

    @property
    def all_prefixes(self) -> dict[str, str]:
        """The `prefixes` of the type and of its members."""
        inner = [pair for member in self.members for pair in member.all_prefixes.items()]
        return dict([*inner, *self.prefixes])

    @property
    def spacing(self) -> str:
        """What happens to white space: "preserve", "replace" or "collapse"."""
        usual = {"string": "preserve", "union": "preserve", "normalizedString": "replace"}
        return self.whitespace or usual.get(self.base, "collapse")

    def __str__(self) -> str:
        """What is allowed, in words."""
        tests = [f"for which {XPath(*each)} holds" for each in self.assertions]
        if self.enumeration:
            listed = ", ".join(map(repr, self.enumeration))
            return " ".join([f"one of {listed}" if len(self.enumeration) > 1 else listed, *tests])
        parts = [self._noun(), self._range(), self._length()]
        if self.total_digits is not None:
            parts.append(f"with at most {self.total_digits} digits")
        if self.fraction_digits is not None:
            parts.append(f"with at most {self.fraction_digits} decimal places")
        parts += [_MEANINGS[each] for each in self.patterns if each in _MEANINGS]
        if others := [each for each in self.patterns if each not in _MEANINGS]:
            parts.append("matching " + " and ".join(others))
        return " ".join(filter(None, [*parts, " and ".join(tests)]))

    def _noun(self) -> str:
        if self.base == "union":
            return ", or ".join(map(str, self.members))
        if self.base == "list":
            return f"a list (each item {self.members[0]})"
        if self.base in INTEGER_BOUNDS:
            return "an integer"
        return _NOUNS.get(self.base, f"a value of type {self.base}")

    def _range(self) -> str:
        least, most = INTEGER_BOUNDS.get(self.base, (None, None))
        low = None if self.min_exclusive else self.min_inclusive or least
        high = None if self.max_exclusive else self.max_inclusive or most
        if low is not None and high is not None:
            return f"from {low} to {high}"
        ends = {
            "of at least": low,
            "above": self.min_exclusive,
            "of at most": high,
            "below": self.max_exclusive,
        }
        return " and ".join(f"{words} {end}" for words, end in ends.items() if end is not None)

    def _length(self) -> str:
        least, most = self.min_length, self.max_length
        if least is None and most is None:
            return ""
        unit = " (in bytes)" if self.base.endswith("Binary") else ""
        if most is None:
            return f"of length {least} or more{unit}"
        return f"of length {most if least == most else f'{least or 0} to {most}'}{unit}"


def choices(literal: object) -> tuple[str, ...]:
    """The values of a `Literal`, so that type checker and runtime go by one list."""
    return get_args(literal)
