"""The rules in `runtime/fast_paths.py`. Those of the worklist are in `test_worklist.py`."""

from decimal import Decimal
from unittest import mock

import pytest

from bindings import bind
from cores import READERS, reading_with, runtime

# The root of an XSD always goes to the fallback writer, so the tests put a box in a box.
SCHEMA = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
<xs:element name="box"><xs:complexType>
  <xs:sequence>
    <xs:element name="label" type="xs:string" minOccurs="0"/>
    <xs:element name="size" type="xs:positiveInteger" minOccurs="0" maxOccurs="3"/>
    <xs:element name="item" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
      <xs:attribute name="tags" type="xs:NMTOKENS"/>
      <xs:attribute name="price" type="xs:decimal"/>
    </xs:complexType></xs:element>
    <xs:element ref="box" minOccurs="0"/>
  </xs:sequence>
  <xs:attribute name="name" type="xs:string" use="required"/>
</xs:complexType></xs:element>
</xs:schema>"""


@pytest.fixture(scope="module")
def boxes(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("boxes"), SCHEMA)


@pytest.fixture(params=READERS)
def read(request, boxes):
    """Reads a box with these lines in it. The box itself has the given attributes."""

    def read(*lines, attributes=' name="a"', problems=None):
        xml = "\n".join([f"<box{attributes}>", *lines, "</box>"])
        return boxes.from_xml(xml, problems=problems)

    with reading_with(boxes, request.param):
        yield read


def test_an_object_has_keys_only_for_what_is_set_and_in_the_order_of_the_document(read):
    box = read('<box name="b">', "<size>1</size>", '<item price="1" tags="a"/>', "</box>").box
    assert list(vars(box)) == ["_line", "name", "size", "item"]
    assert list(vars(box.item[0])) == ["_line", "price", "tags"]


def test_attributes_are_written_in_the_order_of_their_keys_and_children_in_the_schemas(boxes):
    items = [boxes.Item(tags=["a"], price=1), boxes.Item(price=1, tags=["a"])]
    inner = boxes.Box(item=items, label="x", name="b")
    lines = boxes.to_xml(boxes.Box(name="a", box=inner)).decode().splitlines()
    assert [line.strip() for line in lines[3:6]] == [
        "<label>x</label>",
        '<item tags="a" price="1"/>',
        '<item price="1" tags="a"/>',
    ]


def test_a_value_that_can_change_is_not_shared(read):
    first, second = read('<item tags="a b"/>', '<item tags="a b"/>').item
    first.tags.append("c")
    assert second.tags == read('<item tags="a b"/>').item[0].tags == ["a", "b"]


def test_a_new_value_at_the_address_of_a_freed_one_is_written_as_itself(boxes):
    for number in range(50):
        xml = boxes.to_xml(boxes.Box(name="a", item=boxes.Item(price=Decimal(number))))
        assert f'price="{number}"' in xml.decode()


def test_a_root_that_lacks_a_required_attribute_is_in_doubt(read):
    read("<size>1</size>", attributes="", problems=(problems := []))
    assert [(each.path, each.kind) for each in problems] == [("box", "attribute")]


@pytest.mark.parametrize("sizes, kind", [([1, 0], "value"), ([1, 2, 3, 4], "content")])
def test_each_plain_value_of_a_list_is_checked_and_counted(boxes, read, sizes, kind):
    lines = [f"<size>{each}</size>" for each in sizes]
    read('<box name="b">', *lines, "</box>", problems=(problems := []))
    built = boxes.Box(name="a", box=boxes.Box(name="b", size=sizes))
    for found in (problems, boxes.validate(built)):
        assert [(each.path, each.kind) for each in found] == [(f"box/size[{len(sizes)}]", kind)]


def test_a_prefix_that_a_document_lacks_sends_only_its_own_names_to_the_fallback(tmp_path):
    xs = 'xmlns:xs="http://www.w3.org/2001/XMLSchema" elementFormDefault="qualified"'
    (tmp_path / "art.xsd").write_text(f"""<xs:schema {xs} targetNamespace="urn:art">
    <xs:element name="tint" type="xs:string"/>
    <xs:element name="frame"><xs:complexType/></xs:element></xs:schema>""")
    schema = f"""<xs:schema {xs} targetNamespace="urn:box" xmlns="urn:box" xmlns:art="urn:art">
    <xs:import namespace="urn:art" schemaLocation="art.xsd"/>
    <xs:element name="box"><xs:complexType><xs:sequence>
      <xs:element ref="box" minOccurs="0" maxOccurs="unbounded"/>
      <xs:element ref="art:tint" minOccurs="0"/>
      <xs:element ref="art:frame" minOccurs="0" maxOccurs="2"/>
    </xs:sequence></xs:complexType></xs:element></xs:schema>"""
    package = bind(tmp_path, schema)
    box = package.from_xml('<box xmlns="urn:box"><box><box/><box/><box/></box></box>')
    plain, tinted, framed = box.box[0].box
    tinted.tint, framed.frame = "red", [package.Frame()]
    fallback = runtime(package, "writing.fallback")
    usual = fallback.FallbackWriter.element
    with mock.patch.object(fallback.FallbackWriter, "element", autospec=True) as element:
        element.side_effect = usual
        written = package.to_xml(box, strict=True)
    assert package.from_xml(written, strict=True) == box
    given = [id(call.args[1]) for call in element.call_args_list]
    assert id(tinted) in given and id(framed.frame[0]) in given
    assert id(plain) not in given and id(framed) not in given
