"""Real DTDs give the same declarations as they do in libxml2."""

import os
import pickle
import subprocess
import sys
from pathlib import Path

import pytest

from loaders import load_dtd, schema_grammar
from scorebind.dtd.parser import parse_dtd
from scorebind.grammar.algebra import choice, repeat, sequence
from scorebind.grammar.jsonform import dumps, loads
from scorebind.runtime.constraints.particles import EMPTY, Choice, Ref, Repeat, Sequence
from support import SPECS, VERSIONS, needs, needs_shared

DOCBOOK = Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd")
W3C = Path("/usr/share/xml/w3c-sgml-lib/schema/dtd")
XHTML = W3C / "REC-xhtml1-20020801/xhtml1-strict.dtd"
BOUNDS = {"once": (1, 1), "opt": (0, 1), "mult": (0, None), "plus": (1, None)}

# libxml2 reads its catalogs once per process, so it has a process of its own.
JUDGE = """
import pickle, sys
from lxml import etree

def tree(node):
    return node and (node.type, node.occur, node.name, tree(node.left), tree(node.right))

def full(item):
    return f"{item.prefix}:{item.name}" if item.prefix else item.name

def facts(dtd):
    elements = {
        full(e): (
            e.type,
            tree(e.content),
            {full(a): (a.type, a.values(), a.default, a.default_value) for a in e.iterattributes()},
        )
        for e in dtd.iterelements()
    }
    return elements, [(e.name, e.content) for e in dtd.iterentities()]

pickle.dump({path: facts(etree.DTD(path)) for path in sys.argv[1:]}, sys.stdout.buffer)
"""

OFFICIAL = [
    SPECS / f"musicxml-{version}" / f"{name}.dtd"
    for name, first in {
        "partwise": 0,
        "timewise": 0,
        "opus": 0,
        "container": 2,
        "sounds": 3,
    }.items()
    for version in VERSIONS[first:]
]


def by_libxml2(paths, catalog=""):
    command = [sys.executable, "-c", JUDGE, *map(str, paths)]
    environment = os.environ | {"XML_CATALOG_FILES": str(catalog)}
    done = subprocess.run(command, env=environment, stdout=subprocess.PIPE, check=True)
    return {Path(path): facts for path, facts in pickle.loads(done.stdout).items()}


@pytest.fixture(scope="module")
def official():
    return by_libxml2(OFFICIAL)


def model_of(node):
    kind, occurs, name, left, right = node
    if kind == "pcdata":
        return EMPTY
    if kind == "element":
        return repeat(Ref(name), *BOUNDS[occurs])
    items = [model_of(each) for each in (left, right) if each[0] != "pcdata"]
    return repeat((sequence if kind == "seq" else choice)(items), *BOUNDS[occurs])


def plain(model):
    """libxml2 drops the marks inside a repeated choice, as in (a | b+)*, which change nothing."""
    if isinstance(model, Sequence | Choice):
        return (sequence if isinstance(model, Sequence) else choice)(map(plain, model.items))
    if not isinstance(model, Repeat):
        return model
    item, least = plain(model.item), model.min
    if model.max is None and isinstance(item, Choice):
        least = min([least, *(each.min for each in item.items if isinstance(each, Repeat))])
        item = choice(each.item if isinstance(each, Repeat) else each for each in item.items)
    return repeat(item, least, model.max)


def attribute_facts(attribute):
    use = "none" if attribute.default is not None else "implied"
    use = "required" if attribute.required else "fixed" if attribute.fixed else use
    return attribute.type.lower() or "enumeration", [*attribute.values], use, attribute.default


def assert_same(path, theirs, catalogs=()):
    elements, entities = theirs
    dtd, grammar = parse_dtd(path, catalogs=catalogs), load_dtd(path, catalogs=catalogs).grammar
    assert list(grammar.elements) == list(elements)
    attributes = {name: {} for name in elements}
    for each in dtd.attribute_lists:
        for attribute in each.attributes:
            attributes[each.name].setdefault(attribute.name, attribute_facts(attribute))
    for name, (kind, content, expected) in elements.items():
        ours = grammar.elements[name]
        assert attributes[name] == expected, name
        declared = [f"xmlns:{prefix}".rstrip(":") for prefix in ours.declares]
        assert {*declared, *(each.name for each in ours.attributes)} == set(expected), name
        assert ours.is_empty == (kind == "empty"), name
        assert (ours.mixed or ours.value is not None) == (kind in ("mixed", "any")), name
        if content:
            assert plain(ours.model) == plain(model_of(content)), name
    assert set(grammar.entities.items()) <= set(entities)
    return grammar


@needs_shared
@pytest.mark.parametrize("path", OFFICIAL, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_official(path, official):
    assert_same(path, official[path])


@needs_shared
def test_element_counts():
    paths = [SPECS / f"musicxml-{version}/partwise.dtd" for version in VERSIONS]
    counts = [len(load_dtd(path).grammar.elements) for path in paths]
    assert counts == [269, 305, 342, 387, 409, 441]


@needs(DOCBOOK.is_file(), "Debian's docbook-xml is not installed")
def test_docbook():
    grammar = assert_same(DOCBOOK, by_libxml2([DOCBOOK])[DOCBOOK])
    assert len(grammar.elements) == 406
    assert grammar.elements["para"].mixed
    assert grammar.entities["eacute"] == "é"
    assert schema_grammar(DOCBOOK).notices == ()
    assert loads(dumps(grammar), "docbook") == grammar


@needs(XHTML.is_file(), "Debian's w3c-sgml-lib is not installed")
def test_xhtml_through_its_catalog():
    catalog = W3C / "catalog.xml"
    grammar = assert_same(XHTML, by_libxml2([XHTML], catalog)[XHTML], [catalog])
    assert len(grammar.elements) == 77
    assert grammar.roots == ("html",)
    assert grammar.namespaces == {"": "http://www.w3.org/1999/xhtml"}
    assert grammar.entities["euro"] == "€"
