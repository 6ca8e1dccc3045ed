"""Turns a package's compiled core on and off, and compares what the two ways give."""

import importlib
import importlib.util
import os
from contextlib import contextmanager
from unittest import mock

import pytest

from support import needs

needs_core = needs(
    importlib.util.find_spec("scorebind_speedups"),
    "the compiled core is not installed: pip install ./speedups",
)
# For a fixture's `params`. The tree reader has no twin in the core.
READERS = [pytest.param("compiled reader", marks=needs_core), "text reader", "tree reader"]

_RECORDS = {"XmlElement", "XmlComment", "XmlInstruction"}


def runtime(package, module):
    return importlib.import_module(f"{package.__name__}._runtime.{module}")


@contextmanager
def switched(package, pure):
    """Run a package as if it had started with this value of SCOREBIND_PURE."""
    core = runtime(package, "speedups").core
    with mock.patch.dict(os.environ, SCOREBIND_PURE=pure):
        core.cache_clear()
        core()
    try:
        yield
    finally:
        core.cache_clear()


def without_core(package):
    return switched(package, "1")


@contextmanager
def with_core(package):
    with switched(package, "0"):
        assert package.speedups_active(), "the core is absent, or was built from older sources"
        yield


@contextmanager
def reading_with(package, reader):
    """Have one of `READERS` read. The core writes too if it reads."""
    document = runtime(package, "reading.document")
    fragments = document.NeedsTree if reader == "tree reader" else document.Fragments
    way = with_core if reader == "compiled reader" else without_core
    with way(package), mock.patch.object(document, "Fragments", side_effect=fragments):
        yield


def picture(value, met):
    """All that an object holds, in order and with its types.

    What can be changed is numbered in `met`, so that the picture shows what is shared.
    """
    kind = type(value).__name__
    if isinstance(value, tuple):
        return [picture(each, met) for each in value]
    if not (kind in _RECORDS or hasattr(type(value), "_tag") or isinstance(value, list | dict)):
        return kind, repr(value)
    if id(value) in met:
        return "shared", met[id(value)][0]
    met[id(value)] = len(met), value
    if isinstance(value, list):
        return kind.replace("Watched", "Child"), [picture(each, met) for each in value]
    held = dict(value if isinstance(value, dict) else vars(value))
    if record := held.pop("_extras", None):  # the place of this key means nothing
        held |= {f"_extras.{key}": each for key, each in _essential(record).items()}
    return type(value), [(key, picture(each, met)) for key, each in held.items()]


def _essential(record):
    """The parts of an element's extras that are in use.

    The line of a plain child is left out, unless the child has extras too. A reader keeps it only
    where it had doubts, and the Python readers differ in that as well. Problems show the lines.
    """
    parts = vars(record) | {"lines": None, "trackers": None}
    parts["plain"] = {at: child for at, child in record.plain.items() if child._extras}
    return {key: each for key, each in parts.items() if each or (key, each) == ("namespace", "")}


def described(problems):
    return [(each.line, each.path, each.message, each.kind) for each in problems]


def written(package, root, **options):
    """The bytes and the problems, or the error."""
    try:
        return package.to_xml(root, problems=(problems := []), **options), described(problems)
    except package.ValidationError as error:
        return str(error), described(error.problems)


def outcome(package, data, **options):
    """All that comes of reading a document and writing it back."""
    try:
        root = package.from_xml(data, problems=(problems := []), **options)
    except package.ReadError as error:
        return {"error": (str(error), error.line)}
    return {
        "problems": described(problems),
        "objects": picture(root, {}),
        "written": written(package, root),
        "dict": package.to_dict(root),
    }


def difference(one, other):
    """The first parts that differ, or None. pytest would take minutes to show whole documents."""
    if one == other:
        return None
    if type(one) is type(other) is dict and one.keys() == other.keys():
        return difference([*one.items()], [*other.items()])
    if type(one) is type(other) and type(one) in (list, tuple) and len(one) == len(other):
        return next(filter(None, map(difference, one, other)))
    if type(one) is type(other) is bytes and b"\n" in one:
        return difference(one.split(b"\n"), other.split(b"\n")) or (one, other)
    return f"{one!r:.600}", f"{other!r:.600}"


def same_both_ways(package, work, about="", times=2):
    """What `work` gives without the core. The core must give that, also once it has seen it."""
    with without_core(package):
        expected = work()
    with with_core(package):
        for _ in range(times):
            found = difference(expected, work())
            assert not found, f"{about!r:.1000}\nPython: {found[0]}\nthe core: {found[1]}"
    return expected


def assert_read_alike(package, data, **options):
    return same_both_ways(package, lambda: outcome(package, data, **options), data)
