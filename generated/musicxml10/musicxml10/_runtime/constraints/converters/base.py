# Copied by scorebind from its runtime. Do not edit.
"""What all converters share: white space, facets, and equality of values.

A text has a *value*, which is the Python object that users get, and a *point* in XSD's value space,
which is what facets look at. The value of "P1Y" is that text, and its point is that of "P12M".
"""

from __future__ import annotations

import datetime
import operator
from collections.abc import Callable, Hashable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, TypeAlias

from ...fast_paths import NO_FORM
from ..assertions import Atom, XPathFacts
from ..lexical import NOT_XML, tidied
from ..spaces import space_of
from ..valuetypes import QUALIFIED, ValueType

# The namespace of each prefix in scope. The default namespace has the prefix "".
Prefixes: TypeAlias = Mapping[str, str]
Test: TypeAlias = Callable[[Any], object]


class _SchemaPrefixes(dict[str, str]):
    """Stands in for a document's prefixes. One that the schema lacks is taken on trust."""

    def __missing__(self, prefix: str) -> str:
        return f"{prefix}:"


class Converter:
    """Reads and spells the values of one type.

    `prefixes` matter only where `declared.has_qnames`. Without them, the schema's own are used.
    """

    python_type = "str"
    also_takes = ""  # a Python type that is turned into text
    form = NO_FORM  # see `fast_paths`

    def __init__(self, declared: ValueType, members: list[Converter]) -> None:
        self.declared = declared
        self._members = members
        self._spacing = declared.spacing
        self._needs_document = declared.needs_document
        self._prefixes = _SchemaPrefixes(declared.all_prefixes)
        self._primitive, self._parse = space_of(declared.base, declared.edition)
        self._point_tests = self._tests_of_points()
        self._text_tests = self._tests_of_texts()
        self._narrowed = bool(self._point_tests or self._text_tests)

    def read(self, text: str, prefixes: Prefixes | None = None) -> tuple[Any, bool]:
        """The value and whether it is valid. A text that spells no value stays as it is."""
        tidy = tidied(text, self._spacing)
        point = self._point(tidy, self._prefixes if prefixes is None else prefixes)
        value = self._value(tidy, point)
        return (text if value is None else value), point is not None and self._allows(point, tidy)

    def accepts(self, text: str, prefixes: Prefixes | None = None) -> bool:
        """Whether `text` spells a valid value."""
        return self.read(text, prefixes)[1]

    def key(self, text: str, prefixes: Prefixes | None = None) -> Hashable | None:
        """What is equal for two texts, of any types, just when XSD takes their values as equal.

        None if the text is not valid.
        """
        tidy = tidied(text, self._spacing)
        point = self._point(tidy, self._prefixes if prefixes is None else prefixes)
        return (self._primitive, point) if point is not None and self._allows(point, tidy) else None

    def identifiers(self, text: str) -> list[str]:
        """The IDs, or the references, in a text of a type that has a `possible_identity`."""
        return text.split()

    def names(self, text: str) -> list[tuple[str, str]]:
        """Each ID, reference and entity in a valid text, after its kind."""
        return [(self.declared.base, text.strip())] if self.declared.name_kinds else []

    def atoms(self, text: str, prefixes: Prefixes | None = None) -> list[Atom]:
        """The value of a valid text, for an XPath test."""
        tidy = tidied(text, self._spacing)
        if self.declared.has_qnames:
            uri, _ = self._point(tidy, self._prefixes if prefixes is None else prefixes)
            tidy = f"{{{uri}}}{tidy}"
        return [(self.declared.typed_as or self.declared.base, tidy)]

    def read_usual(self, text: str) -> Any:
        """The value if the text is valid and is its usual spelling, else None.

        Always None for a type that `needs_document`.
        """
        value, valid = self.read(text)
        return value if valid and not self._needs_document and self.spell(value) == text else None

    def spell(self, value: object) -> str | None:
        """The usual spelling, or None for a value of the wrong Python type."""
        # Joining gives a plain str also for a subclass, such as an enumeration's member.
        return "".join([value, ""]) if isinstance(value, str) else None

    def spell_valid(self, value: object) -> str | None:
        """The usual spelling if the value is valid and XML can hold it, else None.

        Always None for a type that `needs_document`.
        """
        text = self.spell(value)
        if text is None or self._needs_document or NOT_XML.search(text):
            return None
        return text if self.read(text)[1] else None

    def coerce(self, value: object) -> object:
        """The object to store for a value given in code."""
        return value

    def revive(self, data: object) -> object:
        """The value for plain data, which holds decimals and dates as text."""
        found = self.read(data)[0] if isinstance(data, str) else data
        return found if isinstance(found, Decimal | datetime.date) else data

    def _point(self, tidy: str, prefixes: Prefixes) -> Any:
        """The point that a text stands for, whatever the facets say, or None."""
        return self._parse(tidy)

    def _value(self, tidy: str, point: Any) -> Any:
        """The Python object for a text and its point, or None."""
        return tidy

    def _allows(self, point: object, tidy: str) -> bool:
        # Plain loops are several times quicker here than `all` over a generator.
        for test in self._point_tests:
            if not test(point):
                return False
        for test in self._text_tests:  # noqa: SIM110
            if not test(tidy):
                return False
        return True

    def _fits_patterns(self, tidy: str) -> bool:
        return all(test(tidy) for test in self._text_tests)

    def _facet(self, text: str) -> Any:
        """The point of a bound or of an enumeration's member."""
        if self._primitive in ("string", "anyURI"):
            return text
        point = self._point(tidied(text, self._spacing), self._prefixes)
        if point is None and not self._members:
            raise ValueError(f"{text!r} is not {ValueType(self.declared.base)}")
        return point

    def _tests_of_points(self) -> list[Test]:
        declared = self.declared
        tests: list[Test] = []
        if declared.enumeration:
            tests.append(frozenset(map(self._facet, declared.enumeration)).__contains__)
        for compare, bound in (
            (operator.le, declared.min_inclusive),
            (operator.lt, declared.min_exclusive),
            (operator.ge, declared.max_inclusive),
            (operator.gt, declared.max_exclusive),
        ):
            if bound is not None:
                tests.append(self._bound(compare, bound))
        least, most = declared.min_length or 0, declared.max_length
        # XSD says that every qualified name satisfies a facet of length.
        if (least or most is not None) and declared.base not in QUALIFIED:
            if self._primitive not in ("string", "anyURI", "hexBinary", "base64Binary", "list"):
                raise ValueError(f"a value of type {declared.base} has no length")
            tests.append(lambda point: least <= len(point) and (most is None or len(point) <= most))
        return tests

    def _bound(self, compare: Callable[[Any, Any], object], bound: str) -> Test:
        point = self._facet(bound)
        if point is None or isinstance(point, str | bytes | tuple | bool):
            raise ValueError(f"the values of type {self.declared.base} have no order")
        return partial(compare, point)

    def _tests_of_texts(self) -> list[Test]:
        assertions: list[Test] = [partial(self._satisfies, x) for x in self.declared.assertions]
        if not self.declared.patterns:
            return assertions
        from ..patterns import compiled

        return [*(compiled(pattern).matches for pattern in self.declared.patterns), *assertions]

    def _satisfies(self, test: XPathFacts, tidy: str) -> bool:
        from ..xpath import holds_for_value  # only a package with tests has elementpath

        is_value = self._point(tidy, self._prefixes) is not None
        return is_value and holds_for_value(test, self.atoms(tidy))


def native(value: Any) -> Any:
    """Python's own value for one of numpy's scalars; any other value as it is."""
    if type(value).__module__ != "numpy" or getattr(value, "ndim", None) != 0:
        return value
    kind = value.dtype.kind
    if kind == "f":  # as it prints, since a float32 of 0.1 would otherwise gain digits
        return float(str(value))
    if kind in "mM" and isinstance(value.item(), int):  # in a unit that Python's times lack
        if (in_microseconds := value.astype(f"{kind}8[us]")) != value:
            return value
        value = in_microseconds
    return value if (item := value.item()) is None else item
