"""The fast paths may spare the checker work, but never change what is found or written."""

import random
import re
from contextlib import contextmanager
from unittest import mock

import musicxml40 as mx
import pytest
from musicxml40._runtime.checking.worklist import Worklist
from musicxml40._runtime.writing import writer

from bindings import bind
from cores import READERS, reading_with
from scores import note, score
from support import ROOT

ROUND = (ROOT / "examples/round.musicxml").read_text()
# The first list of each pair is a problem wherever it is put; the second may be valid.
CHILDREN = (
    ["<x/>", '<x a="1">t</x>', "<staff>0</staff>", '<voice y="1">1</voice>', "<stem>x</stem>"],
    ["<!--c-->", "<?a b?>", "<staff>+1</staff>", "<dot/>", '<instrument id="P1"/>'],
)
ATTRIBUTES = (
    [' y="1"', ' color="red"'],
    [' id="P1"', ' id="b"', ' default-x="+1"', ' xml:lang="x"'],
)


def damaged(draw):
    """A score, and whether it is surely invalid."""
    xml, invalid = ROUND, False
    for _ in range(draw.randint(1, 4)):
        pattern, (wrong, others) = draw.choice(
            [(r">(?=\s*\n)", CHILDREN), (r"<[a-z-]+(?=/?>)", ATTRIBUTES)]
        )
        at = draw.choice([found.end() for found in re.finditer(pattern, xml)][2:-1])
        part = draw.choice(wrong + others)
        xml, invalid = xml[:at] + part + xml[at:], invalid or part in wrong
    return xml, invalid


def outcome(xml):
    read = mx.from_xml(xml, problems=(reading := []))
    return reading, mx.to_xml(read, problems=(writing := [])), writing


@contextmanager
def trusting_nothing():
    """Has the checker look at every object, even if the fast paths doubted none."""
    usual = Worklist.__init__

    def start(worklist, hopeful=False):
        usual(worklist)
        worklist.everything = True
        worklist.add(worklist)  # with an empty list, the checker would not be called

    with (
        mock.patch.object(Worklist, "__init__", start),
        mock.patch.object(writer, "fitted", return_value=None),
    ):
        yield


@pytest.fixture(params=READERS)
def each_reader(request):
    with reading_with(mx, request.param):
        yield


@pytest.mark.parametrize("seed", range(2))
def test_checking_and_writing_all_with_care_gives_the_same(seed, each_reader):
    draw = random.Random(seed)
    for _ in range(100):
        xml, invalid = damaged(draw)
        with trusting_nothing():
            reading, _, writing = expected = outcome(xml)
        assert outcome(xml) == expected, xml
        assert (reading and writing) or not invalid, xml


@pytest.mark.parametrize(
    "music, path, kind",
    [
        (note("<staff>0</staff>"), "note[1]/staff", "value"),
        (note("<staff>-01</staff>"), "note[1]/staff", "value"),
        (note("<type>crotchet</type>"), "note[1]/type", "value"),
        ('<sound tempo="fast"/>', "sound[1]/@tempo", "value"),
        ('<sound tempo="-01"/>', "sound[1]/@tempo", "value"),
        ("<print><staff-layout number='0'/></print>", "print[1]/staff-layout[1]/@number", "value"),
        ('<sound mood="calm"/>', "sound[1]/@mood", "attribute"),
        (note("<tie/>"), "note[1]/tie[1]", "attribute"),
        (note("<mood/>"), "note[1]/mood", "content"),
        ("<note><rest/></note>", "note[1]", "content"),
        ("<backup></backup>", "backup[1]", "content"),
        (note('<instrument id="P9"/>'), "note[1]/instrument[@id='P9']/@id", "reference"),
        ('<sound id="a"/><sound id="a"/>', "sound[2]/@id", "identity"),
    ],
)
def test_one_fault_in_a_sound_score_reaches_the_checker(music, path, kind, each_reader):
    xml = score(music).replace("><", ">\n<")
    for _ in range(2):  # the second time, the pieces and the values are known
        reading, _, writing = outcome(xml)
        for problems in (reading, writing):
            assert [(each.path.split("/", 2)[2], each.kind) for each in problems] == [(path, kind)]


def test_a_sound_score_needs_no_checker(each_reader):
    with mock.patch.object(Worklist, "doubts", side_effect=AssertionError):
        reading, _, writing = outcome(score(note("<staff>1</staff>")))
    assert reading == writing == []


ADDRESSES = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:complexType name="address"><xs:attribute name="zip" type="xs:int"/></xs:complexType>
<xs:element name="order"><xs:complexType><xs:sequence>
  <xs:element name="home" type="address">
    <xs:unique name="zips"><xs:selector xpath="."/><xs:field xpath="@zip"/></xs:unique>
  </xs:element>
  <xs:element name="route"><xs:complexType><xs:sequence>
    <xs:element name="stop" type="address" maxOccurs="unbounded"/>
  </xs:sequence></xs:complexType></xs:element>
</xs:sequence></xs:complexType></xs:element>
</xs:schema>"""


def test_an_object_under_two_names_is_in_doubt_only_under_its_own(tmp_path):
    orders = bind(tmp_path, ADDRESSES)
    order = orders.from_xml("<order><home/><route><stop zip='x'/></route></order>", problems=[])
    order.route.stop.append(order.home)  # its constraint always puts <home> in doubt
    assert [problem.path for problem in orders.validate(order)] == ["route/stop[1]/@zip"]
