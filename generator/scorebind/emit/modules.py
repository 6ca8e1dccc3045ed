"""The modules of a package, as the pieces of source that the template lays out."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from ..binding.model import TYPES_MODULE, Class, Field, Plan
from ..binding.value_names import uses
from ..grammar.languages import accepts
from ..runtime.constraints.particles import EMPTY, Wildcard, leaves
from .docstrings import class_docstring
from .literals import call, literal, string
from .schema import declared_source
from .scopes import import_lines, unhidden
from .values import Constant, Constants


@dataclass(frozen=True)
class FieldSource:
    """`types` are those of the field's value or items, and `shorthands` those it takes for them."""

    name: str
    annotation: str
    declaration: str
    types: list[str]
    shorthands: list[str]


@dataclass(frozen=True)
class ClassSource:
    """`body` has the `fields`, or none if it inherits all of them just as they are."""

    name: str
    arguments: str
    docstring: str
    fields: list[FieldSource]
    body: list[FieldSource]


@dataclass(frozen=True)
class ModuleSource:
    """`foreign` are the classes that its annotations take from other modules, by module.

    `aliases` has the class for each name that one once had. `inherits` tells if any has a base.
    `types` are the classes that it needs from `TYPES_MODULE`, beside those that have `moved` there.
    """

    name: str
    imports: list[str]
    uses_values: bool
    classes: list[ClassSource]
    foreign: dict[str, list[str]]
    aliases: dict[str, str]
    inherits: bool
    types: list[str]
    moved: list[str]


def module_sources(plan: Plan, constants: Constants, *, docs: bool) -> list[ModuleSource]:
    """Every module, by name. The types that they use are entered in `constants`."""
    for use in uses(plan):
        constants.of(*use)
    homes = {name: cls.module for name, cls in plan.by_name.items()}
    modules = []
    sources = {x.name: _ClassWriter(x, plan, constants).source(docs) for x in plan.in_naming_order}
    former = {cls.name: cls.former_module for cls in plan.by_name.values() if cls.former_module}
    for name in sorted({*homes.values(), *former.values()}):
        own = [cls for cls in plan.by_name.values() if cls.module == name]
        classes = [_with_body(cls, sources) for cls in own]
        written = [cls for cls, source in zip(own, classes, strict=True) if source.body]
        fields = [field for cls in written for field in cls.fields]
        annotations = {field.annotation for cls in classes for field in cls.body}
        factories = {_factory(cls) for cls in written if any(field.many for field in cls.fields)}
        uses_values = any("_values." in annotation for annotation in annotations)
        parts = (x for cls in classes for f in cls.body for x in (*f.types, *f.shorthands))
        moved = {each for each, module in former.items() if module == name}
        used = (homes.keys() & {*parts, *(base for cls in own for base in cls.bases)}) - moved
        foreign: dict[str, list[str]] = {}
        for each in import_order(used):
            if homes[each] != name:
                foreign.setdefault(homes[each], []).append(each)
        types = foreign.pop(TYPES_MODULE, [])
        modules.append(
            ModuleSource(
                name,
                import_lines(annotations | factories),
                uses_values or any(field.role in ("attribute", "text") for field in fields),
                classes,
                {module: foreign[module] for module in import_order(foreign)},
                {alias: cls.name for cls in own for alias in cls.aliases},
                any(cls.bases for cls in written),
                types,
                import_order(moved),
            )
        )
    return modules


def _with_body(cls: Class, sources: dict[str, ClassSource]) -> ClassSource:
    """The class of an element need not repeat the fields of its type."""
    source = sources[cls.name]
    is_just_an_element = not cls.type_name and not cls.base and len(cls.bases) == 1
    if is_just_an_element and source.fields == sources[cls.bases[0]].fields:
        return replace(source, body=[])
    return source


def import_order(names: Iterable[str]) -> list[str]:
    """Names as isort has them: capitals first, then classes, with numbers by their value."""

    def key(name: str) -> tuple[bool, bool, str, str]:
        padded = re.sub("[0-9]+", lambda found: found[0].zfill(12), name.lower())
        return not (name.isupper() and len(name) > 1), not name[0].isupper(), padded, name

    return sorted(names, key=key)


def _field_names(cls: Class) -> set[str]:
    return {name for field in cls.fields for name in (field.name, field.alias)}


def _factory(cls: Class) -> str:
    """How the body of a class spells `list`."""
    return unhidden("list", _field_names(cls))


class _ClassWriter:
    def __init__(self, cls: Class, plan: Plan, constants: Constants) -> None:
        self._cls, self._plan, self._constants = cls, plan, constants
        self._field_names, self._factory = _field_names(cls), _factory(cls)

    def source(self, docs: bool) -> ClassSource:
        cls, element = self._cls, self._cls.element
        arguments = call(
            "",
            *(cls.bases or ["xml.Element"]),
            tag=string(element.name) if cls.key else None,
            xsd_type=string(cls.type_name) if cls.type_name else None,
            model=None if cls.model == EMPTY else string(str(cls.model)),
            mixed="True" if element.mixed else None,
            any_attribute=string(str(element.any_attribute)) if element.any_attribute else None,
            declares=literal(element.declares) if element.declares else None,
            xsd=declared_source(cls, self._plan),
        )
        fields = [self._field(field) for field in cls.fields]
        fields += [
            replace(source, name=field.alias, declaration=call("xml.alias", string(field.name)))
            for field, source in zip(cls.fields, fields, strict=True)
            if field.alias
        ]
        docstring = class_docstring(cls, docs=docs, grammar=self._plan.grammar)
        return ClassSource(cls.name, arguments, docstring, fields, fields)

    def _field(self, field: Field) -> FieldSource:
        types, shorthands = self._types(field), [*self._shorthands(field), *field.type_classes]
        annotation = unhidden(self._annotation(field, types, shorthands), self._field_names)
        return FieldSource(field.name, annotation, self._declared(field), types, shorthands)

    def _types(self, field: Field) -> list[str]:
        # A variant is annotated as its base, for which it may be given.
        children = (self._plan.by_name[name] for name in field.classes)
        parts = [cls.base if cls.element.variant_of else cls.name for cls in children]
        if field.held_as:
            parts = [held or own for held, own in zip(field.held_as, parts, strict=True)]
        if field.role == "flag" or field.type:
            values = self._constant(field).alternatives if field.type else ["bool"]
            parts = [*values, *parts * field.holds_objects]
        if field.role == "content":
            if any(isinstance(leaf, Wildcard) for leaf in leaves(self._cls.model)):
                parts += ["xml.Element", "xml.XmlElement"]
            parts += ["str"] * self._cls.element.mixed
        return parts

    def _annotation(self, field: Field, parts: list[str], shorthands: list[str]) -> str:
        gives = " | ".join(parts + ["None"] * field.optional)
        also = " | ".join(shorthands + ["float"] * ("Decimal" in parts))
        arguments = f"{gives}, {also}" if also else gives
        if field.role == "view":
            return f"xml.View[{arguments}]"
        if field.many:
            return f"xml.Many[{arguments}]"
        if also == "float" and "Decimal" in parts:
            return f"xml.Number[{gives}]"
        return f"xml.One[{arguments}]" if also else gives

    def _shorthands(self, field: Field) -> list[str]:
        """The types that may stand for a value or, as the runtime's `shorthand` has it, a child."""
        types = list(self._constant(field).also_takes) if field.type else []
        if field.role not in ("child", "plain", "view"):
            return types
        child = self._plan.by_name[field.classes[0]]
        required = [each for each in child.fields if each.required]
        needs_nothing = not (required or child.element.abstract) and accepts(child.model, ())
        if field.role != "plain" and child.element.value is not None:
            if all(each.role == "text" for each in required):
                text = self._constants.of(child.element.value, child.element.name)
                types += [*text.alternatives, *text.also_takes]
        elif child.element.mixed and needs_nothing:
            types.append("str")
        types += ["float"] * ("Decimal" in types) + ["bool"] * needs_nothing
        return list(dict.fromkeys(types))

    def _constant(self, field: Field) -> Constant:
        assert field.type is not None
        if field.role == "plain":
            return self._constants.of(field.type, field.xml_name)
        return self._constants.of(field.type, self._cls.element.name, field.xml_name)

    def _declared(self, field: Field) -> str:
        function = f"xml.{field.role}"
        factory = self._factory if field.many else None
        default = None if field.required or field.many else literal(field.preset)
        if field.role == "content":
            return call(function, kw_only="False", factory=factory)
        if field.role == "view":
            return call(function, string(field.classes[0]), factory=factory)
        if field.role not in ("attribute", "text"):
            default = default and ("False" if field.role == "flag" else default)
            return call(function, string(field.classes[0]), default=default, factory=factory)
        holder = field.attribute or self._cls.element
        return call(
            function,
            *([string(field.xml_name)] if field.attribute else []),
            f"_values.{self._constant(field).name}",
            kw_only=None if field.attribute else "False",
            default=default,
            implied=None if holder.default is None else string(holder.default),
            fixed="True" if holder.fixed else None,
        )
