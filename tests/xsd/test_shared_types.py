"""A named type that several elements have is a class, and a field gives its objects their name."""

import copy
import dataclasses
import importlib
import io
import json
import os
import pickle
import subprocess
import sys
import typing
from pathlib import Path

import pytest
from lxml import etree

from bindings import bind_file
from loaders import load_xsd
from scorebind.binding.planner import plan
from scorebind.diffing.programs.python_breaks import breakages
from scorebind.grammar.jsonform import dumps, loads
from scorebind.specs.model import Spec

XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


def sequence(*declarations):
    return f"<xs:sequence>{''.join(f'<xs:element {x}/>' for x in declarations)}</xs:sequence>"


def named(name, inside):
    return f'<xs:complexType name="{name}">{inside}</xs:complexType>'


def element(name, inside):
    return f'<xs:element name="{name}"><xs:complexType>{inside}</xs:complexType></xs:element>'


PARTY = named("Party", sequence('name="name" type="xs:string"') + '<xs:attribute name="n"/>')
WILDCARD = element("more", '<xs:sequence><xs:any processContents="lax"/></xs:sequence>')
PAY = element(
    "pay",
    """<xs:sequence>
      <xs:element name="debtor" type="Party"/><xs:element name="creditor" type="Party"/>
      <xs:element name="witness" type="Party" minOccurs="0" maxOccurs="2"/>
      <xs:element name="log" minOccurs="0"><xs:complexType><xs:choice maxOccurs="unbounded">
        <xs:element name="sender" type="Party"/><xs:element name="receiver" type="Party"/>
      </xs:choice></xs:complexType></xs:element>
      <xs:element name="talk" minOccurs="0"><xs:complexType><xs:choice maxOccurs="unbounded">
        <xs:element name="speaker" type="Party"/><xs:element name="word" type="xs:string"/>
      </xs:choice></xs:complexType></xs:element>
    </xs:sequence>""",
)


def xml(name, who="Ann"):
    return f"<{name}><name>{who}</name></{name}>"


@pytest.fixture(scope="module", params=["", WILDCARD], ids=["alone", "beside a wildcard"])
def judged(bound, request):
    return bound(PARTY + PAY + request.param)


@pytest.fixture
def p(judged):
    return judged.package


@pytest.fixture
def pay(judged):
    return judged.read(f"<pay>{xml('debtor')}{xml('creditor', 'Bob')}</pay>")


@pytest.mark.parametrize("case", ["shared-type.xsd", "shared-type-and-wildcard.xsd"])
def test_the_debtor_is_written_as_the_creditor(case, tmp_path):
    path = Path(__file__).parent / "cases" / case
    p = bind_file(tmp_path, path)
    pay = p.Pay(debtor=p.Party(name="Ann"), creditor=p.Party(name="Bob"))
    pay.creditor = pay.debtor
    root = etree.fromstring(p.to_xml(pay, strict=True))
    etree.XMLSchema(file=str(path)).assertValid(root)
    found = [(each.tag, each.findtext("name"), dict(each.attrib)) for each in root]
    assert found == [("debtor", "Ann", {}), ("creditor", "Ann", {})]


def test_the_classes_are_the_same_with_a_wildcard(p):
    classes = {x for x in p.__all__ if isinstance(getattr(p, x), type)}
    parties = {x for x in classes if issubclass(getattr(p, x), p.Party)}
    assert parties == {"Party", "Debtor", "Creditor", "Witness", "Sender", "Receiver", "Speaker"}
    assert typing.get_type_hints(p.Pay)["witness"] == list[p.Party]


def test_one_object_is_debtor_and_creditor(judged, p):
    party = p.Party(name="Bob")
    pay = p.Pay(debtor=party, creditor=party, witness=[party])
    party.name = "Ann"
    assert pay.debtor is pay.creditor is pay.witness[0] is party and type(party) is p.Party
    assert judged.written(pay) == f"<pay>{xml('debtor')}{xml('creditor')}{xml('witness')}</pay>"
    assert eval(repr(pay), vars(p)) == pay


def test_an_object_that_was_read_keeps_its_class_in_another_field(judged, p, pay):
    pay.creditor = pay.debtor
    pay.witness.append(pay.debtor)
    assert pay.creditor is pay.debtor and type(pay.creditor) is p.Debtor
    assert judged.written(pay) == f"<pay>{xml('debtor')}{xml('creditor')}{xml('witness')}</pay>"


def test_an_xsi_type_that_was_read_stays(judged, p):
    typed = '<debtor xsi:type="Party"><name>Ann</name></debtor>'
    assert not judged.problems(document := f"<pay>{typed}{xml('creditor')}</pay>")
    pay = judged.read(document)
    pay.creditor = pay.debtor
    assert type(pay.debtor) is p.Debtor and p.extras(pay.debtor).attributes == {XSI_TYPE: "Party"}
    assert judged.written(pay) == f"<pay>{typed}{typed.replace('debtor', 'creditor')}</pay>"


def test_copies_and_stored_forms_are_the_same_document(judged, p, pay):
    pay.creditor, pay.witness = pay.debtor, p.Party(name="Cy")
    data = p.to_dict(pay)
    assert [data["creditor"]["$type"], data["witness"][0]["$type"]] == ["Creditor", "Witness"]
    copies = [copy.copy(pay), copy.deepcopy(pay), pickle.loads(pickle.dumps(pay))]
    copies.append(dataclasses.replace(pay))
    assert all(each.creditor is each.debtor for each in copies)
    for twin in (*copies, p.from_dict(json.loads(json.dumps(data)))):
        assert twin == pay and judged.written(twin) == judged.written(pay)


def test_a_problem_is_reported_under_each_name(p):
    party = p.Party(name=1)
    pay = p.Pay(debtor=party, creditor=party, witness=[p.Debtor(name="Ann"), party])
    assert [x.path for x in p.validate(pay)] == ["debtor/name", "creditor/name", "witness[2]/name"]
    party.name = "Ann"
    pay.witness.append(party)
    assert [x.path for x in p.validate(pay)] == ["witness[3]"]


def test_finding_goes_by_the_field(p, pay):
    party = p.Party(name="Cy")
    pay.creditor, pay.witness = pay.debtor, [pay.debtor, party]
    paths = [each.path for each in p.walk(pay, p.Party)]
    assert paths == ["debtor", "creditor", "witness[1]", "witness[2]"]
    counts = {p.Debtor: 1, p.Creditor: 1, p.Witness: 2, p.Party: 4}
    assert {cls: len(p.find_all(pay, cls)) for cls in counts} == counts
    assert p.find_all(pay, p.Witness)[1] is party
    data = p.to_xml(pay)
    assert {cls: len([*p.iter_read(io.BytesIO(data), cls)]) for cls in counts} == counts
    next(p.walk(pay, p.Creditor)).replace(party)
    assert pay.creditor is party


def test_a_type_equals_its_elements_but_they_differ_from_each_other(p):
    party, debtor, creditor = (cls(name="Ann") for cls in (p.Party, p.Debtor, p.Creditor))
    assert party == debtor and creditor == party and debtor != creditor
    assert party != p.Debtor(name="Bob")


def test_content_holds_the_very_object_where_one_element_has_its_type(judged, p, pay):
    party = p.Party(name="Cy")
    pay.talk = p.Talk(speaker=party, word="Hi")
    pay.talk.content.append(pay.debtor)
    assert pay.talk.speaker[0] is party and pay.talk.speaker[1] is pay.debtor
    assert f"{xml('speaker', 'Cy')}<word>Hi</word>{xml('speaker')}" in judged.written(pay)
    assert [each.path for each in p.walk(pay, p.Speaker)] == ["talk/speaker[1]", "talk/speaker[2]"]


def test_views_give_their_names_where_several_elements_have_the_type(judged, p, pay):
    party = p.Party(name="Bob")
    pay.log = p.Log(receiver=party, sender=[party, pay.debtor])
    party.name = "Cy"
    assert pay.log.receiver[0] is party
    assert f"{xml('receiver', 'Cy')}{xml('sender', 'Cy')}{xml('sender')}" in judged.written(pay)
    pay.log.content.append(p.Party(name="Di"))
    assert "as_element(obj, Sender)" in p.validate(pay)[0].message
    pay.log.content[-1] = p.as_element(pay.debtor, p.Receiver)
    assert judged.written(pay).endswith(f"{xml('receiver')}</log></pay>")


@pytest.mark.slow
def test_mypy_takes_a_field_for_the_type(p, tmp_path):
    program = f"""from {p.__name__} import Debtor, Log, Party, Pay, Talk
def label(party: Party) -> str: return party.name
party = Party(name="Ann")
pay = Pay(debtor=party, creditor=Debtor(name="Bob"), witness=[party], log=Log(sender=party))
pay.creditor = pay.debtor
pay.witness.append(pay.creditor)
Talk().content.append(party)
labels = label(pay.debtor), label(pay.creditor), label(Log().sender[0])
Log().content.append(party)
Debtor(name=1)
pay.creditor = Log()
"""
    (tmp_path / "program.py").write_text(program)
    environment = os.environ | {"MYPYPATH": str(Path(p.__file__).parent.parent)}
    command = [sys.executable, "-m", "mypy", "--strict", "program.py"]
    done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True)
    errors = [line.split(": ")[0] for line in done.stdout.splitlines() if ": error" in line]
    assert errors == [f"program.py:{line}" for line in (9, 10, 11)], done.stdout


@pytest.mark.parametrize("more", ["", WILDCARD])
def test_an_element_with_the_name_of_its_type_is_still_told_apart(bound, more):
    inside = sequence('name="party" type="Party"', 'name="other" type="Party"')
    judged = bound(PARTY + element("r", inside) + more)
    p, r = judged.package, judged.read(f"<r>{xml('party')}{xml('other', 'Bob')}</r>")
    assert isinstance(r.party, p.PartyType) and isinstance(r.other, p.PartyType)
    assert p.find_all(r, p.Party) == [r.party] and not isinstance(r.other, p.Party)
    r.party, r.other = p.PartyType(name="Cy"), r.party
    assert judged.written(r) == f"<r>{xml('party', 'Cy')}{xml('other')}</r>"


def test_a_derived_type_is_named_only_where_it_is_not_the_declared_one(bound):
    step = '<xs:extension base="t:Party"><xs:attribute name="vat"/></xs:extension>'
    firm = named("Firm", f"<xs:complexContent>{step}</xs:complexContent>")
    inside = sequence('name="any" type="t:Party"', *(f'name="{x}" type="t:Firm"' for x in "ab"))
    judged = bound(PARTY + firm + element("r", inside), 'targetNamespace="urn:t" xmlns:t="urn:t"')
    p, firm = judged.package, judged.package.A(name="Ann")
    assert judged.written(p.R(any=firm, a=firm, b=firm)).count("xsi:type") == 1
    assert "found Party in R.a" in p.validate(p.R(any=firm, a=p.Party(name=""), b=firm))[0].message
    typed = '<any xsi:type="o:Firm"><name/></any>'
    read = judged.read(f'<o:r xmlns:o="urn:t">{typed}{xml("a")}{xml("b")}</o:r>')
    moved = p.to_xml(p.R(any=p.Party(name=""), a=read.any, b=firm), strict=True)
    assert judged.accepts(moved) and moved.count(b":Firm") == 1


def test_a_declaration_applies_to_whatever_its_field_holds(bound):
    step = '<xs:extension base="xs:int"><xs:attribute name="unit"/></xs:extension>'
    size = named("size", f"<xs:simpleContent>{step}</xs:simpleContent>")
    inside = sequence('name="a" type="size" nillable="true"', 'name="b" type="size" fixed="2"')
    p = bound(size + element("r", inside)).package
    one, nil = p.Size(1, unit="m"), p.nil(p.A)
    assert [each.path for each in p.validate(p.R(a=one, b=one))] == ["b"]
    assert "<b> is not nillable" in p.validate(p.R(a=nil, b=nil))[0].message


LOCAL_LINE = element("line", '<xs:attribute name="n"/>')
NAMESAKES = (
    named("Line", '<xs:attribute name="year"/>')
    + named("LineWithDefault", '<xs:attribute name="default"/>')
    + named("Spot", f"<xs:sequence>{LOCAL_LINE}</xs:sequence>")
    + element("image", sequence('name="line" type="LineWithDefault"', 'name="at" type="Spot"'))
    + element("video", sequence('name="line" type="LineWithDefault"', 'name="to" type="Spot"'))
    + element("cue", sequence('name="line" type="Line"'))
)


def test_a_class_with_several_parents_is_not_named_after_the_first(bound):
    judged = bound(NAMESAKES)
    p, video = judged.package, judged.read("<video><line/><to><line/></to></video>")
    assert typing.get_type_hints(p.Video)["line"] is p.LineWithDefault
    assert type(video.line).__name__ == "LineWithDefaultElement" and type(video.line) is p.ImageLine
    assert type(video.to.line).__name__ == "SpotLine" and type(video.to.line) is p.AtLine
    assert p.CueLine.__name__ == "CueLine"
    assert p.from_dict({"$type": "ImageLine"}) == video.line
    stored = pickle.dumps(video.line, 0).replace(b"LineWithDefaultElement", b"ImageLine")
    assert pickle.loads(stored) == video.line


def test_a_lock_gives_the_same_classes_and_the_diff_misses_none(xsd):
    def planned(grammar):
        return plan(grammar, Spec("s", "s", "s"))

    grammar = load_xsd(xsd(PARTY + PAY)).grammar
    assert planned(loads(dumps(grammar), "lock")).by_name == planned(grammar).by_name
    renamed = load_xsd(xsd((PARTY + PAY).replace("Party", "Person"))).grammar
    texts = [each.text for each in breakages(planned(grammar), planned(renamed))]
    assert texts == ["the class `Party` is gone"]


@pytest.mark.parametrize("more", ["", WILDCARD])
def test_files_may_use_each_others_types(xsd, tmp_path, more):
    def part(own, other):
        inside = sequence(*(f'name="{own}{n}" type="{other}" minOccurs="0"' for n in (1, 2)))
        uses = f'<xs:element name="{own}3" type="{own}"/>'
        return f'<xs:include schemaLocation="{other}.xsd"/>{named(own, inside)}{uses}'

    xsd(part("b", "a"), name="b.xsd")
    p = bind_file(tmp_path, xsd(part("a", "b") + more, name="a.xsd"))
    assert p.validate(p.A3(a1=p.B(b2=p.A()), a2=p.B3())) == []
    assert typing.get_type_hints(p.B3)["b1"] == p.A | None
    if more:  # the class was released in this module, and pickles name it
        assert importlib.import_module(f"{p.__name__}.b").B is p.B
