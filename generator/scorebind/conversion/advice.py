"""The rules that would place or supply what a conversion could not."""

import json
from collections.abc import Iterable, Iterator, Sequence
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ..runtime.problems import listed, nearest
from ..samples.values import sample_value
from .edits import Edit, lineage
from .fitting.children import absent_children
from .reshaping.finder import Finder
from .reshaping.pieces import Piece, Pieces
from .reshaping.places import (
    MOST_WRAPPERS,
    Place,
    accepts_text,
    has_place,
    holds_the_same,
    place_at,
)
from .rules.model import TEXT, Rules, Steps, steps_of
from .spelling import choices
from .versions import Definition, ValueSlot

_ALIKE = 0.5  # the least likeness of two names, for places of different types
_MOST_OTHERS = 3
_MOST_LEVELS_UP = 2
_MOST_SEARCHED = 300


class Suggestion(NamedTuple):
    """One line for the `table` of that name in `[convert]`. `value` is written as TOML."""

    table: str
    key: str
    value: str
    remark: str = ""


def as_toml(suggestions: Iterable[Suggestion]) -> str:
    """Text for a `spec.toml`, with the first suggestion for each key."""
    tables: dict[str, dict[str, Suggestion]] = {}
    for each in suggestions:
        tables.setdefault(each.table, {}).setdefault(each.key, each)
    lines = []
    for table, entries in tables.items():
        lines += ["", f"[convert.{table}]"]
        for each in entries.values():
            remark = f"  # {' '.join(each.remark.split())}" if each.remark else ""
            lines.append(f"{each.key} = {each.value}{remark}")
    return "".join(f"{line}\n" for line in lines[1:])


def suggestions(root: Edit, pieces: Pieces, rules: Rules, *, is_valid: bool) -> list[Suggestion]:
    """For a finished plan. Elements that are alike in what they lack are looked at once."""
    found: list[Suggestion] = []
    seen = set[object]()
    waiting: list[tuple[Edit, ...]] = [(root,)]
    while waiting:
        edit = (line := waiting.pop())[-1]
        if edit.node is None or edit.new is None or (is_valid and not edit.lost):
            continue
        waiting += [(*line[-_MOST_LEVELS_UP:], child) for child in reversed(edit.children)]
        if not is_valid:
            found += _for_values(edit, edit.new, rules)
            shape = edit.new, frozenset(child.tag for child in edit.children)
            if shape not in seen and not edit.new.machine.matches(c.tag for c in edit.children):
                seen.add(shape)
                found += _for_children(edit, edit.new, rules)
        if edit.lost:
            for piece in pieces.of(Piece(edit.node, edit.old, edit.tag)):
                if not has_place(edit.new, piece) and (edit.new, piece.tag) not in seen:
                    seen.add((edit.new, piece.tag))
                    found += _for_piece(line, piece, (piece.step,), pieces)
    return list(dict.fromkeys(found))


def _for_values(edit: Edit, new: Definition, rules: Rules) -> Iterator[Suggestion]:
    values = [(slot, edit.attributes.get(tag)) for tag, slot in new.attributes.items()]
    values += [(new.text, edit.value)] if new.text and not edit.is_nil else []
    for slot, text in values:
        if text is None and slot.required:
            yield from _supplying(edit, new, steps_of(f"@{slot.name}"), slot, rules)
        elif text and (options := choices(slot.type)) and not accepts_text(slot, text):
            value = _toml(nearest(text, options) or options[0])
            yield Suggestion(f"values.{_toml(slot.path)}", _toml(text), value, _choose(slot))


def _for_children(edit: Edit, new: Definition, rules: Rules) -> Iterator[Suggestion]:
    for name in absent_children(edit, new):
        if child := new.child(new.tags.get(name, "")):
            yield from _supplying(edit, new, steps_of(name), child, rules)


def _supplying(
    edit: Edit, new: Definition, steps: Steps, place: Place, rules: Rules
) -> Iterator[Suggestion]:
    """The rules for a place below an element, and for all that this requires in turn."""
    path = (*lineage(edit.node), *steps)
    slot = place if isinstance(place, ValueSlot) else place.text
    rule = rules.supply_at(path)
    if not (rule and (slot is None or slot.accepts(rule.value))) and not (slot and slot.fixed):
        value = "" if slot is None or slot.accepts("") else sample_value(slot.type) or ""
        # A name with several definitions may need another value in each.
        is_plain = len(new.version.anywhere(path[-2])) == 1
        key = _toml("/".join(path[-2:] if is_plain else path))
        yield Suggestion("supply", key, _toml(value), _choose(slot) if slot else "")
    if isinstance(place, Definition) and len(steps) <= MOST_WRAPPERS:
        inner = absent_children(Edit(None, place.tag, None, place), place)
        inner += [f"@{each.name}" for each in place.attributes.values() if each.required]
        for step in (steps_of(name)[0] for name in inner):
            if below := place_at(place, [step]):
                yield from _supplying(edit, new, (*steps, step), below, rules)


def _for_piece(
    line: Sequence[Edit], piece: Piece, steps: Steps, pieces: Pieces
) -> Iterator[Suggestion]:
    """For what is at these steps below the last of the `line` of edits, and has no place."""
    edit = line[-1]
    if edit.old is None or edit.new is None or place_at(edit.old, steps) is None:
        return
    element = Piece(edit.node, edit.old, edit.tag)
    homes = [] if steps[1:] else Finder(element, edit.new, [], pieces).homes(piece)
    names = lineage(edit.node)
    for up, above in enumerate(reversed(line)):
        if above.old and above.new:
            homes = homes or _namesakes(above.old, above.new, piece, pieces)
        if homes:
            start = len(names) - up
            yield _moving(names[start - 1], (*names[start:], *steps), homes)
            return
    if homes := _look_alikes(edit.old, edit.new, piece, pieces):
        yield _moving(names[-1], steps, homes)
    if (
        not piece.part
        and len(steps) <= MOST_WRAPPERS
        and not (homes and _is_whole(edit.new, homes))
    ):
        for inner in {each.step: each for each in pieces.of(piece) if each.part != TEXT}.values():
            yield from _for_piece(line, inner, (*steps, inner.step), pieces)


def _is_whole(new: Definition, homes: list[Steps]) -> bool:
    """Whether the best home takes an element with all that it holds."""
    return isinstance(place_at(new, homes[0]), Definition)


def _namesakes(old: Definition, new: Definition, piece: Piece, pieces: Pieces) -> list[Steps]:
    return [
        steps
        for steps, place in _new_places(old, new)
        if steps[-1] == piece.step and holds_the_same(place, piece, pieces)
    ]


def _look_alikes(old: Definition, new: Definition, piece: Piece, pieces: Pieces) -> list[Steps]:
    """The new places with a like name or the same type, the likeliest first."""
    own = place_at(piece.old, [piece.step]) if piece.part else piece.old
    rated = []
    for steps, place in _new_places(old, new):
        was, now = (each.lstrip("@").casefold() for each in (piece.step, steps[-1]))
        likeness = SequenceMatcher(None, was, now).ratio()
        is_same_type = _kind(own) == _kind(place)
        is_near = len(steps) == 1 or (len(steps) == 2 and steps[0] not in old.steps)
        has_children = not piece.part and piece.node.find("*") is not None
        is_likely = is_same_type or likeness >= _ALIKE or (has_children and len(steps) == 1)
        if is_near and is_likely and holds_the_same(place, piece, pieces):
            rated.append((is_same_type + likeness - len(steps) / 2, steps))
    return [steps for _, steps in sorted(rated, key=lambda each: -each[0])]


def _kind(place: Place | None) -> object:
    """A value that is equal for places that hold the same."""
    if isinstance(place, Definition):
        return place.text.type if place.text else frozenset(place.steps)
    return place and place.type


@lru_cache(maxsize=256)
def _new_places(old: Definition, new: Definition) -> list[tuple[Steps, Place]]:
    """The places below `new` that `old` does not have, the nearest first."""
    found: list[tuple[Steps, Place]] = []
    waiting: list[tuple[Steps, Place | None, Definition]] = [((), old, new)]
    seen = set[object]()
    for above, was, now in waiting:
        for step in now.steps:
            before = place_at(was, [step]) if isinstance(was, Definition) else None
            place = place_at(now, [step])
            if place and before is None:
                found.append(((*above, step), place))
            is_open = len(above) < MOST_WRAPPERS and len(waiting) < _MOST_SEARCHED
            if (
                isinstance(place, Definition)
                and is_open
                and (before is None or (before, place) not in seen)
            ):
                seen.add((before, place))
                waiting.append(((*above, step), before, place))
    return found


def _moving(parent: str, was: Steps, homes: list[Steps]) -> Suggestion:
    """The rule that leads to the first of these homes, with a remark on the others."""
    now, key = homes[0], _toml("/".join([parent, *was]))

    def spelt(table: str, steps: Steps) -> str:
        wrappers = steps if was == (TEXT,) else steps[:-1]
        return "/".join({"rename": steps, "wrap": wrappers}.get(table, (parent, *steps)))

    homes = homes[: 1 + _MOST_OTHERS]
    table = "move"
    if len(was) == 1 and all(
        len(each) == 1 and (each[0][0] == "@") == (was[0][0] == "@") for each in homes
    ):
        table = "wrap" if was == (TEXT,) else "rename"
    elif all(each[-1:] == was and each[1:] for each in homes):
        table = "wrap"
    others = [_toml(spelt(table, each)) for each in homes[1:]]
    return Suggestion(
        table, key, _toml(spelt(table, now)), f"or {listed(others)}" if others else ""
    )


def _choose(slot: ValueSlot) -> str:
    words = " ".join(str(slot.type).split())
    return f"choose: {words if len(words) <= 70 else words[:67] + '...'}"


def _toml(text: str) -> str:
    """A JSON string is a TOML string too, if DEL is escaped."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
