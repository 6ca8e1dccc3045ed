"""Moving a child out of an element that has to go, and keeping what has an offset in its time."""

from decimal import Decimal
from itertools import accumulate

from ..edits import Edit, Note, any_namespace, own_text
from ..rules.model import Time
from ..spelling import number
from ..versions import Definition
from .context import Context


def move(context: Context, edit: Edit, new: Definition, given: list[Edit]) -> None:
    """Rearrange the fitted children of `edit`. `given` also has those that were dropped."""
    rules, staying = context.rules, set(edit.children)
    rescued: dict[Edit, list[Edit]] = {}
    shifts: dict[Edit, Decimal] = {}
    for child in given:
        if not child.lost and child in staying:
            continue
        for inner in child.children:
            if f"{child.name}/{inner.name}" in rules.outlive and _fits(inner, new):
                shift = _inner_shift(rules.time, inner, child, child in staying)
                if shift or child not in staying:
                    rescued.setdefault(child, []).append(inner)
                    shifts[inner] = shift
        # What may move up a level is put in its time there.
        may_move_up = f"{new.name}/{child.name}" in rules.outlive
        if child in staying and not may_move_up and (offset := _offset(rules.time, child)):
            shifts[child] = Decimal(0) if _offset_child(rules.time, child) else offset
    if not rescued and not any(shifts.values()):
        return
    children, notes = _with_rescued(edit, given, rescued), []
    for holder, inners in rescued.items():
        why = "to keep its place in time" if holder in staying else "which cannot stay"
        notes += [
            Note(each.node, "", "moved", f"moved out of its {holder.name}, {why}")
            for each in inners
        ]
    if rules.time and any(shifts.values()):
        children = _Shifter(context, rules.time, new, notes).shifted(children, shifts)
    if edit.invalid or new.machine.matches(child.tag for child in children):
        edit.children = children
        edit.notes += notes
        for holder, inners in rescued.items():
            holder.children = [each for each in holder.children if each not in inners]


def _fits(inner: Edit, parent: Definition) -> bool:
    there = parent.child(inner.tag)
    alike = there and inner.new and there.element == inner.new.element
    return bool(alike) and not inner.invalid and not inner.misleading


def _with_rescued(edit: Edit, given: list[Edit], rescued: dict[Edit, list[Edit]]) -> list[Edit]:
    """The children that stay, with each rescued one where its parent is or was."""
    staying, last = set(edit.children), None
    after: dict[Edit | None, list[Edit]] = {}
    for child in given:
        last = child if child in staying else last
        after.setdefault(last, []).extend(rescued.get(child, ()))
    followed = (each for child in edit.children for each in (child, *after.get(child, ())))
    return [*after.get(None, ()), *followed]


def _inner_shift(time: Time | None, inner: Edit, holder: Edit, holder_stays: bool) -> Decimal:
    """How far a child is from where the result would put it. Its own offset comes first."""
    for owner, stays in ((inner, True), (holder, holder_stays)):
        if time and (offset := _offset(time, owner)) is not None:
            kept, when = _offset_child(time, owner), time.offsets[owner.name].when
            intact = stays and kept and when.items() <= kept.attributes.items()
            return Decimal(0) if intact else offset
    return Decimal(0)


def _offset(time: Time | None, edit: Edit) -> Decimal | None:
    """The offset that an element has in the original."""
    rule = time.offsets.get(edit.name) if time and edit.node is not None else None
    if rule is None:
        return None
    for node in edit.node.iterchildren(any_namespace(rule.child)):
        if rule.when.items() <= dict(node.items()).items():
            return number(own_text(node))
    return None


def _offset_child(time: Time | None, edit: Edit) -> Edit | None:
    return _child(edit, time.offsets[edit.name].child) if time else None


def _child(edit: Edit, name: str) -> Edit | None:
    return next((child for child in edit.children if child.name == name), None)


class _Shifter:
    """Says an offset as a step there and a step back, or drops what it cannot put in its time."""

    def __init__(self, context: Context, time: Time, parent: Definition, notes: list[Note]) -> None:
        self._title, self._time = context.target.title, time
        self._parent, self._notes = parent, notes

    def shifted(self, children: list[Edit], shifts: dict[Edit, Decimal]) -> list[Edit]:
        onsets = [*accumulate(map(self._advance, children), initial=Decimal(0))]
        end, result, waiting = max(onsets), list[Edit](), list[Edit]()
        for index, child in enumerate(children):
            if shift := shifts.get(child):
                waiting += self._placed(child, shift, possible=0 <= onsets[index] + shift <= end)
            else:
                result.append(child)
            if waiting and not self._sounds_with_the_last(children[index + 1 :]):
                result += waiting
                waiting = []
        return result

    def _placed(self, child: Edit, shift: Decimal, *, possible: bool) -> list[Edit]:
        names = (self._time.forward, self._time.backward)[:: 1 if shift > 0 else -1]
        there, back = (self._step(name, abs(shift)) for name in names)
        reason = f"{self._title} cannot give this {child.name} an offset"
        if possible and there and back:
            message = f"moved between a {names[0]} and a {names[1]}: {reason}"
            self._notes.append(Note(child.node, "", "moved", message))
            return [there, child, back]
        message = f"dropped: {reason}, and its time lies outside the {self._parent.name}"
        self._notes.append(Note(child.node, "", "dropped", message))
        return []

    def _step(self, name: str, amount: Decimal) -> Edit | None:
        step = self._parent.child(self._parent.tags.get(name, ""))
        duration = step.child(step.tags.get(self._time.duration, "")) if step else None
        text = format(amount, "f")
        if not (step and duration and duration.text and duration.text.accepts(text)):
            return None
        inside = Edit(None, duration.tag, None, duration, text=text)
        return Edit(None, step.tag, None, step, children=[inside])

    def _advance(self, child: Edit) -> Decimal:
        time, duration = self._time, _child(child, self._time.duration)
        amount = number(duration.value) if duration else None
        if not amount or not self._takes_time(child) or _child(child, time.simultaneous):
            return Decimal(0)
        return -amount if child.name == time.backward else amount

    def _takes_time(self, child: Edit) -> bool:
        return child.name in (self._time.forward, self._time.backward, *self._time.advance)

    def _sounds_with_the_last(self, later: list[Edit]) -> bool:
        """Whether a step here would part the next element from the one that it starts with."""
        following = next(filter(self._takes_time, later), None)
        return bool(following and _child(following, self._time.simultaneous))
