"""Sample values, judged by libxml2 under a schema that states the same type."""

import re
from itertools import islice
from xml.sax.saxutils import quoteattr

import pytest
from lxml import etree

from loaders import load_xsd
from scorebind.runtime.constraints.valuetypes import INTEGER_BOUNDS, ValueType
from scorebind.samples.values import distinct_values, invalid_values, sample_value, valid_values

BUILT_INS = [
    *INTEGER_BOUNDS,
    *[
        "string",
        "normalizedString",
        "token",
        "boolean",
        "decimal",
        "float",
        "double",
        "date",
        "dateTime",
        "time",
        "duration",
        "gYear",
        "gYearMonth",
        "gMonth",
        "gMonthDay",
        "gDay",
        "hexBinary",
        "base64Binary",
        "language",
        "anyURI",
        "NMTOKEN",
        "NMTOKENS",
        "Name",
        "NCName",
        "QName",
        "ID",
        "IDREF",
        "IDREFS",
    ],
]


def narrowed(base, **facets):
    stated = "".join(
        f"<xs:{name} value={quoteattr(str(each))}/>"
        for name, value in facets.items()
        for each in (value if isinstance(value, list) else [value])
    )
    if base.startswith("<"):
        return f"<xs:restriction><xs:simpleType>{base}</xs:simpleType>{stated}</xs:restriction>"
    return f'<xs:restriction base="xs:{base}">{stated}</xs:restriction>'


@pytest.fixture
def typed(tmp_path):
    def load(definition):
        path = tmp_path / "type.xsd"
        path.write_text(
            '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="v">'
            f"<xs:simpleType>{definition}</xs:simpleType></xs:element></xs:schema>",
            encoding="utf-8",
        )
        schema = etree.XMLSchema(file=str(path))

        def judge(text):
            element = etree.Element("v")
            element.text = text
            return schema.validate(element)

        return load_xsd(path).grammar.elements["v"].value, judge

    return load


@pytest.mark.parametrize(
    "definition",
    [
        *map(narrowed, BUILT_INS),
        narrowed("token", pattern=r"#[\dA-F]{6}([\dA-F][\dA-F])?"),
        narrowed("token", pattern=r"([ ]*)|([1-9][0-9]*(, ?[1-9][0-9]*)*)"),
        narrowed("NMTOKEN", pattern=r"(x|yz)\c+"),
        narrowed("string", pattern=r"\p{IsGreek}+\P{L}[\]\-]\.\{"),
        narrowed("string", pattern=r"[a-z-[a-x]]{3}[ا-ي]"),
        narrowed("string", pattern="(ab)+", minLength=7),
        narrowed(narrowed("string", pattern="[a-f]{2,}x?"), pattern=".*dx"),
        narrowed("date", pattern="[^:Z]*"),
        narrowed("dateTime", pattern=".*Z"),
        narrowed("integer", pattern=r"\d{4}", minInclusive=75),
        narrowed("decimal", pattern=r"\d+\.\d\d", minExclusive=7),
        narrowed("decimal", minExclusive="0.001", maxExclusive="0.002"),
        narrowed("date", minExclusive="2030-12-31"),
        narrowed("duration", minExclusive="P3Y"),
        narrowed("base64Binary", length=5),
        narrowed("language", minLength=12),
        narrowed('<xs:list itemType="xs:negativeInteger"/>', length=4),
        '<xs:union memberTypes="xs:date xs:byte"/>',
    ],
)
def test_valid_and_invalid_values(typed, definition):
    declared, judge = typed(definition)
    assert sample_value(declared)
    assert [text for text in valid_values(declared) if not judge(text)] == []
    # libxml2 lets the built-in lists be empty, which XSD forbids.
    lenient = [""] if "NMTOKENS" in definition or "IDREFS" in definition else []
    assert [text for text in invalid_values(declared).values() if judge(text)] == lenient


@pytest.mark.parametrize(
    "definition, expected",
    [
        (narrowed("byte"), {"min_inclusive": "-129", "max_inclusive": "128", "base": "text"}),
        (
            narrowed("decimal", minExclusive=0, maxInclusive=180),
            {"min_exclusive": "0", "max_inclusive": "180.1", "base": "text"},
        ),
        (
            narrowed("decimal", totalDigits=3, fractionDigits=1),
            {"total_digits": "1111", "fraction_digits": "0.11", "base": "text"},
        ),
        (narrowed("string", minLength=2, maxLength=3), {"min_length": "a", "max_length": "aaaa"}),
        (narrowed("token", enumeration=["text", "up"]), {"enumeration": "two words"}),
        (narrowed("string", pattern="[^x]*"), {"patterns": "text"}),
        (narrowed("string", pattern="[^q]*"), {"patterns": "q"}),
        (
            narrowed("date", minInclusive="2020-01-01"),
            {"min_inclusive": "2019-12-31", "base": "text"},
        ),
        (narrowed("string"), {}),
    ],
)
def test_invalid_values_are_just_past_each_facet(typed, definition, expected):
    declared, judge = typed(definition)
    assert invalid_values(declared) == expected
    assert not any(map(judge, expected.values()))


@pytest.mark.parametrize("pattern", [r"\i\c*", "P[0-9]{3}", "[A-Z]{3}"])
def test_ids_do_not_run_out(typed, pattern):
    declared, judge = typed(narrowed("ID", pattern=pattern))
    found = set(islice(distinct_values(declared), 60))
    assert len(found) == 60 and all(map(judge, found))


def test_a_value_for_several_types_or_for_none():
    low, high = ValueType("integer", max_inclusive="7"), ValueType("decimal", min_exclusive="6")
    assert sample_value(low, high) == "7"
    assert sample_value(ValueType("integer", patterns=("[a-z]",))) is None


@pytest.mark.parametrize(
    "pattern", ["[!-z]([ -z]*[!-z])?", "[a-z]{1,6000}", "[a-z]{1,35}( [a-z]{1,35})*", "X(ab|c)*Y"]
)
def test_a_pattern_has_samples_on_both_sides_of_a_long_limit(pattern):
    declared = ValueType("string", patterns=(pattern,), max_length=5000)
    longest, too_long = max(valid_values(declared), key=len), invalid_values(declared)["max_length"]
    assert (len(longest), len(too_long)) == (5000, 5001)
    assert re.fullmatch(pattern, longest) and re.fullmatch(pattern, too_long)


def test_a_long_sample_has_the_next_length_that_its_pattern_allows():
    declared = ValueType("string", patterns=("(abc){2,}|x(yyyyyyy)*",), min_length=4999)
    assert sample_value(declared) == "x" + "y" * 4998


def test_a_pattern_whose_branches_overlap_has_samples():
    counted = [f"[0-9a-f]{{{length}}}" for length in (40, 50, 56)]
    pattern = "|".join(f"https?://.*={each}(=[0-9]{{1,20}})?={each}" for each in counted)
    declared = ValueType("string", patterns=(pattern,), min_length=100, max_length=1000)
    longest = max(valid_values(declared), key=len)
    assert len(longest) == 1000 and re.fullmatch(pattern, longest)


@pytest.mark.parametrize(
    "declared, count",
    [
        (ValueType("integer", min_inclusive="70000"), 3000),
        (ValueType("string", patterns=("P[0-9]{3}",)), 999),
    ],
)
def test_many_distinct_values(declared, count):
    assert len(set(islice(distinct_values(declared), count))) == count
