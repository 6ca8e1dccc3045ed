# Copied by scorebind from its runtime. Do not edit.
"""Rules that tie an element's attributes to each other, or to its content.

An element's attributes and its model say all that it may have. Each of its *choices* narrows
that: a choice is some options, of which the element must fit at least one.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from .converters import Prefixes, converter
from .valuetypes import ValueType

if TYPE_CHECKING:
    from .automaton import Automaton

# Among the names of attributes, any that only the element's wildcard takes.
OTHERS = "*"
# In an option's model, a text that is more than white space. In `values`, the element's text.
TEXT = "#text"


class Facts(NamedTuple):
    """What one element has. Its `children` are as an automaton takes them, with TEXT for text."""

    attributes: Mapping[str, str]
    children: Sequence[tuple[str, ...]]
    text: str
    prefixes: Prefixes | None = None


class Option(NamedTuple):
    """One way to meet a choice. It bars the attributes that only the other options name.

    `values` has the types that are narrower than the element's own. An empty `model` leaves the
    content free.
    """

    required: tuple[str, ...] = ()
    optional: tuple[str, ...] = ()
    values: tuple[tuple[str, ValueType], ...] = ()
    model: str = ""

    def wrong_attributes(self, choice: Options, facts: Facts) -> Iterator[str]:
        """The attributes that are there, but are barred or have a wrong value."""
        for name in attribute_names(choice):
            if name in facts.attributes and not self._takes(name, facts.attributes[name], facts):
                yield name

    def missing_attributes(self, facts: Facts) -> list[str]:
        return [name for name in self.required if name not in facts.attributes]

    def takes_content(self, facts: Facts) -> bool:
        if self.model and not _automaton(self.model).matches(facts.children):
            return False
        return self._is_valid(TEXT, facts.text, facts)

    def fits(self, choice: Options, facts: Facts) -> bool:
        if self.missing_attributes(facts) or any(self.wrong_attributes(choice, facts)):
            return False
        return self.takes_content(facts)

    def _takes(self, name: str, text: str, facts: Facts) -> bool:
        return name in (*self.required, *self.optional) and self._is_valid(name, text, facts)

    def _is_valid(self, name: str, text: str, facts: Facts) -> bool:
        declared = dict(self.values).get(name)
        return declared is None or converter(declared).accepts(text, facts.prefixes)

    def __str__(self) -> str:
        values = dict(self.values)

        def shown(name: str) -> str:
            label = "some other attribute" if name == OTHERS else f"@{name}"
            return f"{label} as {values[name]}" if name in values else label

        parts = [*map(shown, self.required), *(f"optionally {shown(x)}" for x in self.optional)]
        if TEXT in values:
            parts.append(f"just the text {values[TEXT]}")
        elif self.model:
            parts.append("no content" if self.model == "()" else f"the content {self.model}")
        return " and ".join(parts) or "none of these attributes"


Options: TypeAlias = tuple[Option, ...]


def attribute_names(choice: Options) -> list[str]:
    """The attributes that a choice is about."""
    return list(dict.fromkeys(x for each in choice for x in (*each.required, *each.optional)))


def described(choice: Options) -> str:
    """A choice in words."""
    return "; or ".join(map(str, choice))


def unmet(choices: Sequence[Options], facts: Facts) -> list[Options]:
    """The choices of which an element fits no option."""
    return [each for each in choices if not any(option.fits(each, facts) for option in each)]


@cache  # one entry for each model in the schema
def _automaton(model: str) -> Automaton:
    from .automaton import Automaton  # slow to import
    from .particles import parse_model

    return Automaton(parse_model(model))
