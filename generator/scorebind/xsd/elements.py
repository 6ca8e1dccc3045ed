"""Element declarations as the definitions of a grammar."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from xmlschema import XsdElement
from xmlschema.validators import XsdComplexType, XsdGroup

from ..grammar import algebra
from ..grammar.limits import SchemaLimits
from ..grammar.merge import representatives
from ..grammar.model import Element, Grammar
from .attributes import Attributes
from .bounds import NODE_SIZE
from .components import Components
from .models import Models
from .names import Names
from .substitution import Substitutions, warn_of_xsi_type
from .values import Values


class Definitions:
    """Gives a definition, under a provisional key, to each declaration that a document can use."""

    def __init__(self, components: Components, limits: SchemaLimits) -> None:
        self._components, self._limits = components, limits
        self._names = Names(components)
        self._values = Values(components)
        self._attributes = Attributes(components, self._names, self._values)
        self._models = Models(self._names, Substitutions(components))
        self._keys: dict[XsdElement, str] = {}
        self._declarations: list[XsdElement] = []
        self._namesakes: dict[tuple[XsdElement, XsdElement], None] = {}
        self._size = 0

    def grammar(self, roots: Sequence[str]) -> Grammar:
        components = self._components
        own = filter(components.is_own, components.maps.elements.values())
        top_level = sorted((each for each in own if not each.abstract), key=components.rank)
        root_keys = tuple(map(self._key, self._roots(top_level, roots)))
        top_keys = tuple(map(self._key, top_level))
        # Defining an element adds its children to the list.
        defined = {each: self._define(each) for each in self._declarations}
        in_order = sorted(defined, key=components.rank)
        elements = {self._keys[each]: defined[each] for each in in_order}
        warn_of_xsi_type(components, in_order)
        self._warn_of_namesakes(elements)
        namespaces = dict(sorted(self._names.namespaces.items()))
        return Grammar(elements, root_keys, top_keys, namespaces, language="xsd")

    def _roots(self, top_level: list[XsdElement], wanted: Sequence[str]) -> list[XsdElement]:
        main = self._components.documents[0]
        if not top_level:
            cause = "no global element can be a document's root; name the schema that uses this one"
            raise main.error(main.root, cause)
        spelt = {self._names.element(each.name): each for each in top_level}
        known = {each.local_name: each for each in reversed(top_level)} | spelt
        for name in wanted:
            if name not in known:
                cause = f"the root {name!r} is not among the global elements: {', '.join(spelt)}"
                raise main.error(main.root, cause)
        return [known[name] for name in wanted] or top_level

    def _key(self, declared: XsdElement) -> str:
        if declared not in self._keys:
            self._keys[declared] = str(len(self._keys))
            self._declarations.append(declared)
        return self._keys[declared]

    def _define(self, declared: XsdElement) -> Element:
        position, kind = self._components.position(declared), declared.type
        content = kind.content if isinstance(kind, XsdComplexType) else kind
        value = None if isinstance(content, XsdGroup) else self._values.of(content)
        default, fixed = self._values.preset(declared, value)
        element = Element(
            name=self._names.element(declared.name),
            value=value,
            default=default,
            fixed=fixed,
            module=Path(position.file).stem,
            position=position,
            doc=self._components.doc(declared, kind),
        )
        if not isinstance(kind, XsdComplexType):
            return element
        attributes, any_attribute = self._attributes.of(kind)
        self._grow(declared, len(attributes))
        element = replace(element, attributes=attributes, any_attribute=any_attribute)
        if not isinstance(content, XsdGroup):
            return element
        model, children, size = self._models.of(content)
        self._grow(declared, size)
        keys = self._children(children, algebra.names(model))
        return replace(element, model=model, children=keys, mixed=kind.mixed)

    def _children(self, declarations: Sequence[XsdElement], names: list[str]) -> dict[str, str]:
        first: dict[str, XsdElement] = {}
        for each in declarations:
            earlier = first.setdefault(self._names.element(each.name), each)
            if earlier is not each:
                self._key(earlier)
                self._key(each)
                self._namesakes[earlier, each] = None
        return {name: self._key(first[name]) for name in names}

    def _grow(self, declared: XsdElement, nodes: int) -> None:
        """Count what each element repeats of its type, substitution groups written out."""
        self._size += nodes * NODE_SIZE
        if self._size > self._limits.expansion:
            limit = f"{self._limits.expansion} characters (SCOREBIND_MAX_EXPANSION)"
            raise self._components.error(declared, f"the elements expand to more than {limit}")

    def _warn_of_namesakes(self, elements: dict[str, Element]) -> None:
        same = representatives(elements) if self._namesakes else {}
        for earlier, later in self._namesakes:
            if same[self._keys[earlier]] != same[self._keys[later]]:
                self._components.warn(
                    later,
                    f"two children named {later.local_name!r} with different types or defaults in "
                    "one model are not supported: both are read as the one at "
                    f"{self._components.position(earlier)}",
                )
