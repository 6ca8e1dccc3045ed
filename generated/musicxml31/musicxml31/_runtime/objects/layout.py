# Copied by scorebind from its runtime. Do not edit.
"""What reading, writing and checking need to know of a class, worked out on first use."""

from __future__ import annotations

import re
from functools import cache, cached_property

from ..constraints.automaton import Automaton, State
from ..constraints.particles import Particle, Wildcard, leaves, parse_model
from ..constraints.transitions import AnyOrder, Transitions
from ..fast_paths import FLAG, MANY, ONE, PLAIN, PLAINS
from ..nodes import XmlElement, split_name
from .base import CLASSES, Element, Field, ValueField
from .schema import schema


class Layout:
    """One class, with its attributes and children by their expanded names."""

    def __init__(self, cls: type[Element]) -> None:
        expanded = schema().expanded
        self.cls = cls
        self.tag = expanded(cls._tag)
        self.namespace = split_name(self.tag)[0]
        self.empty = cls._model == "()" and cls._text is None and not cls._mixed
        wild = leaves(self.model) if "#any" in cls._model else ()
        self.wildcards = [leaf for leaf in wild if isinstance(leaf, Wildcard)]
        self.any_attribute = _parsed(cls._any_attribute or "()")
        self.attributes: dict[str, ValueField] = {}
        self.children: dict[str, tuple[Field, type[Element]]] = {}
        self.holders: list[Field] = []  # the fields that hold children, in the order of writing
        content, viewed = cls._fields.get("content"), []
        for field in cls._fields.values():
            if isinstance(field, ValueField):
                if name := field.xml_name:
                    self.attributes[expanded(name, attribute=True) if ":" in name else name] = field
                continue
            if field.role == "content":
                self.holders.append(field)
                continue
            tag, child = _child(field.class_name)
            if content and field.role == "view":
                viewed.append(child)
                self.children[tag] = content, child
            else:
                self.holders.append(field)
                self.children[tag] = field, child
        self.content_classes = tuple(viewed)
        self.rank = {field.name: index for index, field in enumerate(self.holders)}
        self.required = [field for field in self.attributes.values() if field.required]
        values = (*self.attributes.values(), cls._text)
        self.qname_fields = [field for field in values if field and field.has_qnames]

    @property
    def is_plainly_mixed(self) -> bool:
        """Whether it holds text among children, all in `content` and none by a wildcard."""
        return self.cls._mixed and [*self.rank] == ["content"] and not self.wildcards

    @property
    def model(self) -> Particle:
        return _parsed(self.cls._model)

    @cached_property
    def attribute_names(self) -> dict[str, str]:
        """The expanded name of each attribute, by its field's name."""
        return {field.name: name for name, field in self.attributes.items()}

    @cached_property
    def automaton(self) -> Automaton:
        return _automaton(self.cls._model)

    @cached_property
    def transitions(self) -> Transitions | AnyOrder:
        return AnyOrder.of(self.cls._model) or Transitions(self.automaton)

    @cached_property
    def tags(self) -> dict[str, str]:
        """The expanded name of the children in each field but `content`."""
        return {field.name: tag for tag, (field, _) in self.children.items()}

    @cached_property
    def labels(self) -> list[tuple[str, str]]:
        """The required attributes that identify an element in a path: XML name and field."""
        required = {field.xml_name: field.name for field in self.required}
        return [(name, required[name]) for name in schema().labels if name in required]

    @cached_property
    def is_special(self) -> bool:
        """Whether the class has a rule that the quick ways to read and write leave out."""
        cls, declared = self.cls, self.cls._declared
        ruled: object = (
            declared.abstract or declared.identities or declared.exact_model or declared.fixed
        )
        ruled = ruled or declared.choices or declared.has_tests or declared.inheritable
        ruled = ruled or self.rival_ids or self.implied_names
        return bool(ruled or cls._xsi_type or self.qname_fields) or self._holds_selected_values()

    @cached_property
    def rival_ids(self) -> list[ValueField]:
        """The attributes that are IDs, if an element may have just one of several."""
        ids = [field for field in self.attributes.values() if field.type.base == "ID"]
        return ids if schema().one_id_each and len(ids) > 1 else []

    @cached_property
    def implied_names(self) -> list[ValueField]:
        """The fields whose default counts as an ID, a reference or an entity."""
        fields = (*self.attributes.values(), self.cls._text) if schema().ids_name_elements else ()
        return [each for each in fields if each and each.implied and each.type.name_kinds]

    def _holds_selected_values(self) -> bool:
        """Only the fallback reader notes the line of a plain value, which a fault may need."""
        if not (selectors := schema().selectors):
            return False
        plain = {field.cls._tag for field in self.holders if field.role == "plain"}
        names = {step.removeprefix("{}") for step in re.findall(r"([^\s/|]+)(?: |$)", selectors)}
        return bool(plain) and any(name in plain or name.endswith("*") for name in names)

    def item_types(self, field: Field) -> tuple[type, ...]:
        """The classes of the objects that a field for children may hold."""
        if field.role != "content":
            return (field.cls,)
        wild = (Element, XmlElement) * bool(self.wildcards)
        return (*self.content_classes, *(str,) * self.cls._mixed, *wild)

    def symbol(self, tag: str) -> tuple[str, ...]:
        """A child as the automaton takes it: its name in the model or "", and its namespace.

        Its local name follows only if a wildcard leaves it out, so that other symbols are few.
        """
        name, parts = self.children[tag][1]._tag if tag in self.children else "", split_name(tag)
        return (name, *parts) if tag in self._excluded else (name, parts[0])

    @cached_property
    def _excluded(self) -> set[str]:
        return {name for each in self.wildcards for name in each.excluded}

    def wildcard_step(self, state: State, tag: str) -> tuple[State, str]:
        """The state after a child, and how a wildcard processes it: "" if none matches it."""
        name, *parts = self.symbol(tag)
        after = self.automaton.step(state, name, *parts) or state
        if name in self.automaton.names(state):
            return after, ""
        candidates = self.automaton.wildcards(state) + ([] if name else self.wildcards)
        return after, next((each.process for each in candidates if each.allows(*parts)), "")


def layout_of(element: Element | type[Element]) -> Layout:
    """The layout of an object or a class."""
    return _layout(element._name)


def storage_of(field: Field) -> int:
    """The action for a field's children: see `fast_paths`."""
    if field.role == "plain":
        return PLAINS if field.many else PLAIN
    return FLAG if field.role == "flag" else MANY if field.many else ONE


_parsed = cache(parse_model)  # many classes have the same model


@cache  # one entry per generated class
def _child(name: str) -> tuple[str, type[Element]]:
    """The expanded name of the named class, and that class."""
    return schema().expanded(CLASSES[name]._tag), CLASSES[name]


@cache
def _automaton(model: str) -> Automaton:
    return Automaton(_parsed(model))


@cache  # one entry per generated class
def _layout(name: str) -> Layout:
    return Layout(CLASSES[name])
