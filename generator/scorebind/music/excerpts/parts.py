"""Keeping some parts of a score, which take over the marks that are meant for all."""

from collections.abc import Iterator

from ...errors import InputError
from ...runtime.problems import listed, quoted
from ..elements import Node, attribute, copied, remove
from ..spans import part_groups
from ..tempos import sound_of, sounding_onset, tempos_of
from ..timeline import ZERO, Event, Part, parts_of
from .marks import mark_of, put_at, put_in_barline

_PRINTED = ("metronome", "rehearsal", "segno", "coda")
_PLAYED = ("tempo", "dacapo", "dalsegno", "segno", "tocoda", "coda", "fine")


def keep_parts(root: Node, wanted: list[str]) -> None:
    """Drop the parts with other IDs."""
    parts = parts_of(root)
    known = dict.fromkeys(part.id for part in parts)
    if unknown := [name for name in wanted if name not in known]:
        has = listed([*map(quoted, known)] or ["none"], "and")
        raise InputError(f"the score has no part {quoted(unknown[0])}; it has {has}")
    if not wanted:
        raise InputError("an excerpt needs at least one part")
    kept = [part for part in parts if part.id in wanted]
    dropped = [part for part in parts if part.id not in wanted]
    _hand_over_directions(parts, kept, dropped)
    _hand_over_barlines(kept, dropped)
    for start, entries, stop in part_groups(root):
        if sum(attribute(each, "id") in wanted for each in entries) < min(2, len(entries)):
            for end in (start, stop):
                if end is not None:
                    remove(end)
    for node in root.xpath("part | measure/part | part-list/score-part"):
        if attribute(node, "id") not in wanted:
            remove(node)


def _hand_over_directions(parts: list[Part], kept: list[Part], dropped: list[Part]) -> None:
    """Tempos, rehearsal marks and jumps often stand only in the top part."""
    present = {mark for part in kept for each in _directions(part) for mark in _marks(each)}
    # A tempo that outranks that of a kept part must stay too.
    own = {tempo.onset: tempo.quarters for tempo in tempos_of(kept)}
    ruling = {tempo.event for tempo in tempos_of(parts) if own.get(tempo.onset) != tempo.quarters}
    measures = kept[0].measures
    for event in (each for part in dropped for each in _directions(part)):
        marks, onset = _marks(event), sounding_onset(event)
        lacking = {mark for mark in marks - present if mark[0] != "tempo"}
        if (lacking or event in ruling) and event.measure.index < len(measures):
            present |= marks
            played = [name for name in _PLAYED if name != "tempo" or event in ruling]
            mark = mark_of(event, (*_PRINTED, "words"), played)
            put_at(measures[event.measure.index], max(onset - event.measure.start, ZERO), mark)


def _directions(part: Part) -> Iterator[Event]:
    return part.events("direction", "sound")


def _marks(event: Event) -> set[tuple[str, int]]:
    """What an event says to all parts, with the index of its measure."""
    sound = sound_of(event)
    names = {each.tag for each in event.node.iter(*_PRINTED)}
    names |= set() if sound is None else set(sound.attrib).intersection(_PLAYED)
    return {(name, event.measure.index) for name in names}


def _hand_over_barlines(kept: list[Part], dropped: list[Part]) -> None:
    """So do the brackets of first and second endings, and sometimes the repeat signs."""
    measures = kept[0].measures
    for tag in ("ending", "repeat"):
        if any(_barlines(part, tag) for part in kept):
            continue
        for event in next(filter(None, (_barlines(part, tag) for part in dropped)), []):
            location = attribute(event.node, "location", "right")
            if location != "middle" and event.measure.index < len(measures):
                put_in_barline(measures[event.measure.index], location, copied(event.fields[tag]))


def _barlines(part: Part, tag: str) -> list[Event]:
    return [event for event in part.events("barline") if tag in event.fields]
