"""Cutting a score down to some measures, with all that is in force where they begin."""

from itertools import takewhile

from ...errors import InputError
from ...runtime.problems import quoted
from ..checks.rhythm import wrong_lengths
from ..elements import Node, attribute, copied, element, insert_in_order, integer, remove, spelt
from ..repeats import Jumps, lost_jumps, open_repeats
from ..tempos import Tempo, sound_of, tempos_of
from ..timeline import InForce, Measure, Part, parts_of
from .marks import mark_of, put_first
from .shortening import shorten_spans

# The children of `<attributes>`, in their order.
_ATTRIBUTES = (
    *("divisions", "key", "time", "staves", "part-symbol", "instruments", "clef", "staff-details"),
    *("transpose", "for-part", "directive", "measure-style"),
)
_LASTING = _ATTRIBUTES[:-2]
_STAFF_DETAILS = ("staff-type", "staff-lines", "line-detail", "staff-tuning", "capo", "staff-size")


def cut(root: Node, first: str | int, last: str | int | None) -> None:
    """Drop the measures before `first` and after `last`."""
    parts = parts_of(root)
    longest = max((part.measures for part in parts), key=len, default=[])
    kept = _chosen(longest, first, last)
    if len(kept) == len(longest):
        return
    jumps, tempos = Jumps(parts), tempos_of(parts)
    faulty = {each.node for part in parts for each in wrong_lengths(part, jumps)}
    playing = [part for part in parts if len(part.measures) > kept.start]
    for part in playing:
        opening = part.measures[kept.start]
        if opening.node.getparent() is None:  # a timewise score lacks the part there
            opening.label.append(opening.node)
        _carry_attributes(part, opening)
        _carry_styles(part, kept)
        shorten_spans(part, range(kept.start, min(kept.stop, len(part.measures))), jumps)
    _carry_tempo(tempos, playing[0].measures[kept.start])
    for part in parts:
        for measure in part.measures:
            if measure.index not in kept:
                remove(measure.label)
        if part not in playing:  # it has ended early, but must have a measure
            part.node.append(element("measure", number=longest[kept.start].number))
    _tidy(root, faulty)


def _chosen(measures: list[Measure], first: str | int, last: str | int | None) -> range:
    start = _index(measures, first, 0)
    end = len(measures) - 1 if last is None else _index(measures, last, start)
    if end < start:
        raise InputError(f"the last measure, {quoted(last)}, is before the first, {quoted(first)}")
    # A measure that a repeat sign splits may have its number twice.
    while isinstance(last, str) and [each.number for each in measures[end + 1 : end + 2]] == [last]:
        end += 1
    return range(start, end + 1)


def _index(measures: list[Measure], wanted: str | int, start: int) -> int:
    """Where numbers begin anew, as in a second movement, the first one from `start` on counts."""
    if not measures:
        raise InputError("the score has no measures")
    if isinstance(wanted, str):
        for measure in measures[start:] + measures[:start]:
            if measure.number.strip() == wanted.strip():
                return measure.index
        ends = f"{quoted(measures[0].number)} to {quoted(measures[-1].number)}"
        raise InputError(f"the score has no measure {quoted(wanted)}; its numbers run from {ends}")
    if not hasattr(wanted, "__index__"):
        raise TypeError(f"a measure is named by a str or an int, not {type(wanted).__name__}")
    if not -len(measures) <= wanted < len(measures):
        cause = f"the score has no measure of index {wanted}; the last has {len(measures) - 1}"
        raise InputError(f"{cause}, and a measure's number is given as a str")
    return measures[wanted].index


def _carry_attributes(part: Part, opening: Measure) -> None:
    """Give the opening measure each key, clef and so on that it does not set itself."""
    own = _opening_attributes(opening)
    leading = set(takewhile(lambda node: node.tag not in ("note", "forward"), opening.node))
    for tag in _LASTING:
        in_force, latest = InForce(part, tag), dict[str, Node]()
        earlier = {each for m in part.measures[: opening.index] for each in m.node.iter(tag)}
        for _, node in in_force.changes:
            if node in earlier or node.getparent() in leading:
                staff = in_force.staff_of(node)
                if tag == "staff-details" and staff in latest:
                    _inherit_details(node, latest[staff])
                latest = {**latest, staff: node} if staff else {staff: node}
        # One for all staves must precede those for single staves.
        for node in latest.values():
            if node in earlier:
                insert_in_order(own, _as_opening(node), _ATTRIBUTES)
            elif len(latest) > 1 and node.getparent() is own:
                own.remove(node)
                insert_in_order(own, node, _ATTRIBUTES)
    if not len(own):
        remove(own)


def _opening_attributes(measure: Measure) -> Node:
    """The `<attributes>` before a measure's music, which is added if there is none."""
    for node in measure.node.iterchildren("attributes", "note", "forward", "direction", "harmony"):
        if node.tag == "attributes":
            return node
        break
    put_first(measure, attributes := element("attributes"))
    return attributes


def _inherit_details(later: Node, earlier: Node) -> None:
    """A change of a staff's details leaves the others, such as its tuning, as they were."""
    changed = {each.tag for each in later}
    for node in earlier.iterchildren(*_STAFF_DETAILS):
        if node.tag not in changed:
            insert_in_order(later, copied(node), _STAFF_DETAILS)


def _as_opening(node: Node) -> Node:
    """A copy without what only suits a change."""
    copy = copied(node)
    copy.attrib.pop("after-barline", None)
    for each in copy.xpath("cancel | key-octave[@cancel='yes']"):
        remove(each)
    return copy


def _carry_styles(part: Part, kept: range) -> None:
    """Slashes go on, and a rest of several measures is shortened.

    A sign to repeat what has been cut off goes, so that the notes under it show.
    """
    opening, running = part.measures[kept.start], dict[tuple[str, str], Node]()
    for event in part.events("attributes"):
        at = event.measure.index
        for sign in event.node.xpath("measure-style/*") if at < kept.stop else ():
            style = sign.getparent()
            key = sign.tag, attribute(style, "number")
            if sign.tag == "multiple-rest":
                count = min(at + (integer(sign) or 1), kept.stop) - max(at, kept.start)
                if count > 0:
                    sign.text = spelt(count)
                    running |= {} if at in kept else {key: style}
            elif attribute(sign, "type") == "start":
                needed = integer(sign) or 1 if sign.tag == "measure-repeat" else 0
                if at - needed < kept.start:
                    running[key] = style
                    if at in kept:
                        remove(sign)
            elif key in running and (at <= kept.start or sign.tag != "slash"):
                del running[key]
                remove(sign)
    for (tag, _), style in running.items():
        if tag in ("slash", "multiple-rest"):
            _opening_attributes(opening).append(copied(style))


def _carry_tempo(tempos: list[Tempo], opening: Measure) -> None:
    """One that an offset takes to the opening measure's start counts as set before it."""
    earlier = [each for each in tempos if each.onset <= opening.start]
    if earlier and earlier[-1].event.measure.index < opening.index:
        put_first(opening, mark_of(earlier[-1].event, ("words", "metronome"), ["tempo"]))


def _tidy(root: Node, faulty: set[Node]) -> None:
    """Mend what made sense only with the measures that have gone."""
    parts = parts_of(root)
    jumps = Jumps(parts)
    for part in parts:
        for _, sign in open_repeats(part):
            for style in sign.getparent().findall("bar-style"):
                remove(style)
            remove(sign)
        for measure in wrong_lengths(part, jumps):
            if measure.filled and measure.node not in faulty:  # its other half has been cut off
                measure.label.set("implicit", "yes")
    for event, jump in lost_jumps(parts):
        if (sound := sound_of(event)) is not None:
            sound.attrib.pop(jump, None)
