"""What is wrong with a grammar, and what is merely doubtful."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import assert_never

from lxml import etree

from ..errors import InputError, Notice, Position
from ..runtime.constraints.automaton import Automaton, State
from ..runtime.constraints.converters import converter
from ..runtime.constraints.derivation import ANY_TYPE, expanded_type
from ..runtime.constraints.options import OTHERS, attribute_names
from ..runtime.constraints.particles import (
    EMPTY,
    All,
    Choice,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
    leaves,
)
from ..runtime.constraints.search import Search
from ..runtime.nodes import split_name
from .algebra import names
from .keys import fault
from .model import Attribute, Element, Grammar
from .outlines import below

# Huge models and counted repeats have more states than are worth visiting for a warning.
_MOST_NAMES = 2000
_STEPS_PER_NAME = 50


def check(grammar: Grammar) -> tuple[Notice, ...]:
    """The warnings about a grammar. One from which no package can be made is an error."""
    require_sound(grammar)
    endless = _endless(grammar)
    notices = (
        Notice(element.position or Position(key), message)
        for key, element in grammar.elements.items()
        for message in _doubts(element, grammar, key in endless)
    )
    return tuple(dict.fromkeys(notices))


def require_sound(grammar: Grammar) -> None:
    """Refuse a grammar whose parts do not fit together."""
    if not (grammar.roots or grammar.types or grammar.abstract_elements):
        raise InputError("the grammar has no root")
    for key in (*grammar.roots, *grammar.top_level):
        if key not in grammar.elements:
            raise InputError(f"the root or top-level element {key!r} has no definition")
    for prefix in filter(None, grammar.namespaces):
        if not _is_name(prefix):
            raise InputError(f"the prefix {prefix!r} is not an XML name")
    for name in grammar.entities:
        if not _is_name(name.replace(":", "_")):
            raise InputError(f"the entity {name!r} does not have an XML name")
    for key, element in grammar.elements.items():
        if cause := next(_faults(key, element, grammar), None):
            raise fault(element, f"{key}: {cause}")
    for name, each in grammar.types.items():
        faults = chain(_type_faults(name, grammar), _faults("type", each.definition, grammar))
        if cause := next(faults, None):
            raise fault(each.definition, f"the type {name}: {cause}")
    holder = Element("attributes", attributes=grammar.attributes)
    if cause := next(_faults("attributes", holder, grammar), None):
        raise InputError(f"the global attributes: {cause}")


def _type_faults(name: str, grammar: Grammar) -> Iterator[str]:
    kind = grammar.types[name]
    if not _is_name(split_name(expanded_type(name, grammar.namespaces))[1]):
        yield "its name is not an XML name"
    if kind.simple and kind.definition.value is None:
        yield "it is simple, but has no value"
    seen = {name}
    while kind.base in grammar.types and kind.base not in seen:
        seen.add(kind.base)
        kind = grammar.types[kind.base]
    if not kind.base.startswith("xs:"):
        yield "it does not derive from a built-in type"


def _faults(key: str, element: Element, grammar: Grammar) -> Iterator[str]:
    attributes = Counter(each.name for each in element.attributes)
    for name in (element.name, *attributes):
        prefix = _prefix(name)
        if prefix is None:
            yield f"{name!r} is not an XML name"
        elif prefix not in ("", "xml") and prefix not in grammar.namespaces:
            yield f"the prefix of {name} stands for no namespace"
    for name in (*key.split("/"), *names(element.model), *filter(None, element.declares)):
        if not _is_token(name):
            yield f"{name!r} is not an XML name"
    yield from (f"@{name} is defined twice" for name, count in attributes.items() if count > 1)
    for name, child in element.children.items():
        if child not in grammar.elements:
            yield f"its child {child!r} has no definition"
        elif grammar.elements[child].name != name:
            yield f"its child {name} leads to a definition of {grammar.elements[child].name}"
    for other in filter(None, (*below(element), element.variant_of)):
        if other not in grammar.elements:
            yield f"{other!r} has no definition"
    for name, _ in element.type_table:
        if name not in grammar.types and name not in grammar.lineage.within([ANY_TYPE]):
            yield f"the type {name!r} of an alternative has no definition"
    if element.value is not None and (element.model != EMPTY or element.mixed):
        yield "it has both a value and children"
    for name in (x for choice in element.choices for x in attribute_names(choice)):
        if name != OTHERS and name not in attributes:
            yield f"a choice names @{name}, which it does not have"
    holders: list[Element | Attribute] = [element, *element.attributes]
    for holder in holders:
        if holder.fixed and holder.default is None:
            yield f"{holder.name} is fixed, but at no value"


def _is_name(text: str) -> bool:
    """Whether `text` is a name without a colon, to the library that will read and write it."""
    try:
        return etree.QName(text).localname == text
    except ValueError:
        return False


@lru_cache(maxsize=4096)
def _prefix(name: str) -> str | None:
    """The prefix of a qualified name, or None for what is not one."""
    parts = name.split(":")
    return "".join(parts[:-1]) if len(parts) <= 2 and all(map(_is_name, parts)) else None


@lru_cache(maxsize=4096)
def _is_token(text: str) -> bool:
    return bool(text) and _is_name(f"_{text}".replace(":", "_"))


def _doubts(element: Element, grammar: Grammar, endless: bool) -> Iterator[str]:
    for name in names(element.model):
        if name not in element.children:
            yield f"{element.name} may hold {name}, which is never declared"
    if not grammar.traits.allows_ambiguity and (ambiguous := ambiguous_name(element.model)):
        yield (
            f"the content model of {element.name} is non-deterministic: {ambiguous} matches in "
            "two places. That is accepted here, but other validators may refuse it"
        )
    if endless:
        yield f"no {element.name} can be valid: it needs an undeclared child, or has no end"
    for each in element.attributes:
        if each.default is not None and not converter(each.type).accepts(each.default):
            yield f"the default {each.default!r} of {element.name}/@{each.name} is not {each.type}"


@lru_cache(maxsize=256)
def ambiguous_name(model: Particle) -> str | None:
    """A name that may match in two places of the model at once, if one is soon found."""
    mentions = [leaf.name for leaf in leaves(model) if isinstance(leaf, Ref)]
    if len(set(mentions)) == len(mentions) or len(mentions) > _MOST_NAMES:
        return None
    automaton = Automaton(model)
    search: Search[int, State, None] = Search(_STEPS_PER_NAME * len(mentions) + 1)
    search.add(0, automaton.start)
    search.seen.add(automaton.start)
    for _, state in search:
        if ambiguous := automaton.ambiguous(state):
            return ambiguous[0]
        for name in automaton.names(state):
            if search.is_new(after := automaton.step(state, name)):
                search.add(0, after)
            search.spent += len(after)
    return None


def _endless(grammar: Grammar) -> set[str]:
    """The definitions that no finite content satisfies."""
    # Each definition, by key, and each group, by number, waits for so many of its parts.
    waits: dict[str | int, int] = {}
    users: dict[str | int, list[str | int]] = {}

    def enter(model: Particle, children: Mapping[str, str], user: str | int) -> None:
        match model:
            case Ref(name):
                if name in children:
                    users.setdefault(children[name], []).append(user)
            case Wildcard() | Repeat(_, 0):
                waits[user] -= 1
            case Repeat(item):
                enter(item, children, user)
            case Sequence() | Choice() | All():
                group = len(waits)
                waits[group] = 1 if isinstance(model, Choice) else len(model.items)
                users[group] = [user]
                for item in model.items:
                    enter(item, children, group)
            case _:
                assert_never(model)

    for key, element in grammar.elements.items():
        waits[key] = 0 if element.nillable or grammar.alternatives(element) else 1
        enter(element.model, element.children, key)
    settled = [node for node, count in waits.items() if count <= 0]
    for node in settled:
        for user in users.get(node, ()):
            waits[user] -= 1
            if not waits[user]:
                settled.append(user)
    return set(grammar.elements).difference(settled)
