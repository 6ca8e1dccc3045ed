"""Makes reference pages, and checks what must hold for each."""

from functools import cache
from urllib.parse import unquote

from lxml import etree, html

from scorebind.show.history import history
from scorebind.show.reference import reference_page
from scorebind.specs.loading import resolve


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
        assert type(built) is getattr(package, example.getparent().get("id"))
        assert _facts(package.to_xml(built, strict=True)) == _facts(xml), python
    return len(examples)


def _facts(xml):
    return [
        (
            each.tag,
            dict(each.attrib),
            len(each),
            (each.text or "").strip() if len(each) else each.text,
        )
        for each in etree.fromstring(xml).iter()
    ]
