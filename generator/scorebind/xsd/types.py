"""The named types that `xsi:type` may choose, and how they derive from each other."""

from collections.abc import Iterator
from typing import NamedTuple

from xmlschema import XsdElement, XsdType
from xmlschema.validators import XsdComplexType, XsdUnion

from ..runtime.constraints.derivation import ANY_TYPE, Lineage
from .components import Components
from .document import TYPE_REFERENCES, XS, joined_name
from .editions import NEWER_TYPES
from .names import Names, is_built_in

_METHODS = ("extension", "restriction")


class Derivation(NamedTuple):
    """A type, its nearest base that has another name, and the methods on the way."""

    type: XsdType
    base: str
    methods: tuple[str, ...]


class NamedTypes:
    """`needed` gathers the types that may stand in for another, and their bases."""

    def __init__(self, components: Components, names: Names) -> None:
        self._names = names
        self.needed: dict[str, Derivation] = {}
        own = _own_types(components)
        if components.edition:  # the runtime knows only the built-in types of XSD 1.0
            own += [
                components.maps.types[XS + name] for name in NEWER_TYPES if name != "anyAtomicType"
            ]
        self._all = {names.type(each.name or ""): self._derivation(each) for each in own}
        self._lineage = Lineage(self._all)
        self._allowed: set[tuple[tuple[str, ...], tuple[str, ...]]] = set()

    def of(self, declared: XsdElement) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The `type_names` and the `block` of an element."""
        kind, blocked = declared.type, declared.block.split()
        if isinstance(kind, XsdComplexType):
            blocked += kind.block.split()
        block = tuple(method for method in _METHODS if method in blocked)
        kinds = [kind] if "restriction" in block else [kind, *_members(kind)]
        names = tuple(dict.fromkeys(self._names.type(each.name) for each in kinds if each.name))
        self.allow(names, block)
        return names, block if names else ()

    def selected(self, kind: XsdType, block: tuple[str, ...]) -> str:
        """The name of an alternative's type, which is needed with all that may stand in for it."""
        name = self._names.type(kind.name or "")
        self.need(name)
        self.allow((name,), block)
        return name

    def allow(self, declared: tuple[str, ...], block: tuple[str, ...]) -> None:
        """Note the types that may stand in for the first of these."""
        if (declared, block) not in self._allowed:
            self._allowed.add((declared, block))
            for name in list(self._lineage.within(declared, block))[len(declared) == 1 :]:
                self.need(name)

    def need(self, name: str) -> None:
        """Note a type and its bases."""
        while name in self._all and name not in self.needed:
            self.needed[name] = self._all[name]
            name = self._all[name].base

    def in_order(self) -> list[str]:
        """The names in `needed`, in the schema's order."""
        return [name for name in self._all if name in self.needed]

    def _derivation(self, kind: XsdType) -> Derivation:
        methods, step = set(), kind
        while True:
            methods.add(step.derivation or "restriction")
            base = step.base_type
            if base is None or base is step:
                top = ANY_TYPE if isinstance(step, XsdComplexType) else "xs:anySimpleType"
                return Derivation(kind, top, tuple(sorted(methods)))
            if base.name and base.name != kind.name:
                return Derivation(kind, self._names.type(base.name), tuple(sorted(methods)))
            step = base


def root_types(components: Components, *, rootless: bool) -> list[str]:
    """The expanded names of the types that are bound so that a root can name them.

    In a schema with roots of its own, these are just the main namespace's types that nothing refers
    to, since they can have no other purpose.
    """
    own = _own_types(components)
    if rootless:
        return [each.name or "" for each in own]
    used = {
        joined_name(*name)
        for document in components.documents
        for node in document.nodes
        for attribute in TYPE_REFERENCES
        if attribute in node.attrib
        for name in document.referred(node, attribute)
    }
    main = components.documents[0].namespace
    return [x.name or "" for x in own if x.name not in used and x.target_namespace == main]


def _own_types(components: Components) -> list[XsdType]:
    """The types of the user's files, but for any built-in ones that those describe."""
    own = components.own(components.maps.types.values())
    return [each for each in own if not is_built_in(each.name or "")]


def _members(kind: XsdType) -> Iterator[XsdType]:
    """The types in a union, each of which counts as derived from it."""
    for member in kind.member_types if isinstance(kind, XsdUnion) else ():
        yield member
        yield from _members(member)
