"""Content that another version wraps, moves or renames, on tiny schemas, with libxml2 as judge."""

import re
import tomllib
from types import SimpleNamespace

import pytest
from lxml import etree

from loaders import schema_grammar
from scorebind.conversion.advice import as_toml
from scorebind.conversion.document import convert_xml
from scorebind.conversion.rules.names import Names
from scorebind.conversion.rules.reading import read_rules
from scorebind.conversion.versions import Version
from scorebind.errors import InputError
from scorebind.inputs.toml_lines import line_of
from scorebind.specs.model import Spec

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def dtd(short):
    """From `r (a, b); b @k CDATA #IMPLIED`. An element that is not declared holds text."""
    parts = [each.split(None, 1) for each in short.split(";")]
    models = {name: rest for name, rest in parts if rest[0] != "@"}
    named = re.findall(r"\b[a-z]+", " ".join(models.values()))
    models |= {name: "(#PCDATA)" for name in named if name not in models}
    lists = [f"<!ATTLIST {name} {rest[1:]}>" for name, rest in parts if rest[0] == "@"]
    return "".join([*(f"<!ELEMENT {name} {model}>" for name, model in models.items()), *lists])


def xsd(body, namespace="urn:1", form="qualified"):
    return f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}"
        elementFormDefault="{form}"><xs:element name="r">
        <xs:complexType>{body}</xs:complexType></xs:element></xs:schema>"""


def sequence(*items):
    return f"<xs:sequence>{''.join(items)}</xs:sequence>"


def element(name, content, more=""):
    if content.startswith("xs:"):
        return f'<xs:element name="{name}" type="{content}" {more}/>'
    inner = f"<xs:complexType>{content}</xs:complexType>"
    return f'<xs:element name="{name}" {more}>{inner}</xs:element>'


@pytest.fixture
def move(tmp_path):
    def load(text, label, rules):
        is_xsd = text.startswith("<xs:")
        path = tmp_path / f"{label}.{'xsd' if is_xsd else 'dtd'}"
        path.write_text(text if is_xsd else dtd(text))
        judge = etree.XMLSchema(file=str(path)) if is_xsd else etree.DTD(str(path))
        grammar = schema_grammar(path, roots=["r" if is_xsd else text.split()[0]]).grammar
        return Version(Spec(label, label, label, convert=rules), grammar), judge

    def run(old, new, xml, rules="", *, valid=True):
        source, _ = load(old, "old", {})
        table = tomllib.loads(rules)
        target, judge = load(new, "new", table.get("convert", table))
        names = Names([each.grammar.elements.values for each in (source, target)])
        done = convert_xml(xml.encode(), source, target, "in.xml", read_rules(target.spec, names))
        assert judge(etree.fromstring(done.xml)) == valid, (done.xml, judge.error_log)
        return SimpleNamespace(
            xml=done.xml.decode(),
            losses={loss.path: loss.kind for loss in done.losses},
            kept=done.kept,
            rules=as_toml(done.suggestions),
        )

    return run


# Two versions, and one document as each of them has it.
PLAIN = {
    "a required wrapper": (
        "r (a, b)",
        "r (a, w); w (b)",
        "<r><a>1</a><b>2</b></r>",
        "<r><a>1</a><w><b>2</b></w></r>",
    ),
    "one wrapper for scattered children": (
        "r (a, b, c*)",
        "r (w?, b); w (a, c*)",
        "<r><a>1</a><b>2</b><c>3</c><c>4</c></r>",
        "<r><w><a>1</a><c>3</c><c>4</c></w><b>2</b></r>",
    ),
    "a wrapper for each pair": (
        "r (a, b?)*",
        "r (w*); w (a, b?)",
        "<r><a>1</a><a>2</a><b>3</b></r>",
        "<r><w><a>1</a></w><w><a>2</a><b>3</b></w></r>",
    ),
    "runs keep their places": (
        "r (a | b)*",
        "r (w | b)*; w (a+)",
        "<r><a>1</a><a>2</a><b>3</b><a>4</a></r>",
        "<r><w><a>1</a><a>2</a></w><b>3</b><w><a>4</a></w></r>",
    ),
    "two levels": (
        "r (a)",
        "r (w); w (v); v (a)",
        "<r><a>1</a></r>",
        "<r><w><v><a>1</a></v></w></r>",
    ),
    "a wrapper in what is wrapped": (
        "r (a); a (b)",
        "r (w); w (a); a (v); v (b)",
        "<r><a><b>1</b></a></r>",
        "<r><w><a><v><b>1</b></v></a></w></r>",
    ),
    "the required of two wrappers": (
        "r (a)",
        "r (v?, w); v (a); w (a)",
        "<r><a>1</a></r>",
        "<r><w><a>1</a></w></r>",
    ),
    "a new wrapper for an old one": (
        "r (v); v (a, b, c?)",
        "r (u?, w); u (a); w (a, b)",
        "<r><v><a>1</a><b>2</b></v></r>",
        "<r><w><a>1</a><b>2</b></w></r>",
    ),
    "an attribute in another namespace": (
        "r EMPTY; r @lang CDATA #IMPLIED",
        "r EMPTY; r @xml:lang CDATA #IMPLIED",
        '<r lang="en"/>',
        '<r xml:lang="en"/>',
    ),
    "a text with its attribute": (
        "r (a); a @k CDATA #IMPLIED",
        "r (a); a (w); w @k CDATA #IMPLIED",
        '<r><a k="2">1</a></r>',
        '<r><a><w k="2">1</w></a></r>',
    ),
    "an attribute that becomes a child": (
        "r (a); r @k CDATA #REQUIRED",
        "r (a, k)",
        '<r k="2"><a>1</a></r>',
        "<r><a>1</a><k>2</k></r>",
    ),
    "a comment stays with its element": (
        "r (a, b)",
        "r (a, w); w (b)",
        "<r><a>1</a><!--on b--><b>2</b></r>",
        "<r><a>1</a><w><!--on b--><b>2</b></w></r>",
    ),
    "among text": (
        "r (#PCDATA | a)*",
        "r (#PCDATA | w)*; w (a+)",
        "<r>x<a>1</a>y<a>2</a>z</r>",
        "<r>x<w><a>1</a></w>y<w><a>2</a></w>z</r>",
    ),
}


@pytest.mark.parametrize("old, new, before, after", PLAIN.values(), ids=PLAIN)
def test_what_is_plain_moves_in_both_directions(move, old, new, before, after):
    for done, expected in ((move(old, new, before), after), (move(new, old, after), before)):
        assert (done.xml, done.kept, done.rules) == (expected, 1, "")
        assert {*done.losses.values()} <= {"moved", "renamed"}


def test_a_path_leads_into_the_original(move):
    old, new = "r (a*); a (b, c)", "r (w); w (a*); a (b)"
    done = move(old, new, "<r><a><b>1</b><c>2</c></a><a><b>3</b><c>4</c></a></r>")
    moved, dropped = ("r/a[1]", "r/a[2]"), ("r/a[1]/c", "r/a[2]/c")
    assert done.losses == dict.fromkeys(moved, "moved") | dict.fromkeys(dropped, "dropped")
    assert done.kept == 0.5


@pytest.mark.parametrize(
    "old, new, xml, result",
    [
        ("r (a)", "r (v?, w?); v (a); w (a)", "<r><a>1</a></r>", "<r/>"),
        ("r (v?, w?); v (a); w (a)", "r (a?)", "<r><w><a>1</a></w></r>", "<r/>"),
        ("r (a, w?); w (b)", "r (w?); w (a?, b?)", "<r><a>1</a></r>", "<r/>"),
        ("r (a)", "r (w?); w (a); a EMPTY", "<r><a>1</a></r>", "<r/>"),
        ("r (a*, w); w (a)", "r (a*)", "<r><a>1</a><w><a>2</a></w></r>", "<r><a>1</a></r>"),
        (
            "r (w*); w (a?, b?)",
            "r (a?, b?)",
            "<r><w><a>1</a></w><w><b>2</b></w></r>",
            "<r><a>1</a></r>",
        ),
    ],
    ids=["two ways in", "two ways out", "no new wrapper", "other content", "apart", "no mixing"],
)
def test_nothing_is_guessed(move, old, new, xml, result):
    assert move(old, new, xml).xml == result


def test_a_wrapper_that_was_one_way_of_two_is_taken_where_it_is_now_needed(move):
    old, new = "r ((w | (a, b)), c); w (a, b)", "r ((w | d), c, p?); w (a, b); p (#PCDATA | a)*"
    done = move(old, new, "<r><a>1</a><b>2</b><c>3</c></r>")
    assert done.xml == "<r><w><a>1</a><b>2</b></w><c>3</c></r>"


def test_a_value_moves_once_and_overwrites_none(move):
    done = move("r (k*)", "r EMPTY; r @k CDATA #IMPLIED", "<r><k>1</k><k>2</k></r>")
    assert (done.xml, done.losses) == ('<r k="1"/>', {"r/k[1]": "renamed", "r/k[2]": "dropped"})
    old, new = "r (a); a @j CDATA #IMPLIED", "r (w*); w EMPTY; w @k CDATA #IMPLIED"
    done = move(old, new, '<r><a j="2">1</a></r>', 'move."r/a" = "r/w/@k"')
    assert (done.xml, done.kept) == ('<r><w k="1"/></r>', 0.5)


def test_prose_outlives_its_markup(move):
    inline = "p (#PCDATA | i | u)*; u (#PCDATA | i)*"
    old, new = f"r (p | box)*; box (p+); {inline}", "r (p*); p (#PCDATA | i)*"
    done = move(old, new, "<r><box><p>a <u>b <i>c</i></u> d</p></box><p>e</p></r>")
    assert (done.xml, done.kept) == ("<r><p>a b <i>c</i> d</p><p>e</p></r>", 1)
    assert list(done.losses.values()) == ["dropped", "dropped"]


def test_a_text_goes_to_the_child_whose_type_takes_it(move):
    old = xsd(sequence(element("when", "xs:date")))
    options = element("day", "xs:date") + element("moment", "xs:dateTime")
    new = xsd(sequence(element("when", f"<xs:choice>{options}</xs:choice>")))
    xml = '<r xmlns="urn:1"><when>{}</when></r>'
    assert move(old, new, xml.format("2020-01-02")).xml == xml.format("<day>2020-01-02</day>")
    indented = xml.format("\n <day>2020-01-02</day>\n")
    assert move(new, old, indented).xml == xml.format("2020-01-02")


def test_foreign_elements_follow_their_wildcard(move):
    foreign = '<xs:any namespace="##other" processContents="lax" maxOccurs="unbounded"/>'
    old, new = xsd(sequence(foreign)), xsd(sequence(element("more", sequence(foreign))))
    xml, inner = '<r xmlns="urn:1" xmlns:o="urn:o">{}</r>', "<o:a>1</o:a><o:b/><o:a>2</o:a>"
    assert move(old, new, xml.format(inner)).xml == xml.format(f"<more>{inner}</more>")
    assert move(new, old, xml.format(f"<more>{inner}</more>")).xml == xml.format(inner)


def test_children_may_change_their_namespace_without_a_loss(move):
    body = sequence(element("a", sequence(element("b", "xs:int"))))
    old, new = xsd(body, form="unqualified"), xsd(body, "urn:2")
    done = move(old, new, '<p:r xmlns:p="urn:1"><a><b>1</b></a></p:r>')
    assert (done.xml, done.losses) == ('<p:r xmlns:p="urn:2"><p:a><p:b>1</p:b></p:a></p:r>', {})
    assert not move(new, old, '<r xmlns="urn:2"><a><b>1</b></a></r>').losses


# Two versions, a document that cannot be made valid in the second, and one that can.
INCOMPLETE = {
    "a child": ("r (n*); n (a?)", "r (n*); n (a?, b)", "<r><n><a>1</a></n></r>", "<r><n/></r>"),
    "an attribute": (
        "r (n*); n @j CDATA #IMPLIED",
        "r (n*); n @j CDATA #IMPLIED k CDATA #REQUIRED",
        '<r><n j="1"/></r>',
        "<r><n/></r>",
    ),
    "a value": (
        "r (n*); n @k CDATA #REQUIRED",
        "r (n*); n @k (x | y) #REQUIRED",
        '<r><n k="z">1</n></r>',
        '<r><n k="z"/></r>',
    ),
    "a value that a default would replace": (
        "r (n*); n @k CDATA 'x'",
        "r (n*); n @k (x | y) 'x'",
        '<r><n k="z">1</n></r>',
        '<r><n k="z"/></r>',
    ),
    "a child with children, far down": (
        "r (m*); m (n); n (a?)",
        "r (m*); m (n); n (a?, b); b (c); b @k (x) #REQUIRED",
        "<r><m><n><a>1</a></n></m></r>",
        "<r><m><n/></m></r>",
    ),
}


@pytest.mark.parametrize("old, new, full, empty", INCOMPLETE.values(), ids=INCOMPLETE)
def test_an_incomplete_element_stays_unless_it_is_empty_or_named(move, old, new, full, empty):
    done = move(old, new, full, valid=False)
    assert (done.xml, done.losses, done.kept) == (full, {}, 1)
    assert move(old, new, full, done.rules).kept == 1
    assert move(old, new, empty).xml == "<r/>"
    assert move(old, new, full, 'needs = ["n"]').xml == "<r/>"


@pytest.mark.parametrize(
    "old, new, xml",
    [
        ("r (colour)", "r (hue?)", "<r><colour>1</colour></r>"),
        ("r (a); r @j CDATA #IMPLIED", "r (a); r @k CDATA #IMPLIED", '<r j="1"><a/></r>'),
        ("r (a)", "r (v?, w?); v (a); w (a)", "<r><a>1</a></r>"),
        ("r (a)", "r (a); a (v?, w?)", "<r><a>1</a></r>"),
        ("r (w); w (a, b)", "r (a?, w); w (b)", "<r><w><a>1</a><b>2</b></w></r>"),
        ("r (v, w); v (a); w (b?)", "r (v, w); v (b?); w (a?)", "<r><v><a>1</a></v><w/></r>"),
        ("r (v); v (a, b)", "r (u?, w?); u (a, b); w (a, b)", "<r><v><a>1</a><b>2</b></v></r>"),
        ("r (url)", "r (link?); link EMPTY; link @to CDATA #REQUIRED", "<r><url>1</url></r>"),
    ],
    ids=["element", "attribute", "tie", "text", "up", "across", "wrapper", "into an attribute"],
)
def test_the_suggested_rule_places_what_was_dropped(move, old, new, xml):
    done = move(old, new, xml)
    assert done.kept < 1
    ruled = move(old, new, xml, done.rules)
    assert (ruled.kept, ruled.rules) == (1, "") and "1" in ruled.xml


RULES = {
    'rename."r/a" = "b"': ("r (a); a (c)", "r (b); b (c)", "<a><c>1</c></a>", "<b><c>1</c></b>"),
    'rename.a = "b"': ("r (n); n (a)", "r (n); n (b)", "<n><a>1</a></n>", "<n><b>1</b></n>"),
    'rename."*/@j" = "k"': (
        "r (a); a @j CDATA #REQUIRED",
        "r (a); a @k CDATA #REQUIRED",
        '<a j="1"/>',
        '<a k="1"/>',
    ),
    'wrap."r/a" = "w"': ("r (a)", "r (v?, w?); v (a); w (a)", "<a>1</a>", "<w><a>1</a></w>"),
    'wrap."a/text()" = "w"': ("r (a)", "r (a); a (v | w)", "<a>1</a>", "<a><w>1</w></a>"),
    'unwrap = ["w/*"]': (
        "r (v?, w?); v (a); w (a, b)",
        "r (a, b)",
        "<w><a>1</a><b>2</b></w>",
        "<a>1</a><b>2</b>",
    ),
    'move."r/v/a" = "r/w/@k"': (
        "r (v, w); v (a, b)",
        "r (v, w); v (b); w @k CDATA #REQUIRED",
        "<v><a>1</a><b>2</b></v><w>3</w>",
        '<v><b>2</b></v><w k="1">3</w>',
    ),
    'move = { "r/v/a" = "r/w/c", "r/v/b" = "r/w/d" }': (
        "r (v*); v (a?, b?)",
        "r (w*); w (c?, d?)",
        "<v><a>1</a></v><v><b>2</b></v><v><a>3</a><b>4</b></v>",
        "<w><c>1</c></w><w><d>2</d></w><w><c>3</c><d>4</d></w>",
    ),
    'rename.v = "w"\nmove."v/a" = "w/u/b"': (
        "r (v); v (a)",
        "r (w); w (u); u (b)",
        "<v><a>1</a></v>",
        "<w><u><b>1</b></u></w>",
    ),
}


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_works_in_both_directions_and_only_where_it_must(move, rule):
    old, new, before, after = RULES[rule]
    before, after = f"<r>{before}</r>", f"<r>{after}</r>"
    assert move(old, new, before, rule).xml == after
    assert move(new, old, after, rule).xml == before


def test_a_rule_leaves_alone_what_the_target_accepts(move):
    done = move("r (a, c)", "r (a?, b?)", "<r><a>1</a><c/></r>", 'rename.a = "b"')
    assert done.xml == "<r><a>1</a></r>"


def test_a_rule_renames_the_root(move):
    done = move("r (a)", "s (a)", "<r><a>1</a></r>", 'rename.r = "s"')
    assert (done.xml, done.losses) == ("<s><a>1</a></s>", {"r": "renamed"})


def test_a_supplied_value_may_depend_on_its_place_and_an_id_is_unique(move):
    old, new = "r (v*, w); v (n); w (n); n (a)", "n (a, b); n @id ID #REQUIRED"
    rules = 'supply = { "n/b" = "any", "w/n/b" = "own", "n/@id" = "x" }'
    inner = "<n><a>x</a></n>"
    xml = f"<r><v>{inner}</v><v>{inner}</v><w>{inner}</w></r>"
    root = etree.fromstring(move(old, old.replace("n (a)", new), xml, rules).xml)
    assert root.xpath("//b/text()") == ["any", "any", "own"]
    assert root.xpath("//@id") == ["x-2", "x-3", "x-4"]


@pytest.mark.parametrize(
    "old, new, losses",
    [
        ("CDATA #FIXED '1'", "CDATA #FIXED '2'", {}),
        ("(1) #REQUIRED", "(2) #REQUIRED", {}),
        ("CDATA #IMPLIED", "CDATA #FIXED '2'", {"r/@v": "replaced"}),
    ],
)
def test_a_fixed_value_is_updated(move, old, new, losses):
    done = move(f"r EMPTY; r @v {old}", f"r EMPTY; r @v {new}", '<r v="1"/>')
    assert (done.xml, done.losses) == ('<r v="2"/>', losses)


def test_the_schema_s_location_follows_the_namespace(move):
    xml = '<r xmlns="http://x/{0}" ' + XSI + ' xsi:schemaLocation="urn:o o http://x/{0} {1}"/>'
    old, new = xsd("", "http://x/1"), xsd("", "http://x/2")
    done = move(old, new, xml.format(1, "http://x/1/r.xsd"))
    assert (done.xml, done.losses) == (xml.format(2, "http://x/2/r.xsd"), {})


@pytest.mark.parametrize(
    "rules, message",
    [
        ('rename."r/a" = "z"', "convert.rename.r/a names 'z', which no r has"),
        ('rename."r/a" = "w/a"', "must give one name for another"),
        ('rename."r/a" = ""', "names '', which no r has"),
        ('wrap."r/a" = "q"', "convert.wrap.r/a names the unknown element 'q'"),
        ('wrap.a = "w"', "must have the form parent/child"),
        ('unwrap = ["w/b"]', "convert.unwrap[1] names 'b', which no w has"),
        ('move."r/a" = "w/a"', "must lead to a path that also begins with 'r'"),
        ('move."r/a" = "r/a"', "leads to the place that it starts from"),
        ('move."r/*" = "r/w/a"', "must end in * on both sides"),
        ('move."r/a" = 1', "must be text"),
        ('supply."w/r/a" = ""', "names 'r', which no w has"),
        ('supply."r/a" = { when = { z = "1" } }', "names 'z', which no r has"),
        ('supply."r/a" = { for = ["a/@z"] }', "names '@z', which no a has"),
    ],
)
def test_a_faulty_rule_is_an_error(move, rules, message):
    with pytest.raises(InputError, match=re.escape(message)):
        move("r (a)", "r (w); w (a)", "<r><a/></r>", rules)


def test_a_place_in_toml_has_its_line():
    text = """# "a/b"
        [convert]
        keep = ["a/b",
            "a/b"]
        [convert.values]
        "a/b" = { x = "y" }
        [[convert.spans]]
        type = "x"
        [[convert.spans]]
        type = "x"
    """
    places = ["keep[1]", "keep[2]", "values.a/b.x", "spans[2].type", "spans[1].absent"]
    assert [line_of(text, f"convert.{each}") for each in places] == [3, 4, 6, 10, 8]
