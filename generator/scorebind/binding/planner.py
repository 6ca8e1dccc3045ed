"""The rules that turn element definitions and named types into classes."""

from collections.abc import Container, Mapping

from ..grammar.algebra import restricted
from ..grammar.copying import replace
from ..grammar.model import Element, Grammar
from ..specs.model import Spec
from .class_names import ClassNames
from .fields import Fields, has_inherited_names
from .model import Class, Field, Plan, ancestors
from .names import RESERVED_MODULES, escaped, snake
from .shared import with_shared_types

# A field that takes more classes of types than this is annotated as taking any element.
_MOST_CLASSES = 4


def plan(grammar: Grammar, spec: Spec) -> Plan:
    """The package for a grammar."""
    names = ClassNames(grammar, spec)
    fields = Fields(grammar, spec, names.elements)
    classes = {}
    for key, element in grammar.elements.items():
        head = element.variant_of or key
        cls = _class(names.elements[key], grammar.elements[head], element, fields.of(element, head))
        base = names.elements[head] if element.variant_of else ""
        aliases = (names.aliases[key],) if key in names.aliases else ()
        classes[key] = replace(cls, key=key, base=base, aliases=aliases)
    types = _type_classes(grammar, classes, names, fields)
    planned = Plan(spec, grammar, _with_bases(classes), _with_bases(types))
    if not grammar.knows_types:
        return planned
    planned = with_shared_types(planned, names, fields)
    # A type that no element is declared with is there for `xsi:type`, or as a base.
    meant = types.keys() - {x for each in grammar.elements.values() for x in each.type_names}

    topmost = {key: _topmost(each, planned) for key, each in grammar.elements.items()}

    def widened(group: Mapping[str, Class]) -> dict[str, Class]:
        return {key: _with_types(cls, planned, meant, topmost) for key, cls in group.items()}

    return Plan(spec, grammar, *map(widened, (planned.classes, planned.types, planned.shared)))


def _class(name: str, home: Element, element: Element, fields: tuple[Field, ...]) -> Class:
    module = escaped(snake(home.module or "elements"), {*RESERVED_MODULES, "values"})
    return Class(name, "", module, element, restricted(element.model, element.children), fields)


def _with_bases(classes: Mapping[str, Class]) -> dict[str, Class]:
    return {key: replace(x, bases=(x.base,)) if x.base else x for key, x in classes.items()}


def _type_classes(
    grammar: Grammar, classes: dict[str, Class], names: ClassNames, fields: Fields
) -> dict[str, Class]:
    """The class of each complex type. The entry in `classes` changes where an element's serves.

    Classes that inherit from each other share a module. No element's class inherits from that of
    an element of another name, so `isinstance` still tells elements apart.
    """
    families: dict[str, list[str]] = {}
    for name, each in grammar.types.items():
        if not each.simple and (each.base not in grammar.types or grammar.types[each.base].simple):
            families[name] = [x for x in grammar.lineage.within([name]) if x in grammar.types]
    varied = {each.variant_of for each in grammar.elements.values()}
    by_name = {cls.name: cls for key, cls in classes.items() if key not in varied}
    types: dict[str, Class] = {}
    for family in families.values():
        module, below_element = "", set()
        for name in family:
            definition, base = grammar.types[name].definition, types.get(grammar.types[name].base)
            inherited = base.fields if base else ()
            cls = by_name.get(names.wanted_by_type(name))
            if base and base.type_name in below_element:
                below_element.add(name)
            elif cls and _can_serve(cls, name, inherited) and module in ("", cls.module):
                below_element.add(name)
                module = cls.module
                types[name] = replace(cls, type_name=name, base=base.name if base else "")
                classes[cls.key] = types[name]
                continue
            cls = _class(
                names.of_type(name), definition, definition, fields.of(definition, "", inherited)
            )
            types[name] = replace(cls, type_name=name, base=base.name if base else "")
        module = module or types[family[0]].module
        types |= {name: replace(types[name], module=module) for name in family}
    return types


def _can_serve(cls: Class, type_name: str, inherited: tuple[Field, ...]) -> bool:
    """Whether an element's class can be that of its type too."""
    element = cls.element
    plain = not element.variant_of and element.default is None
    return (
        element.type_names == (type_name,) and plain and has_inherited_names(cls.fields, inherited)
    )


def _with_types(
    cls: Class, planned: Plan, meant: Container[str], topmost: Mapping[str, list[Class]]
) -> Class:
    """A class whose fields take the classes of their children's types."""
    grammar = planned.grammar
    viewed = [each.xml_name for each in cls.fields if each.role == "view"]

    def widened(field: Field) -> Field:
        if field.role in ("attribute", "text"):
            return field
        names = viewed if field.role == "content" else [field.xml_name]
        keys = [cls.element.children[name] for name in names]
        is_plain = field.role in ("plain", "flag")
        expected = not is_plain or _expects_derived(grammar.elements[keys[0]], grammar, meant)
        taken = [x for key in keys if expected for x in topmost[key]]
        also = tuple(
            each.name
            for each in {each.name: each for each in taken}.values()
            if each.name not in field.classes
            and ancestors([each.name], planned.by_name).isdisjoint(field.held_as)
        )
        return replace(
            field,
            type_classes=also if len(also) <= _MOST_CLASSES else ("xml.Element",),
            holds_objects=is_plain and (expected or grammar.elements[keys[0]].nillable),
        )

    return replace(cls, fields=tuple(map(widened, cls.fields)))


def _topmost(element: Element, planned: Plan) -> list[Class]:
    """The classes from which those of all types that an element may have inherit."""
    grammar, types = planned.grammar, planned.types
    shared = [planned.shared[name] for name in element.type_names if name in planned.shared]
    within = grammar.lineage.within(element.type_names, element.block) if types else {}
    found = {name: types[name] for name in within if name in types}
    return shared + [cls for name, cls in found.items() if grammar.types[name].base not in found]


def _expects_derived(element: Element, grammar: Grammar, meant: Container[str]) -> bool:
    """Whether a plain child is likely to have an `xsi:type` that makes it an object.

    To count every type that it could have would blur the annotation of many a `str` and `int`.
    """
    is_own = any(not name.startswith("xs:") for name in element.type_names[:1])
    if any(
        name in grammar.types and not grammar.types[name].simple for name, _ in element.type_table
    ):
        return True
    return element.abstract or (is_own and any(x in meant for x in grammar.alternatives(element)))
