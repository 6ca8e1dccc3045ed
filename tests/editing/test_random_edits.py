"""Random edits give the same document as the same edits made with lxml.

With SCOREBIND_TEST_CORPUS=1 it runs for long.
"""

import copy
import dataclasses
import itertools
import os
import pickle

import musicxml40 as mx
from hypothesis import settings
from hypothesis import strategies as st
from hypothesis.stateful import RuleBasedStateMachine, initialize, invariant, rule
from lxml import etree

from scores import canonical, note, score

LONG = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
NUMBERS = st.integers(0, 11)
BETWEEN = st.sampled_from(["", "", "<!--#-->", "<?p #?>", '<x n="#"/>', "<!--#--><?q #?>"])
MUSIC = st.sampled_from(
    [
        note(),
        note(),
        note("<!--#--><voice y='#'>1</voice><staff>01</staff>"),
        note("<notations><technical><!--#--><fingering>1</fingering></technical></notations>"),
        '<sound tempo="+60" y="#"/>',
        "<barline/>",
    ]
)
GROUPS = st.sampled_from(["<group>a</group>", '<group y="#">a</group>', "<group>b<!--#--></group>"])
# Each list's owner, its field, and the tags of its items.
LISTS = {
    "part": ("measure", {"measure"}),
    "measure": ("content", {"note", "sound", "barline"}),
    "score-part": ("group", {"group"}),
}
WALKED = {"measure", "note", "sound", "barline"}
KINDS = [["note"], ["measure"], ["fingering"], ["measure", "note", "fingering"]]
STEPS = st.sampled_from(
    ["", "insert", "replace", "repeat", "remove", "remove the parent", "copy the parent"]
)


def run_of(items):
    """Some items, each with what may stand before it."""
    return st.lists(st.tuples(BETWEEN, items).map("".join), max_size=4).map("".join)


@st.composite
def scores(draw):
    bars = draw(run_of(run_of(MUSIC).map('<measure number="#">{}</measure>'.format)))
    xml = score(prolog="").replace("</part>", f"{bars}</part>")
    pieces = xml.replace("</score-part>", f"{draw(run_of(GROUPS))}</score-part>").split("#")
    return "".join(f"{piece}{n}" for n, piece in enumerate(pieces[:-1])) + pieces[-1]


class Document(RuleBasedStateMachine):
    """One score, as objects and as lxml's tree."""

    @initialize(xml=scores())
    def read(self, xml):
        self.score, self.tree, self.made = mx.from_xml(xml, problems=[]), etree.fromstring(xml), 0

    @rule(how=st.sampled_from(["deepcopy", "pickle", "dict"]))
    def store(self, how):
        if how == "dict":
            self.score = mx.from_dict(mx.to_dict(self.score))
        elif how == "pickle":
            self.score = pickle.loads(pickle.dumps(self.score))
        else:
            self.score = copy.deepcopy(self.score)

    @invariant()
    def both_hold_the_same_document_with_the_same_problems(self):
        xml = etree.tostring(self.tree)
        assert canonical(mx.to_xml(self.score, problems=(ours := []))) == canonical(xml)
        mx.from_xml(xml, problems=(theirs := []))
        assert [(x.path, x.message) for x in ours] == [(x.path, x.message) for x in theirs]

    def new(self, parent):
        self.made += 1
        xml = {
            "part": f'<measure number="new{self.made}"/>',
            "measure": note(),
            "score-part": f"<group>new{self.made}</group>",
        }[parent.tag]
        obj = mx.from_xml(xml)
        return obj.value if parent.tag == "score-part" else obj, etree.fromstring(xml)


class Edits(Document):
    """Edits by the methods of lists, and by assignment."""

    def pick(self, which):
        """A list of children, its lxml parent, and the elements that stand for its items."""
        owners = mx.find_all(self.score, (mx.ScorePart, mx.Part, mx.Measure))
        self.owner = owners[which % len(owners)]
        parent = list(self.tree.iter(*LISTS))[which % len(owners)]
        self.field, tags = LISTS[parent.tag]
        return getattr(self.owner, self.field), parent, [x for x in parent if x.tag in tags]

    def reorder(self, parent, nodes, order):
        """In lxml, an element takes along all that stands between it and the one before."""
        if not nodes:
            return
        start = int(parent.tag == "score-part")
        ends = [parent.index(node) + 1 for node in nodes]
        runs = [parent[a:b] for a, b in zip([start, *ends], ends, strict=False)]
        parent[start : ends[-1]] = [node for at in order for node in runs[at]]

    @rule(which=NUMBERS, start=NUMBERS, length=st.integers(1, 3), step=st.integers(1, 2))
    def delete(self, which, start, length, step):
        items, parent, nodes = self.pick(which)
        key = slice(start % 4, start % 4 + length, step)
        del items[key]
        for node in nodes[key]:
            parent.remove(node)

    @rule(which=NUMBERS, at=NUMBERS)
    def remove(self, which, at):
        items, parent, nodes = self.pick(which)
        if items and parent.tag != "score-part":
            parent.remove(nodes[at := at % len(items)])
            items.remove(items[at])

    @rule(which=NUMBERS, at=NUMBERS)
    def insert(self, which, at):
        items, parent, nodes = self.pick(which)
        if items:
            obj, node = self.new(parent)
            items.insert(at := at % len(items), obj)
            first = int(parent.tag == "score-part")
            parent.insert(parent.index(nodes[at - 1]) + 1 if at else first, node)

    @rule(which=NUMBERS)
    def append(self, which):
        items, parent, _ = self.pick(which)
        if not len(parent) or self.ends_in_item(parent):
            obj, node = self.new(parent)
            items.append(obj)
            parent.append(node)

    def ends_in_item(self, parent):
        return len(parent) and parent[-1].tag in LISTS[parent.tag][1]

    @rule(which=NUMBERS, at=NUMBERS, by_copy=st.booleans())
    def replace(self, which, at, by_copy):
        items, parent, nodes = self.pick(which)
        if items and parent.tag != "score-part":
            at %= len(items)
            twins = copy.deepcopy((items[at], nodes[at]))
            items[at], node = twins if by_copy else self.new(parent)
            parent.replace(nodes[at], node)

    @rule(which=NUMBERS)
    def reverse(self, which):
        items, parent, nodes = self.pick(which)
        items.reverse()
        self.reorder(parent, nodes, reversed(range(len(nodes))))

    @rule(which=NUMBERS, assign=st.booleans())
    def sort(self, which, assign):
        items, parent, nodes = self.pick(which)
        self.reorder(parent, nodes, sorted(range(len(items)), key=lambda at: repr(items[at])))
        if assign:
            setattr(self.owner, self.field, iter(sorted(items, key=repr)))
        else:
            items.sort(key=repr)

    @rule(which=NUMBERS, one=NUMBERS, other=NUMBERS, swap=st.booleans())
    def move(self, which, one, other, swap):
        items, parent, nodes = self.pick(which)
        if self.ends_in_item(parent):
            one, other, order = one % len(items), other % len(items), list(range(len(items)))
            for each in (items, order):
                if swap:
                    each[one], each[other] = each[other], each[one]
                else:
                    each.insert(other, each.pop(one))
            self.reorder(parent, nodes, order)

    @rule(at=NUMBERS, name=st.sampled_from(["voice", "staff"]))
    def unset(self, at, name):
        if notes := mx.find_all(self.score, mx.Note):
            setattr(notes[at := at % len(notes)], name, None)
            etree.strip_elements(list(self.tree.iter("note"))[at], name)

    @rule()
    def strip_fingerings(self):
        for place in mx.walk(self.score, mx.Fingering):
            place.remove()
        etree.strip_elements(self.tree, "fingering")


class Walks(Document):
    """Edits during a walk, where objects occur several times. lxml has copies of them."""

    def occurrences(self, tags):
        classes = tuple(getattr(mx, tag.title()) for tag in tags)
        return mx.walk(self.score, classes), list(self.tree.iter(*tags))

    def put(self, place, node, before=(), keep=True, after=()):
        """Pairs of an object and its node. A comment stays with `node`, or else before them all."""
        place.replace(*(x for x, _ in before), *[place.element] * keep, *(x for x, _ in after))
        first = node
        while keep and (x := first.getprevious()) is not None and x.tag not in WALKED:
            first = x
        for _, new in before:
            first.addprevious(new)
        for _, new in reversed(after):
            node.addnext(new)
        if not keep:
            node.getparent().remove(node)

    @rule(tag=st.sampled_from(["measure", "note", "fingering"]), one=NUMBERS, other=NUMBERS)
    def repeat_elsewhere(self, tag, one, other):
        places, nodes = self.occurrences([tag])
        if pairs := list(zip(places, nodes, strict=True)):
            (place, node), (source, original) = pairs[one % len(pairs)], pairs[other % len(pairs)]
            copies = [copy.deepcopy(original) for _ in range(1 + one % 2)]
            self.put(place, node, after=[(source.element, each) for each in copies])

    @rule(tags=st.sampled_from(KINDS), steps=st.lists(STEPS, min_size=1, max_size=6))
    def walk(self, tags, steps):
        places, nodes = self.occurrences(tags)
        still_there = (x for x in nodes if self.tree in x.iterancestors())
        for place, step in zip(places, itertools.cycle(steps)):
            node = next(still_there)
            assert place.element._tag == node.tag
            if node.tag != "measure":
                number = 1 + len(list(node.itersiblings(node.tag, preceding=True)))
                assert place.path.endswith(f"/{node.tag}[{number}]")
            self.edit(place, node, step)
        assert next(still_there, None) is None

    def edit(self, place, node, step):
        if step == "remove":
            self.put(place, node, keep=False)
        elif step == "remove the parent" and node.tag != "measure":
            self.put(place.parent, node.getparent(), keep=False)
        elif step == "copy the parent":
            place.parent.replace(dataclasses.replace(place.parent.element))
        elif step == "repeat" and len(list(self.tree.iter())) < 200:
            self.put(place, node, after=[(place.element, copy.deepcopy(node))])
        elif step in ("insert", "replace") and node.tag != "fingering":
            self.put(place, node, before=[self.new(node.getparent())], keep=step == "insert")


TestEdits, TestWalks = Edits.TestCase, Walks.TestCase
TestEdits.settings = settings(max_examples=2000 if LONG else 30, stateful_step_count=25)
TestWalks.settings = settings(max_examples=2000 if LONG else 40, stateful_step_count=10)
