"""Schemas that trip other generators, each generated and run."""

import inspect
import typing

import musicxml11
import musicxml31
import pytest

import scorebind
from bindings import bind
from scores import round_trip
from support import SPECS, needs_shared
from support import scorebind as command

AWKWARD = 'say """ \\ \\N{x} {{ 7*7 }} {% raw %} \\'


def dtd(tmp_path, model, leaves="ab", content="(#PCDATA)", more="", **options):
    declared = "".join(f"<!ELEMENT {name} {content}>" for name in leaves)
    return bind(tmp_path, f"<!ELEMENT r {model}>{declared}{more}", ".dtd", **options)


def holding(names):
    return "<r>" + "".join(f"<{name}>{n}</{name}>" for n, name in enumerate(names)) + "</r>"


def test_a_repeated_choice_is_one_ordered_typed_list(tmp_path):
    p = dtd(tmp_path, "(note | backup)*", ["note", "backup"])
    xml = holding(["note", "backup", "note"])
    read = p.from_xml(xml)
    assert read.content == [p.Note("0"), p.Backup("1"), p.Note("2")]
    assert read.note == (p.Note("0"), p.Note("2"))
    assert typing.get_type_hints(p.R)["content"] == list[p.Note | p.Backup]
    assert round_trip(xml, p) == []


@pytest.mark.parametrize(
    "model, names",
    [("(a+, b*)", "aab"), ("(a, b, a)", "aba"), ("(a | b)*", "abba"), ("(a?, a?)", "aa")],
)
def test_children_are_written_as_read(tmp_path, model, names):
    assert round_trip(holding(names), dtd(tmp_path, model)) == []


def test_a_non_deterministic_model_still_has_its_bound(tmp_path):
    assert len(round_trip(holding("aaa"), dtd(tmp_path, "(a?, a?)"))) == 1
    margins = musicxml11.PageMargins(left_margin=1, right_margin=1, top_margin=1, bottom_margin=1)
    page = {"page_height": 9, "page_width": 9}
    layouts = [musicxml11.PageLayout(**page, page_margins=[margins] * n) for n in (2, 3)]
    found = [musicxml11.validate(layout) for layout in layouts]
    assert [len(problems) for problems in found] == [0, 1]


def test_an_undeclared_child_is_a_warning_that_names_it(tmp_path):
    (tmp_path / "a.dtd").write_text("<!ELEMENT r (ghost?)>")
    with pytest.warns(UserWarning, match="a.dtd:1.*ghost"):
        scorebind.generate(tmp_path / "a.dtd", tmp_path, format=False)
    assert musicxml31.validate(musicxml31.MetronomeArrows()) == []


def test_names_that_differ_only_in_punctuation_stay_apart(tmp_path):
    names = ["a-b", "a.b", "a_b"]
    for order in (names, names[::-1]):
        p = dtd(tmp_path, f"({', '.join(order)})", order)
        read = p.from_xml(holding(order))
        found = [read.a_b, read.a_dot_b, read.a_underscore_b]
        assert found == [str(order.index(name)) for name in names]
        assert [type(p.from_xml(f"<{name}/>")).__name__ for name in names] == [
            *["AB", "ADotB", "AUnderscoreB"]
        ]


def test_names_that_python_or_the_package_has_already(tmp_path):
    names = ["class", "self", "value", "content", "problem", "none", "read", "xml-x", "list", "str"]
    attributes = " ".join(f"{name} CDATA #IMPLIED" for name in names)
    more = f"<!ATTLIST r {attributes}><!ATTLIST none {attributes}>"
    p = dtd(tmp_path, f"({', '.join(names)})", names, more=more)
    given = "".join(f' {name}="{name}"' for name in names)
    xml = holding(names).replace("<r>", f"<r{given}>").replace("<none>", f"<none{given}>")
    assert round_trip(xml, p) == []
    read = p.from_xml(xml)
    assert (read.class_, read.class_attr, read.self_) == ("0", "class", "1")
    assert (read.none.value, read.none.value_attr) == ("5", "value")
    assert eval(repr(read), vars(p)) == read
    assert p.Problem(1, "r", "m").line == 1 and callable(p.read)
    assert len(typing.get_type_hints(p.R).keys() & inspect.signature(p.R).parameters) == 20


@pytest.mark.parametrize("format", [False, True])
def test_text_from_a_schema_stays_text(tmp_path, format):
    schema = f"<!-- {AWKWARD} --><!ELEMENT r EMPTY><!ATTLIST r a CDATA '{AWKWARD}'>"
    p = bind(tmp_path, schema, ".dtd", format=format)
    assert AWKWARD in p.R.__doc__
    assert p.effective(p.R(), "a") == AWKWARD


def test_comments_are_docstrings_only_if_wanted(tmp_path):
    schema = "<!-- Of note. --><!ELEMENT r EMPTY>"
    assert "Of note." in bind(tmp_path, schema, ".dtd").R.__doc__
    assert "Of note." not in bind(tmp_path, schema, ".dtd", docs=False).R.__doc__


def test_the_first_declaration_wins(tmp_path):
    twice = """<!ENTITY e "one"><!ENTITY e "two">
        <!ATTLIST r x CDATA "first"><!ATTLIST r x CDATA "second">"""
    p = dtd(tmp_path, "(#PCDATA)", "", more=twice)
    read = p.from_xml('<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>')
    assert (read.value, p.effective(read, "x")) == ("one", "first")


@needs_shared
def test_a_module_alone_is_an_error_with_the_likely_cause(tmp_path):
    done = command("generate", SPECS / "musicxml-3.0/direction.mod", "--out", tmp_path)
    assert done.returncode == 2 and "Traceback" not in done.stderr
    assert "direction.mod:" in done.stderr and "%editorial-voice;" in done.stderr
    assert "module" in done.stderr and not list(tmp_path.iterdir())


def test_a_saved_web_page_is_an_error_that_says_so(tmp_path):
    (tmp_path / "a.dtd").write_text("\nThe Tunes DTD | Home\n<!ELEMENT r EMPTY>")
    with pytest.raises(scorebind.InputError, match="(?s)a.dtd:2.*web page"):
        scorebind.generate(tmp_path / "a.dtd", tmp_path)


def test_an_import_by_url_is_the_file_beside_it(tmp_path):
    schema = '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {}>{}</xs:schema>'
    attribute = '<xs:attribute name="size" type="xs:int"/>'
    (tmp_path / "other.xsd").write_text(schema.format('targetNamespace="urn:o"', attribute))
    body = """<xs:import namespace="urn:o" schemaLocation="http://example.invalid/other.xsd"/>
        <xs:element name="r"><xs:complexType><xs:attribute ref="o:size"/></xs:complexType>
        </xs:element>"""
    p = bind(tmp_path, schema.format('xmlns:o="urn:o"', body))
    assert p.from_xml('<r xmlns:x="urn:o" x:size="3"/>', strict=True).o_size == 3
