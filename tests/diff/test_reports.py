"""The commands `diff` and `show`, and the reports as a user gets them."""

import json
import re

import pytest
from lxml import html
from typer.testing import CliRunner

from scorebind.cli import application
from support import ROOT, scorebind

OLD = """
    <!ENTITY % look "colour CDATA #IMPLIED size CDATA #IMPLIED">
    <!ELEMENT tune (title?, (note | pause)*)> <!ATTLIST tune mode CDATA "major">
    <!ELEMENT title (#PCDATA)> <!ELEMENT note EMPTY> <!ELEMENT pause EMPTY>
    <!ATTLIST title %look;> <!ATTLIST note %look;> <!ATTLIST pause %look;>"""
NEW = (
    OLD.replace(" size CDATA #IMPLIED", "")
    .replace("title?", "title*, words?")
    .replace("major", "minor")
) + "<!ELEMENT words (#PCDATA)>"
HOSTILE = "&lt;script>x&lt;/script> `a` *b* [c](d) ``` {{ e }} \u009b31m\u202e"


def run(*arguments, **environment):
    environment = {"NO_COLOR": None, "FORCE_COLOR": None} | environment
    arguments = list(map(str, arguments))
    return CliRunner().invoke(application(), arguments, env=environment, catch_exceptions=False)


@pytest.fixture
def pair(schema):
    return schema(OLD), schema(NEW)


def test_text_opens_with_a_summary_and_puts_breaks_first(pair):
    result = run("diff", *pair)
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        f"{pair[0]} -> {pair[1]}: 6 changes",
        "Breaks: 3 old-documents, 2 new-documents, 4 python-api",
        "Elements: 1 added, 0 removed; attributes: 0 added, 3 removed",
        "",
        "Breaks old documents",
        "- `@size` was removed (on `title`, `note` and `pause`; group `look`)"
        " [old-documents, python-api]",
        "    `Title.size` is gone",
        "    `Note.size` is gone",
        "    `Pause.size` is gone",
        "    Valid before, invalid now:",
        "      <tune>",
        '        <note size="text"/>',
        "      </tune>",
        "",
        "Breaks Python code",
        "- `title` may now repeat in `tune`; `words` may now occur in `tune`"
        " [new-documents, python-api]",
        "    `Tune.title` is now `list[Title]`, not `Title | None`",
        "",
        "Old readers may refuse new documents",
        "- the element `words` was added [new-documents]",
        "",
        "Breaks nothing",
        "- `tune/@mode` now defaults to 'minor', not 'major', so a document that leaves it out"
        " means something else",
    ]


def test_colour_is_for_terminals_or_on_request(pair, tmp_path):
    plain, coloured = run("diff", *pair).stdout, run("diff", *pair, FORCE_COLOR="1").stdout
    assert "\x1b[31mBreaks old documents" in coloured
    assert re.sub("\x1b\\[[0-9]+m", "", coloured) == plain
    assert run("diff", *pair, FORCE_COLOR="1", NO_COLOR="1").stdout == plain
    assert run("diff", *pair, "-o", tmp_path / "out", FORCE_COLOR="1").stdout == ""
    assert (tmp_path / "out").read_text() == plain


def test_json_has_one_entry_for_each_element(pair):
    report = json.loads(run("diff", *pair, "--format", "json").stdout)
    assert (report["old"], report["new"]) == tuple(map(str, pair))
    assert [each["element"] for each in report["changes"] if each["attribute"] == "size"] == [
        "title",
        "note",
        "pause",
    ]
    assert report["changes"][1] == {
        "rule": "attribute-removed",
        "element": "note",
        "attribute": "size",
        "breaks": ["old-documents", "python-api"],
        "message": "`note/@size` was removed; `Note.size` is gone",
        "example": '<tune>\n  <note size="text"/>\n</tune>',
        "possibly": [],
        "python": ["`Note.size` is gone"],
        "module": "tune",
        "group": "look",
        "before": "text",
        "after": None,
    }


def rendered(markdown):
    # rich, which the command line needs, brings this CommonMark parser with it.
    from markdown_it import MarkdownIt

    return html.fromstring(MarkdownIt().render(markdown))


def test_markdown_is_a_list_under_headings(pair):
    page = rendered(run("diff", *pair, "--format", "markdown").stdout)
    assert page.xpath("//h2/text()")[:2] == ["Breaks old documents", "Breaks Python code"]
    (entry,) = page.xpath("h2[1]/following-sibling::ul[1]/li")
    assert entry.xpath("p/code/text()") == ["@size", "title", "note", "pause", "look"]
    assert entry.xpath("details/pre/code/text()") == ['<tune>\n  <note size="text"/>\n</tune>\n']


def test_text_from_a_schema_stays_text(schema):
    old = schema(f'<!ELEMENT r EMPTY> <!ATTLIST r x CDATA #FIXED "{HOSTILE}">')
    new = schema('<!ELEMENT r EMPTY> <!ATTLIST r x CDATA #FIXED "1">')
    forms = ("text", "json", "markdown", "html")
    reports = {form: run("diff", old, new, "--format", form).stdout for form in forms}
    assert not any(re.search("[\u009b\u202e]", report) for report in reports.values())
    for page in rendered(reports["markdown"]), html.fromstring(reports["html"]).find(".//main"):
        assert page.xpath(".//script | .//a | .//em[. = 'b']") == []
        assert "<script>x</script> `a` *b* [c](d) ``` {{ e }}" in page.text_content()


def test_a_pattern_stays_text_in_markdown(schema):
    def pattern(text):
        return schema(f"""<xs:element name="r"><xs:simpleType><xs:restriction base="xs:string">
            <xs:pattern value="{text}"/></xs:restriction></xs:simpleType></xs:element>""")

    report = run(
        "diff", pattern("1"), pattern(r"&lt;i>a*b*[c](d)\d&#10;# e"), "--format", "markdown"
    )
    assert r"<i>a*b*[c](d)\d # e" in rendered(report.stdout).text_content()


def test_element_narrows_the_report_and_the_verdict(pair):
    report = run("diff", *pair, "--element", "note", "--element", "words", "--format", "json")
    assert [each["element"] for each in json.loads(report.stdout)["changes"]] == ["note", "words"]
    assert run("diff", *pair, "--element", "tune", "--fail-on", "old-documents").exit_code == 0


@pytest.mark.parametrize(
    "kinds, status",
    [(["new-documents"], 1), (["old-documents"], 0), (["python-api", "new-documents"], 1)],
)
def test_fail_on(kinds, status, schema):
    paths = schema(OLD), schema(OLD + "<!ATTLIST note tied CDATA #IMPLIED>")
    result = run("diff", *paths, *(f"--fail-on={kind}" for kind in kinds))
    assert result.exit_code == status and "`note/@tied` was added" in result.stdout


@pytest.mark.parametrize("form", ["text", "markdown", "html"])
def test_no_changes(form, pair):
    assert "no changes" in run("diff", pair[0], pair[0], "--format", form).stdout.lower()


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["diff", "OLD", "musicxml-9"], "musicxml-9 is neither"),
        (["diff", "OLD", "NEW", "--element", "notes"], "did you mean 'note'?"),
        (["diff", "OLD", "NEW", "--fail-on", "all"], "old-documents"),
        (["diff", "OLD", "NEW", "-o", "nowhere/report"], "No such file"),
        (["show", "OLD", "words"], "has no element 'words'"),
    ],
)
def test_bad_input_is_exit_status_2(arguments, cause, pair, tmp_path):
    paths = dict(zip(("OLD", "NEW"), pair, strict=True))
    result = scorebind(*(paths.get(each, each) for each in arguments), cwd=tmp_path)
    assert result.returncode == 2 and cause in result.stderr and "Traceback" not in result.stderr


def test_a_terminal_that_knows_only_ascii(schema):
    paths = schema("<!ELEMENT r EMPTY>"), schema("<!ELEMENT r EMPTY> <!ELEMENT bémol EMPTY>")
    assert r"`b\xe9mol` was added" in scorebind("diff", *paths, PYTHONIOENCODING="ascii").stdout


def rows(text):
    return [re.split("  +", line.strip()) for line in text.splitlines()]


def test_show_dates_each_part():
    shown = rows(run("show", "musicxml-4.0", "note").stdout)
    assert shown[:4] == [
        ["note in MusicXML 4.0"],
        ["module", "note"],
        ["since", "1.0"],
        ["class", "Note"],
    ]
    assert ["listen", "since 4.0", "0..1"] in shown
    assert ["id", "since 3.1", "an ID (an XML name)"] in shown
    assert ["since", "3.0"] in rows(run("show", "musicxml-3.1", "handbell").stdout)
    pedal = " ".join(run("show", "musicxml-4.0", "pedal").stdout.split())
    assert "since 3.1: 'sostenuto'; since 4.0: 'discontinue', 'resume'" in pedal


def test_show_gives_each_definition_of_a_name():
    classes = [row[1] for row in rows(run("show", "musicxml-3.0", "part").stdout) if "class" in row]
    assert classes == ["Part", "TimewisePart"]


def test_show_of_a_file_has_no_versions(pair):
    assert ["tune, title, note, pause"] in rows(run("show", pair[0]).stdout)
    shown = rows(run("show", pair[0], "tune").stdout)
    assert ["content", "(title?, (note | pause)*)"] in shown
    assert ["title", "0..1", "text"] in shown and ["mode", "text; default 'major'"] in shown


@pytest.mark.parametrize("name", ["diff.md", "reference.md"])
def test_the_manual_shows_real_output(name):
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    sessions = re.findall(r"```console\n\$ scorebind (.*?)\n(.*?)```", page, re.DOTALL)
    assert sessions
    for command, output in sessions:
        assert run(*command.split()).stdout == output


def test_the_report_never_replaces_a_schema(pair):
    done = scorebind("diff", *pair, "-o", pair[1])
    assert done.returncode == 2 and "one of the schemas" in done.stderr
    assert pair[1].read_text() == NEW


def test_what_cannot_be_compared_gives_a_warning(schema):
    old, new = (
        f'<xs:element name="r"><xs:complexType><xs:attribute name="n" type="xs:int" {x}/>'
        "</xs:complexType></xs:element>"
        for x in ('default="many"', "")
    )
    result = run("diff", schema(old), schema(new), "--format", "json")
    assert json.loads(result.stdout)["changes"] == []
    assert re.fullmatch(r"warning: .*v1.tune.xsd:1.*many.*\n", result.stderr)


def test_no_example_has_an_undeclared_prefix(schema):
    old, new = (schema(f'<xs:element name="r" type="xs:{x}"/>') for x in ("QName", "NCName"))
    (change,) = json.loads(run("diff", old, new, "--format", "json").stdout)["changes"]
    assert "old-documents" in change["breaks"] and not change.get("example")


def test_a_very_long_example_is_whole_only_in_json(schema):
    item = '<xs:sequence><xs:element name="a" type="xs:int" maxOccurs="{}"/></xs:sequence>'
    text = f'<xs:element name="r"><xs:complexType>{item}</xs:complexType></xs:element>'
    pair = schema(text.format(400)), schema(text.format(300))
    assert "<!-- 103 more lines are in the JSON report -->" in run("diff", *pair).stdout
    assert run("diff", *pair, "--format", "json").stdout.count("<a>") == 301


def test_show_lists_derived_types_nil_and_constraints(schema):
    text = """<xs:complexType name="base" abstract="true"/>
        <xs:complexType name="more"><xs:complexContent><xs:extension base="base"/>
        </xs:complexContent></xs:complexType>
        <xs:element name="r" type="base" nillable="true">
        <xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="@b"/></xs:unique>
        </xs:element>"""
    shown = " ".join(run("show", schema(text), "r").stdout.split())
    assert "xsi:type more; required nillable yes constraints unique u: @b of each a" in shown
