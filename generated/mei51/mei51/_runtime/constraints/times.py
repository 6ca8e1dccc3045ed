# Copied by scorebind from its runtime. Do not edit.
"""Dates, times and durations as points, in the partial orders that XSD gives them."""

from __future__ import annotations

import datetime
import re
from decimal import MAX_EMAX, MAX_PREC, MIN_EMIN, Context, Decimal

_YEAR = "(?P<year>-?(?:[1-9][0-9]{3,600}+|0[0-9]{3}))"
_MONTH = "(?P<month>[0-9]{2})"
_DAY = "(?P<day>[0-9]{2})"
_TIME = r"(?P<hour>[0-9]{2}):(?P<minute>[0-5][0-9]):(?P<second>[0-5][0-9](?:\.[0-9]++)?)"
_ZONE = "(?P<zone>Z|[+-](?:(?:0[0-9]|1[0-3]):[0-5][0-9]|14:00))?"

FORMS = {
    "dateTime": f"{_YEAR}-{_MONTH}-{_DAY}T{_TIME}{_ZONE}",
    "time": f"{_TIME}{_ZONE}",
    "date": f"{_YEAR}-{_MONTH}-{_DAY}{_ZONE}",
    "gYearMonth": f"{_YEAR}-{_MONTH}{_ZONE}",
    "gYear": f"{_YEAR}{_ZONE}",
    "gMonthDay": f"--{_MONTH}-{_DAY}{_ZONE}",
    "gMonth": f"--{_MONTH}{_ZONE}",
    "gDay": f"---{_DAY}{_ZONE}",
}
_COUNT = "([0-9]{1,600}+)"
DURATION = (
    f"(-?)P(?=.)(?:{_COUNT}Y)?(?:{_COUNT}M)?(?:{_COUNT}D)?"
    rf"(?:T(?=.)(?:{_COUNT}H)?(?:{_COUNT}M)?(?:([0-9]*+\.[0-9]++|[0-9]++)S)?)?"
)

_EXACT = Context(prec=MAX_PREC, Emax=MAX_EMAX, Emin=MIN_EMIN)
_DAYS_IN_400_YEARS = 146_097
_WIDEST_ZONE = 14 * 3600
# XSD compares durations by where they end, if they start in each of these months.
_STARTS = ((1696, 9), (1697, 2), (1903, 3), (1903, 7))


class _Point:
    """Lies before another if each of its `late` seconds is less than the other's `early` one."""

    def __init__(self, early: tuple[Decimal, ...], late: tuple[Decimal, ...]) -> None:
        self.early, self.late = early, late

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Point) and (self.early, self.late) == (other.early, other.late)

    def __hash__(self) -> int:
        return hash(self.early)

    def __lt__(self, other: _Point) -> bool:
        # Two times without a zone are taken to be in the same one.
        unzoned = self.early != self.late and other.early != other.late
        ours = self.early if unzoned else self.late
        return all(a < b for a, b in zip(ours, other.early, strict=True))

    def __le__(self, other: _Point) -> bool:
        return self == other or self < other


def moment(base: str, text: str, *, has_year_0: bool = False) -> _Point | None:
    """The start of a date or time, of a type in `FORMS`. Without a zone, it may be in any."""
    found = re.fullmatch(FORMS[base], text)
    if found is None:
        return None
    # Parts that a type lacks come from a month of 31 days in a leap year.
    parts = {"year": "1972", "month": "1", "day": "1", "hour": "0", "minute": "0", "second": "0"}
    parts |= found.groupdict("")
    hour, minute, second = int(parts["hour"]), int(parts["minute"]), Decimal(parts["second"])
    if not has_year_0 and not int(parts["year"]):
        return None
    if hour > 24 or (hour == 24 and (minute or second)):
        return None
    try:
        days = _day_number(int(parts["year"]), int(parts["month"]), int(parts["day"]))
    except ValueError:
        return None
    if parts["year"].startswith("-") and not has_year_0:
        days += 366
    minutes = (days * 24 + (hour % 24 if base == "time" else hour)) * 60 + minute
    seconds = (minutes - zone_minutes(parts["zone"])) * 60
    doubt = 0 if parts["zone"] else _WIDEST_ZONE
    return _Point((_EXACT.add(seconds - doubt, second),), (_EXACT.add(seconds + doubt, second),))


def duration(text: str) -> _Point | None:
    """The ends of a duration, from each of the four starts."""
    found = re.fullmatch(DURATION, text)
    if found is None:
        return None
    sign = -1 if found[1] else 1
    years, months, days, hours, minutes = (sign * int(n) for n in found.groups("0")[1:6])
    seconds = _EXACT.multiply(sign, Decimal(found[7] or 0))
    ends = []
    for year, month in _STARTS:
        more_years, month_index = divmod(month - 1 + months, 12)
        day = _day_number(year + years + more_years, month_index + 1, 1) + days
        ends.append(_EXACT.add(((day * 24 + hours) * 60 + minutes) * 60, seconds))
    return _Point(tuple(ends), tuple(ends))


def _day_number(year: int, month: int, day: int) -> int:
    """The days since a fixed date, for any year. Raises ValueError if there is no such day."""
    cycles, year_in_cycle = divmod(year, 400)
    return cycles * _DAYS_IN_400_YEARS + datetime.date(400 + year_in_cycle, month, day).toordinal()


def zone_minutes(zone: str) -> int:
    """How far a zone, such as "-05:00", is ahead of UTC."""
    if zone in ("", "Z"):
        return 0
    return (int(zone[1:3]) * 60 + int(zone[4:])) * (-1 if zone[0] == "-" else 1)
