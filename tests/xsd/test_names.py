"""Names from schemas in capitals, and the names that release 0.1.0 gave the same things."""

import pickle

import pytest

SCHEMA = """<xs:element name="SONG-BOOK"><xs:complexType><xs:sequence>
  <xs:element name="tag" type="xs:int" minOccurs="0"/>
  <xs:element name="TAG" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>
  </xs:sequence><xs:attribute name="id"/><xs:attribute name="ID" type="xs:int"/>
</xs:complexType></xs:element>"""
OLD_TAG, OLD_ID = "cap_t_cap_a_cap_g", "cap_i_cap_d"
XML = '<SONG-BOOK ID="01"><TAG>1</TAG><!--c--><TAG>2</TAG></SONG-BOOK>'


@pytest.fixture(scope="module")
def p(bound):
    return bound(SCHEMA).package


def compact(p, obj):
    return "".join(each.strip() for each in p.to_xml(obj, strict=True).decode().split("\n")[1:])


def test_the_earlier_names_still_work(p):
    assert p.SONGBOOK is p.SongBook and {"SONGBOOK", "SongBook"} <= {*p.__all__}
    book = p.SONGBOOK(**{OLD_ID: 1, OLD_TAG: [2]})
    assert repr(book) == "SongBook(tag_upper=[2], id_upper=1)"
    setattr(book, OLD_ID, 3)
    getattr(book, OLD_TAG).append(4)
    assert (book.id_upper, book.tag_upper, p.effective(book, OLD_ID)) == (3, [2, 4], 3)


def test_data_with_the_earlier_names_opens(p):
    comment = {"field": OLD_TAG, "index": 1, "node": {"$type": "XmlComment", "text": "c"}}
    extras = {"spellings": {OLD_ID: "01"}, "nodes": [comment]}
    data = {"$type": "SONGBOOK", OLD_TAG: [1, 2], OLD_ID: 1, "$extras": extras}
    assert compact(p, p.from_dict(data, p.SongBook)) == XML


def test_a_pickle_with_the_earlier_names_opens(p):
    stored = pickle.dumps(p.from_xml(XML), protocol=0)
    for new, old in {"SongBook": "SONGBOOK", "tag_upper": OLD_TAG, "id_upper": OLD_ID}.items():
        assert new.encode() in stored
        stored = stored.replace(new.encode(), old.encode())
    book = pickle.loads(stored)
    assert compact(p, book) == XML
    del book.tag_upper[0]
    assert compact(p, book) == XML.replace("<TAG>1</TAG>", "")
