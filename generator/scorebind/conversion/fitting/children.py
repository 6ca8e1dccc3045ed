"""Fitting an element's children to the target's content model."""

from collections import Counter
from collections.abc import Iterator
from copy import copy
from typing import NamedTuple

from ...grammar.algebra import names
from ...grammar.languages import cheapest_word
from ...runtime.nodes import split_name
from ...runtime.problems import listed
from ..edits import Edit
from ..machine import Machine
from ..spelling import same_value
from ..versions import Definition
from .alignment import INVALID, Candidate, align
from .context import Context
from .order import nearest_order
from .regrouping import join, split
from .supplies import described, supplies

# The prices of the changes, from the mildest up. Supplying a child costs 1.
_REORDER = 2
_DROP_DOUBLE = 3
_DROP = 4  # for each element, attribute and text
_DROP_KEPT = 10**10  # more for each place that it is from the end of the rule `keep`
_INCOMPLETE = 1  # of two that compete for a place, the valid one stays
_MISLEAD = 10**15


class _Choice(NamedTuple):
    price: int
    children: list[Edit]
    misplaced: bool


def fit_children(context: Context, edit: Edit, new: Definition, *, excused: bool) -> None:
    """Reorder, supply or drop among `edit.children`. If `excused`, a child may be missing."""
    sound = not any(child.invalid or child.misleading for child in edit.children)
    if not (sound and new.machine.matches([child.tag for child in edit.children])):
        _Fitter(context, edit, new).fit(excused)
    for each in (edit, *edit.sequels):
        edit.lost += sum(child.lost for child in each.children)


class _Fitter:
    def __init__(self, context: Context, edit: Edit, new: Definition) -> None:
        self._context, self._edit, self._new = context, edit, new
        self._rules, self._title = context.rules, context.target.title
        join(context, edit, new)
        self._given = edit.children
        self._detach()
        self._doubles = (
            set() if new.machine.matches(self._tags(self._fitting())) else self._doubled()
        )

    def fit(self, excused: bool) -> None:
        edit, new = self._edit, self._new
        available = supplies(self._context, edit, new, excused=excused)
        choice = self._best(new.machine, available, count_invalid=True)
        if excused and (choice is None or self._crowded_out(choice)):
            choice = self._best(new.lenient_machine, {}, count_invalid=False)
        complete = choice is not None
        # It is invalid whatever is done, so its children are not dropped for their own problems.
        choice = choice or self._best(new.lenient_machine, {}, count_invalid=False)
        choice = choice or _Choice(INVALID, self._given, True)
        edit.children = choice.children
        if self._crowded_out(choice) and not any(child.is_unusable for child in choice.children):
            split(self._context, edit, [c for c in self._fitting() if c not in self._doubles])
        reasons = self._list_changes()
        problems = [edit.invalid, *(child.invalid for child in edit.children)]
        if not complete:
            problems += [*reasons, self._lack()]
        elif choice.misplaced:
            problems.append(f"{self._title} has no place for a child that {new.name} must keep")
        edit.invalid = next(filter(None, problems), "")
        edit.essential |= any(child.invalid and self._must_stay(child) for child in edit.children)
        misleading = (child.misleading for child in edit.children if not self._rank(child))
        edit.misleading = edit.misleading or next(filter(None, misleading), "")

    def _best(
        self, machine: Machine, available: dict[str, Edit], *, count_invalid: bool
    ) -> _Choice | None:
        found = []
        for order in self._orders():
            candidates = [self._candidate(child, count_invalid) for child in order]
            if alignment := align(machine, candidates, available):
                children = [
                    order[each] if isinstance(each, int) else copy(available[each])
                    for each in alignment.children
                ]
                price = alignment.price + _REORDER * (order is not self._given)
                found.append(_Choice(price, children, alignment.misplaced))
        return min(found, key=lambda choice: choice.price, default=None)

    def _orders(self) -> Iterator[list[Edit]]:
        """The children as they stand, in the nearest valid order, and in the model's order."""
        new, fitting = self._new, self._fitting()
        yield self._given
        if new.machine.matches(self._tags(fitting)):
            return
        seen, placeable = Counter[str](), []
        for child in fitting:
            seen[child.tag] += 1
            most = new.bounds.get(child.tag, (0, None))[1]
            placeable += [child] if most is None or seen[child.tag] <= most else []
        enough = all(seen[tag] >= least for tag, (least, _) in new.bounds.items())
        if enough and (order := nearest_order(new.machine, self._tags(placeable))):
            placed = set(placeable)
            yield [placeable[i] for i in order] + [c for c in self._given if c not in placed]
        yield sorted(self._given, key=lambda child: new.ranks.get(child.tag, 0))

    def _candidate(self, child: Edit, count_invalid: bool) -> Candidate:
        rank = self._rank(child)
        keep = _DROP * child.lost + INVALID * (count_invalid and child.is_unusable)
        keep += _INCOMPLETE * child.is_worth_keeping
        keep += _MISLEAD * (bool(child.misleading) and not rank)
        if child.essential or (child.invalid and self._must_stay(child)):
            return Candidate(child.tag, keep, None)
        if child in self._doubles:
            return Candidate(child.tag, keep, _DROP * child.lost + _DROP_DOUBLE)
        return Candidate(child.tag, keep, _DROP * child.size + _DROP_KEPT * rank)

    def _rank(self, child: Edit) -> int:
        """How much the rule `keep` wants this child to stay: 0 for not at all."""
        keep, path = self._rules.keep, self._path(child)
        return len(keep) - keep.index(path) if path in keep else 0

    def _must_stay(self, child: Edit) -> bool:
        """An invalid child that a rule keeps is left as it is, unless it says nothing."""
        return bool(self._rank(child)) and not child.is_blank

    def _fitting(self) -> list[Edit]:
        """The children that have nothing against them but, perhaps, their place."""
        return [child for child in self._given if self._fits(child)]

    def _fits(self, child: Edit) -> bool:
        known = child.tag in self._new.names or self._new.has_wildcard
        unwanted = child.is_unusable or (child.misleading and not self._rank(child))
        return known and (child.essential or not unwanted)

    def _crowded_out(self, choice: _Choice) -> bool:
        """Whether a sound child is dropped for want of a place."""
        accounted = {*choice.children, *self._doubles}
        return any(child not in accounted for child in self._fitting())

    def _detach(self) -> None:
        """Mark the children that belong to an earlier sibling which cannot stay."""
        head = None
        for child in self._given:
            if self._path(child) not in self._rules.attached:
                head = child
            elif head and not self._fits(head):
                child.misleading = f"it belongs to the {head.name} before it, which cannot stay"

    def _doubled(self) -> set[Edit]:
        """The children that say what an earlier one said."""
        first: dict[object, Edit] = {}
        sound = (child for child in self._fitting() if not child.essential)
        return {child for child in sound if first.setdefault(_content(child), child) is not child}

    def _list_changes(self) -> list[str]:
        """Note what became of the children, and give the reasons for those that were dropped."""
        edit, given = self._edit, set(self._given)
        final = [child for each in (edit, *edit.sequels) for child in each.children]
        staying, tags = set(final), {child.tag for child in final}
        placed = {child for child in given & staying if not child.is_substitute}
        if [c for c in final if c in placed] != [c for c in self._given if c in placed]:
            edit.note("reordered", f"reordered: {self._title} has its children in another order")
        for child in (child for child in final if child not in given):
            what = described(child)
            edit.note("supplied", f"supplied {what}: {self._title} requires it in {edit.name}")
        reasons = []
        for child in (child for child in self._given if child not in staying):
            reasons.append(reason := self._reason(child))
            rest = self._rest_of(child) if child.node in self._context.emptied else ""
            edit.note("dropped", f"dropped{rest}: {reason}", at=child)
            edit.lost += child.size
            if (child.tag not in tags or not self._fits(child)) and self._is_needed(child):
                edit.misleading = f"{reason}, and without it {edit.name} would say something else"
        return reasons

    @staticmethod
    def _rest_of(child: Edit) -> str:
        """Words for what a wrapper still holds, after the rest has moved out."""
        left = [f"@{split_name(tag)[1]}" for tag in child.node.attrib]
        left += [each.name for each in child.children] + ["text"] * bool(child.value)
        return f" with what is left in it ({', '.join(dict.fromkeys(left))})" if left else ""

    def _is_needed(self, child: Edit) -> bool:
        path = self._path(child)
        default = self._rules.defaults.get(path)
        differs = (
            default is not None and not child.is_blank and not same_value(child.value, default)
        )
        return differs or path in self._rules.needs

    def _reason(self, child: Edit) -> str:
        name, parent = child.name, self._new.name
        if child.tag not in self._new.names:
            return f"{self._title} has no {name} in {parent}"
        if child in self._doubles:
            return f"{parent} has the same {name} already"
        crowded = f"{self._title} has no place for this {name} among the children of {parent}"
        return (child.invalid if child.is_unusable else "") or child.misleading or crowded

    def _lack(self) -> str:
        absent = absent_children(self._edit, self._new)
        return f"{self._title} requires {listed(absent or ['more'], 'and')} in {self._new.name}"

    def _path(self, child: Edit) -> str:
        return f"{self._new.name}/{child.name}"

    @staticmethod
    def _tags(children: list[Edit]) -> list[str]:
        return [child.tag for child in children]


def absent_children(edit: Edit, new: Definition) -> list[str]:
    """The names of the fewest children that an element would need beside those that it has."""
    model, present = new.element.model, {child.name for child in edit.children}
    needed = cheapest_word(model, lambda name: name not in present) or ()
    return [name for name in names(model) if name in needed and name not in present]


def _content(edit: Edit) -> object:
    """A value that is equal for elements that say the same."""
    return tuple(
        (each.tag, frozenset(each.attributes.items()), each.value, len(each.children))
        for each in edit.walk()
    )
