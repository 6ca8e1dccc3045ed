"""With `keep_layout`, an edit rewrites only what it changed."""

import copy
import dataclasses
import io
import pickle
import tracemalloc
import zipfile

import musicxml40 as mx
import pytest

from bindings import bind
from scores import DOCTYPE, MANIFEST, canonical, note, score, words, zipped

SCORE = f"""<?xml version='1.0' encoding='utf-8' standalone='no'?>
<!-- first -->
{DOCTYPE}

<score-partwise  version = '4.0' >
\t<movement-title><![CDATA[Air & Jig]]></movement-title>
\t<identification><rights>&#169; me,
&quot;all&quot; rights</rights></identification>
\t<part-list><score-part id='P1'><part-name></part-name></score-part></part-list>
\t<part id="P1">
\t\t<measure number='1'
\t\t         width='10.0' implicit='no'>
\t\t\t<note><rest /><duration>+1</duration></note>
\t\t\t<!-- a > b -->
\t\t\t<note default-x='&#49;'>
\t\t\t\t<pitch><step>C</step><octave >4</octave ></pitch>
\t\t\t\t<duration>2</duration>
\t\t\t</note>
\t\t</measure>

\t\t<measure number='2'>
\t\t\t<barline />
\t\t</measure>
\t\t<measure number='3' />
\t</part>
</score-partwise>
<?last  one?>"""
REST = "\n\t\t\t<note><rest /><duration>+1</duration></note>"
C4 = SCORE[SCORE.index("\n\t\t\t<note default") : SCORE.index("\n\t\t</measure>")]
NEW = "\n\t\t\t<note>\n\t\t\t\t<rest />\n\t\t\t\t<duration>5</duration>\n\t\t\t</note>"
FOREIGN = '<note color="#000000">\n <rest/>\n <duration>5</duration>\n</note>'
BARLINE = "\n\t\t\t<barline />"


def kept(xml, package=mx, **options):
    data = xml.encode() if isinstance(xml, str) else xml
    return package.from_xml(data, keep_layout=True, problems=[], **options)


def written(root, package=mx):
    return package.to_xml(root, problems=[])


# Each edit, with the replacements in the text that it must amount to.
EDITS = {
    "pass": [],
    "c4.pitch.octave = 5": [(">4<", ">5<")],
    "c4.pitch.octave = 5; c4.pitch.octave = 4": [],
    "c4.pitch.alter = 1": [("</step>", "</step><alter>1</alter>")],
    "c4.dot = [mx.Dot()]": [(">2</duration>", ">2</duration>\n\t\t\t\t<dot />")],
    "c4.default_x = 2": [("&#49;", "2")],
    "c4.default_x = None": [(" default-x='&#49;'", "")],
    "c4.color = '#FF0000'": [("'&#49;'", "'&#49;' color='#FF0000'")],
    "one.implicit = True": [("implicit='no'", "implicit='yes'")],
    "one.width = None": [("width='10.0' ", "")],
    'three.number = "it\'s <3"': [("'3'", "'it&apos;s &lt;3'")],
    "root.movement_title = 'a < b'": [("Air & Jig", "a < b")],
    "root.movement_title = ']]>'": [("<![CDATA[Air & Jig]]>", "]]&gt;")],
    "root.identification.rights[0].value += '!'": [("&quot;all&quot; rights<", '"all" rights!<')],
    "mx.find_all(root, mx.PartName)[0].value = 'Oboe'": [("<part-name>", "<part-name>Oboe")],
    "one.content.insert(0, mx.Note(rest=True, duration=5))": [(REST, NEW + REST)],
    "two.content.append(mx.Note(rest=True, duration=5))": [(BARLINE, BARLINE + NEW)],
    "three.content.append(mx.Barline())": [("'3' />", f"'3'>{BARLINE}\n\t\t</measure>")],
    "del one.content[0]": [(REST, "")],
    "two.content.clear()": [(BARLINE, "")],
    "del root.part[0].measure[2]": [("\n\t\t<measure number='3' />", "")],
    "root.part[0].measure[1:] = three, two": [
        ("\n\t\t<measure number='3' />", ""),
        ("\n\n\t\t<measure number='2'", "\n\t\t<measure number='3' />\n\n\t\t<measure number='2'"),
    ],
    "two.content.append(copy.deepcopy(c4))": [(BARLINE, BARLINE + C4)],
    "two.content.append(one.content.pop(0))": [(REST, ""), (BARLINE, BARLINE + REST)],
    "two.content.append(mx.from_xml(FOREIGN, keep_layout=True))": [
        (BARLINE, BARLINE + NEW.replace("<note>", "<note color='#000000'>"))
    ],
    "mx.extras(two).add(mx.XmlComment('a\\nb'))": [(BARLINE, BARLINE + "\n\t\t\t<!--a\nb-->")],
    "mx.extras(root).prolog.clear()": [("\n<!-- first -->", "")],
    "mx.extras(root).epilog.append(mx.XmlComment('z'))": [("one?>", "one?>\n<!--z-->")],
    "mx.extras(root).doctype = None": [(f"\n{DOCTYPE}", "")],
    "root.version = '3.1'": [("'4.0'", "'3.1'"), ("MusicXML 4.0", "MusicXML 3.1")],
}


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"], ids=ascii)
@pytest.mark.parametrize("edit", EDITS)
def test_an_edit_changes_just_its_own_text(edit, line_end):
    root = kept(SCORE.replace("\n", line_end))
    one, two, three = root.part[0].measure
    names = {"root": root, "one": one, "two": two, "three": three, "c4": one.note[1]}
    exec(edit, {"mx": mx, "copy": copy, "FOREIGN": FOREIGN, **names})
    expected = SCORE
    for old, new in EDITS[edit]:
        assert expected.count(old) == 1
        expected = expected.replace(old, new)
    assert written(root).decode() == expected.replace("\n", line_end)


def test_a_document_on_one_line_stays_on_one_line():
    root = kept("<measure number='1'><barline/></measure>")
    root.content.append(mx.Note(rest=True, duration=1))
    added = b"<note><rest/><duration>1</duration></note>"
    assert written(root) == b"<measure number='1'><barline/>%s</measure>" % added


@pytest.mark.parametrize(
    "twin", [copy.copy, copy.deepcopy, dataclasses.replace, lambda x: pickle.loads(pickle.dumps(x))]
)
def test_copies_and_pickles_keep_the_layout(twin):
    root = kept(SCORE)
    other = twin(root)
    other.movement_title = "Reel"
    assert written(other).decode() == SCORE.replace("Air & Jig", "Reel")
    assert written(root).decode() == SCORE
    assert b"_runtime" not in pickle.dumps(other)


def test_the_layout_is_no_part_of_the_content():
    root, plain = kept(SCORE), mx.from_xml(SCORE, problems=[])
    assert root == plain and mx.to_dict(root) == mx.to_dict(plain)
    assert written(root.part[0]) == written(plain.part[0])


def test_the_document_of_a_zip_keeps_its_bytes(tmp_path):
    data = SCORE.replace("utf-8", "utf-16").encode("utf-16")
    members = {"META-INF/container.xml": MANIFEST.format("a.xml"), "a.xml": data}
    root = mx.read(io.BytesIO(zipped(members)), keep_layout=True, problems=[])
    mx.write(root, tmp_path / "out.mxl", problems=[])
    assert zipfile.ZipFile(tmp_path / "out.mxl").read("a.xml") == data


def test_problems_are_still_reported():
    root = kept(SCORE)
    root.part[0].measure[0].note[1].pitch.octave = 55
    with pytest.raises(mx.ValidationError, match="55"):
        mx.to_xml(root, strict=True)
    root.movement_title = "\0"
    with pytest.raises(mx.ValidationError, match="U\\+0000"):
        written(root)


def titled(label, codec, title, mark=""):
    start = f'{mark}<?xml version="1.0" encoding="{label}"?>\r\n<work><work-number>'.encode(codec)
    title = title if isinstance(title, bytes) else title.encode(codec)
    return start + title + "</work-number><work-title>x</work-title></work>".encode(codec)


@pytest.mark.parametrize(
    "label, codec, mark, untouched, value, spelt",
    [
        ("UTF-8", "utf-8", "\ufeff", "é", "ü𝄞", "ü𝄞"),
        ("UTF-16", "utf-16-le", "\ufeff", "é𝄞", "ü𝄞", "ü𝄞"),
        ("UTF-16", "utf-16-be", "\ufeff", "é𝄞", "ü", "ü"),
        ("UTF-16", "utf-16-be", "", "é", "ü", "ü"),
        ("UTF-32", "utf-32-le", "\ufeff", "é", "ü", "ü"),
        ("US-ASCII", "ascii", "", "e", "ü", "&#252;"),
        ("ISO-8859-1", "latin-1", "", "é", "ü♭\x85", "ü&#9837;&#133;"),
        ("ISO-8859-1", "latin-1", "", b"\x93\x81", "€", "&#8364;"),  # really windows-1252
        ("ISO-8859-1", "utf-8", "", "Fauré", "ü", "&#252;"),  # an untrue label
        ("UTF-16", "utf-8", "", "e", "ü", "&#252;"),
        ("Shift_JIS", "cp932", "", b"\x87\x90\xfa\x54\x81\xe0", "歌é", "歌&#233;"),  # equal codes
        ("Big5", "big5", "", b"\xa2\xcc\xa4\x51", "歌", "歌"),
        ("ISO-2022-JP", "iso2022_jp", "", b"\x1b$@2N\x1b(B", "曲", "曲"),
    ],
)
def test_the_encoding_stays(label, codec, mark, untouched, value, spelt):
    data = titled(label, codec, untouched, mark)
    root = kept(data)
    assert written(root) == data
    root.work_title = value
    assert written(root) == data.replace(">x<".encode(codec), f">{spelt}<".encode(codec))
    assert mx.from_xml(written(root), problems=[]) == root


def test_a_named_encoding_stays_and_gets_only_ascii():
    data = titled("UTF-8", "cp1252", "é")
    root = kept(data, encoding="cp1252")
    root.work_title = "ü"
    assert written(root) == data.replace(b">x<", b">&#252;<")


def test_the_document_becomes_utf8_where_no_reference_can_stand():
    root = kept(titled("ISO-8859-1", "latin-1", "é"))
    mx.extras(root).add(mx.XmlComment("♭"))
    assert written(root) == titled("UTF-8", "utf-8", "é").replace(
        b"</work>", "<!--♭--></work>".encode()
    )


def test_text_that_would_pass_for_utf8_is_read_back_rightly():
    root = kept(titled("ISO-8859-1", "latin-1", "e"))
    root.work_title = "FaurÃ©"
    assert mx.from_xml(written(root), strict=True).work_title == "FaurÃ©"


def test_a_str_becomes_utf8_and_says_so():
    root = mx.from_xml(titled("UTF-16", "utf-8", "é").decode(), keep_layout=True)
    assert written(root) == titled("UTF-8", "utf-8", "é")


def test_a_damaged_document_keeps_its_layout_with_the_mends():
    damaged = (
        "<?xml version='1.0' encoding='latin1'?><work>\r\n\t<work-title>é & b</work-title><opu"
    )
    mended = damaged.replace("&", "&amp;").replace("<opu", "</work>").encode("latin-1")
    root = kept(damaged.encode("latin-1"), recover=True)
    assert written(root) == mended
    root.work_number = "1"
    assert written(root) == mended.replace(b"\t", b"\t<work-number>1</work-number>\r\n\t")
    assert written(kept(SCORE, recover=True)).decode() == SCORE


ENTITIES = """<!DOCTYPE measure [
<!ENTITY one "1"> <!ENTITY rest "<note><rest/><duration>&one;</duration></note>">
<!ENTITY two "&rest;&#60;barline/>">
]>
<measure number="&one;">
 &rest;
 &two;
 <backup><duration>&one;</duration></backup>
</measure>"""


def test_an_entity_stays_until_its_own_content_changes():
    root = kept(ENTITIES)
    root.backup[0].duration = 2
    expected = ENTITIES.replace("<backup><duration>&one;", "<backup><duration>2")
    assert written(root).decode() == expected
    root.barline[0].location = "left"
    spelt_out = '<note><rest/><duration>&one;</duration></note><barline location="left"/>'
    assert written(root).decode() == expected.replace("&two;", spelt_out)


@pytest.mark.parametrize("xml", [ENTITIES, score(words("caf&eacute;"))])
def test_entities_are_spelt_out_when_their_doctype_goes(xml):
    root = kept(xml)
    mx.extras(root).doctype = None
    assert b"&" not in written(root)
    assert mx.from_xml(written(root), strict=True) == root


SCHEMA = """<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:t" xmlns:t="urn:t"
    elementFormDefault="qualified">
  <element name="doc"><complexType><choice minOccurs="0" maxOccurs="unbounded">
    <element ref="t:p"/><element ref="t:list"/>
    <element name="name" type="QName" nillable="true"/>
    <any namespace="##other" processContents="skip"/>
  </choice></complexType></element>
  <element name="list"><complexType><sequence>
    <element ref="t:p" minOccurs="0" maxOccurs="unbounded"/>
  </sequence></complexType></element>
  <element name="p"><complexType mixed="true"><choice minOccurs="0" maxOccurs="unbounded">
    <element ref="t:p"/><element ref="t:list"/>
  </choice><attribute name="n" form="qualified"/></complexType></element>
</schema>"""


@pytest.fixture(scope="module")
def t(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("layout"), SCHEMA)


def test_an_element_from_elsewhere_takes_the_prefixes_of_its_new_home(t):
    home = '<a:doc xmlns:a="urn:t" xmlns:q="urn:mine">\n <a:p>x</a:p>\n</a:doc>'
    other = (
        '<doc xmlns="urn:t" xmlns:a="urn:z" xmlns:q="urn:q"><p>y</p><name>q:n</name><a:z/></doc>'
    )
    root = kept(home, t)
    root.content += kept(other, t).content
    added = '<a:p>y</a:p>\n <a:name xmlns:q="urn:q">q:n</a:name>\n <z xmlns="urn:z"/>\n'
    assert written(root, t).decode() == home.replace("</a:doc>", f" {added}</a:doc>")


def test_each_of_two_prefixes_for_one_namespace_stays(t):
    xml = '<a:doc xmlns:a="urn:t" xmlns:b="urn:t"><b:p b:n="1">x</b:p><a:p a:n="2"/></a:doc>'
    root = kept(xml, t)
    root.p[0].content, root.p[0].t_n = ["y"], "3"
    assert written(root, t).decode() == xml.replace('"1">x', '"3">y')


def test_prose_gets_no_white_space_but_a_list_in_it_does(t):
    xml = '<p xmlns="urn:t">a <p>b</p>&#32;<list>\n  <p>c</p>\n</list> d</p>'
    root = kept(xml, t)
    root.list[0].p.append(t.P(["e"]))
    root.content.insert(1, t.P(["f"]))
    expected = xml.replace("c</p>", "c</p>\n  <p>e</p>").replace("a <p>", "a <p>f</p><p>")
    assert written(root, t).decode() == expected


def test_a_prefix_that_the_dtd_supplies_is_not_declared():
    xml = "<work>\n<opus xlink:href='a'/>\n</work>"
    root = kept(xml)
    root.opus.xlink_href = "b"
    assert written(root).decode() == xml.replace("'a'", "'b'")


def test_the_source_takes_little_memory():
    music = "\n".join(note(f"<voice>{n}</voice>") for n in range(2000))
    data = score(music).replace("><", ">\n        <").encode()

    def held(**options):
        tracemalloc.start()
        try:
            root = mx.from_xml(data, **options)
            return root and tracemalloc.get_traced_memory()[0]
        finally:
            tracemalloc.stop()

    held(keep_layout=True)  # which fills the caches
    assert held() < held(keep_layout=True) < 1.3 * held()


@pytest.mark.parametrize(
    "indent, before_note, before_rest",
    [("\t", "\n\t", "\n\t\t"), ("    ", "\n    ", "\n        "), ("", "\n", "\n"), (None, "", "")],
)
def test_other_documents_take_an_indent(indent, before_note, before_rest):
    xml = f"<measure number='1'>{words('a&#10;  b')}<!--c--><note><rest/></note></measure>"
    root, file = mx.from_xml(xml, problems=[]), io.BytesIO()
    mx.write(root, file, indent=indent, problems=[])
    text = mx.to_xml(root, indent=indent, problems=[]).decode()
    assert f"<!--c-->{before_note}<note>{before_rest}<rest/>{before_note}</note>" in text
    assert canonical(text) == canonical(xml) and file.getvalue().decode() == text
    assert indent is not None or text.count("\n") == 1


@pytest.mark.parametrize("indent, error", [(2, TypeError), ("x", ValueError), ("\xa0", ValueError)])
def test_an_indent_must_be_white_space(indent, error):
    with pytest.raises(error, match="indent"):
        mx.to_xml(mx.Dot(), indent=indent)
