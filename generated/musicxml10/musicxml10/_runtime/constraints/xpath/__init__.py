# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""Runs the tests of assertions and type alternatives. Only this folder needs elementpath."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from elementpath import ElementPathError, XPathContext

from ..assertions import Atom, Subject, XPath, XPathFacts
from .meter import TooManySteps, metering
from .nodes import Node, atomic
from .operations import NO_ITEM
from .parser import parsed

# elementpath lets some of Python's own errors through, as for a number that is too large.
_ERRORS = (ElementPathError, ArithmeticError, ValueError, TypeError, LookupError, AssertionError)


def check_syntax(test: XPath) -> None:
    """Raise ValueError for a test that is not XPath 2.0, or that uses a name which it lacks."""
    try:
        with metering():
            parsed(test)
    except _ERRORS as error:
        raise ValueError(_cause(error)) from None


def failures(tests: Iterable[XPathFacts], subject: Subject) -> Iterator[tuple[XPath, str]]:
    """The assertions that an element fails, each with the cause if it ended in an error."""
    root, value = Node(subject), subject.atoms() or []
    for test in tests:
        if (cause := _failure(test, root, value)) is not None:
            yield XPath(*test), cause


def holds_for_value(test: XPathFacts, value: list[Atom]) -> bool:
    """Whether a value satisfies the assertion of a simple type."""
    return _failure(test, None, value) is None


def chosen(
    table: Iterable[tuple[str, XPathFacts | None]],
    tag: str,
    attributes: Mapping[str, str],
    prefixes: Mapping[str, str],
) -> str:
    """The type that the alternatives give an element, or "" if it keeps its declared one."""
    root = Node(_StartTag(tag, attributes, prefixes))
    fitting = (name for name, test in table if not test or _failure(test, root, []) is None)
    return next(fitting, "")


@dataclass
class _StartTag:
    """An alternative sees an element's attributes, without their types, and no content."""

    tag: str
    texts: Mapping[str, str]
    prefixes: Mapping[str, str]
    has_type = False

    def attributes(self) -> list[tuple[str, str, None]]:
        return [(name, text, None) for name, text in self.texts.items()]

    def content(self) -> list[str]:
        return []

    def atoms(self) -> None:
        return None


def _failure(test: XPathFacts, root: Node | None, value: list[Atom]) -> str | None:
    """None if a test holds, "" if it is false, and else the cause of its error."""
    try:
        with metering() as meter:
            meter.allow(sum(len(text) for _, text in value) + len(value))
            token = parsed(test)
            context = XPathContext(root, item=root or NO_ITEM, fragment=True, timezone="Z")
            values = [atomic(each) for each in value]
            context.variables["value"] = values[0] if len(values) == 1 else values
            return None if token.boolean_value(list(token.select(context))) else ""
    except (*_ERRORS, TooManySteps) as error:
        return _cause(error)


def _cause(error: Exception) -> str:
    return str(getattr(error, "message", error)) or type(error).__name__
