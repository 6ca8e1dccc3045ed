"""Measures inputs that could take long, beside a valid score of the same size."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from random import Random
from typing import NamedTuple

import musicxml40 as mx

from .composer import compose
from .report import Section, lead, ms
from .timing import medians

TIMES = 10

_PITCH = "<pitch><step>C</step><octave>4</octave></pitch>"
_CHILDREN = [
    _PITCH,
    "<duration>1</duration>",
    "<voice>1</voice>",
    "<type>eighth</type>",
    "<dot/>",
    "<accidental>natural</accidental>",
    "<stem>up</stem>",
    "<staff>1</staff>",
    "<beam>begin</beam>",
    "<notations/>",
]


class SlowInput(NamedTuple):
    """`make` gives the document for a `number` of whatever makes it slow."""

    make: Callable[[int], str]
    number: int
    recover: bool = False


def score(music: str) -> str:
    return (
        '<score-partwise version="4.0"><part-list><score-part id="P1"><part-name>Flute</part-name>'
        f'</score-part></part-list><part id="P1"><measure number="1">\n{music}\n</measure></part>'
        "</score-partwise>"
    )


def _words(start: str, text: str = "a") -> str:
    return f"<direction><direction-type><words{start}>{text}</words></direction-type></direction>\n"


def _note(more: str = "", start: str = "") -> str:
    return f"<note{start}>{_PITCH}<duration>1</duration>{more}</note>\n"


def _font_list(count: int) -> str:
    return score(_words(f' font-family="{"Arial, " * (count - 1)}Arial,"') * 5)


def shuffled_notes(count: int) -> str:
    random = Random(1)
    orders = (random.sample(_CHILDREN, len(_CHILDREN)) for _ in range(count))
    return score("".join(f"<note>{''.join(order)}</note>\n" for order in orders))


def _attributes(count: int, name: str = "a") -> str:
    return "".join(f' {name}{number}="u"' for number in range(count))


def _each(make: Callable[[int], str]) -> Callable[[int], str]:
    return lambda count: score("".join(map(make, range(count))))


INPUTS = {
    "A list of fonts that ends in a comma": SlowInput(_font_list, 24),
    "Notes with shuffled children": SlowInput(shuffled_notes, 110),
    "A DOCTYPE that is never closed": SlowInput(lambda count: "<!DOCTYPE " + "a" * count, 80_000),
    "One note with many rests": SlowInput(
        lambda count: score(f"<note>{'<rest/>' * count}</note>"), 15_000
    ),
    "One element with many attributes": SlowInput(
        lambda count: score(_note(start=_attributes(count))), 40_000
    ),
    "An unknown attribute in each note": SlowInput(_each(lambda n: _note(start=f' a{n}=""')), 1000),
    "An unknown child in every note": SlowInput(_each(lambda n: _note(f"<a{n}/>")), 1000),
    "One ID on every note": SlowInput(_each(lambda n: _note(start=' id="a"')), 1000),
    "Comments before the root": SlowInput(lambda count: "<!---->" * count + score(""), 15_000),
    "A bare ampersand in every text, recovered": SlowInput(
        _each(lambda n: _words("", "a & b")), 1000, recover=True
    ),
    "Unclosed comments after the root, recovered": SlowInput(
        lambda count: score("") + "<!-- <score-partwise " * count, 5000, recover=True
    ),
}


def slow_inputs(rounds: int) -> Section:
    rows = [["Input", "kB", "ms", "Times a valid score's"]]
    for name, (make, count, recover) in INPUTS.items():
        for times in (1, TIMES):
            data = make(count * times).encode()
            valid = _valid(len(data))
            jobs = {"slow": partial(read, data, recover), "valid": partial(read, valid, False)}
            seconds = medians(jobs, rounds)
            usual = seconds["valid"] * len(data) / len(valid)
            label = name if times == 1 else f"{name}, {TIMES} times as large"
            slow = seconds["slow"]
            rows.append([label, f"{len(data) / 1000:,.0f}", ms(slow), lead(slow, usual)])
    return Section(
        "Slow inputs",
        "The time until `from_xml` has given every problem, or has refused. The valid score is the "
        "built one with the number of measures that comes nearest, and its time is scaled to the "
        "input's size.",
        rows,
    )


def read(data: bytes, recover: bool) -> object:
    with suppress(mx.ReadError):
        return mx.from_xml(data, problems=[], recover=recover)
    return None


def _valid(size: int) -> bytes:
    return compose(measures=max(1, round(size / (len(compose(measures=4)) / 4))))
