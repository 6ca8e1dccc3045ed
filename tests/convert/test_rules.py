"""What is mended, dropped and kept, on tiny schemas, with libxml2 as the judge."""

import tomllib

import pytest
from lxml import etree

from loaders import schema_grammar
from scorebind.conversion.document import convert_xml
from scorebind.conversion.rules.names import Names
from scorebind.conversion.rules.reading import read_rules
from scorebind.conversion.versions import Version
from scorebind.errors import InputError
from scorebind.specs.model import Spec

LEAVES = "".join(f"<!ELEMENT {name} EMPTY>" for name in "abc") + "<!ELEMENT t (#PCDATA)>"


def schema(body, namespace=""):
    target = f'targetNamespace="{namespace}" xmlns="{namespace}"' if namespace else ""
    return f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {target}
        elementFormDefault="qualified"><xs:element name="r">
        <xs:complexType>{body}</xs:complexType></xs:element></xs:schema>"""


@pytest.fixture
def move(tmp_path):
    """Converts from one schema to another, and gives the XML and the losses."""

    def load(text, label, essential, rules):
        is_xsd = text.startswith("<xs:")
        path = tmp_path / f"{label}.{'xsd' if is_xsd else 'dtd'}"
        path.write_text(text if is_xsd else text + LEAVES)
        spec = Spec(
            label, label, label, "2", version_attribute="v", essential=essential, convert=rules
        )
        judge = etree.XMLSchema(file=str(path)) if is_xsd else etree.DTD(str(path))
        return Version(spec, schema_grammar(path, roots=["r"]).grammar), judge

    def run(old, new, xml, *, essential=(), valid=True, rules=""):
        source, _ = load(old, "old", essential, {})
        target, judge = load(new, "new", essential, tomllib.loads(rules))
        names = Names([each.grammar.elements.values for each in (source, target)])
        checked = read_rules(target.spec, names)
        done = convert_xml(xml.encode(), source, target, "in.xml", checked)
        assert judge(etree.fromstring(done.xml)) == valid, (done.xml, judge.error_log)
        return done.xml.decode(), {loss.path: loss.message for loss in done.losses}

    return run


@pytest.mark.parametrize(
    "model, before, after, lost",
    [
        ("(a, b, c)", "abc", "abc", []),
        ("(a, c)", "abc", "ac", ["r/b[1]"]),
        ("(a, b?)", "abbb", "ab", ["r/b[2]", "r/b[3]"]),
        ("(a | b+)", "abb", "bb", ["r/a[1]"]),
        ("(a, b)*", "abbab", "abab", ["r/b[2]"]),
        ("(c*, a*)", "aacc", "ccaa", ["r"]),
    ],
)
def test_the_fewest_children_go(move, model, before, after, lost):
    def xml(names):
        return f"<r>{''.join(f'<{name}/>' for name in names)}</r>"

    result, losses = move("<!ELEMENT r (a|b|c)*>", f"<!ELEMENT r {model}>", xml(before))
    assert (result, list(losses)) == (xml(after), lost)


def test_of_two_alternatives_the_smaller_goes(move):
    box = "<!ELEMENT box (b*)>"
    xml = "<r><a/><box><b/><b/></box></r>"
    old, new = f"<!ELEMENT r (a, box)>{box}", f"<!ELEMENT r (a | box)>{box}"
    assert move(old, new, xml)[0] == "<r><box><b/><b/></box></r>"
    assert move(old, new, xml, essential=("a",))[0] == "<r><a/></r>"


def test_an_attribute_goes_before_its_element_unless_it_is_required(move):
    old = (
        "<!ELEMENT r (a?, b?)><!ATTLIST a k CDATA #IMPLIED z CDATA #IMPLIED><!ATTLIST b k CDATA ''>"
    )
    new = "<!ELEMENT r (a?, b?)><!ATTLIST a k (x) #IMPLIED><!ATTLIST b k (x) #REQUIRED>"
    assert move(old, new, '<r><a k="y" z="1"/><b k="y"/></r>') == (
        "<r><a/></r>",
        {
            "r/a/@k": "dropped: new does not allow 'y' for a/@k",
            "r/a/@z": "dropped '1': new has no such attribute on a",
            "r/b": "dropped: new does not allow 'y' for b/@k",
        },
    )


def test_a_loss_climbs_only_to_the_first_element_that_may_go(move):
    frame = (
        "<!ELEMENT r (n*)><!ELEMENT n (t, box?)><!ELEMENT box (lid)><!ATTLIST n id ID #REQUIRED>"
    )
    old, new = frame + "<!ELEMENT lid (a | b)>", frame + "<!ELEMENT lid (a)>"
    assert move(old, new, '<r><n id="x"><t>x</t><box><lid><b/></lid></box></n></r>') == (
        '<r><n id="x"><t>x</t></n></r>',
        {"r/n[@id='x']/box": "dropped: new has no b in lid"},
    )


def test_an_essential_element_stays_even_if_it_is_invalid(move):
    old, new = (f"<!ELEMENT r (n*)><!ELEMENT n {model}>" for model in ("(a?, b?, c?)", "(a, b)"))
    xml = "<r><n><a/><c/></n></r>"
    assert move(old, new, xml, rules='needs = ["n"]')[0] == "<r/>"
    kept = move(old, new, xml, rules='needs = ["n"]', essential=("n",), valid=False)
    assert kept[0] == "<r><n><a/></n></r>"


def test_nothing_is_dropped_in_vain_for_what_the_original_lacked(move):
    both = "<!ELEMENT r ((b|c), n*)><!ELEMENT n (a, b)><!ATTLIST a k NMTOKEN #REQUIRED>"
    xml = '<r><n><a k="1"/></n><n><a/><b/></n></r>'
    assert move(both, both, xml, valid=False) == (xml, {})


def test_references_to_what_was_dropped_go_too(move):
    lists = """<!ATTLIST a id ID #REQUIRED> <!ATTLIST b id ID #REQUIRED to IDREF #REQUIRED>
        <!ATTLIST c to IDREFS #IMPLIED>"""
    old, new = "<!ELEMENT r (a, b, c)>" + lists, "<!ELEMENT r (b?, c)>" + lists
    result, losses = move(old, new, '<r><a id="x"/><b id="y" to="x"/><c to="y"/></r>')
    assert result == "<r><c/></r>"
    assert list(losses) == ["r/a[@id='x']", "r/b[@id='y']", "r/c/@to"]


def test_a_name_that_becomes_an_id_must_be_unique(move):
    old, new = (f"<!ELEMENT r (a*)><!ATTLIST a k {t} #IMPLIED>" for t in ("CDATA", "ID"))
    assert move(old, new, '<r><a k="x"/><a k="x"/></r>')[0] == '<r><a k="x"/><a k="x-2"/></r>'


def test_comments_and_instructions_outlive_their_element(move):
    old = "<!ELEMENT r (box, n)><!ELEMENT box (b)><!ELEMENT n (#PCDATA)>"
    new = "<!ELEMENT r (n)><!ELEMENT n EMPTY>"
    xml = (
        "<!--1--><?p 2?><r><box><!--3--><b/><?p 4?></box><n>x<!--5--></n><!--6--></r><!--7--><?p?>"
    )
    result, losses = move(old, new, xml)
    assert result == "<!--1--><?p 2?><r><!--3--><?p 4?><!--5--><n/><!--6--></r><!--7--><?p?>"
    assert list(losses) == ["r/box", "r/n/text()"]


def test_mixed_content_keeps_its_text(move):
    old, new = "<!ELEMENT r (#PCDATA | a | b)*>", "<!ELEMENT r (#PCDATA | a)*>"
    assert move(old, new, "<r>1<b/>2<a/>3<!--c-->4<b/>5</r>")[0] == "<r>12<a/>3<!--c-->45</r>"


def test_a_default_is_spelt_out_where_the_meaning_would_change(move):
    old = "<!ELEMENT r EMPTY><!ATTLIST r i CDATA 'x' j CDATA 'x' k CDATA 'x' l CDATA 'x'>"
    new = "<!ELEMENT r EMPTY><!ATTLIST r i CDATA 'x' j CDATA 'y' k CDATA #REQUIRED l (y) 'y'>"
    result, losses = move(old, new, "<r/>")
    assert (result, list(losses)) == ('<r j="x" k="x"/>', ["r/@l"])


def test_the_version_is_set_or_removed_without_a_loss(move):
    stated, silent = "<!ELEMENT r EMPTY><!ATTLIST r v CDATA '1'>", "<!ELEMENT r EMPTY>"
    assert move(silent, stated, "<r/>") == ('<r v="2"/>', {})
    assert move(stated, silent, '<r v="1"/>') == ("<r/>", {})


def test_a_value_is_respelt_if_that_saves_it(move):
    old, new = (schema(f'<xs:attribute name="k" type="xs:{t}"/>') for t in ("double", "int"))
    assert move(old, new, '<r k="2.0"/>') == ('<r k="2"/>', {})
    assert move(old, new, '<r k="2.5"/>')[0] == "<r/>"
    assert move(old, new, '<r k="1e999999999"/>')[0] == "<r/>"


@pytest.mark.parametrize("was, now", [("urn:1", "urn:2"), ("", "urn:2"), ("urn:1", "")])
def test_the_namespace_follows_the_version(move, was, now):
    body = '<xs:sequence><xs:element name="t" type="xs:string"/></xs:sequence>'
    result, losses = move(schema(body, was), schema(body, now), f'<r xmlns="{was}"><t>x</t></r>')
    assert (result, losses) == (f'<r xmlns="{now}"><t>x</t></r>'.replace(' xmlns=""', ""), {})


def test_a_wildcard_keeps_what_it_matches(move):
    both = schema(
        """<xs:sequence><xs:any namespace="##other" processContents="lax"/></xs:sequence>
        <xs:anyAttribute namespace="##other" processContents="skip"/>""",
        "urn:1",
    )
    xml = (
        '<r xmlns="urn:1" xmlns:o="urn:o" o:k="1"><o:x k="2">a<y xmlns="">b</y>c<!--d--></o:x></r>'
    )
    assert move(both, both, xml) == (xml, {})


def test_a_prefix_is_declared_where_a_dtd_allows_it(move):
    both = """<!ELEMENT r (a)>
        <!ATTLIST a xmlns:x CDATA #FIXED 'urn:x' x:k CDATA #IMPLIED>"""
    result, losses = move(both, both, '<r xmlns:y="urn:x" xmlns:z="urn:z"><a y:k="1"/></r>')
    assert (result, losses) == ('<r><a xmlns:x="urn:x" x:k="1"/></r>', {})


def test_a_large_all_group_is_no_trouble(move):
    def group(count):
        items = (f'<xs:element name="e{n}" type="xs:string" minOccurs="0"/>' for n in range(count))
        return schema(f"<xs:all>{''.join(items)}</xs:all>")

    xml = f"<r>{''.join(f'<e{n}/>' for n in reversed(range(30)))}</r>"
    assert list(move(group(30), group(29), xml)[1]) == ["r/e29"]


def test_another_root_is_refused(move):
    with pytest.raises(InputError, match="in.xml: its root is a, but new has r"):
        move("<!ELEMENT r (a)>", "<!ELEMENT r (a)>", "<a/>")


def test_an_empty_element_keeps_the_default_that_it_meant(move):
    old, new = (
        schema(f'<xs:sequence><xs:element name="d" type="xs:int" default="{n}"/></xs:sequence>')
        for n in (1, 2)
    )
    assert move(old, new, "<r><d/></r>") == ("<r><d>1</d></r>", {})
    assert move(old, old, "<r><d/></r>") == ("<r><d/></r>", {})


XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def derived(types, nillable="true", namespace=""):
    """A schema with the type B, and each of `types` adding an element to the one before."""
    children = f"""<xs:element name="a" type="xs:int" nillable="{nillable}" minOccurs="0"/>
        <xs:element name="b" type="B" minOccurs="0"/>"""
    declared = "".join(
        f"""<xs:complexType name="{name}"><xs:complexContent><xs:extension base="{base}">
        <xs:sequence><xs:element name="{name.lower()}" type="xs:int"/></xs:sequence>
        </xs:extension></xs:complexContent></xs:complexType>"""
        for base, name in zip("B" + types, types, strict=False)
    )
    text = schema(f"<xs:sequence>{children}</xs:sequence>", namespace)
    return text.replace("</xs:schema>", f'<xs:complexType name="B"/>{declared}</xs:schema>')


@pytest.mark.parametrize(
    "new, before, after",
    [
        (derived("DE"), '<a xsi:nil="true"/><b xsi:type="D"><d>1</d></b>', None),
        (
            derived("DE"),
            '<b xsi:type="E"><e>2</e><d>1.0</d></b>',
            '<b xsi:type="E"><d>1</d><e>2</e></b>',
        ),
        (derived("D"), '<b xsi:type="E"><d>1</d><e>2</e></b>', '<b xsi:type="D"><d>1</d></b>'),
        (derived(""), '<b xsi:type="D"><d>1</d></b>', '<b xsi:type="B"/>'),
        (derived("DE"), '<b xsi:type="no:D"/>', "<b/>"),
        (derived("DE"), '<a xsi:nil="true">1</a>', "<a>1</a>"),
        (derived("", "false"), '<a xsi:nil="true"/><b/>', "<b/>"),
    ],
    ids=["valid", "mended", "base", "declared", "unknown", "content", "not nillable"],
)
def test_a_derived_type_and_nil_are_followed(move, new, before, after):
    result, losses = move(derived("DE"), new, f"<r {XSI}>{before}</r>")
    assert (result, bool(losses)) == (f"<r {XSI}>{after or before}</r>", bool(after))


def test_a_type_moves_with_its_namespace(move):
    xml = f'<p:r xmlns:p="urn:1" {XSI}><p:b xsi:type="p:D"><p:d>1</p:d></p:b></p:r>'
    old = derived("D", namespace="urn:1")
    assert move(old, derived("D", namespace="urn:2"), xml) == (xml.replace("urn:1", "urn:2"), {})
    assert move(old, derived("D"), xml) == (f'<r {XSI}><b xsi:type="D"><d>1</d></b></r>', {})


def test_a_required_child_is_supplied_only_by_a_rule(move):
    both = "<!ELEMENT r (n*)><!ELEMENT n (t, a)>"
    assert move(both, both, "<r><n/></r>")[0] == "<r/>"
    rules = 'supply = { "n/t" = "", "n/a" = "" }'
    assert move(both, both, "<r><n/></r>", rules=rules)[0] == "<r><n><t/><a/></n></r>"


def test_an_element_goes_where_the_default_would_replace_its_attribute(move):
    old, new = (f"<!ELEMENT r (a*)><!ATTLIST a k ({each}) 'x'>" for each in ("x|y", "x"))
    xml = '<r><a k="y"/><a k="x"/></r>'
    assert move(old, new, xml)[0] == '<r><a k="x"/></r>'
    assert move(old, new, xml, rules='cosmetic = ["*/@k"]')[0] == '<r><a/><a k="x"/></r>'
    assert move(old, new, xml, rules='keep = ["a/@k"]', valid=False) == (xml, {})


def test_a_list_of_references_is_renamed_word_by_word(move):
    both = "<!ELEMENT r (a*, b)><!ATTLIST a id ID #REQUIRED><!ATTLIST b to IDREFS #REQUIRED>"
    result, _ = move(both, both, '<r><a id="1"/><a id="x"/><b to="x 1"/></r>')
    assert result == '<r><a id="id1"/><a id="x"/><b to="x id1"/></r>'


def test_many_children_are_put_in_order(move):
    both = "<!ELEMENT r (c, (a, b)*, t)>"
    xml = f"<r><t/>{'<b/><a/>' * 500}<c/></r>"
    assert move(both, both, xml)[0] == f"<r><c/>{'<a/><b/>' * 500}<t/></r>"


@pytest.mark.parametrize(
    "rules, message",
    [
        ('kep = ["r/a"]', "convert.kep is an unknown key; did you mean keep?"),
        ('keep = "r/a"', "convert.keep must be a list, not text"),
        ('keep = ["r/a", "q/a"]', "convert.keep[2] names the unknown element 'q'"),
        ('keep = ["r/b"]', "convert.keep[1] names 'b', which no r has"),
        ('split = ["r/a"]', "convert.split[1] must have the form element, not 'r/a'"),
        ('cosmetic = ["*/@j"]', "convert.cosmetic[1] names '@j', which no element has"),
        ('supply."a/@k" = "z"', "convert.supply.a/@k gives 'z', which no version allows"),
        ('values."a/@k".y = []', "convert.values.a/@k.y must be text, not a list"),
        ('substitutes."r/*" = "c"', "convert.substitutes.r/* names 'c', which no r has"),
        ('refers."a/@k" = "q"', "convert.refers.a/@k names the unknown element 'q'"),
        ('idle."r/b" = "0"', "convert.idle.r/b names 'b', which no r has"),
        ('spans = [{elements = ["a"]}]', "convert.spans[1].starts is missing"),
        (
            'spans = [{elements = ["a"], type = "k", starts = ["x"], stops = ["z"]}]',
            "convert.spans[1].stops gives 'z'",
        ),
        ('time = {duration = "d"}', "convert.time.duration names the unknown element 'd'"),
    ],
)
def test_a_faulty_rule_is_an_error_with_its_key(move, rules, message):
    both = "<!ELEMENT r (a*)><!ATTLIST a k (x|y) #IMPLIED>"
    with pytest.raises(InputError) as caught:
        move(both, both, "<r/>", rules=rules)
    assert message in str(caught.value)
