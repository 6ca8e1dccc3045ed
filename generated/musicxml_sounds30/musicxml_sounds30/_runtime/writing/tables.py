# Copied by scorebind from its runtime. Do not edit.
"""What writing looks up for each class, and the values that were written before."""

from __future__ import annotations

from functools import cache
from typing import Any, TypeAlias

from ..constraints.lexical import NOT_XML
from ..fast_paths import FLAG, MANY, MAY_END, ONE, PLAIN, PLAINS, Row
from ..limits import MAX_CACHED_LENGTH, MAX_CACHED_VALUES
from ..objects.base import CLASSES, Element, Field, ValueField
from ..objects.children import in_field
from ..objects.fields import SCALARS
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..xmlio.escapes import deeper, escaped_attribute, escaped_text

MAX_PLANS = 512
_MAX_UNUSUAL_SETS = 8
_UNUSUAL_SETS: set[frozenset[str]] = {frozenset()}
MIXED = "mixed content"  # no field has this name

_INVALID: Row = {None: None}  # the row after a child that is not allowed

# The whole markup of valid values, by their `id`. Equal values may be spelt differently, so
# equality cannot be the key. Each entry holds its value, which keeps that `id` from being reused.
KnownMarkup: TypeAlias = dict[int, tuple[str, object]]


class Markup(str):
    """Text that is written as it is: from the extras, or an escaped text of mixed content."""

    __slots__ = ()


class ValueWriter:
    """Makes the markup for an attribute or, after `before`, for a text with its end tag."""

    def __init__(self, field: ValueField, before: str = "", tag: str = "") -> None:
        self.field = field
        self.known: KnownMarkup = {}
        name = field.xml_name
        self._before, self._after = (f' {name}="', '"') if name else (f"{before}>", f"</{tag}>")
        self.for_core = self.known, field.use, field.form, self._before, self._after

    def markup(self, text: str) -> str:
        if self.field.xml_name:
            return f"{self._before}{escaped_attribute(text)}{self._after}"
        if text:
            return f"{self._before}{escaped_text(text)}{self._after}"
        return f"{self._before[:-1]}/>"

    def valid_text(self, value: object) -> str | None:
        """The text for a value, if that is valid. IDs and references remain to be tracked."""
        field = self.field
        if field.implied is None or (field.xml_name and not field.fixed):
            return field.converter.spell_valid(value)
        text = field.converter.spell(value)
        return (
            text if text is not None and field.read(text)[1] and not NOT_XML.search(text) else None
        )

    def remember(self, value: object, text: str) -> str:
        """The markup for a valid value, which is kept for the next time."""
        markup = self.markup(text)
        if len(text) <= MAX_CACHED_LENGTH and isinstance(value, SCALARS):
            if len(self.known) >= MAX_CACHED_VALUES:
                self.known.clear()
            self.known[id(value)] = markup, value
        return markup


# How to write the objects that have one particular set of fields. It is a plain tuple for speed.
# A child's target depends on its action: a `ValueWriter` for PLAIN and PLAINS, the markup for FLAG,
# a `WriteTable` for ONE, such tables by class for MANY, and the nodes for NODES.
WritePlan: TypeAlias = tuple[
    list[
        tuple[str, KnownMarkup, Any]
    ],  # values: the field, its known values, and its `ValueWriter`
    list[tuple[int, str, Any, Any]],  # children: the action, the field, its class, and a target
    str,  # end: what closes the element
]


class WriteTable:
    """One class at one indent. Everything is entered when it is first needed.

    A name with one of the `unusual` prefixes needs a declaration, and so the fallback writer.
    """

    def __init__(self, cls: type[Element], indent: str, unusual: frozenset[str]) -> None:
        self._unusual = unusual
        self.cls, self.indent, self.layout = cls, indent, layout_of(cls)
        within = "" if cls._mixed else indent  # white space would be text
        self.inner = deeper(within)
        self.open, self.close = f"{indent}<{cls._tag}", f"{within}</{cls._tag}>"
        self.plans: dict[tuple[str, ...], WritePlan | None] = {}
        self.start = self.layout.transitions.start
        self._steps: dict[str, tuple[int, str, Any, Any]] = {}

    def after(self, row: Row, cls: type[Element]) -> Row:
        """The row after a child, which is entered in `row` for the next time."""
        if row is _INVALID or (after := self.layout.transitions.after(row, cls._tag)) is None:
            return _INVALID
        row[cls] = after
        return after

    def below(self, cls: type[Element]) -> WriteTable:
        """The table for a child."""
        return table_at(cls._name, self.inner, self._unusual)

    def item_table(self, name: str, cls: Any) -> WriteTable | None:
        """The table for the items of a list that are of this very class, if they belong there."""
        if cls not in self._classes(name):
            return None
        table = self._steps[name][3][cls] = self.below(cls)
        return table

    def named(self, name: str, item: object) -> Element | None:
        """A child that has the declared type but another class, as the element that it is here."""
        if not schema().has_type_classes or not isinstance(item, Element):
            return None
        named, declared = in_field(item, self.cls._fields[name], self.layout), self._classes(name)
        return named if isinstance(named, Element) and type(named) in declared else None

    def plan(self, keys: tuple[str, ...]) -> WritePlan | None:
        """The plan for objects with these keys in their `__dict__`, if they are regular.

        Mixed content has one only with the key MIXED, which says that its texts are `Markup`.
        """
        if keys not in self.plans:
            if len(self.plans) >= MAX_PLANS:
                self.plans.clear()
            plan = self.plans[keys] = self._plan(keys) if self._is_regular(keys) else None
            return plan
        return self.plans.get(keys)

    def _classes(self, name: str) -> tuple[type[Element], ...]:
        """The classes that a field for children is declared with."""
        field = self.cls._fields[name]
        return self.layout.content_classes if field.role == "content" else (field.cls,)

    def _is_regular(self, keys: tuple[str, ...]) -> bool:
        if self.layout.is_special or (self.cls._mixed and MIXED not in keys):
            return False
        if prefix_of(self.cls) in self._unusual:
            return False
        allowed, needed = _regular_keys(self.cls._name, self._unusual)
        return allowed.issuperset(keys) and needed.issubset(keys)

    def _plan(self, keys: tuple[str, ...]) -> WritePlan | None:
        cls, layout = self.cls, self.layout
        names = [key for key in keys if key in layout.attribute_names] + ["value"] * bool(cls._text)
        writers = [(name, _value_writer(cls._name, name, "")) for name in names]
        values = [(name, each.known, each) for name, each in writers]
        holders = sorted(layout.rank.keys() & keys, key=layout.rank.__getitem__)
        for name in holders:
            if name not in self._steps:
                self._steps.setdefault(name, self._step(cls._fields[name]))
        if holders:
            return values, [self._steps[name] for name in holders], self.close
        return (values, [], "" if cls._text else "/>") if MAY_END in self.start else None

    def _step(self, field: Field) -> tuple[int, str, Any, Any]:
        if field.role == "plain":
            writer = _value_writer(field.cls._name, "value", f"{self.inner}<{field.cls._tag}")
            return PLAINS if field.many else PLAIN, field.name, field.cls, writer
        if field.role == "flag":
            return FLAG, field.name, field.cls, f"{self.inner}<{field.cls._tag}/>"
        if field.many:
            return MANY, field.name, None, {}
        return ONE, field.name, field.cls, self.below(field.cls)


def prefix_of(element: Element | type[Element]) -> str:
    """The prefix that the schema gives its name."""
    return element._tag.rpartition(":")[0]


def has_tables(unusual: frozenset[str]) -> bool:
    """Whether there may be tables for these prefixes. Documents could ask for very many sets."""
    if len(_UNUSUAL_SETS) < _MAX_UNUSUAL_SETS:
        _UNUSUAL_SETS.add(unusual)
    return unusual in _UNUSUAL_SETS


@cache  # one entry per generated class, indent and set of prefixes
def table_at(name: str, indent: str, unusual: frozenset[str]) -> WriteTable:
    """The table of the named class at an indent."""
    return WriteTable(CLASSES[name], indent, unusual)


@cache  # one entry per generated class and set of prefixes
def _regular_keys(name: str, unusual: frozenset[str]) -> tuple[frozenset[str], frozenset[str]]:
    """The keys that a regular object of the named class may have, and those that it must have."""
    cls = CLASSES[name]
    allowed = (key for key, field in cls._arguments.items() if _is_regular_field(field, unusual))
    needed = [field.name for field in layout_of(cls).required] + ["value"] * bool(cls._text)
    return frozenset(["_line", MIXED, *allowed]), frozenset(needed)


def _is_regular_field(field: Field, unusual: frozenset[str]) -> bool:
    if isinstance(field, ValueField):
        return ":" not in field.xml_name.removeprefix("xml:")
    if field.role not in ("plain", "flag"):
        return True
    return not field.cls._declared.has_tests and prefix_of(field.cls) not in unusual


@cache  # one entry per field and indent
def _value_writer(name: str, field: str, before: str) -> ValueWriter:
    declared = CLASSES[name]._fields[field]
    assert isinstance(declared, ValueField)
    return ValueWriter(declared, before, CLASSES[name]._tag)
