"""The type that a set of texts supports."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Self

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.nodes import split_name

SPACE = " \t\r\n"
BLANK = ValueType("token", enumeration=("",))
TEXT = ValueType()

# What it takes to make an enumeration.
_MOST_WORDS = 12
_LEAST_USES = 30
_LEAST_USES_PER_WORD = 10
# A word that few files have suggests that other files have other words. It is outweighed if the
# commonest word is in this many files.
_FILES_PER_RARE_WORD = 50
_FEW_FILES = 3

_WORD = re.compile(r"[A-Za-z0-9][A-Za-z0-9_+#-]{0,31}")
# Under such a name, even a word that comes again and again is somebody's text.
_FREE_TEXT = re.compile(
    "name|title|text|word|label|caption|desc|comment|remark|author|creator|composer|artist|album"
    "|owner|user|person|editor|publisher|copyright|rights|city|street|address|mail|password"
    "|secret|token|writer|performer|singer|customer|^who$|^by$",
    re.IGNORECASE,
)

# libxml2 takes no longer numbers than these, and a longer row of digits is rather a code.
_INTEGER = r"[+-]?[0-9]{1,18}"
_FRACTION = r"[+-]?[0-9]*+\.[0-9]++"
_DECIMAL = rf"(?=[-+.0-9]{{1,24}}+(?![.0-9])){_FRACTION}|{_INTEGER}"
_DOUBLE = rf"(?:{_FRACTION}|{_INTEGER})(?:[eE][+-]?[0-9]{{1,3}})?|-?INF|NaN"
_DAY = r"[1-9][0-9]{3}-[0-9]{2}-[0-9]{2}"
_TIME = r"(?:[01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](?:\.[0-9]{1,9})?"
_ZONE = r"(?:Z|[+-](?:0[0-9]|1[0-3]):[0-5][0-9])?"
# With only "P1D" and its like, a duration could as well be an ID.
_DURATION = r"P(?:[0-9]{1,6}[YMD])*T(?:[0-9]{1,6}(?:\.[0-9]{1,9})?[HMS])+"

_Test = Callable[[Collection[str], str], object]


def _spelt(pattern: str) -> _Test:
    """A test of many texts at once, which come joined by a character that XML cannot hold."""
    each = re.compile(rf"(?:[{SPACE}]*+(?:{pattern})[{SPACE}]*+\0)*+")
    return lambda _, joined: each.fullmatch(joined)


def _list_of(pattern: str) -> _Test:
    return _spelt(rf"(?:{pattern})(?:[{SPACE}]++(?:{pattern})(?=[{SPACE}\0]))*+")


def _calendar(base: str, pattern: str) -> _Test:
    """libxml2 does not take white space around every one of these."""
    each = re.compile(rf"(?:{pattern}\0)*+")
    return lambda texts, joined: each.fullmatch(joined) and all(
        map(converter(ValueType(base)).accepts, texts)
    )


_NUMBERS = {"integer": _INTEGER, "decimal": _DECIMAL, "double": _DOUBLE}
_TIMES = {
    "date": _DAY + _ZONE,
    "dateTime": f"{_DAY}T{_TIME}{_ZONE}",
    "time": _TIME + _ZONE,
    "duration": _DURATION,
}
# The first type that all the texts fit is taken.
_TESTS: dict[ValueType, _Test] = {
    **{ValueType(base): _spelt(pattern) for base, pattern in _NUMBERS.items()},
    ValueType("boolean"): _spelt("true|false|0|1"),
    **{ValueType(base): _calendar(base, pattern) for base, pattern in _TIMES.items()},
    **{ValueType("list", members=(ValueType(b),)): _list_of(p) for b, p in _NUMBERS.items()},
}


@dataclass
class Values:
    """A summary of the texts in one place, whose size does not grow with their number.

    `uses` and `files` count each word, for as long as the texts may be an enumeration.
    """

    count: int = 0
    blanks: int = 0
    fits: list[tuple[ValueType, _Test]] = field(default_factory=lambda: [*_TESTS.items()])
    are_words: bool = True
    uses: Counter[str] = field(default_factory=Counter)
    files: Counter[str] = field(default_factory=Counter)

    @classmethod
    def of(cls, texts: Collection[str]) -> Self:
        values, once = cls(), dict.fromkeys(texts, 1)
        values.add(once, once)
        return values

    def add(self, uses: Mapping[str, int], files: Mapping[str, int]) -> None:
        """Take in some texts, with how often each occurs and in how many files."""
        filled = [text for text in uses if text.strip(SPACE)]
        total = sum(uses.values())
        self.count += total
        self.blanks += total - sum(map(uses.__getitem__, filled))
        if filled and self.fits:
            joined = "\0".join([*filled, ""])
            self.fits = [(each, test) for each, test in self.fits if test(filled, joined)]
        for text in filled:
            if not self.are_words:
                break
            word = text.strip(SPACE)
            self.uses[word] += uses[text]
            self.files[word] += files[text]
            self._keep_words(is_word(word))

    def join(self, other: Self) -> None:
        """Take in the texts of another place."""
        self.count += other.count
        self.blanks += other.blanks
        self.fits = [each for each in self.fits if each in other.fits]
        self.uses += other.uses
        self.files += other.files
        self._keep_words(other.are_words)

    @property
    def are_blank(self) -> bool:
        return self.count == self.blanks

    @property
    def family(self) -> str:
        """What kind of thing the texts are. Texts of two families have two meanings."""
        if self.are_blank:
            return "blank"
        base = self.fits[0][0].base if self.fits else "text"
        return "number" if base in _NUMBERS else base

    def type(self, name: str, samples: int) -> ValueType:
        """The type for the texts of an element or attribute, found in so many `samples`."""
        if self.are_blank:
            return TEXT
        if self.fits:
            found = self.fits[0][0]
        elif self.are_words and set(self.uses) == {"yes", "no"}:
            found = ValueType("token", enumeration=("yes", "no"))
        elif not is_free_text(name) and self._are_enumeration(samples):
            found = ValueType("token", enumeration=tuple(sorted(self.uses)))
        else:
            return TEXT
        return or_blank(found) if self.blanks else found

    def _are_enumeration(self, samples: int) -> bool:
        # A single word shows only that the samples have one source.
        words, uses = len(self.uses), self.uses.total()
        if words < 2 or uses < max(_LEAST_USES, _LEAST_USES_PER_WORD * words):
            return False
        enough = min(_FEW_FILES, (samples + 1) // 2)
        rare = [word for word in self.uses if self.files[word] < enough or self.uses[word] < 3]
        return len(rare) * _FILES_PER_RARE_WORD <= max(self.files.values())

    def _keep_words(self, may: bool) -> None:
        if not (may and self.are_words and len(self.uses) <= _MOST_WORDS):
            self.are_words, self.uses, self.files = False, Counter(), Counter()


def or_blank(declared: ValueType) -> ValueType:
    """The type, which also takes a text of nothing but white space."""
    if converter(declared).accepts("") and converter(declared).accepts(" "):
        return declared
    return ValueType("union", members=(declared, BLANK))


def is_word(text: str) -> bool:
    """Whether it looks like a program's word, and so may go into a schema."""
    return bool(_WORD.fullmatch(text))


def is_free_text(name: str) -> bool:
    """Whether an element or attribute of this name is likely to hold what a person wrote."""
    return bool(_FREE_TEXT.search(split_name(name)[1]))
