"""The attributes of a complex type."""

from xmlschema import XsdComponent
from xmlschema.validators import XsdAttribute, XsdAttributeGroup, XsdComplexType

from ..grammar.copying import replace
from ..grammar.model import Attribute
from ..runtime.constraints.particles import Wildcard
from ..runtime.nodes import XML_NAMESPACE, split_name
from .components import Components, base_of
from .document import is_true
from .names import Names
from .values import Values
from .wildcards import attribute_wildcard


class Attributes:
    """Translates each attribute once, however many types share it through a group or a base."""

    def __init__(self, components: Components, names: Names, values: Values) -> None:
        self._components, self._names, self._values = components, names, values
        self._known: dict[XsdAttribute, Attribute] = {}
        schemas = components.maps.owned_schemas
        has_xml = any(XML_NAMESPACE in schema.imported_namespaces for schema in schemas)
        self._globals = [
            each
            for each in components.maps.attributes.values()
            if components.is_own(each) or (has_xml and each.target_namespace == XML_NAMESPACE)
        ]
        self._globals.sort(key=lambda each: (components.rank(each), each.name))

    def of(self, owner: XsdComplexType) -> tuple[tuple[Attribute, ...], Wildcard | None]:
        """A type's attributes, and the wildcard for any others.

        A wildcard that is not skipped has the global attributes that it matches checked, so they
        are listed like the type's own. A strict one allows nothing else.
        """
        uses = _uses(owner)
        found = [self._attribute(use) for use in uses]
        others = attribute_wildcard(self._components, owner)
        if others is None:
            return tuple(found), None
        taken = {use.name for use in uses}
        for each in self._globals if others.process != "skip" else ():
            if each.name not in taken and others.allows(*split_name(each.name)):
                matched = self._attribute(each)
                found.append(matched if matched.fixed else replace(matched, default=None))
        return tuple(found), others if others.negated or others.namespaces else None

    def count_ids(self, owner: XsdComplexType) -> int:
        """How many of a type's own and inherited attributes are IDs."""
        return sum(self._attribute(use).type.base == "ID" for use in _uses(owner))

    def top_level(self) -> tuple[Attribute, ...]:
        """The global attributes."""
        return tuple(map(self._attribute, self._globals))

    def _attribute(self, use: XsdAttribute) -> Attribute:
        if use not in self._known:
            values, default, fixed = self._values.preset(use, self._values.of(use.type))
            holder = use.parent
            self._known[use] = Attribute(
                name=self._names.attribute(use.name),
                type=values,
                required=use.use == "required",
                default=default,
                fixed=fixed,
                group=(holder.local_name or "") if isinstance(holder, XsdAttributeGroup) else "",
                doc=self._components.doc(use, use.ref),
                inheritable=self._is_inheritable(use),
            )
        return self._known[use]

    def _is_inheritable(self, use: XsdComponent) -> bool:
        given = self._components.node(use).get("inheritable")
        return self._is_inheritable(use.ref) if given is None and use.ref else is_true(given)


def _uses(owner: XsdComplexType) -> list[XsdAttribute]:
    """A type's own and inherited attributes. An extension cannot prohibit one of its base."""
    uses = [use for use in owner.attributes.values() if isinstance(use, XsdAttribute)]
    base = base_of(owner)
    if any(use.use == "prohibited" for use in uses) and isinstance(base, XsdComplexType):
        # xmlschema hands a prohibition down to derived types, even one that had no effect.
        kept = {
            use.name: use
            for use in _uses(base)
            if owner.derivation == "extension"
            or owner.attributes.get(use.name) is base.attributes.get(use.name)
        }
        uses = [kept.get(use.name, use) if use.use == "prohibited" else use for use in uses]
    return [use for use in uses if use.use != "prohibited"]
