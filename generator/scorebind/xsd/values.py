"""Simple types as value types, with every step of their derivation folded in."""

from typing import Any, NamedTuple

from xmlschema import XsdComponent
from xmlschema.validators import (
    XsdAtomicBuiltin,
    XsdAtomicRestriction,
    XsdComplexType,
    XsdList,
    XsdUnion,
)

from ..grammar.copying import replace
from ..runtime.constraints.converters import converter
from ..runtime.constraints.lexical import is_name, tidied
from ..runtime.constraints.patterns import compiled
from ..runtime.constraints.times import FORMS
from ..runtime.constraints.valuetypes import (
    DAYS_AND_TIME,
    NO_TEXT,
    QUALIFIED,
    UNZONED,
    YEARS_AND_MONTHS,
    ZONED,
    ValueType,
)
from .components import Components, base_of
from .document import XS, LxmlNode, kind
from .xpaths import xpath

# Each bound, with the one of its base that it supersedes.
_BOUNDS = {
    "minInclusive": ("min_inclusive", "min_exclusive"),
    "minExclusive": ("min_exclusive", "min_inclusive"),
    "maxInclusive": ("max_inclusive", "max_exclusive"),
    "maxExclusive": ("max_exclusive", "max_inclusive"),
}
_COUNTS = {
    "length": ("min_length", "max_length"),
    "minLength": ("min_length",),
    "maxLength": ("max_length",),
    "totalDigits": ("total_digits",),
    "fractionDigits": ("fraction_digits",),
}
_ZONES = {"required": (ZONED,), "prohibited": (UNZONED,), "optional": ()}
# The types that XSD 1.1 adds, or that its tests tell from a string.
_NEWER = {
    "anySimpleType": ValueType(typed_as="anySimpleType"),
    "anyAtomicType": ValueType(typed_as="anySimpleType"),
    "dateTimeStamp": ValueType("dateTime", (), (ZONED,), typed_as="dateTimeStamp", edition="1.1"),
    "dayTimeDuration": ValueType("duration", (), (DAYS_AND_TIME,), typed_as="dayTimeDuration"),
    "yearMonthDuration": ValueType(
        "duration", (), (YEARS_AND_MONTHS,), typed_as="yearMonthDuration"
    ),
    "error": ValueType(patterns=(NO_TEXT,)),
}
# The types to which it gives further values.
_WIDER = ("float", "double", "anyURI", "dateTime", "date", "gYearMonth", "gYear")


class Preset(NamedTuple):
    """The type of an element's text or of an attribute, its default, and whether that is fixed."""

    type: ValueType
    default: str | None = None
    fixed: bool = False


class Values:
    """Translates each simple type once."""

    def __init__(self, components: Components) -> None:
        self._components = components
        self._known: dict[XsdComponent, ValueType] = {}

    def of(self, declared: XsdComponent) -> ValueType:
        """The type of the values of a simple type, or of a complex one with simple content."""
        if declared not in self._known:
            named = declared.name and self._components.is_own(declared)
            found = self._translate(declared)
            if not isinstance(declared, XsdComplexType):
                found = replace(found, name=(declared.local_name or "") if named else "")
            self._known[declared] = found
        return self._known[declared]

    def preset(self, declared: XsdComponent, values: ValueType) -> Preset:
        """An element's or attribute's default. The type gains any prefixes that this needs."""
        node = self._components.node(declared)
        fixed, default = node.get("fixed"), node.get("default")
        if fixed is None and default is None:
            return Preset(values) if declared.ref is None else self.preset(declared.ref, values)
        if fixed is not None and default is not None:
            cause = f"{declared.local_name!r} cannot have both a default and a fixed value"
            raise self._components.error(declared, cause)
        if values.base == "ID" and not self._components.edition:
            raise self._components.error(declared, "in XSD 1.0, an ID may not have a default")
        text, word = (default, "default") if fixed is None else (fixed, "fixed value")
        if converter(values).accepts(text, _in_scope(node)):
            values, text = _with_prefixes(values, text, node)
            return Preset(values, text, fixed is not None)
        message = f"the {word} {text!r} of {declared.local_name!r} is ignored: it is not {values}"
        self._components.warn(declared, message)
        return Preset(values)

    def _translate(self, declared: XsdComponent) -> ValueType:
        edition, built_in = self._components.edition, (declared.name or "").partition(XS)[2]
        if edition and built_in in _NEWER:
            return _NEWER[built_in]
        if edition and built_in in _WIDER:
            return ValueType(built_in, edition=edition)
        match declared:
            case XsdComplexType():
                return self.of(declared.content)
            case XsdAtomicBuiltin():
                return ValueType(declared.local_name or "")
            case XsdList():
                return ValueType("list", members=(self.of(declared.item_type),))
            case XsdUnion():
                # The first member that fits gives the value, and XSD puts the named ones first.
                members = sorted(declared.member_types, key=lambda member: member.name is None)
                return ValueType("union", members=tuple(dict.fromkeys(map(self.of, members))))
            case XsdAtomicRestriction():
                return self._narrowed(self.of(base_of(declared)), declared)
        return ValueType()

    def _narrowed(self, base: ValueType, declared: XsdComponent) -> ValueType:
        node = self._components.node(declared)
        step = node if kind(node) == "restriction" else node.find(f"{XS}restriction")
        changes: dict[str, Any] = {}
        choices, patterns = [], []
        zone: list[str] = []
        for facet in () if step is None else step:
            name, value = kind(facet), facet.get("value", "")
            if name in _BOUNDS:
                changes |= zip(_BOUNDS[name], (value.strip(), None), strict=True)
            elif name in _COUNTS and base.base not in QUALIFIED:  # any name satisfies a length
                # XSD lets a looser minLength or maxLength stand beside a length, which still holds.
                for count in _COUNTS[name]:
                    given = (int(value), changes.get(count), getattr(base, count))
                    tightest = max if count == "min_length" else min
                    changes[count] = tightest(each for each in given if each is not None)
            elif name == "whiteSpace":
                usual = ValueType(base.base).spacing
                changes["whitespace"] = None if value.strip() == usual else value.strip()
            elif name == "enumeration":
                base, choice = _with_prefixes(base, self._choice(declared, facet, base), facet)
                choices.append(choice)
            elif name == "pattern":
                patterns.append(self._pattern(declared, facet))
            elif name == "explicitTimezone":
                zone = self._zone(declared, facet, base)
            elif name == "assertion":
                test = xpath(self._components.file_of(declared), facet)
                changes["assertions"] = (*changes.get("assertions", base.assertions), test)
        if choices:
            changes["enumeration"] = tuple(dict.fromkeys(choices))
        changes["patterns"] = (*base.patterns, *zone, *["|".join(patterns)] * bool(patterns))
        narrowed = replace(base, **changes)
        try:
            converter(narrowed)
        except ValueError as error:
            raise self._components.error(declared, f"a facet does not fit: {error}") from None
        return narrowed

    def _zone(self, declared: XsdComponent, facet: LxmlNode, base: ValueType) -> list[str]:
        """The pattern for an `explicitTimezone`, unless the base has it already."""
        value = facet.get("value", "").strip()
        if value not in _ZONES or base.base not in FORMS:
            cause = "xs:explicitTimezone is for dates and times, and is one of " + ", ".join(_ZONES)
            raise self._components.error(declared, cause, facet)
        return [pattern for pattern in _ZONES[value] if pattern not in base.patterns]

    def _choice(self, declared: XsdComponent, facet: LxmlNode, base: ValueType) -> str:
        text = facet.get("value")
        if text is None:
            raise self._components.error(declared, "xs:enumeration has no value", facet)
        # A value that only a pattern refuses may have another spelling, and does no harm.
        if not converter(_without_patterns(base)).accepts(text, _in_scope(facet)):
            cause = f"xs:enumeration: {text!r} is not {base}"
            raise self._components.error(declared, cause, facet)
        return tidied(text, base.spacing)

    def _pattern(self, declared: XsdComponent, facet: Any) -> str:
        pattern: str | None = facet.get("value")
        if pattern is None:
            raise self._components.error(declared, "xs:pattern has no value", facet)
        try:
            compiled(pattern)
        except ValueError as error:
            cause = f"the pattern {pattern!r} is not a regular expression of XSD: {error}"
            raise self._components.error(declared, cause, facet) from None
        return pattern


def _without_patterns(values: ValueType) -> ValueType:
    return replace(
        values, patterns=(), assertions=(), members=tuple(map(_without_patterns, values.members))
    )


def _in_scope(node: LxmlNode) -> dict[str, str]:
    """The prefixes at a node. A built-in declaration, which is not lxml's, needs none."""
    return {prefix or "": uri for prefix, uri in getattr(node, "nsmap", {}).items()}


def _with_prefixes(values: ValueType, text: str, node: LxmlNode) -> tuple[ValueType, str]:
    """The type with the prefixes that a text at `node` uses, and the text.

    A prefix that the type already has for another namespace is renamed.
    """
    if not values.has_qnames:
        return values, text
    known, scope, words = values.all_prefixes, {"": "", **_in_scope(node)}, []
    for word in tidied(text, "collapse").split(" "):
        prefix, _, local = word.rpartition(":")
        if prefix in scope and is_name(local):
            uri = scope[prefix]
            while known.setdefault(prefix, uri) != uri:
                prefix = f"{prefix}_" if prefix else "ns"
            word = f"{prefix}:{local}" if prefix else local
        words.append(word)
    return replace(values, prefixes=tuple(known.items())), " ".join(words)
