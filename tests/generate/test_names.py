"""No name in a schema hides a builtin, an import or a name of the runtime."""

import pickle
import typing

from bindings import bind
from scores import round_trip

CHILD_NAMED_LIST = """<!ELEMENT box (id*, (list | p)*)>
<!ELEMENT id (#PCDATA)><!ELEMENT list (#PCDATA)><!ELEMENT p (#PCDATA)>"""

CASELESS = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="song"><xs:complexType>
    <xs:sequence><xs:element name="曲名" type="xs:string"/></xs:sequence>
    <xs:attribute name="番号"/>
  </xs:complexType></xs:element>
</xs:schema>"""


def test_a_child_named_list(tmp_path):
    p = bind(tmp_path, CHILD_NAMED_LIST, ".dtd")
    xml = "<box><id>1</id><list>a</list><p>b</p></box>"
    assert p.from_xml(xml).list == (p.List("a"),)
    assert typing.get_type_hints(p.Box)["id"] == list[str]
    assert round_trip(xml, p) == []


def test_names_without_capitals_are_the_fields_own(tmp_path):
    p = bind(tmp_path, CASELESS)
    song = p.from_xml('<song 番号="1"><曲名>さくら</曲名></song>')
    assert repr(song) == "Song(曲名='さくら', 番号='1')"
    assert p.to_dict(song).keys() >= {"曲名", "番号"}


def test_names_without_capitals_keep_their_released_names(tmp_path):
    p = bind(tmp_path, CASELESS)
    song = p.Song(曲名_camel="さくら", 番号_camel="1")
    assert (song.曲名, song.曲名_camel, song.番号, song.番号_camel) == (
        "さくら",
        "さくら",
        "1",
        "1",
    )
    assert p.from_dict({"曲名_camel": "さくら", "番号_camel": "1"}, p.Song) == song
    stored = pickle.dumps(song, protocol=0).replace(rb"\u540d", rb"\u540d_camel")
    assert b"_camel" in stored and pickle.loads(stored) == song


def test_one_declaration_has_its_own_name_in_each_class(tmp_path):
    schema = """<!ELEMENT r (a, b)><!ELEMENT a EMPTY><!ELEMENT b (size)><!ELEMENT size EMPTY>
    <!ATTLIST a size CDATA #IMPLIED><!ATTLIST b size CDATA #IMPLIED>"""
    p = bind(tmp_path, schema, ".dtd")
    xml = '<r><a size="1"/><b size="2"><size/></b></r>'
    root = p.from_xml(xml)
    assert (root.a.size, root.b.size_attr) == ("1", "2")
    assert round_trip(xml, p) == []
