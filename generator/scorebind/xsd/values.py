"""Simple types as value types, with every step of their derivation folded in."""

import re
from dataclasses import replace
from typing import Any

from lxml import etree
from xmlschema import XsdComponent
from xmlschema.validators import (
    XsdAtomicBuiltin,
    XsdAtomicRestriction,
    XsdComplexType,
    XsdList,
    XsdUnion,
)

from ..runtime.constraints.converters import converter
from ..runtime.constraints.lexical import restriction
from ..runtime.constraints.valuetypes import ValueType
from .components import Components
from .document import XS, kind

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

    def preset(self, declared: XsdComponent, values: ValueType | None) -> tuple[str | None, bool]:
        """The default of an element or attribute, and whether it is fixed."""
        node = self._components.node(declared)
        fixed, default = node.get("fixed"), node.get("default")
        if fixed is None and default is None:
            return (None, False) if declared.ref is None else self.preset(declared.ref, values)
        if fixed is not None and default is not None:
            cause = f"{declared.local_name!r} cannot have both a default and a fixed value"
            raise self._components.error(declared, cause)
        text, word = (default, "default") if fixed is None else (fixed, "fixed value")
        if values is not None and converter(values).accepts(text):
            return text, fixed is not None
        reason = f"it is not {values}" if values else "that is supported only for simple content"
        message = f"the {word} {text!r} of {declared.local_name!r} is ignored: {reason}"
        self._components.warn(declared, message)
        return None, False

    def _translate(self, declared: XsdComponent) -> ValueType:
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
                # xmlschema gives a redefinition the base of the type that it replaces.
                base = declared.base_type if declared.redefine is None else declared.redefine
                return self._narrowed(self.of(base), declared)
        return ValueType()

    def _narrowed(self, base: ValueType, declared: XsdComponent) -> ValueType:
        node = self._components.node(declared)
        step = node if kind(node) == "restriction" else node.find(f"{XS}restriction")
        changes: dict[str, Any] = {}
        choices, patterns = [], []
        for facet in () if step is None else step:
            name, value = kind(facet), facet.get("value", "")
            if name in _BOUNDS:
                changes |= zip(_BOUNDS[name], (value.strip(), None), strict=True)
            elif name in _COUNTS:
                changes |= dict.fromkeys(_COUNTS[name], int(value))
            elif name == "whiteSpace":
                usual = ValueType(base.base).spacing
                changes["whitespace"] = None if value.strip() == usual else value.strip()
            elif name == "enumeration":
                choices.append(_tidy(value, base.spacing))
            elif name == "pattern":
                patterns.append(self._pattern(declared, facet))
        if choices:
            changes["enumeration"] = tuple(dict.fromkeys(choices))
        if patterns:
            changes["patterns"] = (*base.patterns, "|".join(patterns))
        return replace(base, **changes)

    def _pattern(self, declared: XsdComponent, facet: Any) -> str:
        pattern: str | None = facet.get("value")
        if pattern is None:
            raise self._components.error(declared, "xs:pattern has no value", facet)
        try:
            restriction("string", [("pattern", pattern)])
        except etree.XMLSchemaParseError:
            cause = f"the pattern {pattern!r} is not a regular expression of XSD"
            raise self._components.error(declared, cause, facet) from None
        return pattern


def _tidy(text: str, spacing: str) -> str:
    if spacing == "collapse":
        return re.sub("[ \t\r\n]+", " ", text).strip(" ")
    return re.sub("[\t\r\n]", " ", text) if spacing == "replace" else text
