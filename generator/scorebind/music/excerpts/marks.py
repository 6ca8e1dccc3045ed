"""Putting directions and barlines into a measure, for an excerpt that would otherwise lose them."""

from collections.abc import Collection
from fractions import Fraction

from ..elements import Node, attribute, copied, element, insert_in_order, is_before, spelt
from ..tempos import sound_of
from ..timeline import Event, Measure

BARLINE = ("bar-style", "wavy-line", "segno", "coda", "fermata", "ending", "repeat")


def mark_of(event: Event, printed: Collection[str], played: Collection[str]) -> Node:
    """A direction or a sound for any part, with only these children and attributes of an event."""
    direction, old = element("direction", placement="above"), sound_of(event)
    for holder in event.node.findall("direction-type"):
        if all(each.tag in printed for each in holder.iterchildren("*")):
            direction.append(copied(holder))
    kept = {} if old is None else {name: old.get(name) for name in played if name in old.attrib}
    sound = element("sound", **kept)
    if not len(direction):
        return sound
    if kept:
        direction.append(sound)
    return direction


def put_first(measure: Measure, node: Node) -> None:
    """Put an element before a measure's music, and after its opening signs."""
    signs = ("attributes", "print", "barline")
    first = next((each for each in measure.node.iterchildren("*") if each.tag not in signs), None)
    measure.node.append(node) if first is None else first.addprevious(node)


def put_last(measure: Measure, node: Node) -> None:
    """Put an element after a measure's music, at the time where that ends."""
    timed = [each for each in measure.events if each.tag in ("note", "forward")]
    if not timed:
        measure.node.append(node)
        return
    last = max(reversed(timed), key=lambda each: each.end).node
    while (following := last.getnext()) is not None and following.find("chord") is not None:
        last = following
    last.addnext(node)


def put_at(measure: Measure, at: Fraction, node: Node) -> None:
    """Put a direction or a sound at a time. Where no note starts then, it gets an offset."""
    notes = [each for each in measure.notes if "chord" not in each.fields and each.at <= at]
    if not notes:
        put_first(measure, node)
    elif at >= measure.filled:
        put_last(measure, node)
    else:
        note = max(notes, key=lambda each: each.at)
        note.node.addprevious(node)
        if note.at < at and not is_before(measure.label.getroottree().getroot(), "2.0"):
            offset = element("offset", spelt((at - note.at) * note.divisions), sound="yes")
            insert_in_order(node, offset, ("offset", "sound"))


def put_in_barline(measure: Measure, location: str, node: Node) -> None:
    """Give the "left" or the "right" barline a child."""
    for barline in measure.node.findall("barline"):
        if attribute(barline, "location", "right") == location:
            break
    else:
        barline = element("barline", location=location)
        measure.node.insert(0 if location == "left" else len(measure.node), barline)
    if barline.find(node.tag) is None:
        insert_in_order(barline, node, BARLINE)
