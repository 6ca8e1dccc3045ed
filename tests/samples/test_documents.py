"""Sample documents, judged by libxml2."""

from importlib import import_module
from pathlib import Path

import pytest
from lxml import etree

from loaders import load_dtd, load_xsd
from scorebind.grammar.search import TooComplex
from scorebind.samples.references import linked
from scorebind.samples.sampler import Sample, Sampler
from scorebind.samples.serializing import to_xml
from scorebind.specs.loading import resolve
from support import SPECS, needs, needs_shared

DOCBOOK = Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd")


def whole(sampler, sample):
    return to_xml(linked(sampler, sampler.document(sample)), sampler.grammar)


def check(judge, text):
    assert judge.validate(etree.fromstring(text)), f"{text}\n{judge.error_log}"


@pytest.fixture
def from_dtd(tmp_path):
    def load(text):
        path = tmp_path / "sample.dtd"
        path.write_text(text)
        return Sampler(load_dtd(path, roots=["r"]).grammar), etree.DTD(str(path))

    return load


def test_recursion_dead_ends_and_undeclared_children(from_dtd):
    sampler, judge = from_dtd("""
        <!ELEMENT r (loop | ghost | (tree, tree))> <!ELEMENT loop (loop)>
        <!ELEMENT tree ((tree, tree) | leaf)> <!ELEMENT leaf EMPTY> <!ELEMENT apart EMPTY>""")
    text = whole(sampler, sampler.smallest("r"))
    assert "".join(text.split()) == "<r><tree><leaf/></tree><tree><leaf/></tree></r>"
    check(judge, text)
    assert not sampler.is_possible("loop")
    assert sampler.document(sampler.smallest("apart")) is None


@pytest.mark.parametrize(
    "model, bearer",
    [
        ("(use, use)", "<!ATTLIST r id ID #IMPLIED>"),
        ("(box?, use)", "<!ATTLIST mark id ID #REQUIRED>"),
        ("(use, (plain | box))", "<!ATTLIST mark id ID #IMPLIED>"),
        ("(mark, mark, mark, use)", "<!ATTLIST mark id ID #REQUIRED>"),
        ("(use, box*)", "<!ATTLIST mark id ID #REQUIRED next IDREF #FIXED 'id1'>"),
    ],
)
def test_references_get_a_target(from_dtd, model, bearer):
    sampler, judge = from_dtd(f"""
        <!ELEMENT r {model}> <!ELEMENT box (mark)> <!ELEMENT mark EMPTY> <!ELEMENT plain EMPTY>
        <!ELEMENT use EMPTY> <!ATTLIST use to IDREFS #REQUIRED> {bearer}""")
    check(judge, whole(sampler, sampler.smallest("use")))


def test_what_a_document_is_built_around_keeps_its_values(from_dtd):
    sampler, judge = from_dtd("""
        <!ELEMENT r (mark+, use)> <!ELEMENT mark EMPTY> <!ATTLIST mark id ID #REQUIRED>
        <!ELEMENT use EMPTY> <!ATTLIST use to IDREFS #REQUIRED note CDATA #IMPLIED>""")
    use = sampler.smallest("use").with_value("to", "x y").with_value("note", '<"&\n')
    text = whole(sampler, use)
    check(judge, text)
    assert etree.fromstring(text).find("use").attrib == {"to": "x y", "note": '<"&\n'}


def test_a_reference_with_no_id_anywhere_is_impossible(from_dtd):
    sampler, _ = from_dtd("<!ELEMENT r (u?)> <!ELEMENT u EMPTY> <!ATTLIST u to IDREF #REQUIRED>")
    assert sampler.is_reachable("r") and not sampler.is_reachable("u")


@pytest.mark.parametrize("declarer", ["r", "link"])
def test_a_prefix_is_bound_where_the_dtd_allows(from_dtd, declarer):
    sampler, judge = from_dtd(f"""
        <!ELEMENT r (link)> <!ELEMENT link EMPTY> <!ATTLIST link x:to CDATA #REQUIRED>
        <!ATTLIST {declarer} xmlns:x CDATA #FIXED "urn:x">""")
    text = whole(sampler, sampler.smallest("link"))
    check(judge, text)
    assert f'<{declarer} xmlns:x="urn:x"' in text


@pytest.mark.parametrize("model", ["(e{0}, e{0})", "(e{0})"])
def test_a_huge_or_deep_smallest_instance_is_an_error(from_dtd, model):
    count = 40 if "," in model else 1200
    chain = "".join(f"<!ELEMENT e{n} {model.format(n + 1)}>" for n in range(count))
    sampler, _ = from_dtd(f"<!ELEMENT e{count} EMPTY> {chain} <!ELEMENT r (e0)>")
    with pytest.raises(TooComplex, match="too large"):
        sampler.smallest("r")


@pytest.mark.parametrize("form", ["qualified", "unqualified"])
@pytest.mark.parametrize("process", ["strict", "lax", "skip"])
def test_namespaces_and_wildcards(tmp_path, form, process):
    path = tmp_path / "sample.xsd"
    path.write_text(f"""
        <schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t"
                elementFormDefault="{form}">
          <element name="r"><complexType><sequence>
            <any namespace="##targetNamespace" processContents="{process}"/>
            <any namespace="##other" processContents="skip"/>
            <element name="n" type="int" fixed="7" minOccurs="2" maxOccurs="3"/>
          </sequence><attribute name="q" form="qualified" use="required"/></complexType></element>
          <element name="g" type="date"/>
        </schema>""")
    sampler = Sampler(load_xsd(path, roots=["r"]).grammar)
    check(
        etree.XMLSchema(file=str(path)), whole(sampler, sampler.smallest(sampler.grammar.roots[0]))
    )


@needs_shared
def test_every_element_of_a_known_spec_has_a_document():
    sampler = Sampler(resolve("musicxml-3.0")[1].grammar)
    files = {"score-partwise": "partwise", "score-timewise": "timewise"}
    judges = {}
    for key in sampler.grammar.elements:
        text = whole(sampler, sampler.smallest(key))
        root = etree.fromstring(text).tag
        if root not in judges:
            judges[root] = etree.DTD(str(SPECS / "musicxml-3.0" / f"{files.get(root, root)}.dtd"))
        check(judges[root], text)
    assert len(judges) == 4


@needs(DOCBOOK.exists(), "docbook-xml is not installed")
def test_every_element_of_docbook_has_a_document():
    sampler, judge = Sampler(load_dtd(DOCBOOK, roots=["set"]).grammar), etree.DTD(str(DOCBOOK))
    reachable = list(filter(sampler.is_reachable, sampler.grammar.elements))
    assert len(reachable) > 400
    for key in reachable:
        check(judge, whole(sampler, sampler.smallest(key)))


def test_children_of_one_name_follow_their_own_declarations(tmp_path):
    children = "".join(f'<xs:element name="a" type="xs:int" fixed="{n}"/>' for n in (1, 2))
    path = tmp_path / "main.xsd"
    path.write_text(
        '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r">'
        f"<xs:complexType><xs:sequence>{children}</xs:sequence></xs:complexType>"
        "</xs:element></xs:schema>"
    )
    sample = Sampler(load_xsd(path).grammar).smallest("r")
    assert [each.text for each in sample.children] == ["1", "2"]


@pytest.mark.parametrize("name", ["test_derived_types", "test_identities"])
def test_samples_have_types_and_satisfy_constraints(name, tmp_path):
    body = import_module(f"xsd.{name}").SCHEMA
    path = tmp_path / "main.xsd"
    path.write_text(f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{body}</xs:schema>')
    grammar, judge = load_xsd(path, roots=["r"]).grammar, etree.XMLSchema(file=str(path))
    sampler = Sampler(grammar)
    forms = [form for form in sampler.reachable() if form != "code#xsi:nil"]  # a field is never nil
    samples = [sampler.document(sampler.smallest(form)) for form in forms]
    if name == "test_identities":
        album = sampler.build("album", ("song",) * 3)
        play = sampler.smallest("play").with_value("n", "9").with_value("side", "Z")
        samples.append(Sample("r", "r", children=(album, play)))
    else:
        assert {"event#chord", "year#xsi:nil"} <= {*sampler.reachable()}
        assert not sampler.is_possible("event")
    for sample in samples:
        judge.assertValid(etree.fromstring(to_xml(linked(sampler, sample), grammar)))
