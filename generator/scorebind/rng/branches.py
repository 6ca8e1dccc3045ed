"""The alternatives of a pattern, each with its attributes and its content, and how they combine."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from ..grammar import algebra
from ..grammar.model import Attribute
from ..runtime.constraints.particles import EMPTY, Particle
from ..runtime.constraints.valuetypes import ValueType
from .models import has_children, has_text, one_of
from .values import ANY_TEXT, BLANK, union

# What stands between an element's tags: children and text, or else one value.
Content: TypeAlias = Particle | ValueType


@dataclass(frozen=True)
class Branch:
    """One alternative. An attribute that it does not list is barred."""

    attributes: tuple[Attribute, ...] = ()
    content: Content = EMPTY

    @cached_property
    def by_name(self) -> dict[str, Attribute]:
        return {each.name: each for each in self.attributes}


Branches: TypeAlias = tuple[Branch, ...]


def together(first: Branch, second: Branch, *, interleaved: bool = False) -> Branch:
    """Both at once. A value stands beside no other content, as the restrictions ensure."""
    one, two = first.content, second.content
    if isinstance(one, ValueType) or isinstance(two, ValueType):
        content: Content = one if isinstance(one, ValueType) else two
    else:
        content = (algebra.any_order if interleaved else algebra.sequence)([one, two])
    return Branch(first.attributes + second.attributes, content)


def reduced(branches: Iterable[Branch]) -> Branches:
    """As few branches as can be found that allow just the same."""
    alike: dict[frozenset[Attribute], list[Branch]] = {}
    for each in branches:
        alike.setdefault(frozenset(each.attributes), []).append(each)
    kept: list[Branch] = []
    for group in alike.values():
        for content in either_content([each.content for each in group]):
            branch = Branch(group[0].attributes, content)
            at = next((i for i, other in enumerate(kept) if _differ_in_one(other, branch)), None)
            if at is None:
                kept.append(branch)
            else:
                kept[at] = Branch(all_attributes([kept[at], branch]), content)
    return tuple(kept)


def widened(branches: Sequence[Branch]) -> Branches:
    """Branches in which any of the attributes goes with any other, and with any of the contents."""
    attributes = all_attributes(branches)
    return tuple(Branch(attributes, x) for x in either_content([y.content for y in branches]))


def all_attributes(branches: Sequence[Branch]) -> tuple[Attribute, ...]:
    """Each attribute with the values that any branch gives it, and required if all require it."""
    if len(branches) == 1:
        return branches[0].attributes
    namesakes: dict[str, list[Attribute]] = {}
    for branch in branches:
        for each in branch.by_name.values():
            namesakes.setdefault(each.name, []).append(each)
    return tuple(
        replace(
            group[0],
            type=union(each.type for each in group),
            required=len(group) == len(branches) and all(each.required for each in group),
        )
        for group in namesakes.values()
    )


def either_content(contents: Sequence[Content]) -> list[Content]:
    """One content that allows any of these, or two if there are both values and children."""
    if len(contents) == 1:
        return [contents[0]]
    values = [each for each in contents if isinstance(each, ValueType)]
    models = [each for each in contents if not isinstance(each, ValueType)]
    if not values:
        return [one_of(models)]
    if any(map(has_children, models)):
        return [union(values), one_of(models)]
    return [union(map(as_value, contents))]


def as_value(content: Content) -> ValueType:
    """The type of a content that has no children."""
    if isinstance(content, ValueType):
        return content
    return ANY_TEXT if has_text(content) else BLANK


def _differ_in_one(first: Branch, second: Branch) -> bool:
    """Whether they are the same but for one attribute, so that one branch can stand for both."""
    one, two = first.by_name, second.by_name
    differing = sum(one.get(name) != two.get(name) for name in one.keys() | two.keys())
    return differing <= 1 and first.content == second.content
