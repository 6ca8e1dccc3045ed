"""Value types as XSD's simple types."""

from dataclasses import replace
from itertools import takewhile
from typing import Any

from ...runtime.constraints.valuetypes import ValueType
from ..likeness import XSD_NAMESPACE
from .files import Files, add, home_of

_FACETS = {
    "minInclusive": "min_inclusive",
    "minExclusive": "min_exclusive",
    "maxInclusive": "max_inclusive",
    "maxExclusive": "max_exclusive",
    "minLength": "min_length",
    "maxLength": "max_length",
    "totalDigits": "total_digits",
    "fractionDigits": "fraction_digits",
    "whiteSpace": "whitespace",
}
# The values of these are declared in a DTD, which the XSD takes the place of.
_STAND_INS = {"NOTATION": "NMTOKEN", "ENTITY": "NCName"}
_BUILT_IN_LISTS = {
    ValueType("list", members=(ValueType(item),), min_length=1): f"{item}S"
    for item in ("NMTOKEN", "IDREF")
}


class SimpleTypes:
    """Writes a type in the place where it is used, unless it has a name."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._names: dict[tuple[str, ValueType], str] = {}

    def give(self, node: Any, declared: ValueType, attribute: str = "type") -> None:
        """Give a declaration its type."""
        if name := _built_in(declared) or (declared.name and self.named(node, declared)):
            self._files.refer(node, attribute, name)
        else:
            self.fill(add(node, "simpleType"), declared)

    def named(self, user: Any, declared: ValueType, wish: str = "") -> str:
        """The name of a type, for a place where it needs one."""
        if name := _built_in(declared):
            return name
        wish = (declared.name or wish).rpartition(":")[2]
        if (wish, declared) not in self._names:
            name = self._names[wish, declared] = self._files.free_name("type", home_of(user), wish)
            self.fill(self._files.declare("simpleType", name), declared)
        return self._names[wish, declared]

    def fill(self, node: Any, declared: ValueType) -> None:
        """Write what is inside an `xs:simpleType`."""
        bare = ValueType(declared.base, members=declared.members)
        if declared == bare and declared.base == "list":
            self.give(add(node, "list"), declared.members[0], "itemType")
        elif declared == bare and declared.base == "union":
            union = add(node, "union")
            # XSD tries the named members first.
            named = [*takewhile(lambda each: each.name or _built_in(each), declared.members)]
            if named:
                self._files.refer(union, "memberTypes", *(self.named(node, x) for x in named))
            for member in declared.members[len(named) :]:
                self.fill(add(union, "simpleType"), member)
        elif len(declared.patterns) > 1:  # those of one step would be alternatives
            step = add(node, "restriction")
            self.give(step, replace(declared, patterns=declared.patterns[:-1], name=""), "base")
            add(step, "pattern", value=declared.patterns[-1])
        else:
            step = add(node, "restriction")
            self.give(step, bare, "base")
            for facet, field in _FACETS.items():
                if (value := getattr(declared, field)) is not None:
                    add(step, facet, value=str(value))
            for pattern in declared.patterns:
                add(step, "pattern", value=pattern)
            for word in declared.enumeration:
                choice = add(step, "enumeration", value=word)
                prefix, _, local = word.rpartition(":")
                if declared.base == "QName" and (uri := declared.all_prefixes.get(prefix)):
                    choice.set("value", self._files.with_prefixes(choice, f"{{{uri}}}{local}"))


def _built_in(declared: ValueType) -> str:
    """The name of XSD's own type that this is, or ""."""
    if declared in _BUILT_IN_LISTS:
        return f"{{{XSD_NAMESPACE}}}{_BUILT_IN_LISTS[declared]}"
    if declared != ValueType(declared.base):
        return ""
    return f"{{{XSD_NAMESPACE}}}{_STAND_INS.get(declared.base, declared.base)}"
