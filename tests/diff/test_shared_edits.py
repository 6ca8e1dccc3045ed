"""One edit to a shared type or group is one entry, and another way of writing is no change."""

import pytest

from scorebind.diffing import diff
from scorebind.diffing.report.entries import entries

XSD = """
<xs:simpleType name="side"><xs:restriction base="xs:token">
  <xs:enumeration value="up"/><xs:enumeration value="down"/></xs:restriction></xs:simpleType>
<xs:simpleType name="size"><xs:restriction base="xs:int">
  <xs:maxInclusive value="9"/></xs:restriction></xs:simpleType>
<xs:simpleType name="positive"><xs:restriction base="size">
  <xs:minInclusive value="1"/></xs:restriction></xs:simpleType>
<xs:simpleType name="place"><xs:union memberTypes="side xs:decimal"/></xs:simpleType>
<xs:attributeGroup name="look"><xs:attribute name="size" type="size"/></xs:attributeGroup>
<xs:group name="remarks"><xs:sequence>
  <xs:element name="stem" type="side" minOccurs="0"/><xs:element name="dots" type="positive"/>
</xs:sequence></xs:group>
<xs:complexType name="mark"><xs:attribute name="at" type="place"/></xs:complexType>
<xs:element name="tune"><xs:complexType><xs:choice maxOccurs="unbounded">
  <xs:element name="accent" type="mark"/><xs:element name="trill" type="mark"/>
  <xs:element name="note"><xs:complexType><xs:group ref="remarks"/>
    <xs:attribute name="tie" type="side"/><xs:attributeGroup ref="look"/>
  </xs:complexType></xs:element>
  <xs:element name="rest"><xs:complexType>
    <xs:sequence><xs:element name="pad"/><xs:group ref="remarks"/></xs:sequence>
    <xs:attributeGroup ref="look"/>
  </xs:complexType></xs:element>
</xs:choice></xs:complexType></xs:element>""".replace('name="pad"', 'name="pad" type="xs:int"')
DTD = """<!ENTITY % side "(up | down)"> <!ENTITY % remarks "stem?, dots">
<!ELEMENT tune (note | rest)*> <!ELEMENT note (%remarks;)> <!ELEMENT rest (tune, %remarks;)>
<!ELEMENT stem EMPTY> <!ELEMENT dots EMPTY>
<!ATTLIST note tie %side; #IMPLIED> <!ATTLIST stem way %side; #IMPLIED>"""
UP, DOWN = (f'<xs:enumeration value="{each}"/>' for each in ("up", "down"))
STEM = '<xs:element name="stem" type="side" minOccurs="0"/>'
DOTS = '<xs:element name="dots" type="positive"/>'


@pytest.mark.parametrize(
    ("text", "old", "new", "opening", "places"),
    [
        (
            *(XSD, 'value="up"', 'value="over"'),
            "the type `side` no longer allows 'up', and now allows 'over' (",
            {"stem", "note", "accent", "trill"},
        ),
        (XSD, '"9"', '"8"', "the type `size` now takes", {"dots", "note", "rest"}),
        (XSD, "xs:decimal", "xs:int", "the type `place` now takes", {"accent", "trill"}),
        (
            *(XSD, 'minOccurs="0"', 'minOccurs="0" maxOccurs="2"'),
            "the group `remarks` changed, so that `stem` may now occur at most twice",
            {"note", "rest"},
        ),
        (XSD, STEM + DOTS, DOTS + STEM, "the group `remarks` changed", {"note", "rest"}),
        (
            *(XSD, 'type="place"', 'type="place" use="required"'),
            "`@at` is now required (on `accent` and `trill`; in the type `mark`)",
            {"accent", "trill"},
        ),
        (
            *(
                XSD,
                '<xs:attribute name="size"',
                '<xs:attribute name="x"/><xs:attribute name="size"',
            ),
            "`@x` was added (on `note` and `rest`; group `look`)",
            {"note", "rest"},
        ),
        (DTD, "up |", "up | over |", "the type `side` now allows 'over'", {"note", "stem"}),
        (DTD, "stem?", "stem*", "the entity `remarks` changed", {"note", "rest"}),
    ],
)
def test_one_edit_is_one_entry(schema, text, old, new, opening, places):
    found = diff(schema(text), schema(text.replace(old, new)))
    (entry,) = entries(found)
    assert entry.description.startswith(opening)
    assert all(f"`{name}`" in entry.description for name in places)
    assert {change.element for change in found.changes} == places


def test_an_element_that_two_edits_reach_has_an_entry_of_its_own(schema):
    new = XSD.replace('minOccurs="0"', 'minOccurs="0" maxOccurs="2"')
    found = diff(schema(XSD), schema(new.replace('"pad"', '"pad" minOccurs="0"')))
    assert [entry.description for entry in entries(found)] == [
        "`stem` may now occur at most twice in `note`",
        "`pad` may now be left out of `rest`; `stem` may now occur at most twice in `rest`",
    ]


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("place", "position"),
        ("remarks", "extras"),
        (UP + DOWN, DOWN + UP),
        ("side xs:decimal", "xs:decimal side"),
        ('<xs:attributeGroup ref="look"/>', '<xs:attribute name="size" type="size"/>'),
        ('<xs:group ref="remarks"/>', f"<xs:sequence>{STEM}{DOTS}</xs:sequence>"),
        (
            '"tie" type="side"/>',
            f'"tie"><xs:simpleType><xs:restriction base="xs:token">{DOWN}{UP}'
            "</xs:restriction></xs:simpleType></xs:attribute>",
        ),
    ],
)
def test_the_same_documents_written_otherwise_are_no_change(schema, old, new):
    assert old in XSD
    assert diff(schema(XSD), schema(XSD.replace(old, new))).changes == ()


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ('"mark"', '"sign"'),
        (
            '"trill" type="mark"/>',
            '"trill"><xs:complexType><xs:attribute name="at" type="place"/>'
            "</xs:complexType></xs:element>",
        ),
    ],
)
def test_a_shared_type_that_goes_breaks_only_the_code_that_names_its_class(schema, old, new):
    (change,) = diff(schema(XSD), schema(XSD.replace(old, new))).changes
    assert (change.description, change.breaks) == ("the class `Mark` is gone", ("python-api",))


def test_a_constraint_on_one_of_two_namesakes_breaks_no_code(changes):
    old = """<xs:complexType name="set"><xs:sequence>
      <xs:element name="set" type="set" minOccurs="0" maxOccurs="2"/>
    </xs:sequence><xs:attribute name="n" type="xs:int"/></xs:complexType>
    <xs:element name="set" type="set"></xs:element>"""
    unique = '<xs:unique name="u"><xs:selector xpath="set"/><xs:field xpath="@n"/></xs:unique>'
    (change,) = changes(old, old.replace("</xs:element>", f"{unique}</xs:element>"))
    assert (change.rule, change.breaks) == ("constraint-added", ("old-documents",))
