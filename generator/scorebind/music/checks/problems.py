"""The faults in a score's music: those of its parts, staves and spans, and where each one is."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from ...runtime.problems import Numbering, Problem, path_step, quoted
from ..elements import Node, attribute, decimal, integer, text
from ..repeats import TARGETS, Jumps, lost_jumps, open_repeats
from ..scores import Tree
from ..spans import KINDS, part_groups, spans_of
from ..ties import loose_ties, tied_pairs
from ..timeline import Event, Part, parts_of
from .faults import Fault, Severity
from .rhythm import rhythm_faults

_LABELS = {"part": "id", "score-part": "id", "measure": "number"}
_FOR_ONE_STAFF = ("clef", "key", "time", "transpose", "staff-details", "measure-style")
_FOR_ONE_INSTRUMENT = ("instrument", "instrument-change", "midi-instrument", "midi-device", "play")
# Some programs never end a beam or a tie. Past this many, with no sound one, that is said once.
_HABIT = 20


@dataclass(frozen=True)
class MusicProblem(Problem):
    """A fault in the music. Its `path` names the part and the measure.

    With an "error", programs must guess what is meant. With a "warning", it is likely a slip.
    """

    severity: Severity = "error"


def problems_of(tree: Tree) -> list[MusicProblem]:
    """In document order."""
    faults = list(_faults(tree.root))
    if not faults:
        return []
    places = dict(_places(tree.root, "", 0))
    order = {node: at for at, node in enumerate(places)}
    return [
        MusicProblem(tree.line(node), places[node] or node.tag, message, kind, severity)
        for node, kind, severity, message in sorted(faults, key=lambda each: order[each.node])
    ]


def _places(node: Node, path: str, depth: int) -> Iterator[tuple[Node, str]]:
    """The elements down to the children of measures, with the paths that a `Problem` has."""
    yield node, path
    numbering = Numbering()
    for child in node.iterchildren("*") if depth < 3 else ():
        label = _LABELS.get(child.tag, "")
        number = numbering.next(child.tag, may_repeat=child.tag != "part-list")
        step = path_step(child.tag, [(label, child.get(label))] if label else [], number)
        yield from _places(child, f"{path}/{step}" if path else step, depth + 1)


def _faults(root: Node) -> Iterator[Fault]:
    parts = parts_of(root)
    jumps = Jumps(parts)
    entries = root.findall("part-list/score-part")
    yield from _part_list(entries, parts)
    yield from _groups(root)
    yield from _measure_counts(parts)
    by_id = {attribute(entry, "id"): entry for entry in reversed(entries)}
    instruments = {attribute(each, "id") for each in root.iter("score-instrument")}
    for part in parts:
        yield from rhythm_faults(part, jumps)
        yield from _measure_numbers(part)
        yield from _staves(part)
        yield from _spans(part, jumps)
        if part.id in by_id:
            yield from _instruments(part, by_id[part.id], instruments)
    for event, jump in lost_jumps(parts):
        message = f"the music jumps to a {TARGETS[jump]} here, but the score has none"
        yield Fault(event.node, "jump", "warning", message)


def _part_list(entries: list[Node], parts: list[Part]) -> Iterator[Fault]:
    listed, written = Counter[str](), Counter[str]()
    with_music = {part.id for part in parts}
    for entry in entries:
        listed[name := attribute(entry, "id")] += 1
        if name not in with_music or listed[name] > 1:
            cause = " twice" if listed[name] > 1 else ", but the score has no music for it"
            message = f"the list of parts has {quoted(name)}{cause}"
            yield Fault(entry, "part-list", "error", message)
    for part in parts:
        written[part.id] += 1
        if part.id not in listed or written[part.id] > 1:
            cause = "occurs twice" if part.id in listed else "is not in the list of parts"
            message = f"the part {quoted(part.id)} {cause}" if part.id else "this part has no ID"
            yield Fault(part.node, "part-list", "error", message)


def _groups(root: Node) -> Iterator[Fault]:
    for start, _, stop in part_groups(root):
        if start is None or stop is None:
            message = _lacks_an_end("group of parts", has_start=start is not None)
            yield Fault(stop if start is None else start, "span", "warning", message)


def _measure_counts(parts: list[Part]) -> Iterator[Fault]:
    """Parts in different meters may differ in their measures, if they end together."""
    longest = max(parts, key=lambda part: len(part.measures), default=None)
    for part in parts:
        assert longest is not None
        count, most = len(part.measures), len(longest.measures)
        if count < most and part.end < longest.end:
            message = f"this part ends after {count} of the {most} measures of {quoted(longest.id)}"
            yield Fault(part.node, "measure-count", "warning", message)
        for measure in part.measures:
            if measure.node.getparent() is None:
                message = f"this measure lacks the part {quoted(part.id)}"
                yield Fault(measure.label, "measure-count", "warning", message)


def _measure_numbers(part: Part) -> Iterator[Fault]:
    for one, other in pairwise(part.measures):
        is_split = one.meter and one.length + other.length <= one.meter
        is_counted = not (one.is_implicit or other.is_implicit or is_split)
        if one.number == other.number and is_counted and other.node.getparent() is not None:
            message = f"the measure before this one has the number {quoted(one.number)} too"
            yield Fault(other.node, "measure-number", "warning", message)


def _staves(part: Part) -> Iterator[Fault]:
    staves = 1
    for measure in part.measures:
        # The count may follow, in its measure, what it is needed for.
        counts = [integer(each) or 1 for each in measure.node.iterfind("attributes/staves")]
        most = max([staves, *counts]) if len(counts) != 1 else counts[0]
        staves = counts[-1] if counts else staves
        for event in measure.events:
            named = {event.tag: text(event.fields.get("staff"))}
            if event.tag == "attributes":
                signs = event.node.iterchildren(*_FOR_ONE_STAFF)
                named = {each.tag: attribute(each, "number") for each in signs}
            for tag, staff in named.items():
                if staff and not 1 <= (decimal(staff) or 0) <= most:
                    has = "one staff" if most == 1 else f"{most} staves"
                    message = (
                        f"this {tag} is on staff {quoted(staff)[1:-1]}, but the part has {has}"
                    )
                    yield Fault(event.node, "staff", "error", message)


def _instruments(part: Part, entry: Node, known: set[str]) -> Iterator[Fault]:
    own = {attribute(each, "id") for each in entry.findall("score-instrument")}
    for event in part.events("note", "direction", "sound"):
        for node in event.node.iter(*_FOR_ONE_INSTRUMENT):
            if (name := attribute(node, "id")) and name not in own:
                cause = (
                    "belongs to another part" if name in known else "is not in the list of parts"
                )
                severity: Severity = "warning" if name in known else "error"
                message = f"the instrument {quoted(name)} {cause}"
                yield Fault(event.node, "instrument", severity, message)


def _spans(part: Part, jumps: Jumps) -> Iterator[Fault]:
    faults: defaultdict[str, list[Fault]] = defaultdict(list)
    whole = {"tie"} if tied_pairs(part) else set()

    def add(tag: str, event: Event, name: str, has_start: bool) -> None:
        message = _lacks_an_end(name, has_start=has_start)
        faults[tag].append(Fault(event.node, "span", "warning", message))

    for span in spans_of(part):
        if span.is_faulty(jumps):
            add(span.tag, span.pieces[0].event, KINDS[span.tag].name, bool(span.start))
        elif span.start and span.stop:
            whole.add(span.tag)
    for note, type in loose_ties(part, jumps):
        add("tie", note, f"tie on {note.pitch}" if note.pitch else "tie", type == "start")
    for event, _ in open_repeats(part):
        add("repeat", event, "repeat", True)
    for tag, found in faults.items():
        first, *others = dict.fromkeys(found)  # the beams of one note count once
        if len(others) >= _HABIT and tag not in whole:
            remark = f"; the other {len(others)} in this part lack an end too"
            yield first._replace(message=first.message + remark)
        else:
            yield from (first, *others)


def _lacks_an_end(name: str, *, has_start: bool) -> str:
    return f"this {name} {'starts, but never stops' if has_start else 'was never started'}"
