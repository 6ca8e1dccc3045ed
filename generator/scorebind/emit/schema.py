"""What a package says of its schema beside the fields: the runtime's `Schema` and `Declared`."""

from dataclasses import asdict, astuple
from urllib.parse import quote

from ..binding.model import Class, Plan
from ..grammar.model import Attribute
from ..grammar.outlines import renamed
from ..runtime.constraints.options import Option
from .literals import call, literal, string, tuple_of
from .values import Constants

# The traits of a grammar that the runtime needs.
_TRAITS = (
    "prefixes_are_attributes",
    "named_in_doctype",
    "empty_bars_comments",
    "allows_xsi",
    "open_wildcards",
    "restricts_roots",
    "one_id_each",
    "ids_name_elements",
    "wildcards_keep_types",
)


def schema_arguments(plan: Plan, constants: Constants) -> dict[str, str]:
    """The source of each argument that differs from its default."""
    spec, grammar, classes = plan.spec, plan.grammar, plan.classes
    by_name: dict[str, str] = {}
    for key in (*grammar.roots, *classes):
        by_name.setdefault(classes[key].element.name, key)
    facts: dict[str, object] = {
        "title": spec.title,
        "roots": {classes[key].name: _doctype(plan, key) for key in grammar.roots},
        "namespaces": dict(sorted(grammar.namespaces.items())),
        "labels": spec.labels,
        **{name: getattr(grammar.traits, name) for name in _TRAITS},
        "allows_schema_location": any(document.types for document in spec.documents),
        "entities": dict(grammar.entities),
        "other_files": dict(spec.other_files),
        "abstract_elements": grammar.abstract_elements,
        "aliases": {alias: cls.name for cls in classes.values() for alias in cls.aliases},
    }
    arguments = {name: literal(value) for name, value in facts.items() if value}
    if set(grammar.top_level) != set(by_name.values()):
        arguments["top_level"] = literal(tuple(sorted(classes[k].name for k in grammar.top_level)))
    if spec.archive:
        given = {name: string(text) for name, text in asdict(spec.archive).items() if text}
        arguments["archive"] = call("xml.Archive", **given)
    if grammar.knows_types:
        types = (f"{string(name)}: {_type(name, plan, constants)}" for name in grammar.types)
        arguments["types"] = f"{{{', '.join(types)}}}"
    if grammar.attributes:
        arguments["attributes"] = tuple_of(_attribute(x, constants) for x in grammar.attributes)
    return arguments


def declared_source(cls: Class, plan: Plan, constants: Constants) -> str | None:
    """The source of a class's `Declared`, if there is anything to say."""
    element = cls.element
    facts: dict[str, object] = {
        "allows_space": element.allows_space,
        "assertions": element.assertions,
        "inheritable": tuple(each.name for each in element.attributes if each.inheritable),
    }
    if element.exact_model:
        names = {key: each.name for key, each in plan.classes.items()}
        facts["exact_model"] = str(renamed(element.exact_model, names))
    if cls.key:
        facts |= {
            "block": element.block,
            "abstract": element.abstract,
            "nillable": element.nillable,
            "alternatives": element.type_table,
            "identities": tuple(map(astuple, element.identities)),
            "fixed": element.fixed and element.value is None,
        }
    given = {name: literal(value) for name, value in facts.items() if value}
    if element.value is None and element.default is not None:
        given["default"] = string(element.default)
    if element.choices:
        given["choices"] = tuple_of(
            tuple_of(_option(each, element.name, constants) for each in choice)
            for choice in element.choices
        )
    types = [literal(element.type_names)] if element.type_names else []
    return call("xml.Declared", *types, **given) if types or given else None


def _option(option: Option, element: str, constants: Constants) -> str:
    values = [
        tuple_of([string(name), f"_values.{constants.of(each, element, name).name}"])
        for name, each in option.values
    ]
    return call(
        "xml.Option",
        required=literal(option.required) if option.required else None,
        optional=literal(option.optional) if option.optional else None,
        values=tuple_of(values) if values else None,
        model=string(option.model) if option.model else None,
    )


def _type(name: str, plan: Plan, constants: Constants) -> str:
    kind = plan.grammar.types[name]
    value = kind.definition.value if kind.simple else None
    return call(
        "xml.Type",
        string(kind.base),
        cls=None if kind.simple else string(plan.types[name].name),
        value=f"_values.{constants.of(value, kind.definition.name).name}" if value else None,
        methods=None if kind.methods == ("restriction",) else literal(kind.methods),
        abstract="True" if kind.definition.abstract else None,
    )


def _attribute(attribute: Attribute, constants: Constants) -> str:
    return call(
        "xml.attribute",
        string(attribute.name),
        f"_values.{constants.of(attribute.type, attribute.name).name}",
        implied=literal(attribute.default) if attribute.fixed else None,
        fixed="True" if attribute.fixed else None,
    )


def _doctype(plan: Plan, key: str) -> str | None:
    """The DOCTYPE of a document built in code."""
    name = plan.grammar.elements[key].name
    for document in plan.spec.documents:
        if document.root in (name, ""):
            system = document.system_id
            if not system and plan.grammar.traits.named_in_doctype:
                system = quote(document.schema.rpartition("/")[2])
            if document.public_id:
                return f'<!DOCTYPE {name} PUBLIC "{document.public_id}" "{system}">'
            return f'<!DOCTYPE {name} SYSTEM "{system}">' if system else None
    return None
