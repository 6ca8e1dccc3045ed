"""Parts a pattern into its attributes and its content, and keeps what ties them together."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from typing import assert_never

from ..errors import Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.model import Attribute
from ..runtime.constraints.converters import converter
from ..runtime.constraints.options import OTHERS
from ..runtime.constraints.particles import EMPTY, NOTHING
from ..runtime.constraints.valuetypes import ValueType
from . import patterns
from .branches import Branch, Branches, all_attributes, as_value, reduced, together, widened
from .children import Children
from .files import NODE_SIZE
from .models import ANY_TEXTS, one_of, repeated
from .names import NameClass, Prefixes
from .patterns import Pattern
from .values import ANY_TEXT, Values, union, with_name
from .widenings import Widenings

_MOST_BRANCHES = 64


@dataclass(frozen=True)
class Shape:
    """An element must fit one branch of the `body`, and one of each of the `factors`.

    Only the body has content. An attribute that is tied to nothing is a factor of its own.
    `others` are the open name classes of attributes, for which the branches have the name OTHERS.
    `groups` are the defines of attributes that it uses. `size` counts its leaves.
    """

    body: Branches = (Branch(),)
    factors: tuple[Branches, ...] = ()
    others: tuple[NameClass, ...] = ()
    groups: tuple[str, ...] = ()
    size: int = 1

    @property
    def has_attributes(self) -> bool:
        return bool(self.factors) or any(each.attributes for each in self.body)


class Shapes:
    """Works out the shape of each pattern once. `groups` has what each group includes."""

    def __init__(
        self, children: Children, prefixes: Prefixes, widenings: Widenings, limits: SchemaLimits
    ) -> None:
        self._children, self._prefixes = children, prefixes
        self._widenings, self._limits = widenings, limits
        self._values = Values(widenings)
        self._known: dict[Pattern, Shape] = {}
        self.groups: dict[str, tuple[str, ...]] = {}

    def of(self, pattern: Pattern) -> Shape:
        if pattern not in self._known:
            self._known[pattern] = self._new_shape(pattern)
        return self._known[pattern]

    def either(self, shapes: Sequence[Shape], place: Position) -> Shape:
        """The shape of a choice."""
        if len(shapes) == 1:
            return shapes[0]
        totals = self._totals(shapes, place)
        common = [x for x in shapes[0].factors if all(x in each.factors for each in shapes[1:])]
        found = [x for each in shapes for x in self._spelt_out(each, common, place)]
        return self._with_branches(replace(totals, factors=tuple(common)), found, place)

    def check_size(self, size: int, place: Position) -> None:
        if size * NODE_SIZE > self._limits.expansion:
            limit = f"{self._limits.expansion} characters (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(place, f"the patterns expand to more than {limit}")

    def _new_shape(self, pattern: Pattern) -> Shape:
        match pattern:
            case patterns.Empty():
                return Shape()
            case patterns.NotAllowed():
                return Shape((Branch(content=NOTHING),))
            case patterns.Text():
                return Shape((Branch(content=ANY_TEXTS),))
            case patterns.Data() | patterns.List():
                return Shape((Branch(content=self._values.of(pattern)),))
            case patterns.Element():
                return Shape((Branch(content=self._children.model(pattern)),))
            case patterns.Attribute():
                return self._attribute(pattern)
            case patterns.Group():
                return self._group(pattern)
            case patterns.Choice():
                return self._choice(pattern)
            case patterns.OneOrMore():
                return self._repeat(pattern, 1)
            case patterns.Named():
                return self._named(pattern)
            case patterns.Ref():
                raise AssertionError("references are resolved by now")
            case _:
                assert_never(pattern)

    def _attribute(self, pattern: patterns.Attribute) -> Shape:
        declared = union(as_value(each.content) for each in self.of(pattern.content).body)
        default = pattern.default
        if default is not None and not converter(declared).accepts(default):
            default = None
        names = map(self._prefixes.attribute, pattern.names.names)
        found = [Attribute(x, declared, True, default, doc=pattern.doc) for x in names]
        others = (pattern.names,) if pattern.names.is_infinite else ()
        if others:
            found.append(Attribute(OTHERS, required=True))
            if declared != ANY_TEXT:
                cause = "attributes that have no name of their own are accepted with any value"
                self._widenings.add(pattern.position, cause)
        return Shape(factors=(tuple(Branch((each,)) for each in found),), others=others)

    def _group(self, pattern: patterns.Group) -> Shape:
        shapes = list(map(self.of, pattern.items))
        totals = self._totals(shapes, pattern.position)
        bodies = [each.body for each in shapes if each.body != (Branch(),)]
        body = self._product(bodies, pattern.position, interleaved=pattern.interleaved)
        return replace(totals, body=body, factors=tuple(x for y in shapes for x in y.factors))

    def _choice(self, pattern: patterns.Choice) -> Shape:
        match pattern.items:
            case [patterns.OneOrMore() as item, patterns.Empty()]:
                return self._repeat(item, 0)
        return self.either(list(map(self.of, pattern.items)), pattern.position)

    def _repeat(self, pattern: patterns.OneOrMore, least: int) -> Shape:
        """No group of attributes may repeat, so each turn gives one attribute or some content."""
        shape = self.of(pattern.item)
        branches = self._spelt_out(shape, (), pattern.position)
        model = one_of(x.content for x in branches if not isinstance(x.content, ValueType))
        optional = {x.name: replace(x, required=False) for x in all_attributes(branches)}
        free = Branch(tuple(optional.values()), repeated(model, 0))
        found = []
        for branch in branches:
            needed = {x.name: replace(optional[x.name], required=True) for x in branch.attributes}
            if any(each.required for each in branch.attributes):
                found.append(Branch(tuple((optional | needed).values()), free.content))
            elif not isinstance(branch.content, ValueType):
                found.append(replace(free, content=repeated(branch.content, 1)))
        is_free = not least or free in found
        rest = replace(shape, factors=())
        return self._with_branches(rest, [free] if is_free else found, pattern.position)

    def _named(self, pattern: patterns.Named) -> Shape:
        """A define names a type, or a group of attributes. A lone attribute is no group."""
        shape, label = self.of(pattern.item), pattern.label
        first, *others = shape.body
        if not others and isinstance(first.content, ValueType) and not shape.has_attributes:
            return replace(shape, body=(Branch(content=with_name(first.content, label)),))
        if shape.body != (Branch(),) or not shape.factors or _is_one_attribute(pattern.item):
            return shape

        def labelled(branch: Branch) -> Branch:
            return Branch(
                tuple(x if x.group else replace(x, group=label) for x in branch.attributes)
            )

        self.groups[label] = shape.groups
        factors = tuple(tuple(map(labelled, each)) for each in shape.factors)
        return replace(shape, factors=factors, groups=(label,))

    def _totals(self, shapes: Sequence[Shape], place: Position) -> Shape:
        self.check_size(size := sum(each.size for each in shapes), place)
        return Shape(
            others=tuple(dict.fromkeys(x for each in shapes for x in each.others)),
            groups=tuple(dict.fromkeys(x for each in shapes for x in each.groups)),
            size=size,
        )

    def _spelt_out(self, shape: Shape, common: Sequence[Branches], place: Position) -> Branches:
        """The branches of all of a shape but its `common` factors."""
        factors = [each for each in shape.factors if each not in common]
        return self._product([shape.body, *factors], place)

    def _product(
        self, factors: Sequence[Branches], place: Position, *, interleaved: bool = False
    ) -> Branches:
        def both(first: Branches, second: Branches) -> Branches:
            pairs = product(first, second)
            return self._bounded([together(*x, interleaved=interleaved) for x in pairs], place)

        return reduce(both, factors) if factors else (Branch(),)

    def _bounded(self, branches: Sequence[Branch], place: Position) -> Branches:
        if len(branches) <= _MOST_BRANCHES:
            return tuple(branches)
        cause = f"the attributes combine in more than {_MOST_BRANCHES} ways, so any way is accepted"
        self._widenings.add(place, cause)
        return widened(branches)

    def _with_branches(self, shape: Shape, given: Iterable[Branch], place: Position) -> Shape:
        """A shape with these branches as its body, or as factors if the content is tied to none."""
        branches = tuple(map(self._with_namesakes_joined, self._bounded(reduced(given), place)))
        content = branches[0].content
        if any(each.content != content for each in branches):
            return replace(shape, body=branches)
        if branches[1:]:
            factors = [tuple(Branch(each.attributes, EMPTY) for each in branches)]
        else:
            factors = [(Branch((each,)),) for each in branches[0].attributes]
        return replace(shape, body=(Branch(content=content),), factors=(*shape.factors, *factors))

    def _with_namesakes_joined(self, branch: Branch) -> Branch:
        if isinstance(branch.content, ValueType):
            return branch
        return replace(branch, content=self._children.with_namesakes_joined(branch.content))


def _is_one_attribute(pattern: Pattern) -> bool:
    """Whether it spells out one attribute, which may be optional, and nothing else."""
    items = pattern.items if isinstance(pattern, patterns.Choice) else [pattern]
    return [type(x) for x in items if not isinstance(x, patterns.Empty)] == [patterns.Attribute]
