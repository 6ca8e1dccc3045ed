"""Accidentals: what each sign means, what a key gives, and which notes need one."""

from collections.abc import Callable, Iterable, Mapping
from fractions import Fraction
from typing import TypeAlias

from .elements import Node, integer, text
from .pitches import Pitch
from .ties import tie_marks
from .timeline import Event

Alter: TypeAlias = int | Fraction

_SHARPS = "FCGDAEB"
_PLAIN = "flat-flat three-quarters-flat flat quarter-flat natural quarter-sharp sharp"
_NAMES = [*_PLAIN.split(), "three-quarters-sharp", "double-sharp"]
SIGNS: dict[Alter, str] = {Fraction(at - 4, 2): name for at, name in enumerate(_NAMES)}
ALTERS: dict[str, Alter] = {name: alter for alter, name in SIGNS.items()} | {
    "sharp-sharp": 2,
    "natural-sharp": 1,
    "natural-flat": -1,
    "triple-sharp": 3,
    "triple-flat": -3,
}


def moved_sign(sign: str, old: Alter, new: Alter) -> str | None:
    """The sign of a note whose alteration changes. An arrow stays, where the new sign has one."""
    if old == new:
        return sign
    base, _, arrow = sign.rpartition("-")
    if arrow in ("up", "down") and base in ALTERS and ALTERS[base] + new - old in (-1, 0, 1):
        return f"{SIGNS[ALTERS[base] + new - old]}-{arrow}"
    if new in SIGNS:
        return SIGNS[new]
    return SIGNS.get(ALTERS[sign] + new - old) if sign in ALTERS else None


def signature_of(key: Node | None) -> dict[str, Alter]:
    """What a key does to each step."""
    if key is None:
        return {}
    if (fifths := integer(key.find("fifths"))) is not None:
        return {step: (fifths - at + 6) // 7 for at, step in enumerate(_SHARPS)}
    pairs = zip(key.findall("key-step"), key.findall("key-alter"), strict=False)
    return {text(step): each.alter for step, alter in pairs if (each := Pitch.of(step, alter))}


def needing_signs(
    pitches: Iterable[tuple[Event, Pitch]], signature: Callable[[Event], Mapping[str, Alter]]
) -> set[Event]:
    """The notes that differ from the key, or from the last on their line in the measure."""
    needing = set()
    last: dict[tuple[object, ...], Alter] = {}
    for note, pitch in sorted(pitches, key=lambda each: (each[0].measure.index, each[0].at)):
        if tie_marks(note, "stop"):
            continue
        line = note.measure, note.staff, pitch.step, pitch.octave
        if pitch.alter != last.get(line, signature(note).get(pitch.step, 0)):
            needing.add(note)
        last[line] = pitch.alter
    return needing
