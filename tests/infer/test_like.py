"""Widening a spec. The fixture has libxml2 check every sample."""

import pytest

import scorebind
from bindings import bind_file

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def dtd(model, more=""):
    return f"<!ELEMENT r {model}>" + "".join(f"<!ELEMENT {x} EMPTY>" for x in "abc") + more


def xsd(body):
    return f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">{body}</xs:schema>'


def row(names):
    return f"<r>{''.join(f'<{name}/>' for name in names)}</r>"


@pytest.mark.parametrize(
    "model, samples, accepted, refused",
    [
        ("(a, b, c)", ["ac"], ["abc"], ["ab", "abbc"]),
        ("(a, b, c)", ["abbc"], ["abc"], ["ac", "abcc"]),
        ("(a, b, c)", ["axbc"], ["abc"], ["abxc", "axxbc"]),
        ("(a, (b | c)*)", ["abxc"], ["axxb"], ["xa"]),
        ("(a, (b | c))", ["ax"], ["ab"], ["a", "abx"]),
        ("(a, (b, c))", ["acb"], ["abc"], ["bc"]),
        ("(a?, a?, b)", ["b"], ["aab"], ["aaab"]),
        ("((a, b) | (a, c))", ["ab"], ["ac"], ["b"]),
    ],
)
def test_a_model_is_widened_just_enough(infer, model, samples, accepted, refused):
    schema = infer(*map(row, samples), like=dtd(model), suffix=".dtd")
    schema.require_legal()
    assert [each for each in accepted + refused if schema.accepts(row(each))] == accepted


@pytest.mark.parametrize(
    "base, facets, sample, accepted, refused",
    [
        ("token", '<xs:enumeration value="up"/>', "down", "up", "left"),
        ("int", '<xs:maxInclusive value="9"/>', "12", "11", "13"),
        ("positiveInteger", "", "-2", "0", "-3"),
        ("positiveInteger", "", "1.5", "7", "0"),
        ("int", "", "auto", "7", "other"),
        ("int", "", "", "7", "other"),
        ("string", '<xs:pattern value="[a-c]"/>', "z", "a", "y"),
        ("string", '<xs:minLength value="2"/><xs:maxLength value="3"/>', "long", "ab", "a"),
        ("date", "", "2020-01-01T10:00:00", "2020-01-01", "soon"),
    ],
)
def test_a_type_is_widened_just_enough(infer, base, facets, sample, accepted, refused):
    declared = f'<xs:simpleType><xs:restriction base="xs:{base}">{facets}</xs:restriction>'
    like = xsd(f'<xs:element name="r">{declared}</xs:simpleType></xs:element>')
    schema = infer(f"<r>{sample}</r>", like=like)
    assert schema.accepts(f"<r>{accepted}</r>") and not schema.accepts(f"<r>{refused}</r>")


def test_free_text_opens_an_enumeration_and_stays_out_of_it(infer):
    like = dtd("EMPTY", "<!ATTLIST r kind (x | y) #REQUIRED>")
    assert "Moon" not in infer('<r kind="Blue Moon"/>', like=like, suffix=".dtd").text


KEYED = xsd("""<xs:element name="r"><xs:complexType><xs:sequence>
<xs:element name="a" maxOccurs="9"><xs:complexType><xs:attribute name="n"/><xs:attribute name="m"/>
</xs:complexType></xs:element></xs:sequence></xs:complexType>
<xs:unique name="n"><xs:selector xpath="a"/><xs:field xpath="@n"/></xs:unique>
<xs:unique name="m"><xs:selector xpath="a"/><xs:field xpath="@m"/></xs:unique></xs:element>""")
DERIVED = xsd("""<xs:element name="r" type="base"/>
<xs:complexType name="base"><xs:sequence><xs:element name="a" type="xs:int"/></xs:sequence>
</xs:complexType><xs:complexType name="more"><xs:complexContent><xs:extension base="base">
<xs:sequence><xs:element name="b"/></xs:sequence></xs:extension></xs:complexContent>
</xs:complexType>""")
WILD = xsd("""<xs:element name="r"><xs:complexType><xs:sequence><xs:any namespace="##other"/>
</xs:sequence></xs:complexType></xs:element>""")
IDS = dtd("(a*)", "<!ATTLIST a id ID #IMPLIED to IDREF #IMPLIED v CDATA #FIXED '1'>")


@pytest.mark.parametrize(
    "like, document",
    [
        (dtd("(a)"), "<r>text<a> </a></r>"),
        (dtd("(a, b)"), "<r><a>1</a><b><c/><new n='1'/></b></r>"),
        (dtd("(#PCDATA)"), "<r>1<a/></r>"),
        (dtd("ANY"), "<r><a/><new><b x='1'/></new></r>"),
        (dtd("(a)"), '<r xmlns="urn:new" xmlns:o="urn:o" o:x="1"><a/><o:e/></r>'),
        (IDS, '<r><a id="x"/><a id="x" v="2"/></r>'),
        (IDS, '<r><a id="x" to="y"/></r>'),
        (IDS, '<r><a id="1" to="1"/></r>'),
        (KEYED, '<r><a n="1"/><a n="1"/></r>'),
        (WILD, '<r><e xmlns="urn:e"/><new/></r>'),
        (DERIVED, f'<r {XSI} xsi:type="more"><a>x</a><b/><c/></r>'),
        (DERIVED, f'<r {XSI} xsi:type="more" n="1"><b/></r>'),
        (DERIVED, f'<r {XSI} xsi:type="other"><z/></r>'),
        (DERIVED, f'<r {XSI}><a xsi:nil="true"/></r>'),
    ],
    ids=lambda text: text[-40:],
)
def test_what_the_spec_refused_reads_with_no_problem(infer, tmp_path, like, document):
    schema = infer(document, like=like, suffix=".dtd" if like[1] == "!" else ".xsd")
    schema.require_legal()
    problems = []
    bind_file(tmp_path, schema.path).from_xml(document, problems=problems)
    assert problems == []


def test_a_key_that_the_samples_keep_stays(infer):
    schema = infer('<r><a n="1"/><a n="1"/></r>', like=KEYED)
    assert not schema.accepts('<r><a m="1"/><a m="1"/></r>')


def test_more_refusals_than_a_survey_keeps(infer):
    like = xsd(
        '<xs:element name="r"><xs:complexType><xs:sequence><xs:element name="n" '
        'type="xs:byte" maxOccurs="999"/></xs:sequence></xs:complexType></xs:element>'
    )
    schema = infer(f"<r>{''.join(f'<n>{n}</n>' for n in range(600))}</r>", like=like)
    assert not schema.accepts("<r><n>600</n></r>")


@pytest.mark.parametrize("like, document", [(KEYED, "<r><a/></r>"), (DERIVED, "<r><a>1</a></r>")])
def test_valid_samples_change_nothing(infer, tmp_path, like, document):
    path = infer(document, like=like).path
    assert list(scorebind.diff(tmp_path / "spec.xsd", path).changes) == []


def test_samples_of_another_format_are_an_error(infer):
    with pytest.raises(scorebind.InputError, match="has no root <other>"):
        infer("<other/>", like=KEYED)
