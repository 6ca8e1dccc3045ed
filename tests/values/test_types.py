"""The built-in types and their facets, by the rules of XSD 1.0, part 2."""

import datetime
from decimal import Decimal

import pytest

from scorebind.runtime.constraints import lexical
from scorebind.runtime.constraints.converters import converter
from scorebind.runtime.constraints.valuetypes import ValueType as T


def list_of(item, **facets):
    return T("list", members=(T(item),), **facets)


def union(*members, **facets):
    return T("union", members=tuple(converter_for(each).declared for each in members), **facets)


def converter_for(declared):
    return converter(T(declared) if isinstance(declared, str) else declared)


# Each type, with its valid texts and some invalid ones. A bar parts the texts.
CASES = [
    (T("boolean"), "true|0| 1 ", "TRUE|yes|"),
    (T("boolean", patterns=("[01]",)), "0|1", "true"),
    (T("token", enumeration=("yes", "no")), "yes| no", "true|1"),
    (T("decimal"), "1|-0|1.50|+.5|5.|007|0.0000001", "1e3|.|1_0|NaN|٣|1 0|"),
    (T("decimal", total_digits=3), "123|0.001|0012.300|-99.9", "1234|0.0001|1000"),
    (T("decimal", fraction_digits=1), "1.5|1.500|100", "1.55"),
    (T("decimal", min_exclusive="0", max_inclusive="1.0"), "1|0.1", "0.0|-0|1.01"),
    (T("decimal", enumeration=("1.0",), patterns=(r"\d\.?",)), "1|1.", "1.0|2"),
    (T("integer"), f"0|-0|+1|007|{'9' * 700}", "1.0|1_0|٣|"),
    (T("unsignedByte", max_exclusive="200"), "0|-0|199", "-1|200"),
    (T("long"), "-9223372036854775808", "9223372036854775808"),
    (T("double"), "INF|-INF|NaN|1.5E3|.5e-1|1e99999999999999999999", "+INF|inf|1e|-NaN|1 e3"),
    (T("double", enumeration=("NaN", "0", "0.1")), "NaN|-0|0.10000000000000000001", "0.100000001"),
    (T("float", enumeration=("0.1",)), "0.100000001|1e-1", "0.1000001|NaN"),
    (T("float", max_inclusive="16777216"), "16777217|-INF", "16777218|INF|1e39|NaN"),
    (T("double", min_inclusive="NaN"), "NaN", "0|INF"),
    (T("double", min_exclusive="NaN"), "", "NaN|0"),
    (T("date"), "2000-02-29|2001-01-01+14:00|12000-01-01|-0001-01-01", "1900-02-29|0000-01-01"),
    (T("date"), "2001-01-31Z", "2001-1-01|02001-01-01|2001-01-01+14:01|2001-04-31|+2001-01-01"),
    (T("date", enumeration=("2001-01-02+12:00",)), "2001-01-01-12:00", "2001-01-02|2001-01-02Z"),
    (T("dateTime"), "2001-01-01T24:00:00.0", "2001-01-01T24:00:01|2001-01-01T00:00:60|2001-01-01"),
    (
        T("dateTime", max_inclusive="2001-01-02T00:00:00Z"),
        "2001-01-01T24:00:00Z|2001-01-02T01:00:00+01:00|2001-01-01T09:59:59.9",
        "2001-01-02T00:00:00.000000000000000000000000000001Z|2001-01-01T10:00:00",
    ),
    (T("time", min_exclusive="12:00:00"), "12:00:00.1|23:00:00-04:00", "24:00:00|23:00:00Z"),
    (T("gYear", max_exclusive="0001"), "-0001|-10000Z", "0001|001|-0000"),
    (T("gYearMonth", min_inclusive="2001-02"), "2001-02|2002-01Z", "2001-01|2001-13|2001-02Z"),
    (T("gMonthDay"), "--02-29|--12-31Z", "--02-30|--04-31"),
    (T("gMonth"), "--12|--01-05:00", "--13|--00|--05--"),
    (T("gDay", max_inclusive="---15Z"), "---01|---15+01:00", "---15-01:00|---32|---00"),
    (T("duration"), "P1Y2M3DT4H5M6.7S|-PT0S|P13M", "P|PT|P1YT|P1S|P-1D|P1.5D|PT1.S|P1M1Y"),
    (T("duration", enumeration=("P1Y1D",)), "P12MT24H|P1YT86400.0S", "P366D|-P1Y1D"),
    (T("duration", max_inclusive="P1M"), "P1M|P27D|-P1Y", "P28D|P30D|P32D"),
    (T("duration", min_exclusive="P1Y"), "P367D|P13M", "P366D|P365D|P12M"),
    (T("hexBinary", min_length=2, max_length=2), "0aFF", "0a|0aF|0a FF|0g00|éé"),
    (T("hexBinary", enumeration=("0A",)), "0a", "0B"),
    (T("base64Binary", max_length=2), "|AA==|A A A =", "AAAA|AB==|AA=|A-AA=|AA==AA=="),
    (T("language"), "en|x-12345678", "1a|en-|abcdefghi|en_US|é|"),
    (T("Name"), ":a|a:b.1|é", "1|-a|a b|"),
    (T("NCName"), "_a|名前", "a:b|é é|×"),
    (T("NMTOKEN"), "1:a|·| a ", "a b|a,|"),
    (T("anyURI", max_length=20), "|a b|http://[::1]/#x|é", "%zz|a#b#c|" + "a" * 21),
    (T("QName", min_length=2, max_length=2), "violin|p:a", "p:a:b|:a|p:|1"),
    (T("IDREF", min_length=4, max_length=4), "abcd", "n1"),
    (T("string", max_length=2), "\U0001d11e\U0001d11e|  ", " a "),
    (T("string", enumeration=("a b",)), "a b", "a\tb| a b"),
    (T("normalizedString", enumeration=("a b",)), "a b|a\tb", "a  b"),
    (T("token", patterns=("a b",), max_length=3), "a b|\n a \t b ", "a\xa0b"),
    (list_of("IDREF", min_length=1, max_length=2), "a|a\n b", "| |a b c|a 1"),
    (list_of("int", patterns=(r"\d \d",)), "1 2| 1   2", "1|1 22"),
    (list_of("double", enumeration=("1 NaN",)), "1.0 NaN", "NaN 1|1"),
    (union("boolean", "int", "double", enumeration=("1.0",)), "1e0", "1|true|+1"),
    (union("int", "date", patterns=(r"\d+",)), "12| 12\n", "-1|2001-01-01|a"),
    (union(union("int", "string"), patterns=(r"\S",)), " 1 |a", " a "),
    (union(list_of("int"), "boolean"), "1 2|true|", "true false"),
]


@pytest.mark.parametrize(("declared", "good", "bad"), CASES, ids=lambda each: str(each)[:30])
def test_what_a_type_takes(declared, good, bad):
    found = converter(declared)
    valid = good.split("|") if good else []
    texts = valid + bad.split("|")
    assert list(filter(found.accepts, texts)) == valid
    assert [text for text in texts if found.key(text) is not None] == valid


@pytest.mark.parametrize(("declared", "good", "bad"), CASES, ids=lambda each: str(each)[:30])
def test_the_quick_methods_agree_with_the_general_ones(declared, good, bad):
    found = converter(declared)
    for text in f"{good}|{bad}".split("|") * 2:
        value, valid = found.read(text)
        usual = found.spell(value)
        decided = not declared.has_qnames
        expected = value if decided and valid and usual == text else None
        assert repr(found.read_usual(text)) == repr(expected)
        writable = decided and usual is not None and found.accepts(usual)
        assert found.spell_valid(value) == (usual if writable else None)


@pytest.mark.parametrize(
    ("base", "value", "text"),
    [
        ("decimal", Decimal("5E-7"), "0.0000005"),
        ("decimal", 0.1, "0.1"),
        ("decimal", Decimal("NaN"), None),
        ("decimal", "1", None),
        ("int", True, None),
        ("int", Decimal(1), None),
        ("double", float("-inf"), "-INF"),
        ("boolean", 1, None),
        ("string", "a\nb", "a\nb"),
        ("string", "a\x00", None),
        ("string", "\ud800", None),
        ("token", " a ", " a "),
        (union("decimal", "double"), Decimal("1E3"), "1000"),
        (union("decimal", "double"), Decimal("1E999999"), "1E+999999"),
        ("date", datetime.datetime(2001, 2, 3), None),
    ],
)
def test_spelling_a_value_from_code(base, value, text):
    assert converter_for(base).spell_valid(value) == text


# Each row is one value in its spellings, and differs from all other rows.
EQUAL = [
    [("decimal", "1.0"), ("byte", "+01"), (union("date", "int"), "1")],
    [("string", "1"), ("token", " 1 "), ("NMTOKEN", "1")],
    [("anyURI", "1")],
    [("boolean", "1"), ("boolean", "true")],
    [("string", "yes"), (T("token", enumeration=("yes", "no")), "yes")],
    [("float", "1"), ("float", "1.00000001")],
    [("double", "1")],
    [("double", "NaN"), ("double", " NaN")],
    [("hexBinary", "00")],
    [("base64Binary", "AA==")],
    [("dateTime", "2001-01-01T00:00:00Z"), ("dateTime", "2000-12-31T23:00:00.0-01:00")],
    [("dateTime", "2001-01-01T00:00:00")],
    [("date", "2001-01-01Z")],
    [(list_of("int"), "1 2"), (list_of("decimal"), "1.0  2")],
    [("QName", "a"), ("QName", "p:a")],
    [("QName", "q:a")],
]


def test_keys_are_equal_just_for_equal_values():
    def key(declared, text):
        return converter_for(declared).key(text, {"": "urn:p", "p": "urn:p", "q": "urn:q"})

    rows = [{key(*each) for each in row} for row in EQUAL]
    assert [len(row) for row in rows] == [1] * len(EQUAL)
    assert len(set().union(*rows) - {None}) == len(EQUAL)


@pytest.mark.parametrize("base", ["QName", "NOTATION"])
def test_qualified_names_go_by_their_namespace(base):
    named = T(base, enumeration=("p:a",), prefixes=(("p", "urn:p"),))
    for declared in (named, T("list", members=(named,)), union("int", named)):
        accepts = converter(declared).accepts
        assert accepts("q:a", {"q": "urn:p"}) and accepts("a", {"": "urn:p"}) and accepts("p:a")
        assert not accepts("p:a", {"p": "urn:q"}) and not accepts("p:a", {})
    assert converter(T(base)).accepts("xml:a", {}) and not converter(T(base)).accepts("p:a", {})


@pytest.mark.parametrize(
    "declared",
    [
        T("number"),
        T("int", min_inclusive="low"),
        T("date", enumeration=("today",)),
        T("string", max_inclusive="z"),
        T("int", max_length=3),
        T("string", patterns=("[a",)),
    ],
)
def test_a_type_that_makes_no_sense_is_refused(declared):
    with pytest.raises(ValueError):
        converter(declared)


def test_only_some_values_of_a_union_are_ids():
    either = union("int", "ID")
    assert (either.identity, either.possible_identity) == ("", "ID")
    assert [converter(either).identifiers(text) for text in (" a", "1", "!")] == [["a"], [], []]
    assert converter(T("list", members=(either,))).identifiers("a 1 b") == ["a", "b"]


def test_common_values_need_no_schema_from_libxml2(monkeypatch):
    monkeypatch.setattr(lexical, "_uri_schema", None)
    assert converter(T("anyURI")).accepts("https://example.org/a-b/c.png")
