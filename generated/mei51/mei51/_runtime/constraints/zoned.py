# Copied by scorebind from its runtime. Do not edit.
"""A date with a time zone, which XSD has and Python lacks.

Stored pickles name this module and its class, so neither may be renamed.
"""

from __future__ import annotations

import datetime
from typing import Any


class ZonedDate(datetime.date):
    """Acts as a plain date, but is written with its zone. So are the dates computed from it."""

    xsd_zone = ""  # as it was spelt: "Z", or such as "+02:00"

    def __add__(self, other: Any) -> Any:
        return self._in_same_zone(super().__add__(other))

    __radd__ = __add__

    def __sub__(self, other: Any) -> Any:
        return self._in_same_zone(super().__sub__(other))

    def replace(self, *parts: Any, **named_parts: Any) -> Any:
        return self._in_same_zone(super().replace(*parts, **named_parts))

    __replace__ = replace

    def __reduce__(self) -> tuple[Any, ...]:
        return ZonedDate, (self.year, self.month, self.day), vars(self)

    def __repr__(self) -> str:
        return repr(datetime.date(self.year, self.month, self.day))

    def _in_same_zone(self, result: object) -> object:
        return in_zone(result, self.xsd_zone) if isinstance(result, ZonedDate) else result


def in_zone(day: datetime.date, zone: str) -> ZonedDate:
    """The same day, in a zone."""
    zoned = ZonedDate(day.year, day.month, day.day)
    zoned.xsd_zone = zone
    return zoned


def zone_of(value: object) -> str:
    """The zone of a date, or "". The date may come from another package, with its own class."""
    return getattr(value, "xsd_zone", "") if isinstance(value, datetime.date) else ""


def has_zone(value: object) -> bool:
    """Whether a value is a date with a zone, or a list with such a date."""
    return any(map(has_zone, value)) if isinstance(value, list | tuple) else bool(zone_of(value))
