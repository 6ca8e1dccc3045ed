# Copied by scorebind from its runtime. Do not edit.
"""The value spaces of XSD's built-in types: which point of its space a text stands for.

Points are hashable, and compare as XSD compares the values. A text of another form gives None.
"""

from __future__ import annotations

import binascii
import re
from collections.abc import Callable
from decimal import Decimal
from functools import partial
from typing import Any, NamedTuple

from .lexical import is_name, is_token, is_uri
from .valuetypes import INTEGER_BOUNDS, QUALIFIED

# The only NaN among the points, so that sets and tuples find it equal to itself.
NAN = float("nan")

_DECIMAL = r"[+-]?(?:[0-9]++(?:\.[0-9]*+)?|\.[0-9]++)"


class Space(NamedTuple):
    """Values of different `primitive` types are never equal."""

    primitive: str
    parse: Callable[[str], Any]


def decimal(text: str) -> Decimal | None:
    return Decimal(text) if re.fullmatch(_DECIMAL, text) else None


def _integer(text: str) -> int | None:
    try:
        return int(text) if re.fullmatch("[+-]?[0-9]++", text) else None
    except ValueError:  # more digits than Python converts
        return None


def _double(text: str) -> float | None:
    if re.fullmatch(f"{_DECIMAL}(?:[eE][+-]?[0-9]++)?|-?INF", text):
        return float(text)
    return NAN if text == "NaN" else None


def _float(text: str) -> float | None:
    from array import array

    number = _double(text)
    return number if number is None or number is NAN else array("f", [number])[0]


def _hexadecimal(text: str) -> bytes | None:
    try:
        return binascii.a2b_hex(text)
    except ValueError:
        return None


def _base64(text: str) -> bytes | None:
    letters = text.replace(" ", "")
    try:
        data = binascii.a2b_base64(letters)
    except ValueError:
        return None
    # Decoding skips what does not belong, and ignores spare bits.
    return data if binascii.b2a_base64(data, newline=False).decode() == letters else None


def _language(text: str) -> str | None:
    parts = text.split("-")
    fits = text.isascii() and all(part.isalnum() and len(part) <= 8 for part in parts)
    return text if fits and parts[0].isalpha() else None


def _qualified_name(text: str) -> str | None:
    return text if all(map(is_name, text.split(":", 1))) else None


_SPACES = {
    **dict.fromkeys(("string", "normalizedString", "token", "anySimpleType"), Space("string", str)),
    **dict.fromkeys(
        ("NCName", "ID", "IDREF", "ENTITY"),
        Space("string", lambda text: text if is_name(text) else None),
    ),
    "Name": Space("string", lambda text: text if is_name(text.replace(":", "_")) else None),
    "NMTOKEN": Space("string", lambda text: text if is_token(text) else None),
    "language": Space("string", _language),
    "anyURI": Space("anyURI", lambda text: text if is_uri(text) else None),
    **{base: Space(base, _qualified_name) for base in QUALIFIED},
    "boolean": Space("boolean", {"true": True, "1": True, "false": False, "0": False}.get),
    "decimal": Space("decimal", decimal),
    **dict.fromkeys(INTEGER_BOUNDS, Space("decimal", _integer)),
    "float": Space("float", _float),
    "double": Space("double", _double),
    "hexBinary": Space("hexBinary", _hexadecimal),
    "base64Binary": Space("base64Binary", _base64),
    # The points of these come from their members.
    **{base: Space(base, str) for base in ("list", "union")},
}


def space_of(base: str, edition: str | None = None) -> Space:
    """The space of a built-in type. Raises ValueError if XSD has no type of that name."""
    if edition and base in ("float", "double"):
        return Space(base, lambda text: _SPACES[base].parse("INF" if text == "+INF" else text))
    if edition and base == "anyURI":  # XSD 1.1 takes any text for one
        return Space(base, str)
    if base in _SPACES:
        return _SPACES[base]
    from . import times

    if base == "duration":
        return Space(base, times.duration)
    if base not in times.FORMS:
        raise ValueError(f"XSD has no built-in type {base!r}")
    return Space(base, partial(times.moment, base, has_year_0=bool(edition)))
