"""Writes small scores for the tests of `scorebind.music`. A quarter note has 12 divisions."""

import re
from io import BytesIO

import musicxml40 as mx
from lxml import etree

FORWARD_REPEAT = '<barline location="left"><repeat direction="forward"/></barline>'
BACKWARD_REPEAT = '<barline><repeat direction="backward"/></barline>'
TRIPLET = (
    "<time-modification><actual-notes>3</actual-notes><normal-notes>2</normal-notes>"
    "</time-modification>"
)


def note(name="C4", length=12, *, first="", tie="", voice=None, more="", marks="", last=""):
    """`name` is such as "F#4", "Bb3", "rest" or "drum". `tie` is such as "stop start"."""
    if name in ("rest", "drum"):
        sound = "<rest/>" if name == "rest" else "<unpitched/>"
    else:
        step, signs, octave = re.fullmatch(r"([A-G])([#b]*)(\d)", name).groups()
        alter = f"<alter>{signs.count('#') - signs.count('b')}</alter>" if signs else ""
        sound = f"<pitch><step>{step}</step>{alter}<octave>{octave}</octave></pitch>"
    duration = "" if length is None else f"<duration>{length}</duration>"
    ties = "".join(f'<tie type="{each}"/>' for each in tie.split())
    marks += "".join(f'<tied type="{each}"/>' for each in tie.split())
    inner = f"{f'<voice>{voice}</voice>' if voice else ''}{more}"
    notations = f"<notations>{marks}</notations>" if marks else ""
    return f"<note>{first}{sound}{duration}{ties}{inner}{notations}{last}</note>\n"


def back(length):
    return f"<backup><duration>{length}</duration></backup>"


def forward(length):
    return f"<forward><duration>{length}</duration></forward>"


def attributes(inner):
    return f"<attributes>{inner}</attributes>"


def key(fifths, more=""):
    return f"<key><fifths>{fifths}</fifths>{more}</key>"


def time(beats, unit=4):
    return f"<time><beats>{beats}</beats><beat-type>{unit}</beat-type></time>"


def clef(sign, number=1):
    return f'<clef number="{number}"><sign>{sign}</sign></clef>'


def direction(inner, more=""):
    return f"<direction><direction-type>{inner}</direction-type>{more}</direction>"


def ending(number, type, location="right"):
    return f'<barline location="{location}"><ending number="{number}" type="{type}"/></barline>'


def xml(*parts, signs=None):
    """Each part is a list of measures, in 2/4 unless there are other opening `signs`."""
    opening = attributes(f"<divisions>12</divisions>{time(2) if signs is None else signs}")
    entries = music = ""
    for at, measures in enumerate(parts, 1):
        entries += f'<score-part id="P{at}"><part-name/></score-part>'
        music += f'<part id="P{at}">'
        for number, inner in enumerate(measures, 1):
            music += f'<measure number="{number}">{opening * (number == 1)}{inner}</measure>\n'
        music += "</part>"
    return (
        f'<score-partwise version="4.0"><part-list>{entries}</part-list>\n{music}</score-partwise>'
    )


def score(*parts, signs=None):
    return mx.from_xml(xml(*parts, signs=signs), strict=True)


def file(text):
    return BytesIO(text.encode())


def tree(document):
    """That of a score, which must be valid."""
    return etree.fromstring(mx.to_xml(document, strict=True))


def names(rows):
    """The pitches, as `note` takes them."""
    return [f"{r.step}{'#' * r.alter}{'b' * -r.alter}{r.octave}" for r in rows if r.step]
