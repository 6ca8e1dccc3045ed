"""The modules of a package, as the pieces of source that the template lays out."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ..binding.groups import GROUPS_MODULE, attribute_groups
from ..binding.model import TYPES_MODULE, Class, Field, Plan
from ..binding.value_names import uses
from ..binding.views import VIEWS_MODULE
from ..grammar.languages import accepts
from ..runtime.constraints.particles import EMPTY, Wildcard, leaves
from .docstrings import class_docstring, field_docstrings, group_docstring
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
    docstring: str
    types: list[str]
    shorthands: list[str]


@dataclass(frozen=True)
class ClassSource:
    """`body` are the fields to write: all `fields`, or none if it inherits them as they are."""

    name: str
    arguments: str
    docstring: str
    fields: list[FieldSource]
    body: list[FieldSource]


@dataclass(frozen=True)
class ModuleSource:
    """One module of classes."""

    name: str
    classes: list[ClassSource]
    imports: list[str]  # the lines that import from the standard library
    uses_values: bool
    inherits: bool  # whether a class that declares fields has a base
    aliases: dict[str, str]  # today's name for each that a class once had
    moved: list[str]  # the classes that were here once, and are in `TYPES_MODULE` now
    bases: dict[str, list[str]]  # the other classes from modules that are loaded first, by module
    foreign: dict[str, list[str]]  # those that annotations name from further modules, by module


def module_sources(plan: Plan, constants: Constants, *, docs: bool) -> list[ModuleSource]:
    """Every module, by name. The types that they use are entered in `constants`."""
    groups = attribute_groups(plan)
    sources = class_sources(plan, constants, docs=docs, instead=groups.heirs)
    sources |= {x.name: _ClassWriter(x, plan, constants).group_source(docs) for x in groups.classes}
    classes = {cls.name: cls for cls in groups.classes} | plan.by_name | groups.heirs
    own: dict[str, list[Class]] = defaultdict(list)
    moved: dict[str, list[str]] = defaultdict(list)
    for cls in classes.values():
        own[cls.module].append(cls)
        if cls.former_module:
            moved[cls.former_module].append(cls.name)
    return [_module(x, own[x], moved[x], sources, classes) for x in sorted({*own, *moved})]


def class_sources(
    plan: Plan, constants: Constants, *, docs: bool, instead: Mapping[str, Class] | None = None
) -> dict[str, ClassSource]:
    """Every class, by name. `instead` has those that are to be written in another form."""
    for use in uses(plan):
        constants.of(*use)
    classes = ((instead or {}).get(cls.name, cls) for cls in plan.in_naming_order)
    return {cls.name: _ClassWriter(cls, plan, constants).source(docs) for cls in classes}


def loading_order(modules: list[ModuleSource]) -> list[ModuleSource]:
    """Each module, followed by those that it refers to and that have not come yet.

    Of several classes for one element name, a package takes the first that was loaded where
    nothing says more. So this order must stay as it was released.
    """
    by_name = {module.name: module for module in modules}
    firsts = [name for name in (TYPES_MODULE, "values_") if name in by_name]
    waiting = [*firsts, *import_order(by_name)][::-1]
    loaded: dict[str, ModuleSource] = {}
    while waiting:
        if (name := waiting.pop()) not in loaded:
            loaded[name] = by_name[name]
            waiting += reversed(by_name[name].foreign)
    return list(loaded.values())


def _module(
    name: str,
    own: list[Class],
    moved: list[str],
    sources: dict[str, ClassSource],
    by_name: dict[str, Class],
) -> ModuleSource:
    classes = [_with_body(cls, sources) for cls in own]
    written = [cls for cls, source in zip(own, classes, strict=True) if source.body]
    fields = [field for cls in classes for field in cls.body]
    named = {x for field in fields for x in (*field.types, *field.shorthands)}
    named.update(base for cls in own for base in cls.bases)
    foreign: dict[str, list[str]] = {}
    for each in import_order(named - {*moved}):
        if each in by_name and (home := by_name[each].module) != name:
            foreign.setdefault(home, []).append(each)
    firsts = [x for x in import_order(foreign) if x == TYPES_MODULE or _has_groups(x)]
    bases = {module: foreign.pop(module) for module in firsts}
    annotations = {field.annotation for field in fields}
    factories = {_factory(cls) for cls in written if any(field.many for field in cls.fields)}
    has_values = any(x.role in ("attribute", "text") for cls in written for x in cls.fields)
    return ModuleSource(
        name,
        classes,
        imports=import_lines([*annotations, *factories, *(["TYPE_CHECKING"] if foreign else [])]),
        uses_values=has_values
        or any("_values." in cls.arguments for cls in classes)
        or any("_values." in annotation for annotation in annotations),
        inherits=any(not _has_groups(by_name[x].module) for cls in written for x in cls.bases),
        aliases={alias: cls.name for cls in own for alias in cls.aliases},
        moved=import_order(moved),
        bases=bases,
        foreign={module: foreign[module] for module in import_order(foreign)},
    )


def _has_groups(module: str) -> bool:
    """Whether its classes are only groups of fields."""
    return module == VIEWS_MODULE or module.startswith(GROUPS_MODULE)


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
            xsd=declared_source(cls, self._plan, self._constants),
        )
        fields = list(map(self._field, cls.fields, field_docstrings(cls, self._plan.grammar)))
        fields += [
            replace(source, name=field.alias, declaration=call("xml.alias", string(field.name)))
            for field, source in zip(cls.fields, fields, strict=True)
            if field.alias
        ]
        docstring = class_docstring(cls, docs=docs, grammar=self._plan.grammar)
        return ClassSource(cls.name, arguments, docstring, fields, fields)

    def group_source(self, docs: bool) -> ClassSource:
        """The source of the class of a group of attributes or views."""
        arguments = call("", *(self._cls.bases or ["xml.Element"]), attribute_group="True")
        docstring = group_docstring(self._cls, docs=docs, grammar=self._plan.grammar)
        return replace(self.source(docs), arguments=arguments, docstring=docstring)

    def _field(self, field: Field, docstring: str) -> FieldSource:
        types, shorthands = self._types(field), [*self._shorthands(field), *field.type_classes]
        annotation = unhidden(self._annotation(field, types, shorthands), self._field_names)
        return FieldSource(
            field.name, annotation, self._declared(field), docstring, types, shorthands
        )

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
