"""A document equals its rewriting, and one random edit of it is one difference."""

import io
import random

import pytest
from lxml import etree

import scorebind
from layouts import STANDARDS, WHOLE, package_of, public_scores, respelt, standard
from support import ROOT, needs_shared


def edited(xml, rng):
    """The document after one edit, and the kinds of difference that this may be."""
    tree = etree.fromstring(xml, etree.XMLParser(huge_tree=True)).getroottree()
    elements = [*tree.getroot().iterdescendants("*")]
    node, kind = rng.choice(elements), rng.choice(["changed", "added", "removed"])
    values = [(x, name) for x in elements for name in x.attrib if name[0] != "{"]
    values += [(x, None) for x in elements if not len(x) and (x.text or "").strip()]
    if kind == "changed" and values:
        node, name = rng.choice(values)
        old = node.get(name) if name else node.text
        new = str(int(old) + 1) if old.isdecimal() else f"{old}x"
        node.set(name, new) if name else setattr(node, "text", new)
    elif kind == "added":
        twin = etree.fromstring(etree.tostring(node, with_tail=False))
        node.getparent().insert(rng.randint(0, len(node.getparent())), twin)
    else:
        kind, node.tag = "removed", "gone"
        etree.strip_elements(tree, "gone", with_tail=False)
    return etree.tostring(tree, encoding="UTF-8"), kind


def check(package, data, seed, side, edits):
    rng, root = random.Random(seed), package.from_xml(data, problems=[])
    assert scorebind.compare(side(data), side(respelt(package, root, rng))) == []
    plain = package.to_xml(root, problems=[])
    for _ in range(edits if len(etree.fromstring(plain)) else 0):
        xml, kind = edited(plain, rng)
        assert [each.kind for each in scorebind.compare(side(data), side(xml))] == [kind], seed


def test_the_example():
    path = ROOT / "examples/round.musicxml"
    check(package_of(path), path.read_bytes(), 0, io.BytesIO, 200)


@needs_shared
def test_public_scores():
    for seed, path in enumerate(public_scores(every=12)):
        check(package_of(path), path.read_bytes(), seed, io.BytesIO, 3)


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("folder", STANDARDS)
def test_other_formats(folder, tmp_path_factory):
    package, documents = standard(folder, tmp_path_factory.getbasetemp())
    for seed, data in enumerate(documents):
        check(package, data, seed, lambda x: package.from_xml(x, problems=[]), 6 if WHOLE else 2)
