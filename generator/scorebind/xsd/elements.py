"""Element declarations as the definitions of a grammar."""

import re
from collections.abc import Sequence
from pathlib import Path

from xmlschema import XsdComponent, XsdElement, XsdType
from xmlschema.validators import XsdComplexType, XsdGroup

from ..errors import Notice
from ..grammar import algebra
from ..grammar.copying import replace
from ..grammar.limits import SchemaLimits
from ..grammar.model import Element, Grammar, Type
from ..runtime.constraints.assertions import Alternative
from ..runtime.constraints.derivation import ANY_TYPE
from ..runtime.constraints.particles import EMPTY, Particle, Wildcard, leaves
from ..runtime.constraints.valuetypes import ValueType
from .attributes import Attributes
from .bounds import NODE_SIZE
from .components import Components
from .document import XS, kind, parts
from .identities import Identities
from .models import Models, whole_model
from .names import Names
from .substitution import Substitutions
from .types import NamedTypes, root_types
from .values import Values
from .wildcards import open_content
from .xpaths import alternatives, assertions


class Elements:
    """Gives a definition, under a provisional key, to each declaration that a document can use."""

    def __init__(self, components: Components, limits: SchemaLimits) -> None:
        self._components, self._limits = components, limits
        self._names = Names(components)
        self._values = Values(components)
        self._attributes = Attributes(components, self._names, self._values)
        self._identities = Identities(components, self._names)
        self._types = NamedTypes(components, self._names)
        substitutions = Substitutions(components)
        self._models = Models(
            components, lambda each: self._names.element(each.name), substitutions
        )
        self._exact_models = Models(components, self._key, substitutions)
        self._keys: dict[XsdElement, str] = {}
        self._declarations: list[XsdElement] = []
        self._has_checked_wildcard = False
        self._size = 0

    def grammar(self, roots: Sequence[str]) -> Grammar:
        components = self._components
        own = components.own(components.maps.elements.values())
        top_level = [each for each in own if not each.abstract]
        root_keys = tuple(map(self._key, _chosen_roots(components, self._names, top_level, roots)))
        top_keys = tuple(map(self._key, top_level))
        abstract = tuple(self._names.element(each.name) for each in own if each.abstract)
        start = Grammar(
            self._define_pending(),
            root_keys,
            top_keys,
            language="xsd",
            knows_types=True,
            abstract_elements=abstract,
            edition=components.edition,
        )
        # A type's children come last, so that they do not change the others' order or modules.
        narrow = self._with_types(start)
        for each in root_types(components, rootless=not top_level):
            self._types.need(self._names.type(each))
        wide = self._with_types(narrow)
        # Types that only a root can have are not worth a new name for another type's class.
        return narrow if _added_names(start, narrow) & _added_names(narrow, wide) else wide

    def _with_types(self, grammar: Grammar) -> Grammar:
        """The grammar with the types that are needed by now, and with their children."""
        elements, types = dict(grammar.elements), dict(grammar.types)
        while pending := [each for each in self._types.needed if each not in types]:
            types |= {name: self._define_type(name) for name in pending}
            elements |= self._define_pending()
        return replace(
            grammar,
            elements=elements,
            types={name: types[name] for name in self._types.in_order()},
            attributes=self._attributes.top_level() if self._has_checked_wildcard else (),
            namespaces=dict(sorted(self._names.namespaces.items())),
        )

    def _define_pending(self) -> dict[str, Element]:
        # Defining an element adds its children to the list.
        defined = {each: self._define(each) for each in self._declarations}
        self._declarations = []
        return {self._keys[x]: defined[x] for x in sorted(defined, key=self._components.rank)}

    def _key(self, declared: XsdElement) -> str:
        if declared not in self._keys:
            self._keys[declared] = str(len(self._keys))
            self._declarations.append(declared)
        return self._keys[declared]

    def _define(self, declared: XsdElement) -> Element:
        element = self._content(declared, declared.type, self._names.element(declared.name))
        value, default, fixed = self._values.preset(declared, element.value or ValueType())
        if default is not None and element.value is None and not element.mixed:
            message = f"the value {default!r} of {declared.local_name!r} is ignored: it has no text"
            self._components.warn(declared, message)
            default, fixed = None, False
        type_names, block = self._types.of(declared)
        return replace(
            element,
            value=element.value and value,
            default=default,
            fixed=fixed,
            type_names=type_names,
            block=block,
            nillable=declared.nillable,
            identities=self._identities.of(declared),
            type_table=tuple(
                Alternative(self._types.selected(kind, block), test)
                for kind, test in alternatives(self._components, declared)
            ),
        )

    def _define_type(self, name: str) -> Type:
        declared, base, methods = self._types.needed[name]
        definition = self._content(declared, declared, declared.local_name or "")
        return Type(base, methods, definition, simple=not isinstance(declared, XsdComplexType))

    def _content(self, owner: XsdComponent, declared: XsdType, name: str) -> Element:
        """What a type gives the element or the named type that is its `owner`."""
        position = self._components.position(owner)
        content = declared.content if isinstance(declared, XsdComplexType) else declared
        element = Element(
            name=name,
            value=None if isinstance(content, XsdGroup) else self._values.of(content),
            module=Path(position.file).stem,
            position=position,
            doc=self._components.doc(owner, declared),
        )
        if not isinstance(declared, XsdComplexType):
            return element
        attributes, others = self._attributes.of(declared)
        self._grow(owner, len(attributes))
        is_strict = others is not None and others.process == "strict"
        element = replace(
            element,
            attributes=attributes,
            any_attribute=None if is_strict else others,
            strict_attributes=others if is_strict else None,
            abstract=declared.abstract,
            assertions=assertions(self._components, declared),
        )
        self._grow(owner, len(element.assertions))
        self._require_one_id(declared)
        if not isinstance(content, XsdGroup):
            return element
        _, children, size = self._models.of(content)
        model = self._model(declared, content, self._models)
        self._grow(owner, size)
        if any(isinstance(x, Wildcard) and x.process != "skip" for x in leaves(model)):
            self._has_checked_wildcard = True
            self._types.allow((ANY_TYPE,), ())
        first = {self._names.element(each.name): each for each in reversed(children)}
        return replace(
            element,
            model=model,
            children={name: self._key(first[name]) for name in algebra.names(model)},
            mixed=declared.mixed,
            allows_space=model == EMPTY and not declared.mixed and self._has_particle(declared),
            exact_model=(
                self._model(declared, content, self._exact_models)
                if len(first) < len(children)
                else None
            ),
        )

    def _model(self, declared: XsdComplexType, content: XsdGroup, models: Models) -> Particle:
        def is_empty(kind: XsdComplexType) -> bool:
            return not kind.mixed and not self._has_particle(kind)

        opening = open_content(self._components, declared, is_empty)
        return whole_model(models.of(content), opening, ranked=bool(self._components.edition))

    def _require_one_id(self, declared: XsdComplexType) -> None:
        """XSD 1.0 refuses a type with two IDs, so that the schema is then read as 1.1."""
        if not self._components.edition and self._attributes.count_ids(declared) > 1:
            raise self._components.error(declared, "a type may have only one ID attribute")

    def _has_particle(self, declared: XsdComplexType) -> bool:
        """XSD takes content as empty only where no group is given, or one with nothing in it."""
        node = self._components.node(declared)
        step = node.find(f"{XS}complexContent/{XS}extension")
        for group in (*node, *node.iterfind(f"{XS}complexContent/*/*")):
            is_filled = kind(group) in ("all", "choice", "sequence") and parts(group)
            if (is_filled or kind(group) == "group") and group.get("maxOccurs") != "0":
                return True
        base = declared.base_type
        return step is not None and isinstance(base, XsdComplexType) and self._has_particle(base)

    def _grow(self, declared: XsdComponent, nodes: int) -> None:
        """Count what each element repeats of its type, substitution groups written out."""
        self._size += nodes * NODE_SIZE
        if self._size > self._limits.expansion:
            limit = f"{self._limits.expansion} characters (SCOREBIND_MAX_EXPANSION)"
            raise self._components.error(declared, f"the elements expand to more than {limit}")


def _chosen_roots(
    components: Components, names: Names, top_level: list[XsdElement], wanted: Sequence[str]
) -> list[XsdElement]:
    """The `wanted` ones of the global elements that are not abstract, or else all of them."""
    main, maps = components.documents[0], components.maps
    if not top_level:
        cause = "no global element can be a document's root"
        advice = "name the schema that uses this one"
        declared = (*maps.types.values(), *maps.elements.values())
        if wanted or not any(map(components.is_own, declared)):
            raise main.error(main.root, f"{cause}; {advice}")
        message = f"{cause}, so a root needs an xsi:type; if that is not meant, {advice}"
        components.notices.append(Notice(main.position(main.root), message))
    spelt = {names.element(each.name): each for each in top_level}
    known = {each.local_name: each for each in reversed(top_level)} | spelt
    for name in wanted:
        if name not in known:
            cause = f"the root {name!r} is not among the global elements: {', '.join(spelt)}"
            raise main.error(main.root, cause)
    return [known[name] for name in wanted] or top_level


def _added_names(before: Grammar, after: Grammar) -> set[str]:
    """The names of new definitions and complex types, as far as class names tell them apart."""
    added = [each for key, each in after.elements.items() if key not in before.elements]
    types = [each for name, each in after.types.items() if name not in before.types]
    added += [each.definition for each in types if not each.simple]
    return {re.sub(r"^.*:|[\W_]", "", each.name).lower() for each in added}
