"""The declarations of a schema."""

from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Any, assert_never

from ...grammar.model import Attribute, Element, Grammar
from ...runtime.constraints.particles import (
    EMPTY,
    All,
    Choice,
    Leaf,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
)
from ...runtime.constraints.valuetypes import ValueType
from ...runtime.nodes import split_name
from ..wider_models import fit_for_xsd
from .complex_types import NamedType, TypeNames
from .files import Files, add, home_of
from .simple_types import SimpleTypes

_GROUPS = {Sequence: "sequence", Choice: "choice", All: "all"}


class SchemaWriter:
    """Roots are global elements, and the others are local, so that a name can have two types.

    `typed` is as in `TypeNames`, and `prefixes` as in `Files`.
    """

    def __init__(
        self,
        grammar: Grammar,
        path: Path,
        namespace: str,
        prefixes: Iterable[tuple[str, str]],
        typed: Mapping[str, Collection[str]],
    ) -> None:
        self._grammar = grammar
        self.files = Files(path, namespace, prefixes)
        self._names = TypeNames(grammar, self.files, typed)
        self._simple = SimpleTypes(self.files)
        self._global = dict.fromkeys([*grammar.roots, *grammar.top_level])
        self._groups: dict[str | Attribute, str] = {}
        self._attributes: dict[str, ValueType] = {}
        self._identities: dict[str, str] = {}
        self._keyrefs: list[tuple[Any, str]] = []
        for attribute in grammar.attributes:
            self._is_global(attribute)
        for key in self._global:
            self._element(self.files.declare("element", grammar.elements[key].name), key)
        for name, named in self._names.types.items():
            self._type(name, named)
        for node, refer in self._keyrefs:
            self.files.refer(node, "refer", self._identities[refer])

    def _element(self, node: Any, key: str) -> None:
        element = self._grammar.elements[key]
        if key in self._names.of:
            self.files.refer(node, "type", self._names.of[key])
        elif element.value:
            self._simple.give(node, element.value)
        _preset(node, element)
        if element.nillable:
            node.set("nillable", "true")
        for identity in element.identities:
            local = split_name(identity.name)[1].rpartition(":")[2]
            name = self.files.free_name("identity", home_of(node), local)
            self._identities.setdefault(identity.name, name)
            rule = add(node, identity.kind, name=split_name(name)[1])
            if identity.refer:
                self._keyrefs.append((rule, identity.refer))
            add(rule, "selector", xpath=self.files.with_prefixes(node, identity.selector))
            for path in identity.fields:
                add(rule, "field", xpath=self.files.with_prefixes(node, path))

    def _type(self, name: str, named: NamedType) -> None:
        content = named.content
        if named.is_simple and content.value:
            self._simple.fill(self.files.declare("simpleType", name), content.value)
            return
        node = self.files.declare("complexType", name)
        for flag in ("mixed", "abstract"):
            if getattr(content, flag):
                node.set(flag, "true")
        if content.value:
            wish = f"{split_name(name)[1]}-value"
            base = named.base or self._simple.named(node, content.value, wish)
            node = add(add(node, "simpleContent"), "extension")
            self.files.refer(node, "base", base)
        elif named.base:
            node = add(add(node, "complexContent"), named.method)
            self.files.refer(node, "base", named.base)
        if content.model != EMPTY:
            model = fit_for_xsd(content.model)
            is_bare = isinstance(model.item if isinstance(model, Repeat) else model, Leaf | Repeat)
            self._particle(add(node, "sequence") if is_bare else node, model, content)
        elif content.allows_space and not content.value:
            add(add(node, "sequence"), "sequence")  # with no group at all, even a space is refused
        for attribute in content.attributes:
            self._attribute(node, attribute)
        if wildcard := content.any_attribute or content.strict_attributes:
            _wildcard(node, "anyAttribute", wildcard)

    def _particle(self, parent: Any, model: Particle, owner: Element) -> Any:
        match model:
            case Ref(name):
                return self._child(parent, owner.children[name])
            case Wildcard():
                return _wildcard(parent, "any", model)
            case Repeat(item, least, most):
                item = Sequence((item,)) if isinstance(item, Repeat) else item
                node = self._particle(parent, item, owner)
                if least != 1:
                    node.set("minOccurs", str(least))
                if most != 1:
                    node.set("maxOccurs", "unbounded" if most is None else str(most))
                return node
            case Sequence() | Choice() | All():
                node = add(parent, _GROUPS[type(model)])
                for item in model.items:
                    self._particle(node, item, owner)
                return node
            case _:
                assert_never(model)

    def _child(self, parent: Any, key: str) -> Any:
        element = self._grammar.elements[key]
        namespace, local = split_name(element.name)
        if key in self._global:
            node = add(parent, "element")
            self.files.refer(node, "ref", element.name)
        elif namespace in ("", home_of(parent)):
            node = add(parent, "element", name=local)
            if namespace != home_of(parent):
                node.set("form", "unqualified")
            self._element(node, key)
        else:  # a group is how a file lends a local element to another
            if key not in self._groups:
                self._groups[key] = self.files.free_name("group", namespace, local)
                self._child(add(self.files.declare("group", self._groups[key]), "sequence"), key)
            node = add(parent, "group")
            self.files.refer(node, "ref", self._groups[key])
        return node

    def _attribute(self, parent: Any, attribute: Attribute) -> None:
        namespace, local = split_name(attribute.name)
        use = "required" if attribute.required else None
        if namespace in ("", home_of(parent)):
            node = add(parent, "attribute", name=local, form="qualified" if namespace else None)
            self._simple.give(node, attribute.type)
        elif self._is_global(attribute):
            node = add(parent, "attribute")
            self.files.refer(node, "ref", attribute.name)
        else:
            if attribute not in self._groups:
                self._groups[attribute] = self.files.free_name("attributeGroup", namespace, local)
                group = self.files.declare("attributeGroup", self._groups[attribute])
                self._attribute(group, attribute)
            self.files.refer(add(parent, "attributeGroup"), "ref", self._groups[attribute])
            return
        if use:
            node.set("use", use)
        _preset(node, attribute)

    def _is_global(self, attribute: Attribute) -> bool:
        """Whether the global attribute of its name has its type. The first to ask declares it."""
        declared = attribute.type
        if attribute.name not in self._attributes:
            self._attributes[attribute.name] = declared
            self._simple.give(self.files.declare("attribute", attribute.name), declared)
        return self._attributes[attribute.name] == declared


def _preset(node: Any, owner: Element | Attribute) -> None:
    if owner.default is not None and (owner.fixed or node.get("use") is None):
        node.set("fixed" if owner.fixed else "default", owner.default)


def _wildcard(parent: Any, kind: str, wildcard: Wildcard) -> Any:
    """XSD 1.0 can leave out only a file's own namespace, together with the names that have none."""
    if not wildcard.negated:
        scope = " ".join(uri or "##local" for uri in wildcard.namespaces)
    else:
        scope = "##other" if {home_of(parent), ""} <= set(wildcard.namespaces) else "##any"
    return add(parent, kind, namespace=scope, processContents=wildcard.process)
