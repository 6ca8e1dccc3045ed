"""Documents drawn from the grammar, whole and damaged, with libxml2 as the judge."""

import copy
from dataclasses import replace
from functools import cache
from itertools import islice

from hypothesis import assume, given, settings
from hypothesis import strategies as st
from lxml import etree

from official import complaints, score_judges
from scorebind.runtime.constraints.particles import Choice, Ref, Repeat, Sequence
from scorebind.samples.references import linked
from scorebind.samples.sampler import Sampler
from scorebind.samples.serializing import to_xml
from scorebind.samples.values import valid_values
from scorebind.specs.loading import locked_grammar
from scorebind.specs.registry import find_spec
from scores import round_trip
from support import needs_shared

pytestmark = needs_shared

GRAMMAR = locked_grammar(find_spec("musicxml-4.0"))
SAMPLER = Sampler(GRAMMAR)
NAMES = sorted({element.name for element in GRAMMAR.elements.values()})
SPOILT = ["", "x y", "-1", "1e3", "1_0", "99999", "0.5", "YES", "NaN", "\u0663"]


@cache
def parents_in_scores():
    keys = [key for key in SAMPLER.reachable() if GRAMMAR.elements[key].children]
    return [k for k in keys if SAMPLER.document(SAMPLER.smallest(k)).name.startswith("score-")]


def word(random, model):
    match model:
        case Ref(name):
            return [name]
        case Sequence(items):
            return [name for item in items for name in word(random, item)]
        case Choice(items):
            return word(random, random.choice(items))
        case Repeat(item, least, most):
            times = random.randint(least, least + 2 if most is None else most)
            return [name for _ in range(times) for name in word(random, item)]


def element(random, key, depth):
    declared = GRAMMAR.elements[key]
    sample = SAMPLER.smallest(key)
    if depth:
        keys = [declared.children[name] for name in word(random, declared.model)]
        sample = replace(sample, children=tuple(element(random, k, depth - 1) for k in keys))
    for name, type in SAMPLER.slots[key].items():
        if not type.identity and (name is None or random.random() < 0.15):
            sample = sample.with_value(name, random.choice([*islice(valid_values(type), 8)]))
    return sample


def document(random):
    sample = element(random, random.choice(parents_in_scores()), depth=2)
    whole = linked(SAMPLER, SAMPLER.document(sample))
    assume(whole is not None)
    return etree.fromstring(to_xml(whole, GRAMMAR))


def drop(random, node):
    node.getparent().remove(node)


def double(random, node):
    node.addnext(copy.deepcopy(node))


def swap(random, node):
    random.choice([each for each in node.getparent() if each is not node] or [node]).addnext(node)


def rename(random, node):
    node.tag = random.choice([*NAMES, *["unheard-of"] * 50])


def spoil(random, node):
    slots = [*node.keys(), *[None] * (not len(node))]
    assume(slots)
    if name := random.choice(slots):
        node.set(name, random.choice(SPOILT))
    else:
        node.text = random.choice(SPOILT)


def agrees(root):
    """Round-trip a document, and compare verdicts where the DTD and the XSD leave no doubt."""
    xml = etree.tostring(root)
    by_dtd, by_xsd = (complaints(etree.fromstring(xml), each) for each in score_judges("4.0", root))
    problems = round_trip(xml)
    if by_dtd:
        assert problems, (xml, by_dtd)
    elif not by_xsd:
        assert not problems, xml
    elif any("valid value of" in each or "facet" in each for each in by_xsd):
        assert problems, (xml, by_xsd)
    return problems


@settings(max_examples=150)
@given(st.randoms(use_true_random=True))
def test_a_drawn_document_is_valid_and_comes_back(random):
    assert agrees(document(random)) == []


@settings(max_examples=500)
@given(st.randoms(use_true_random=True), st.sampled_from([drop, double, swap, rename, spoil]))
def test_a_damaged_document_comes_back_with_the_verdict_of_libxml2(random, damage):
    root = document(random)
    node = random.choice([*root.iterdescendants()])
    assume(damage is not swap or len(node.getparent()) > 1)
    damage(random, node)
    agrees(root)
