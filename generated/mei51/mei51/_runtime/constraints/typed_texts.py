# Copied by scorebind from its runtime. Do not edit.
"""The texts of times, durations and binary data: each is a `str` that gives Python's own type."""

from __future__ import annotations

import datetime
import re
from typing import Any, ClassVar, Self

from ..problems import quoted
from .lexical import tidied
from .spaces import space_of
from .times import DURATION, FORMS, zone_minutes


class TypedText(str):
    """A value of the XSD type `_base`, just as it is written. It need not be valid."""

    __slots__ = ()
    _base: ClassVar[str]

    def __reduce__(self) -> tuple[Any, ...]:
        """A pickle holds a plain `str`, which an element turns back into one of these."""
        return str, (str(self),)

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def _point(self) -> Any:
        point = space_of(self._base).parse(tidied(self, "collapse"))
        if point is None:
            raise ValueError(f"{quoted(self)} is not a value of type {self._base}")
        return point

    def _parts(self, form: str) -> re.Match[str]:
        self._point()  # the form alone lets February have a 30th
        parts = re.fullmatch(form, tidied(self, "collapse"))
        assert parts is not None
        return parts


class DateTimeText(TypedText):
    """An `xs:dateTime`."""

    __slots__ = ()
    _base = "dateTime"

    def to_datetime(self) -> datetime.datetime:
        """The time, to the microsecond. It is naive if the text has no zone.

        Raises ValueError for an invalid text, or a year that is not from 1 to 9999.
        """
        parts = self._parts(FORMS["dateTime"])
        try:
            day = datetime.date(int(parts["year"]), int(parts["month"]), int(parts["day"]))
            day += datetime.timedelta(days=int(parts["hour"]) // 24)
        except (ValueError, OverflowError):
            raise ValueError(f"{quoted(self)} is beyond Python's years, 1 to 9999") from None
        return datetime.datetime.combine(day, _time_of_day(parts))


class TimeText(TypedText):
    """An `xs:time`."""

    __slots__ = ()
    _base = "time"

    def to_time(self) -> datetime.time:
        """The time of day, to the microsecond. Raises ValueError for an invalid text."""
        return _time_of_day(self._parts(FORMS["time"]))


class DurationText(TypedText):
    """An `xs:duration`."""

    __slots__ = ()
    _base = "duration"

    def to_timedelta(self) -> datetime.timedelta:
        """The length, to the microsecond.

        Raises ValueError for an invalid text, and for years or months, whose lengths vary.
        """
        sign, *counts, seconds = self._parts(DURATION).groups("0")
        years, months, days, hours, minutes = map(int, counts)
        if years or months:
            raise ValueError(f"{quoted(self)} has years or months, whose lengths vary")
        try:
            length = datetime.timedelta(days, *_seconds(seconds), hours=hours, minutes=minutes)
            return -length if sign else length
        except (ValueError, OverflowError):
            raise ValueError(f"{quoted(self)} is too long for a timedelta") from None


class BinaryText(TypedText):
    """An `xs:base64Binary` or an `xs:hexBinary`."""

    __slots__ = ()

    def to_bytes(self) -> bytes:
        """The data. Raises ValueError for an invalid text."""
        return bytes(self._point())


class Base64Text(BinaryText):
    """An `xs:base64Binary`."""

    __slots__ = ()
    _base = "base64Binary"


class HexText(BinaryText):
    """An `xs:hexBinary`."""

    __slots__ = ()
    _base = "hexBinary"


def _time_of_day(parts: re.Match[str]) -> datetime.time:
    offset = datetime.timedelta(minutes=zone_minutes(parts["zone"] or ""))
    zone = datetime.timezone(offset) if parts["zone"] else None
    second, microsecond = _seconds(parts["second"])
    return datetime.time(int(parts["hour"]) % 24, int(parts["minute"]), second, microsecond, zone)


def _seconds(text: str) -> tuple[int, int]:
    """The whole seconds and the microseconds. Further digits are cut off."""
    whole, _, fraction = text.partition(".")
    return int(whole or 0), int(fraction[:6].ljust(6, "0"))
