"""The values to try for a type, and the ones that it must refuse."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import islice

from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from ..samples.values import invalid_values, sample_value, valid_values

_NO_BOUNDS = ("base", "enumeration", "patterns")


@lru_cache(maxsize=4096)
def good_texts(declared: ValueType) -> tuple[str, ...]:
    """A plain value, then each value that is enumerated, on a bound or of a union's member."""
    accepts = converter(declared).accepts
    return tuple(t for t in dict.fromkeys(_notable(declared)) if t is not None and accepts(t))


@lru_cache(maxsize=4096)
def bad_texts(declared: ValueType) -> tuple[tuple[str, str], ...]:
    """Each facet's name with a value that it refuses, those of a union's members included."""
    found = {text: facet for facet, text in invalid_values(declared).items()}
    accepts = converter(declared).accepts
    for member in declared.members:
        found |= {t: facet for facet, t in bad_texts(member) if is_bound(facet) and not accepts(t)}
    return tuple((facet, text) for text, facet in found.items())


def is_bound(facet: str) -> bool:
    """Whether a facet limits size, length or digits."""
    return facet not in _NO_BOUNDS


def _notable(declared: ValueType) -> Iterator[str | None]:
    yield sample_value(declared)
    yield from (*declared.enumeration, declared.min_inclusive, declared.max_inclusive)
    if declared.kind == "boolean":
        yield from islice(valid_values(declared), 2)
    for member in declared.members:
        texts = good_texts(member)
        if declared.base == "list":
            texts = tuple(" ".join([text] * (declared.min_length or 1)) for text in texts)
        yield from texts
