"""Reading the JSON form of a grammar, which may be damaged or from a later scorebind."""

import json
from collections import Counter
from dataclasses import fields, replace
from typing import Any

from ...errors import InputError, Position, SchemaError
from ...front_ends import CHOICES, FRONT_ENDS
from ...inputs.checked_tables import Table
from ...runtime.constraints.assertions import Alternative, XPath
from ...runtime.constraints.converters import converter
from ...runtime.constraints.identities import Identity, parse_paths
from ...runtime.constraints.options import Option, Options
from ...runtime.constraints.particles import (
    EMPTY,
    Particle,
    Repeat,
    Wildcard,
    parse_model,
    parts,
)
from ...runtime.constraints.valuetypes import ValueType
from ..algebra import names
from ..check import require_sound
from ..limits import SchemaLimits
from ..model import Attribute, Element, Grammar, Type

FORMAT = 3

# What format 2 adds to an element.
NEWER_ELEMENT_KEYS = [
    "type_names",
    "block",
    "abstract",
    "nillable",
    "identities",
    "exact_model",
    "allows_space",
    "variant_of",
]
_GRAMMAR = [
    "format",
    "language",
    "roots",
    "top_level",
    "local",
    "namespaces",
    "types",
    "groups",
    "elements",
    "entities",
    "knows_types",
    "named_types",
    "attributes",
    "abstract_elements",
    "attribute_groups",
    "edition",
]
_ELEMENT = [
    "name",
    "module",
    "model",
    "children",
    "mixed",
    "value",
    "default",
    "fixed",
    "attributes",
    "any_attribute",
    "declares",
    "strict_attributes",
    "choices",
    "assertions",
    "type_table",
    "groups",
    *NEWER_ELEMENT_KEYS,
]
_NAMED_TYPE = [*_ELEMENT, "base", "methods", "simple"]
_IDENTITY = [field.name for field in fields(Identity)]
_ATTRIBUTE = ["name", "type", "required", "default", "fixed", "group", "inheritable"]
_TYPE = [field.name for field in fields(ValueType)]
_BOUNDS = ["min_inclusive", "min_exclusive", "max_inclusive", "max_exclusive"]
_COUNTS = ["min_length", "max_length", "total_digits", "fraction_digits"]
_WORDS = ["whitespace", "typed_as", "edition"]
_ATTRIBUTE_COST = 40  # against the limit on expansion, as for one that a DTD spells out


def loads(text: str, source: str) -> Grammar:
    """The grammar in `text`. Errors name the file `source`."""
    source = str(source)
    try:
        top = Table(_decoded(text, source), source)
        top.require_format(FORMAT)
        grammar = _Reader(top.allow(_GRAMMAR)).grammar()
    except RecursionError:
        raise SchemaError(Position(source), "the file is nested too deeply") from None
    try:
        require_sound(grammar)
    except InputError as error:
        raise SchemaError(Position(source), str(error)) from None
    return grammar


def _decoded(text: str, source: str) -> object:
    def unique(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            twice = Counter(key for key, _ in pairs).most_common(1)[0][0]
            raise ValueError(f"the key {twice!r} occurs twice in one object")
        return found

    try:
        return json.loads(text, object_pairs_hook=unique)
    except json.JSONDecodeError as error:
        conflict = text.startswith("<<<<<<<", error.pos)
        cause = "an unresolved merge conflict" if conflict else f"not JSON: {error.msg}"
        raise SchemaError(Position(source, error.lineno, error.colno), cause) from None
    except ValueError as error:
        raise SchemaError(Position(source), str(error)) from None


class _Reader:
    def __init__(self, top: Table) -> None:
        self._top = top
        self._limits = SchemaLimits.from_environment()
        self._spent = 0
        types, groups = top.table("types"), top.table("groups")
        self._types = {
            types.checked(name, name, str): replace(_spelt_out(types.table(name)), name=name)
            for name in types.data
        }
        self._groups = {
            groups.checked(label, label, str): [
                self._attribute(groups.inner(*item), label.partition(" ")[0])
                for item in groups.items(label)
            ]
            for label in groups.data
        }

    def grammar(self) -> Grammar:
        top, defined = self._top, self._top.table("elements")
        elements = {k: self._element(k, defined.table(k).allow(_ELEMENT)) for k in defined.data}
        named = top.table("named_types")
        if (language := top.need("language", str)) not in FRONT_ENDS:
            raise top.error("language", f"must be {CHOICES}")
        if top.text("edition") not in ("", *FRONT_ENDS[language].editions):
            raise top.error("edition", "is not one of this language")
        may_have_wildcards = FRONT_ENDS[language].traits.open_wildcards
        local = set(top.texts("local"))
        groups = top.table("attribute_groups")
        others = tuple(key for key in elements if key not in local)
        return Grammar(
            elements,
            top.texts("roots"),
            top.texts("top_level") if "top_level" in top.data else others,
            top.texts_by_key("namespaces"),
            top.texts_by_key("entities"),
            language,
            {named.checked(n, n, str): self._named_type(named.table(n)) for n in named.data},
            bool(top.get("knows_types", bool)),
            self._attributes(top),
            top.texts("abstract_elements"),
            knows_strict_attributes=top.need("format", int) >= 3 or not may_have_wildcards,
            edition=top.text("edition"),
            attribute_groups={groups.checked(x, x, str): groups.texts(x) for x in groups.data},
        )

    def _named_type(self, table: Table) -> Type:
        return Type(
            table.allow(_NAMED_TYPE).need("base", str),
            table.texts("methods"),
            self._element("", table),
            bool(table.get("simple", bool)),
        )

    def _element(self, key: str, table: Table) -> Element:
        model = self._model(table, "model") or EMPTY
        children = {name: name for name in names(model)}
        differing = table.table("children").allow(children)
        for name, child in differing.data.items():
            if child is None:
                del children[name]
            else:
                children[name] = differing.need(name, str)
        return Element(
            table.text("name") or key.rpartition("/")[2],
            model,
            children,
            bool(table.get("mixed", bool)),
            self._type(table, "value"),
            table.get("default", str),
            bool(table.get("fixed", bool)),
            self._attributes(table),
            self._wildcard(table, "any_attribute"),
            table.texts("declares"),
            table.text("module"),
            type_names=table.texts("type_names"),
            block=table.texts("block"),
            abstract=bool(table.get("abstract", bool)),
            nillable=bool(table.get("nillable", bool)),
            identities=tuple(_identity(table.inner(*item)) for item in table.items("identities")),
            exact_model=self._model(table, "exact_model"),
            allows_space=bool(table.get("allows_space", bool)),
            variant_of=table.text("variant_of"),
            strict_attributes=self._wildcard(table, "strict_attributes"),
            choices=tuple(self._options(table.inner(*item)) for item in table.items("choices")),
            groups=table.texts("groups"),
            assertions=_assertions(table),
            type_table=tuple(_alternative(table.inner(*x)) for x in table.items("type_table")),
        )

    def _options(self, choice: Table) -> Options:
        options = []
        for item in choice.allow(["either"]).items("either"):
            table = choice.inner(*item).allow(Option._fields)
            types = table.table("values")
            values = tuple((name, self._type(types, name) or ValueType()) for name in types.data)
            model = str(self._model(table, "model") or "")
            options.append(Option(table.texts("required"), table.texts("optional"), values, model))
        return tuple(options)

    def _wildcard(self, table: Table, key: str) -> Wildcard | None:
        wildcard = self._model(table, key)
        if wildcard is not None and not isinstance(wildcard, Wildcard):
            raise table.error(key, "must be a wildcard, such as #any[lax]")
        return wildcard

    def _model(self, table: Table, key: str) -> Particle | None:
        if (text := table.get(key, str)) is None:
            return None
        try:
            model = parse_model(text)
            self._check_model(model, 0)
        except ValueError as error:
            raise table.error(key, f"is faulty: {error}") from None
        return model

    def _check_model(self, model: Particle, depth: int) -> None:
        limits = self._limits
        if depth > limits.nesting:
            raise ValueError(f"it is more than {limits.nesting} deep (SCOREBIND_MAX_NESTING)")
        if isinstance(model, Wildcard) and model.process not in ("strict", "lax", "skip"):
            raise ValueError("a wildcard must be strict, lax or skip")
        if isinstance(model, Repeat):
            if model.max is not None and model.max < max(model.min, 1):
                raise ValueError(f"nothing can occur from {model.min} to {model.max} times")
            if (model.max or model.min) > limits.occurs:
                raise ValueError(f"it counts past {limits.occurs:,} (SCOREBIND_MAX_OCCURS)")
        for part in parts(model):
            # The depth is that of the brackets, and a repeat needs them only around another.
            in_brackets = not isinstance(model, Repeat) or isinstance(part, Repeat)
            self._check_model(part, depth + in_brackets)

    def _attributes(self, table: Table) -> tuple[Attribute, ...]:
        found: list[Attribute] = []
        for place, item in table.items("attributes"):
            if not isinstance(item, str):
                found.append(self._attribute(table.inner(place, item), ""))
            elif item not in self._groups:
                raise table.error(place, f"names {item!r}, which is not among the groups")
            else:
                found += self._groups[item]
                self._spent += _ATTRIBUTE_COST * len(self._groups[item])
            if self._spent > self._limits.expansion:
                limit = f"{self._limits.expansion:,} (SCOREBIND_MAX_EXPANSION)"
                raise table.error(place, f"expands past the limit of {limit}")
        return tuple(found)

    def _attribute(self, table: Table, group: str) -> Attribute:
        return Attribute(
            table.allow(_ATTRIBUTE).need("name", str),
            self._type(table, "type") or ValueType(),
            bool(table.get("required", bool)),
            table.get("default", str),
            bool(table.get("fixed", bool)),
            table.text("group") or group,
            inheritable=bool(table.get("inheritable", bool)),
        )

    def _type(self, table: Table, key: str) -> ValueType | None:
        if key not in table.data:
            return None
        if not isinstance(name := table.data[key], str):
            return _spelt_out(table.table(key))
        if name not in self._types:
            raise table.error(key, f"names {name!r}, which is not among the types")
        return self._types[name]


def _identity(table: Table) -> Identity:
    kind, name, selector = (table.allow(_IDENTITY).need(key, str) for key in _IDENTITY[:3])
    found = Identity(kind, name, selector, table.texts("fields"), table.text("refer"))
    if kind not in ("key", "keyref", "unique") or bool(found.refer) != (kind == "keyref"):
        raise table.error("kind", "must be 'key', 'unique', or 'keyref' with a 'refer'")
    try:
        parse_paths(selector, attributes=False)
        parse_paths("|".join(found.fields), attributes=True)
    except ValueError as error:
        raise table.error("", f"is faulty: {error}") from None
    return found


def _assertions(table: Table) -> tuple[XPath, ...]:
    return tuple(
        _test(table.inner(*x).allow(["test", "prefixes"])) for x in table.items("assertions")
    )


def _alternative(table: Table) -> Alternative:
    name = table.allow(["type", "test", "prefixes"]).need("type", str)
    return Alternative(name, _test(table) if "test" in table.data else None)


def _test(table: Table) -> XPath:
    from ...runtime.constraints.xpath import check_syntax  # slow to import

    test = XPath(table.need("test", str), tuple(table.texts_by_key("prefixes").items()))
    try:
        check_syntax(test)
    except ValueError as error:
        raise table.error("test", f"is faulty: {error}") from None
    return test


def _spelt_out(table: Table) -> ValueType:
    table.allow(_TYPE)
    facets: dict[str, Any] = {key: table.get(key, str) for key in [*_BOUNDS, *_WORDS]}
    facets |= {key: table.get(key, int) for key in _COUNTS}
    value = ValueType(
        table.need("base", str),
        table.texts("enumeration"),
        table.texts("patterns"),
        members=tuple(_spelt_out(table.inner(*item)) for item in table.items("members")),
        name=table.text("name"),
        prefixes=tuple(table.texts_by_key("prefixes").items()),
        assertions=_assertions(table),
        **facets,
    )
    if not _is_usable(value):
        raise table.error("", "is not a type of XSD: its base, members and facets do not fit")
    return value


def _is_usable(value: ValueType) -> bool:
    members = {"list": 1, "union": max(len(value.members), 1)}.get(value.base, 0)
    if len(value.members) != members or value.spacing not in ("preserve", "replace", "collapse"):
        return False
    if any((getattr(value, key) or 0) < 0 for key in _COUNTS):
        return False
    try:
        converter(value)
    except ValueError:
        return False
    return True
