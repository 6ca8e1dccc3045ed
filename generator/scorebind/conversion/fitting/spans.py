"""Keeping the ends of a span together, under a number that the target has."""

from bisect import bisect_left, insort
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ...runtime.nodes import split_name
from ..edits import Edit, any_namespace
from ..rules.model import Spans
from ..spelling import mended
from ..versions import ValueSlot
from .context import Context, Renaming

_FIRST = "1"  # the number of a span that states none
_MOST_NUMBERS = 64


@dataclass(eq=False)
class _Span:
    """Its lxml elements, each with its place in the document."""

    number: str
    pieces: dict[Any, int] = field(default_factory=dict)
    start: Any = None
    stop: Any = None

    @property
    def extent(self) -> tuple[int, int]:
        return min(self.pieces.values()), max(self.pieces.values())


def settle_spans(context: Context, root: Edit) -> None:
    """Doom the spans that have lost an end. Once none has, number those that need it."""
    groups = [(rule, g) for rule in context.rules.spans for g in _groups(rule, root.node)]
    if not groups:
        return
    staying, before = {edit.node: edit for edit in root.walk()}, context.decisions
    for rule, span in ((rule, span) for rule, spans in groups for span in spans):
        if any(end not in staying for end in _ends(rule, span)):
            for node in span.pieces.keys() & staying.keys():
                context.doomed.setdefault(node, "an end of the span that it belongs to cannot stay")
    if context.decisions == before:
        for rule, spans in groups:
            _number(context, rule, [s for s in spans if staying.keys() & s.pieces.keys()], staying)


def _ends(rule: Spans, span: _Span) -> Iterator[Any]:
    """Its start and its stop. A piece of no known type counts as the end in whose place it is."""
    pieces = list(span.pieces)
    for end, outermost in ((span.start, pieces[0]), (span.stop, pieces[-1])):
        if end is not None:
            yield end
        elif not _kind(rule, outermost):
            yield outermost


def _groups(rule: Spans, root: Any) -> Iterator[list[_Span]]:
    """The spans of each kind, in each element that they keep within."""
    groups: dict[object, list[Any]] = {}
    for node in root.iter(*map(any_namespace, rule.elements)):
        within = next(node.iterancestors(any_namespace(rule.within)), None) if rule.within else None
        # Those with the same attributes are pieces of one, as with the roots swapped.
        scope = None if within is None else frozenset(within.items()) or within
        groups.setdefault((node.tag, scope), []).append(node)
    return (_paired(rule, nodes) for nodes in groups.values())


def _paired(rule: Spans, nodes: list[Any]) -> list[_Span]:
    lanes: dict[str, list[tuple[int, Any]]] = {}
    for place, node in enumerate(nodes):
        number = node.get(rule.number, "").strip() if rule.number else ""
        lanes.setdefault(number or _FIRST, []).append((place, node))
    return [span for number, pieces in lanes.items() for span in _in_lane(rule, number, pieces)]


def _in_lane(rule: Spans, number: str, pieces: list[tuple[int, Any]]) -> list[_Span]:
    spans: list[_Span] = []
    for index in range(len(pieces)):
        is_open = bool(spans) and spans[-1].stop is None
        if is_open and _starts_before_the_last_stops(
            rule, [n for _, n in pieces[index : index + 2]]
        ):
            pieces[index : index + 2] = pieces[index + 1], pieces[index]
        place, node = pieces[index]
        kind = _kind(rule, node)
        if kind in rule.starts or not is_open:
            spans.append(_Span(number, start=node if kind in rule.starts else None))
        spans[-1].pieces[node] = place
        if kind in rule.stops:
            spans[-1].stop = node
    # A span between two voices may have its stop first in the document.
    for early, late in zip(spans[:], spans[1:], strict=False):
        if early.start is None and early.stop is not None and late.stop is None:
            late.pieces, late.stop, early.pieces = late.pieces | early.pieces, early.stop, {}
    return [span for span in spans if span.pieces]


def _kind(rule: Spans, node: Any) -> str:
    """Which piece of its span an element is, however that is spelt."""
    given = node.get(rule.type, "").strip().casefold()
    kinds = (*rule.starts, *rule.middles, *rule.stops)
    return next((each for each in kinds if each.casefold() == given), "")


def _starts_before_the_last_stops(rule: Spans, pair: list[Any]) -> bool:
    """Whether siblings give the next span's start ahead of the open one's stop."""
    kinds = [_kind(rule, node) for node in pair]
    siblings = len(pair) == 2 and pair[0].getparent() is pair[1].getparent()
    return siblings and kinds[0] in rule.starts and kinds[1] in rule.stops


def _number(context: Context, rule: Spans, spans: list[_Span], staying: dict[Any, Edit]) -> None:
    """Give each span whose number the target lacks one that is free meanwhile, or doom it."""
    new = next((staying[n].new for span in spans for n in span.pieces if n in staying), None)
    if new is None or not rule.number:
        return
    slot = new.attribute_named(rule.number)
    busy: dict[str, list[tuple[int, int]]] = {}
    homeless = []
    for span in spans:
        if number := _accepted(span.number, slot):
            insort(busy.setdefault(number, []), span.extent)
        else:
            homeless.append(span)
    if not homeless:
        return
    # The highest are the least used, so they are the safest among voices that overlap in time.
    numbers = [n for n in map(str, range(_MOST_NUMBERS, 0, -1)) if _accepted(n, slot) == n]
    title = context.target.title
    for span in sorted(homeless, key=lambda each: each.extent):
        free = next((n for n in numbers if _is_free(busy.get(n, []), span.extent)), None)
        if free:
            insort(busy.setdefault(free, []), span.extent)
        for node in span.pieces:
            if free is None:
                name = split_name(node.tag)[1]
                context.doomed.setdefault(node, f"{title} cannot tell it from another {name}")
            elif slot:
                renaming = Renaming(free, f"{title} has no such number, and that one is free")
                context.renamed.setdefault((node, slot.path), renaming)


def _accepted(number: str, slot: ValueSlot | None) -> str | None:
    """The number as the target has it."""
    if slot is None:
        return number if number == _FIRST else None
    return mended(number, slot)


def _is_free(busy: list[tuple[int, int]], extent: tuple[int, int]) -> bool:
    at = bisect_left(busy, extent)
    return all(
        last < extent[0] or extent[1] < first for first, last in busy[max(0, at - 1) : at + 1]
    )
