"""Mixed content and references ahead take the fast paths, and give what the general ones give."""

import importlib
import random
from unittest import mock

import pytest

from bindings import bind

SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="book"><xs:complexType>
  <xs:sequence><xs:element ref="p" maxOccurs="unbounded"/></xs:sequence>
</xs:complexType></xs:element>
<xs:element name="p"><xs:complexType mixed="true">
  <xs:choice minOccurs="0" maxOccurs="unbounded">
    <xs:element ref="p"/>
    <xs:element name="n" type="xs:positiveInteger"/>
    <xs:element name="pair"><xs:complexType mixed="true">
      <xs:sequence><xs:element name="a" type="xs:string"/><xs:element ref="p"/></xs:sequence>
    </xs:complexType></xs:element>
    <xs:element name="box"><xs:complexType>
      <xs:sequence><xs:element ref="p"/></xs:sequence>
    </xs:complexType></xs:element>
  </xs:choice>
  <xs:attribute name="id" type="xs:ID"/>
  <xs:attribute name="see" type="xs:IDREFS"/>
</xs:complexType></xs:element>
</xs:schema>"""
SOUND = ["text", " ", "\n", "a &amp; b", "<n>1</n>", "<p/>", "<box><p>x</p></box>"]
SOUND += ["<pair>1<a>x</a>2<p/>3</pair>"]
OTHERS = ["<n>0</n>", "<n>+1</n>", "<x/>", "<!--c-->", "<box/>", "<pair><p/><a/></pair>", "<pair/>"]
OTHERS += ['<p id="a">t</p>', '<p see="a">t</p>', '<p see="a b"/>', '<p y="1">t<n>2</n></p>']


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("books"), SCHEMA)


def part(package, name):
    return importlib.import_module(f"{package.__name__}._runtime.{name}")


def paragraph(draw, parts, depth=0):
    inner = (
        (
            paragraph(draw, parts, depth + 1)
            if depth < 2 and draw.random() < 0.2
            else draw.choice(parts)
        )
        for _ in range(draw.randint(0, 5))
    )
    return f"<p>{''.join(inner)}</p>"


def outcome(package, xml):
    book = package.from_xml(xml, problems=(reading := []))
    written = [package.to_xml(book, problems=[], indent=each) for each in ("  ", None, "\t")]
    return package.to_dict(book), reading, written, package.validate(book)


def general_outcome(package, xml):
    """With the fallback reader and writer for all mixed content, and no reference trusted."""
    document, reading = part(package, "reading.document"), part(package, "reading.tree_reader")
    worklist = part(package, "checking.worklist").Worklist
    usual = worklist.__init__

    def mixed(reader, obj, node, table):
        reading.FallbackReader(reader, obj, node).children(0)

    with (
        mock.patch.object(document, "Fragments", side_effect=document.NeedsTree),
        mock.patch.object(reading.TreeReader, "_mixed", mixed),
        mock.patch.object(part(package, "writing.writer"), "fitted", return_value=None),
        mock.patch.object(worklist, "__init__", lambda self, hopeful=False: usual(self)),
    ):
        return outcome(package, xml)


def test_any_mixed_content_gives_the_same(books):
    draw, faulty = random.Random(0), 0
    for _ in range(300):
        xml = f"<book>\n{paragraph(draw, SOUND * 2 + OTHERS)}\n{paragraph(draw, OTHERS)}\n</book>"
        expected = general_outcome(books, xml)
        assert outcome(books, xml) == expected, xml
        faulty += bool(expected[1])
    assert 50 < faulty < 280


def test_sound_mixed_content_with_a_reference_ahead_needs_no_checker(books):
    xml = f'<book><p see="a">{"".join(SOUND)}</p><p id="a"/></book>'
    checker = part(books, "checking.checker").Checker
    with mock.patch.object(checker, "__init__", side_effect=AssertionError):
        book = books.from_xml(xml, strict=True)
    # The root of an XSD is always checked in writing, since it declares the namespaces.
    with mock.patch.object(checker, "_visit", autospec=True, side_effect=checker._visit) as visit:
        assert books.validate(book) == []
    assert [call.args[1] for call in visit.call_args_list] == [book]


def test_a_reference_that_finds_no_id_is_a_problem(books):
    book = books.from_xml('<book><p see="a b"/><p id="a"/></book>', problems=(problems := []))
    for found in (problems, books.validate(book)):
        assert [(each.path, each.kind) for each in found] == [("p[1]/@see", "reference")]


@pytest.mark.parametrize("item", ["", "\x01", 5, None])
def test_an_odd_item_is_written_as_the_fallback_writer_does(books, item):
    def written():
        try:
            return books.to_xml(book, problems=(problems := [])), problems
        except books.ValidationError as error:
            return error.problems

    book = books.Book(p=books.P())
    book.p[0].content.append(item)
    with mock.patch.object(part(books, "writing.writer"), "fitted", return_value=None):
        expected = written()
    assert written() == expected


def test_lines_are_exact_beyond_those_that_libxml2_stores(books):
    inside = "\n" * 70_000 + "<n>1</n>\n<p>\n\ntext</p>\n<p/>\n\n\n"
    document = part(books, "reading.document")
    with mock.patch.object(document, "Fragments", side_effect=document.NeedsTree):
        book = books.from_xml(f"<book><p>{inside}</p><p>\n\n</p></book>", strict=True)
    for each in (*book.p[0].p, book.p[1]):
        each.id = "1"
    assert [problem.line for problem in books.validate(book)] == [70_002, 70_005, 70_008]
