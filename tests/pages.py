"""Makes reference pages, and checks what must hold for each."""

from functools import cache
from urllib.parse import unquote

import pytest
from lxml import etree, html

from scorebind.show.history import history
from scorebind.show.reference import reference_page
from scorebind.specs.loading import resolve
from scorebind.specs.registry import known_specs

_QUICK = ("musicxml-4.0", "capxml-2.0", "musicxml-sounds-3.0")
SPEC_NAMES = [x if x in _QUICK else pytest.param(x, marks=pytest.mark.slow) for x in known_specs()]


@cache
def page_text(name_or_path):
    spec, parsed = resolve(name_or_path)
    return reference_page(history(spec, parsed.grammar, None))


@cache
def page(name_or_path):
    return html.fromstring(page_text(name_or_path), parser=html.HTMLParser(huge_tree=True))


def check_links(tree):
    """No inner link is dead or ambiguous, and the page loads nothing."""
    anchors = tree.xpath("//@id")
    assert len(anchors) == len(set(anchors))
    inner = {unquote(each[1:]) for each in tree.xpath("//a/@href") if each.startswith("#")}
    assert inner - set(anchors) == set()
    assert set(tree.xpath("//article/@id")) == {each[1:] for each in tree.xpath("//nav//@href")}
    assert tree.xpath("//@src | //link/@href") == ["data:,"]


def check_examples(tree, package):
    """Each example's Python runs, and gives the XML beside it. Gives how many there are."""
    examples = tree.xpath("//div[@class='example']")
    for example in examples:
        xml, python = (each.text for each in example.xpath(".//pre"))
        imports, expression = python.split("\n\n", 1)
        names = {}
        exec(imports, names)
        built = eval(expression, names)
        assert isinstance(built, getattr(package, example.getparent().get("id"))), python
        assert _facts(package.to_xml(built, strict=True)) == _facts(xml), python
    return len(examples)


def _resolved(name, element):
    """An attribute's value. The name of a type may have any prefix."""
    if name != "{http://www.w3.org/2001/XMLSchema-instance}type":
        return element.get(name)
    prefix, _, local = element.get(name).rpartition(":")
    return element.nsmap.get(prefix or None) or "", local


def _facts(xml):
    return [
        (
            each.tag,
            {name: _resolved(name, each) for name in each.attrib},
            len(each),
            (each.text or "").strip() if len(each) else each.text,
        )
        for each in etree.fromstring(xml).iter()
    ]
