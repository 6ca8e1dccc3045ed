"""The targets that compare the compiled core with the Python code, in one process.

The first byte of an input picks a sample, and the second the options.
"""

import inspect
import sys
from contextlib import contextmanager, suppress
from functools import partial
from itertools import count, pairwise
from types import SimpleNamespace
from unittest import mock

from cores import difference, outcome, reading_with, runtime, without_core, written
from files.core_fuzzing.edits import Editor
from files.core_fuzzing.samples import SAMPLES, package_for

_LIMITS = [
    *[{}] * 8,
    *({"depth": depth} for depth in (1, 3, 5, 200)),
    *({"attributes": 64}, {"attributes": 3}, {"entity_expansion": 2}, {"faults": 1}),
]
_INDENTS = ["  ", None, "\t", ""]
_FORGETS = 128  # the bit of the options that has the core start with an empty memory


def core_bodies(data):
    """What stands inside a root is read as the text reader and libxml2's tree read it."""
    sample, options, body = _parts(data)
    _compare_reading(package_for(sample.schema), sample.document(body), options)


def core_documents(data):
    """So is a whole document."""
    sample, options, document = _parts(data)
    _compare_reading(package_for(sample.schema), document, options)


def core_writes(data):
    """An edited document is written with the same bytes and problems."""
    sample, options, edits = _parts(data)
    package = package_for(sample.schema)
    indent = _INDENTS[options % 4]
    for obj in _edited(sample, options, edits):
        first = written(package, obj, indent=indent)
        with without_core(package):
            _same(first, written(package, obj, indent=indent))
        _same(first, written(package, obj, indent=indent))  # now with what the others have cached


def core_failures(data):
    """If an allocation or a call of Python fails, the caller hears of it, and no harm stays.

    A third byte picks eight of them, which fail in turn.
    """
    sample, options, rest = _parts(data)
    package, first = package_for(sample.schema), int.from_bytes(rest[:1])
    if options & 1:
        obj = _edited(sample, options, rest[1:])[-1]
        work = partial(written, package, obj)
    else:
        work = partial(outcome, package, sample.document(rest[1:]))
    expected = work()
    failure = _failing_call if options & 2 else partial(_failing_allocation, options // 8 % 16)
    for number in range(8 * first, 8 * first + 8):
        _prepare(package, options)
        with _around_the_core(package, partial(failure, number)), suppress(_Failed):
            _same(work(), expected)
            break  # nothing failed, so nothing later will
    _same(work(), expected)


def _parts(data):
    which, options = data[:2].ljust(2, b"\0")
    return SAMPLES[which % len(SAMPLES)], options, data[2:]


def _prepare(package, options):
    assert package.speedups_active(), "the compiled core is not in use"
    if options & _FORGETS:
        runtime(package, "speedups")._MEMORY.clear()


def _same(found, expected):
    assert found == expected, ascii(difference(found, expected))


def _compare_reading(package, document, options):
    _prepare(package, options)
    read = partial(outcome, package, document, limits=package.Limits(**_LIMITS[options % 16]))
    found = read()
    with without_core(package):
        from_text = read()
    with reading_with(package, "tree reader"):
        from_tree = read()
    # A reader of text refuses a wrong root before it sees that the rest is not well-formed.
    if "the root element" in _error(from_text) and _error(from_tree):
        from_tree = from_text
    # The readers count some faults differently, so they pass that limit at different points.
    results = [x for x in (found, from_text, from_tree) if "Limits.faults" not in _error(x)]
    for first, second in pairwise(results):
        _same(first, second)


def _error(result):
    return result["error"][0] if "error" in result else ""


def _edited(sample, options, edits):
    """The last or newest element of an edited document, and its root."""
    package = package_for(sample.schema)
    body = sample.bodies[(options >> 2) % 2]
    root = package.from_xml(sample.document(body.encode()), problems=[])
    editor = Editor(package, root, edits)
    editor.run()
    _prepare(package, options)
    return editor.elements[-1], root


class _Failed(BaseException):
    """The failure that was brought about."""


@contextmanager
def _around_the_core(package, wrapper):
    """Has `wrapper` make each outermost call of the core."""
    speedups, active = runtime(package, "speedups"), []
    memory = speedups.memory()

    def call(method, *arguments):
        if active:
            return method(*arguments)
        active.append(method)
        try:
            return wrapper(partial(method, *arguments))
        finally:
            active.clear()

    read, write = partial(call, memory.read), partial(call, memory.write)
    watched = SimpleNamespace(size=memory.size, read=read, write=write)
    with mock.patch.object(speedups, "_MEMORY", [watched]):
        yield


def _failing_call(number, call):
    calls, raised = count(), []

    def fail(frame, event, _):
        # Python ignores what is raised while it closes a generator.
        is_call = event == "call" and not frame.f_code.co_flags & inspect.CO_GENERATOR
        if is_call and next(calls) == number:
            raised.append(frame.f_code.co_qualname)
            raise _Failed

    sys.setprofile(fail)
    try:
        result = call()
    finally:
        sys.setprofile(None)
    assert not raised, f"an exception of {raised[0]} was lost"
    return result


def _failing_allocation(calls_before, number, call):
    """Only allocations outside Python's functions fail, since lxml may hang after one of its own.

    They are counted anew after each call of such a function, from `calls_before` on.
    """
    import _testcapi

    depth = calls = 0

    def watch(frame, event, _):
        nonlocal depth, calls
        if event == "call":
            _testcapi.remove_mem_hooks()
            depth += 1
        elif event == "return":
            depth -= 1
            calls += depth == 0
            if depth == 0 and calls >= calls_before:
                _testcapi.set_nomemory(number, number + 1)

    try:
        try:
            sys.setprofile(watch)
            if calls_before == 0:
                _testcapi.set_nomemory(number, number + 1)
            return call()
        finally:
            _testcapi.remove_mem_hooks()  # which may itself be the call that fails
    except MemoryError:
        raise _Failed from None
    except SystemError as error:
        # Python itself loses an exception if it has no memory to leave a function with it.
        if "scorebind_speedups" in str(error) or "without" not in str(error):
            raise
        raise _Failed from None
    finally:
        sys.setprofile(None)
        _testcapi.remove_mem_hooks()


_BODIES = [(which, body.encode()) for which, sample in enumerate(SAMPLES) for body in sample.bodies]
_EDITS = [bytes([kind, kind + 1, 1, 0, 15, 2]) for kind in range(12)]
CORE_SEEDS = {
    core_bodies: [bytes([which, 0]) + body for which, body in _BODIES],
    core_documents: [bytes([which, 0]) + SAMPLES[which].document(body) for which, body in _BODIES],
    core_writes: [
        bytes([which, which + at]) + edit
        for which in range(len(SAMPLES))
        for at, edit in enumerate(_EDITS)
    ],
    core_failures: [
        bytes([which, _FORGETS + how, which % 4]) + (_EDITS[which] if how & 1 else body)
        for which, body in _BODIES
        for how in range(4)
    ],
}
