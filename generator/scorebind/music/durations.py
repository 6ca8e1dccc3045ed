"""How long notes and measures should be, by the way that they are written. All is in quarters."""

from collections.abc import Mapping
from fractions import Fraction

from .elements import Node, decimal, number, text

_TYPES = "maxima long breve whole half quarter eighth 16th 32nd 64th 128th 256th 512th 1024th"
TYPES = {name: Fraction(32, 2**at) for at, name in enumerate(_TYPES.split())}

# What a duration may be off by through rounding: always, in a tuplet, and in one division.
_ALWAYS = Fraction(1, 100)
TUPLET_ROUNDING = Fraction(1, 32)
_ONE_DIVISION, _ONE_DIVISION_IN_TUPLET = Fraction(1, 16), Fraction(1, 4)


def dotted(length: Fraction, dots: int) -> Fraction:
    """A length with so many dots."""
    return length * (2 - Fraction(1, 2**dots)) if dots else length


def written_length(note: Node, fields: Mapping[str, Node]) -> Fraction | None:
    """By a note's type, dots and tuplet. `fields` are its children by name."""
    length = TYPES.get(text(fields.get("type")))
    if length is None:
        return None
    if "dot" in fields:
        length = dotted(length, len(note.findall("dot")))
    if (tuplet := fields.get("time-modification")) is not None:
        actual, normal = number(tuplet.find("actual-notes")), number(tuplet.find("normal-notes"))
        if not actual or not normal or actual * normal < 0:
            return None
        length *= normal / actual
    return length


def is_rounded(length: Fraction, written: Fraction, divisions: Fraction) -> bool:
    """Whether a length differs from the written one only as whole divisions make it."""
    error = abs(length - written)
    if (written * divisions).denominator == 1:
        return error < _ALWAYS
    in_tuplet = written.denominator & (written.denominator - 1) != 0  # it is no power of two
    if error * divisions < 1:
        return error <= (_ONE_DIVISION_IN_TUPLET if in_tuplet else _ONE_DIVISION)
    # Some programs give a tuplet's last note all that the others have left over.
    return error <= (TUPLET_ROUNDING if in_tuplet else _ALWAYS)


def meter_of(time: Node) -> Fraction | None:
    """The length of a measure under a time signature, which may be a sum such as 3+2/8."""
    total = Fraction(0)
    for beats, beat_type in zip(time.findall("beats"), time.findall("beat-type"), strict=False):
        unit = number(beat_type)
        for count in map(decimal, "".join(text(beats).split()).split("+")):
            if count is None or not unit or count < 0 or unit < 0:
                return None
            total += 4 * count / unit
    return total or None
