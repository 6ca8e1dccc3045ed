"""Other spellings of a value."""

import re
from collections.abc import Iterator
from decimal import Decimal, InvalidOperation, localcontext
from fractions import Fraction

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from .versions import ValueSlot

# Writing out a huge exponent in full would fill the memory.
_MAX_EXPONENT = 1000
_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]{1,9})?")
_FRACTION = re.compile("([+-]?[0-9]{1,18}) ?/ ?([1-9][0-9]{0,17})")
# "1,024" may be either of two numbers.
_THOUSANDS = re.compile("[+-]?[1-9][0-9]{0,2},[0-9]{3}")
_DATE = re.compile("([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})")
_RANGE = "([0-9]{1,2})(?: ?- ?([0-9]{1,2}))?"
_NUMBERS = re.compile(f"{_RANGE}(( | ?[,;+&] ?){_RANGE}){{0,20}}")
_TRUTHS = (("yes", "true", "1"), ("no", "false", "0"))


def translated(text: str, old: ValueSlot, new: ValueSlot) -> str | None:
    """The value that the source's type reads in the text, as the target's type spells it."""
    value = converter(old.type).read(text)[0]
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > _MAX_EXPONENT:
            return None
        value = int(value) if value == int(value) else value
    spelt = converter(new.type).spell(value)
    return spelt if spelt is not None and new.accepts(spelt) else None


def mended(text: str, slot: ValueSlot) -> str | None:
    """A valid spelling of a misspelt value, if its meaning is plain."""
    tidy = " ".join(text.split())
    return next((each for each in _spellings(tidy, slot.type) if slot.accepts(each)), None)


def same_value(one: str, other: str) -> bool:
    """Whether two texts are the same word or the same number."""
    one, other = one.strip(), other.strip()
    return one == other or (number(one) is not None and number(one) == number(other))


def number(text: str) -> Decimal | None:
    """The number that a text plainly means."""
    text = text.strip().replace("\N{MINUS SIGN}", "-")
    if fraction := _FRACTION.fullmatch(text):
        with localcontext(prec=100):
            quotient = Decimal(fraction[1]) / Decimal(fraction[2])
        exact = Fraction(quotient) == Fraction(int(fraction[1]), int(fraction[2]))
        return quotient if exact else None
    if not _THOUSANDS.fullmatch(text):
        text = text.replace(",", ".")
    try:
        value = Decimal(text) if _NUMBER.fullmatch(text) else None
    except InvalidOperation:
        return None
    return value if value is None or abs(value.adjusted()) <= _MAX_EXPONENT else None


def choices(declared: ValueType) -> list[str]:
    """The values that a type lists, with those of a union's members."""
    members = declared.members if declared.base == "union" else ()
    return [*declared.enumeration, *(text for member in members for text in choices(member))]


def _spellings(text: str, declared: ValueType) -> Iterator[str]:
    yield text
    bare = re.sub(r"\.(?=[ ,]|$)", "", text)  # as in the endings "1., 2."
    if bare:
        yield bare
    if (value := number(bare)) is not None:
        yield str(int(value)) if value == int(value) else format(value, "f")
    alike = {each for each in choices(declared) if each and _folded(each) == _folded(bare)}
    if len(alike) == 1:
        yield from alike
    if declared.kind == "boolean" or {"yes", "no"} <= {*choices(declared)}:
        yield from next((words for words in _TRUTHS if text.lower() in words), ())
    if numbers := _listed_numbers(bare):
        yield ", ".join(map(str, numbers))
    if date := _DATE.fullmatch(text):
        yield f"{date[1]}-{date[2]:0>2}-{date[3]:0>2}"
    if re.fullmatch("#[0-9a-fA-F]+", text):
        yield from (text.upper(), text.lower())
    if re.fullmatch("[a-z]{2,3}_[A-Z]{2}", text):
        yield text.replace("_", "-")
    if declared.base == "NMTOKEN" and not declared.enumeration:
        yield text.replace(" ", "_")


def _listed_numbers(text: str) -> list[int]:
    """The numbers of a list such as `1 2`, `1+2` or `1-3`. A single number is no list."""
    text = text.replace(".-", "-")
    if not _NUMBERS.fullmatch(text):
        return []
    ranges = [(int(first), int(last or first)) for first, last in re.findall(_RANGE, text)]
    if any(first > last for first, last in ranges):
        return []
    numbers = [each for first, last in ranges for each in range(first, last + 1)]
    return numbers if numbers[1:] else []


def _folded(text: str) -> str:
    """A word without its case, and without the separators between its letters."""
    return re.sub(r"(?<=[^\W\d])[ _-](?=[^\W\d])", "", text.casefold())
