# Copied by scorebind from its runtime. Do not edit.
"""The converters of dates, times, durations and binary data, for which Python has types."""

from __future__ import annotations

import binascii
import datetime
from collections.abc import Iterator
from typing import Any, ClassVar

from ..typed_texts import Base64Text, DateTimeText, DurationText, HexText, TimeText, TypedText
from ..zoned import in_zone, zone_of
from .base import Converter, native
from .words import TextConverter

BYTES = (bytes, bytearray, memoryview)

_MINUTE = datetime.timedelta(minutes=1)
_WIDEST_ZONE = datetime.timedelta(hours=14)


class DateConverter(Converter):
    """A valid year beyond Python's has no date object, and stays text."""

    python_type = "datetime.date"

    def spell(self, value: object) -> str | None:
        if isinstance(value, str):
            found, valid = self.read(value)
            return value if valid and isinstance(found, str) else None
        value = native(value)
        if not isinstance(value, datetime.date) or isinstance(value, datetime.datetime):
            return None
        day, zone = str(value), zone_of(value)
        forbids_zone = zone and self._fits_patterns(day) and not self._fits_patterns(day + zone)
        return day if forbids_zone else day + zone

    def _value(self, tidy: str, point: Any) -> Any:
        has_four_digit_year = point is not None and tidy[4] == "-" and tidy[:4] != "0000"
        if not has_four_digit_year:
            return None
        day, zone = datetime.date.fromisoformat(tidy[:10]), tidy[10:]
        return in_zone(day, zone) if zone else day


class TypedTextConverter(TextConverter):
    """The value is a `text_class`. An object of the Python type `also_takes` stands for one."""

    text_class: ClassVar[type[TypedText]]

    def read_usual(self, text: str) -> Any:
        return None if super().read_usual(text) is None else self.text_class(text)

    def spell(self, value: object) -> str | None:
        if isinstance(value, str):
            return super().spell(value)
        usual = None
        for text in self._spellings(native(value)):
            if self._fits_patterns(text):
                return text
            usual = usual or text
        return usual

    def coerce(self, value: object) -> object:
        text = None if type(value) is self.text_class else self.spell(value)
        return value if text is None else self.text_class(text)

    def _value(self, tidy: str, point: Any) -> Any:
        return self.text_class(tidy)

    def _spellings(self, value: object) -> Iterator[str]:
        """The texts for an object, the usual one first. A pattern may ask for another."""
        raise NotImplementedError


class DateTimeConverter(TypedTextConverter):
    text_class, also_takes = DateTimeText, "datetime.datetime"

    def _spellings(self, value: object) -> Iterator[str]:
        # pandas' missing time is a datetime that differs from itself.
        if isinstance(value, datetime.datetime) and value == value:
            yield from _moment_spellings(value)


class TimeConverter(TypedTextConverter):
    text_class, also_takes = TimeText, "datetime.time"

    def _spellings(self, value: object) -> Iterator[str]:
        if isinstance(value, datetime.time) and not lacks_offset(value):
            moment = datetime.datetime.combine(datetime.date(2000, 1, 2), value)
            yield from (text.partition("T")[2] for text in _moment_spellings(moment))


class DurationConverter(TypedTextConverter):
    text_class, also_takes = DurationText, "datetime.timedelta"

    def _spellings(self, value: object) -> Iterator[str]:
        if not isinstance(value, datetime.timedelta):
            return
        sign, length = "-" * (value.days < 0), abs(value)
        seconds = length.days * 86_400 + length.seconds
        for with_zeros in (False, True):
            for units in ("DHM", "HM", "M", ""):
                for fraction in _fractions(f"{length.microseconds:06}"):
                    yield sign + _duration(seconds, fraction, units, with_zeros=with_zeros)


class Base64Converter(TypedTextConverter):
    text_class, also_takes = Base64Text, "bytes"

    def _spellings(self, value: object) -> Iterator[str]:
        if isinstance(value, BYTES):
            yield binascii.b2a_base64(bytes(value), newline=False).decode()


class HexConverter(TypedTextConverter):
    text_class, also_takes = HexText, "bytes"

    def _spellings(self, value: object) -> Iterator[str]:
        if isinstance(value, BYTES):
            yield value.hex().upper()
            yield value.hex()


TYPED_TEXTS: dict[str, type[TypedTextConverter]] = {
    "dateTime": DateTimeConverter,
    "time": TimeConverter,
    "duration": DurationConverter,
    "base64Binary": Base64Converter,
    "hexBinary": HexConverter,
}


def lacks_offset(value: object) -> bool:
    """Whether it is a time of day in a zone such as Europe/Paris, whose offset needs a date."""
    return isinstance(value, datetime.time) and bool(value.tzinfo) and value.utcoffset() is None


def _moment_spellings(moment: datetime.datetime) -> Iterator[str]:
    """Those in its own zone, if XSD can write that, and then those of the same instant in UTC."""
    offset = moment.utcoffset()
    if offset is None or (abs(offset) <= _WIDEST_ZONE and not offset % _MINUTE):
        yield from _local_spellings(moment)
    if offset:
        try:
            yield from _local_spellings(moment.astimezone(datetime.UTC))
        except OverflowError:  # in UTC it is beyond Python's years, so the checker must judge it
            yield moment.isoformat()


def _local_spellings(moment: datetime.datetime) -> Iterator[str]:
    local = moment.replace(tzinfo=None).isoformat()
    offset = moment.isoformat().removeprefix(local)
    whole, _, digits = local.partition(".")
    for zone in ("Z", offset) if offset == "+00:00" else (offset,):
        for fraction in _fractions(digits):
            yield whole + fraction + zone


def _fractions(digits: str) -> Iterator[str]:
    """A fraction of a second, first at its shortest and then with more and more zeros."""
    digits = digits.rstrip("0")
    for places in range(len(digits), 10):
        yield f".{digits.ljust(places, '0')}" if places else ""


def _duration(seconds: int, fraction: str, units: str, *, with_zeros: bool) -> str:
    """A duration in seconds and in the larger `units`, which are some of D, H and M."""
    parts = dict.fromkeys("DHM", "")
    for unit in units:
        count, seconds = divmod(seconds, {"D": 86_400, "H": 3600, "M": 60}[unit])
        parts[unit] = f"{count}{unit}" if count or with_zeros else ""
    time = parts["H"] + parts["M"]
    if seconds or fraction or with_zeros or not any(parts.values()):
        time += f"{seconds}{fraction}S"
    return f"P{parts['D']}T{time}".removesuffix("T")
