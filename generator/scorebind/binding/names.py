"""Python names for XML names. Clashes resolve by rule, never by counter."""

import hashlib
import keyword
import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Container, Iterable, Mapping
from functools import lru_cache

from ..errors import InputError
from ..specs.model import Spec

API_FUNCTIONS = (
    *("effective", "extras", "from_dict", "from_xml", "iter_read"),
    *("read", "speedups_active", "to_dict", "to_xml", "validate", "write"),
)
API_CLASSES = (
    *("Element", "Extras", "Limits", "Problem", "ReadError", "ValidationError"),
    *("XmlComment", "XmlElement", "XmlInstruction"),
)
RESERVED_CLASSES = frozenset({*API_CLASSES, "Decimal", "False", "None", "True"})
# Generated class bodies use the modules `xml` and `builtins`.
RESERVED_FIELDS = frozenset({*keyword.kwlist, "self", "xml", "builtins"})
RESERVED_MODULES = frozenset({*keyword.kwlist, *API_FUNCTIONS})

_HUMP = re.compile(r"(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])")
_SPELT = {".": "-dot-", "_": "-underscore-", ":": "-colon-"}


@lru_cache(maxsize=8192)
def words(name: str) -> tuple[str, ...]:
    """The words of a name, split at punctuation and at camel-case humps."""
    plain = unicodedata.normalize("NFKC", name)  # as Python does with identifiers
    spaced = "".join(c if c != "_" and f"x{c}".isidentifier() else " " for c in plain)
    return tuple(_HUMP.sub(" ", spaced).split())


@lru_cache(maxsize=8192)
def snake(name: str) -> str:
    """`first-name` and `firstName` as `first_name`."""
    joined = "_".join(words(name)).lower()
    return joined if joined.isidentifier() else f"x_{joined}"


@lru_cache(maxsize=8192)
def spelt_snake(name: str) -> str:
    """What `distinct` gives in place of `snake` to a name that clashes."""
    return snake(_spelt_out(name))


def camel(name: str) -> str:
    """`line-item` as `LineItem`. It starts with a capital, so no field can hide it."""
    joined = "".join(word[0].upper() + word[1:] for word in words(name))
    return joined if joined[:1].isupper() and joined.isidentifier() else f"X{joined}"


def readable(label: str) -> str:
    """As `camel`, but a name all in capitals is made words too: `SONG-TYPE` gives `SongType`."""
    parts = re.split("([/:])", label)
    return camel("".join(part.lower() if part.isupper() else part for part in parts))


def case_word(name: str) -> str:
    """What sets a name apart from one that differs only in its capitals."""
    return "upper" if name.isupper() else "capitalized" if name[:1].isupper() else "camel"


def escaped(name: str, reserved: Container[str], suffix: str = "_") -> str:
    """The name, with the suffix if it is reserved."""
    return name + suffix if name in reserved else name


def distinct(
    names: Iterable[str], style: Callable[[str], str], taken: Iterable[str] = ()
) -> Mapping[str, str]:
    """A different Python name for each XML name.

    Where several would share one, the most usual spelling keeps it and the others spell out what
    sets them apart: `a-b`, `a.b` and `a_b` give `a_b`, `a_dot_b` and `a_underscore_b`.
    """
    used, chosen = set(taken), {}
    waiting = sorted(set(names), key=oddness)
    for spelling in (str, _spelt_out, fingerprinted):
        for name in waiting:
            if name not in chosen and (candidate := style(spelling(name))) not in used:
                chosen[name] = candidate
                used.add(candidate)
    return chosen


def without_prefixes(names: list[str]) -> dict[str, str]:
    """Element names or keys, less the namespace prefixes that are not needed to tell them apart."""
    bare = {name: "/".join(part.rpartition(":")[2] for part in name.split("/")) for name in names}
    counts = Counter(bare.values())
    return {name: short if counts[short] == 1 else name for name, short in bare.items()}


def check_given(
    names: Iterable[str], reserved: frozenset[str], spec: Spec, *, capital: bool
) -> None:
    """Refuse names from spec.toml that generated code could not use."""
    for name, count in Counter(names).items():
        well_formed = name.isidentifier() and name[0] != "_" and name[0].isupper() == capital
        if count > 1 or name in reserved or not well_formed:
            raise InputError(
                f"{spec.folder or spec.name}/spec.toml: {name!r} cannot name a "
                f"{'class' if capital else 'field'}: it must be an unused identifier that starts "
                f"with {'a capital' if capital else 'a small letter'}"
            )


@lru_cache(maxsize=8192)
def oddness(name: str) -> tuple[bool, bool, bool, bool, bool, str]:
    """Sorts names so that the most usual spelling is first."""
    return "/" in name, ":" in name, "." in name, name != name.lower(), "_" in name, name


def _spelt_out(name: str) -> str:
    return "".join(_SPELT.get(c, f"-cap-{c.lower()}" if c.isupper() else c) for c in name)


def fingerprinted(name: str) -> str:
    """The last resort against a clash."""
    return f"{name}-{hashlib.sha256(name.encode()).hexdigest()[:8]}"
