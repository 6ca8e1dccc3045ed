"""Pitches and intervals, with their spelling."""

import re
from fractions import Fraction
from typing import NamedTuple, Self

from ..errors import InputError
from ..runtime.problems import quoted
from .elements import Node, decimal, integer, text

STEPS = "CDEFGAB"
_SEMITONES = (0, 2, 4, 5, 7, 9, 11)
_HEIGHTS = dict(zip(STEPS, _SEMITONES, strict=True))
# How many semitones an interval of each quality has beyond the perfect or the major one.
_BESIDE_PERFECT = {"dd": -2, "d": -1, "P": 0, "A": 1, "AA": 2}
_BESIDE_MAJOR = {"dd": -3, "d": -2, "m": -1, "M": 0, "A": 1, "AA": 2}
_SIGNS = {-2: "bb", -1: "b", 1: "#", 2: "##"}


class Interval(NamedTuple):
    """So many steps on the staff, and so many semitones. Both are negative downwards."""

    steps: int
    semitones: int

    @classmethod
    def named(cls, name: str) -> Self:
        """The interval that is spelt as "M2" or "-P5"."""
        if not isinstance(name, str):
            raise TypeError(f"expected an interval such as 'M2', not {type(name).__name__}")
        if found := re.fullmatch(r"([+-]?)([A-Za-z]+)([1-9][0-9]?)", name.strip()):
            steps, sign = int(found[3]) - 1, -1 if found[1] == "-" else 1
            octaves, within = divmod(steps, 7)
            qualities = _BESIDE_PERFECT if within in (0, 3, 4) else _BESIDE_MAJOR
            if found[2] in qualities:
                semitones = 12 * octaves + _SEMITONES[within] + qualities[found[2]]
                return cls(sign * steps, sign * semitones)
        raise InputError(
            f"{quoted(name)} is no interval; expected one such as M2, -P5, A4 or m10: "
            "P for 1, 4, 5 and 8, M or m for the others, and A or d for any"
        )

    @property
    def fifths(self) -> int:
        """How many sharps it adds to a key."""
        return 7 * self.semitones - 12 * self.steps

    def for_key(self, fifths: int) -> Self:
        """The same distance, spelt so that this key gets no more than seven sharps or flats."""
        new = fifths + self.fifths
        if abs(new) <= 7 or not self.fifths:
            return self
        turns = (abs(new) + 4) // 12
        return self._replace(steps=self.steps + (turns if new > 0 else -turns))


class Pitch(NamedTuple):
    """A written pitch. `alter` is an `int` unless it has a part of a semitone."""

    step: str
    alter: int | Fraction = 0
    octave: int = 4

    @classmethod
    def of(cls, step: Node | None, alter: Node | None, octave: int | None = 4) -> Self | None:
        """The pitch in these elements, unless one is faulty."""
        name, change = text(step), decimal(text(alter) or "0")
        if name not in _HEIGHTS or change is None or octave is None:
            return None
        return cls(name, change.numerator if change.denominator == 1 else change, octave)

    @classmethod
    def within(cls, node: Node | None) -> Self | None:
        """That of a `<pitch>`."""
        held = {} if node is None else {child.tag: child for child in node}
        return cls.of(held.get("step"), held.get("alter"), integer(held.get("octave")))

    @property
    def midi(self) -> int | Fraction:
        return 12 * (self.octave + 1) + _HEIGHTS[self.step] + self.alter

    def neighbour(self, steps: int, alter: int | Fraction = 0) -> "Pitch":
        """The pitch so many steps higher on the staff, with this alteration."""
        octave, within = divmod(7 * self.octave + STEPS.index(self.step) + steps, 7)
        return Pitch(STEPS[within], alter, octave)

    def moved(self, interval: Interval, most: int = 2) -> "Pitch":
        """The transposed pitch. It takes the next step if it would be altered by over `most`."""
        steps, height = interval.steps, self.midi + interval.semitones
        for _ in STEPS:
            alter = height - self.neighbour(steps).midi
            if -most <= alter <= most or not interval.fifths:
                break
            steps += 1 if alter > 0 else -1
        return self.neighbour(steps, height - self.neighbour(steps).midi)

    def __str__(self) -> str:
        return f"{self.step}{_SIGNS.get(int(self.alter), '')}{self.octave}"
