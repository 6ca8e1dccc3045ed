"""The rules that would place or supply what a conversion could not."""

import json
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ..runtime.problems import listed, nearest
from ..samples.values import sample_value
from .edits import Edit, lineage
from .fitting.children import absent_children
from .reshaping.guesses import Guess, Guesser
from .reshaping.pieces import Piece, Pieces
from .reshaping.places import (
    MOST_WRAPPERS,
    Place,
    accepts_text,
    has_place,
    place_at,
)
from .rules.model import TEXT, Rules, Steps, steps_of
from .spelling import choices
from .versions import Definition, ValueSlot

_MOST_VALUES = 20  # for one element or attribute
_MOST_OTHERS = 3
_MOST_LEVELS_UP = 2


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
        for each in islice(entries.values(), _MOST_VALUES if "." in table else None):
            remark = f"  # {' '.join(each.remark.split())}" if each.remark else ""
            lines.append(f"{each.key} = {each.value}{remark}")
    return "".join(f"{line}\n" for line in lines[1:])


def suggestions(root: Edit, pieces: Pieces, rules: Rules, *, is_valid: bool) -> list[Suggestion]:
    """For a finished plan. Elements that are alike in what they lack are looked at once."""
    found: list[Suggestion] = []
    seen, guesser = set[object](), Guesser(pieces)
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
                    found += map(_moving, guesser.guesses(line, piece, (piece.step,)))
    return list(dict.fromkeys(found))


def _for_values(edit: Edit, new: Definition, rules: Rules) -> Iterator[Suggestion]:
    values = [(slot, edit.attributes.get(tag)) for tag, slot in new.attributes.items()]
    values += [(new.text, edit.value)] if new.text and not edit.is_nil else []
    for slot, text in values:
        if text is None and slot.required:
            yield from _supplying(edit, new, steps_of(f"@{slot.name}"), slot, rules)
        elif text and not slot.identity and not accepts_text(slot, text):
            value = _toml(nearest(text, choices(slot.type)) or sample_value(slot.type) or "")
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


def _moving(guess: Guess) -> Suggestion:
    """The rule that leads to the first of the homes, with a remark on the others."""
    parent, was, homes = guess.parent, guess.was, guess.homes[: 1 + _MOST_OTHERS]
    is_attribute = was[0].startswith("@")
    if was == (TEXT,):
        table, paths = "wrap", homes
    elif not was[1:] and all(len(h) == 1 and h[0].startswith("@") == is_attribute for h in homes):
        table, paths = "rename", homes
    elif all(home[1:] and home[-1:] == was for home in homes):
        table, paths = "wrap", [home[:-1] for home in homes]
    else:
        table, paths = "move", [(parent, *home) for home in homes]
    first, *others = (_toml("/".join(path)) for path in paths)
    remark = f"or {listed(others)}" if others else ""
    return Suggestion(table, _toml("/".join([parent, *was])), first, remark)


def _choose(slot: ValueSlot) -> str:
    words = " ".join(str(slot.type).split())
    return f"choose: {words if len(words) <= 70 else words[:67] + '...'}"


def _toml(text: str) -> str:
    """A JSON string is a TOML string too, if DEL is escaped."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
