"""The intermediate grammar: what a schema allows, whichever language it was written in.

Names are written with the prefixes of `Grammar.namespaces`, as in `xlink:href`. An element name
without a prefix is in the default namespace; an attribute name without one is in none.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from types import MappingProxyType

from ..errors import Notice, Position
from ..front_ends import DEFAULT_LANGUAGE, FRONT_ENDS, Traits
from ..runtime.constraints.assertions import Alternative, XPath
from ..runtime.constraints.derivation import Lineage, built_in_type
from ..runtime.constraints.identities import Identity
from ..runtime.constraints.options import Options, described
from ..runtime.constraints.particles import EMPTY, Particle, Wildcard
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.nodes import XML_NAMESPACE
from .copying import replace


@dataclass(frozen=True)
class Attribute:
    """One attribute. With `fixed`, `default` is the only value allowed.

    `group` names the innermost parameter entity or attribute group that brought it in. The type
    alternatives of the elements below see one that is `inheritable` as their own.
    """

    name: str
    type: ValueType = ValueType()
    required: bool = False
    default: str | None = None
    fixed: bool = False
    group: str = field(default="", compare=False)
    doc: str = field(default="", compare=False)
    inheritable: bool = False


@dataclass(frozen=True)
class Element:
    """One definition of an element: a name may have several, by parent or by root.

    It holds text of the type `value` (with `default` and `fixed` as for an attribute), or else
    the children that `model` allows, with text between them if `mixed`. `children` gives the key
    of each child's definition; a name of the model that it lacks was never declared, so no valid
    document holds that child. `declares` lists the prefixes that a DTD lets the element bind.

    The rest is XSD's. Mixed content may have a `default` too. `xsi:type` may name one of
    `type_names`, or a type derived from one by no method in `block`; if the declared type is
    `abstract`, it must. There are several `type_names` for a union, and where equal definitions
    were joined. Where two children of one name differ, `exact_model` is the model with the key of
    a definition for each name. An element `allows_space` if it has a model, though one that admits
    no child. A definition that differs from another in nothing but these facts, here or below,
    has that one's key in `variant_of`.

    What a strict attribute wildcard takes is among `attributes`. The wildcard itself is in
    `strict_attributes`, for the diff.

    Each of the `choices` narrows all this to one of some options, as for an attribute that excludes
    another. `groups` names those of the grammar's `attribute_groups` that it uses directly.

    It must satisfy its `assertions`. By its `type_table`, its attributes may select another type.
    """

    name: str
    model: Particle = EMPTY
    children: Mapping[str, str] = field(default_factory=dict, hash=False)
    mixed: bool = False
    value: ValueType | None = None
    default: str | None = None
    fixed: bool = False
    attributes: tuple[Attribute, ...] = ()
    any_attribute: Wildcard | None = None
    declares: tuple[str, ...] = ()
    module: str = field(default="", compare=False)
    position: Position | None = field(default=None, compare=False)
    doc: str = field(default="", compare=False)
    type_names: tuple[str, ...] = ()
    block: tuple[str, ...] = ()
    abstract: bool = False
    nillable: bool = False
    identities: tuple[Identity, ...] = ()
    exact_model: Particle | None = None
    allows_space: bool = False
    variant_of: str = field(default="", compare=False)
    strict_attributes: Wildcard | None = field(default=None, compare=False)
    choices: tuple[Options, ...] = ()
    assertions: tuple[XPath, ...] = ()
    type_table: tuple[Alternative, ...] = ()
    groups: tuple[str, ...] = field(default=(), compare=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "children", MappingProxyType(dict(self.children)))

    @property
    def is_empty(self) -> bool:
        """Whether it may hold neither text nor children."""
        return self.model == EMPTY and self.value is None and not self.mixed

    @property
    def content_text(self) -> str:
        """The content as grammar text."""
        if self.value is not None:
            return str(self.value)
        if self.is_empty:
            return "EMPTY"
        return f"text mixed with {self.model}" if self.mixed else str(self.model)


@dataclass(frozen=True)
class Type:
    """A named type that derives from `base` by `methods`: "extension", "restriction" or both.

    `definition` has its content and attributes, with what it inherits written out, and tells
    whether it is abstract.
    """

    base: str
    methods: tuple[str, ...]
    definition: Element
    simple: bool = False


@dataclass(frozen=True)
class Grammar:
    """Every element definition by key, in the schema's order.

    A key is the element's name, or `qualifier/name` where the name has several definitions.
    `roots` are the keys of whole documents. `top_level` are the keys that a wildcard may match:
    a DTD's every element, an XSD's global ones. `namespaces` maps prefixes to URIs, "" being the
    default; `xml` is implied. `entities` maps general entities to their replacement text.
    `language` names the front end that it came from, and `edition` any later version of that
    language. What follows from these is in `traits`.

    `types` are those that `xsi:type` may put in the place of another, and their bases. Without
    `knows_types` nothing was recorded of types, and any `xsi:type` is let through. `attributes` are
    the global ones, where a wildcard has them checked, and `abstract_elements` are global too.
    Locks before format 3 lack `strict_attributes`, and so come without `knows_strict_attributes`.

    `attribute_groups` are those that get a class, each with the groups that it includes. A group's
    own attributes are those that have it as their `group`.
    """

    elements: Mapping[str, Element]
    roots: tuple[str, ...]
    top_level: tuple[str, ...] = ()
    namespaces: Mapping[str, str] = field(default_factory=dict)
    entities: Mapping[str, str] = field(default_factory=dict)
    language: str = DEFAULT_LANGUAGE
    types: Mapping[str, Type] = field(default_factory=dict)
    knows_types: bool = False
    attributes: tuple[Attribute, ...] = ()
    abstract_elements: tuple[str, ...] = ()
    knows_strict_attributes: bool = field(default=True, compare=False)
    attribute_groups: Mapping[str, tuple[str, ...]] = field(default_factory=dict, compare=False)
    edition: str = ""

    def __post_init__(self) -> None:
        for name in ("elements", "namespaces", "entities", "types", "attribute_groups"):
            object.__setattr__(self, name, MappingProxyType(dict(getattr(self, name))))

    @property
    def traits(self) -> Traits:
        front_end = FRONT_ENDS[self.language]
        return front_end.editions.get(self.edition, front_end.traits)

    @cached_property
    def has_tests(self) -> bool:
        """Whether it has any XPath test, in an assertion or in a type alternative."""
        elements = [*self.elements.values(), *(each.definition for each in self.types.values())]
        values = [x.type for each in elements for x in each.attributes]
        values += [each.type for each in self.attributes]
        values += [each.value for each in elements if each.value]
        for each in values:
            values += each.members
        in_tables = any(test for each in elements for _, test in each.type_table)
        return in_tables or any(x.assertions for x in elements) or any(x.assertions for x in values)

    def namespace_of(self, name: str, *, attribute: bool = False) -> str:
        """The URI of an element's or attribute's namespace, or "" for none."""
        prefix = name.rpartition(":")[0]
        if prefix == "xml":
            return XML_NAMESPACE
        return "" if attribute and not prefix else self.namespaces.get(prefix, "")

    def expanded(self, name: str, *, attribute: bool = False) -> str:
        """A name as lxml spells it: `{uri}local`."""
        uri, local = self.namespace_of(name, attribute=attribute), name.rpartition(":")[2]
        return f"{{{uri}}}{local}" if uri else local

    def alternatives(self, element: Element) -> list[str]:
        """The `types` that `xsi:type` may give an element in place of its own."""
        return [
            name
            for name in self.lineage.within(element.type_names, element.block)
            if name in self.types
            and name not in element.type_names
            and not self.types[name].definition.abstract
        ]

    def typed(self, element: Element, type_name: str) -> Element:
        """An element as it is when `xsi:type` names one of `types`, or a simple built-in type."""
        kept = ("name", "default", "fixed", "nillable", "identities")
        own = {name: getattr(element, name) for name in kept}
        if type_name not in self.types:
            return Element(value=built_in_type(type_name), **own)
        return replace(self.types[type_name].definition, **own)

    @cached_property
    def lineage(self) -> Lineage:
        return Lineage(self.types)

    def __str__(self) -> str:
        lines = [f"roots: {', '.join(self.roots)}"]
        types = {f"type {n} from {t.base}": t.definition for n, t in self.types.items()}
        for key, element in {**self.elements, **types}.items():
            marks = "abstract " * element.abstract + "nillable " * element.nillable
            lines.append(f"{key} = {marks}{element.content_text}")
            lines += [f"  @{each.name}: {describe(each)}" for each in element.attributes]
            lines += [f"  {each}" for each in element.identities]
            lines += [f"  assert {each}" for each in element.assertions]
            lines += [f"  type {each}" for each in element.type_table]
            lines += [f"  either {described(each)}" for each in element.choices]
        return "\n".join(lines)


@dataclass(frozen=True)
class Parsed:
    """What a front end gives: the grammar, its warnings, and every file that it read."""

    grammar: Grammar
    notices: tuple[Notice, ...] = ()
    files: tuple[Path, ...] = ()


def local_name(name: str) -> str:
    """A name without its prefix."""
    return name.rpartition(":")[2]


def describe(attribute: Attribute) -> str:
    """An attribute's type, requiredness and default, in words."""
    parts = [str(attribute.type)]
    if attribute.required:
        parts.append("required")
    if attribute.default is not None:
        parts.append(f"{'fixed at' if attribute.fixed else 'default'} {attribute.default!r}")
    return "; ".join(parts)
