"""The core reads what the Python code reads: sound documents, unusual ones and damaged ones."""

import random
import re

import musicxml40 as mx
import pytest

from cores import assert_read_alike, needs_core, picture, with_core
from speedups.handed_back import handed_back
from speedups.schemas import DOCTYPE, TYPES, XSI, book, shop
from support import ROOT

pytestmark = needs_core

XLINK = 'xmlns:xlink="http://www.w3.org/1999/xlink"'


def wide(count, name="a"):
    return "<wide" + "".join(f' {name}{number}="{number}"' for number in range(count)) + "/>"


# The core reads these alone, whether they are valid or not.
USUAL_IN_A_BOOK = [
    "",
    "<title>A</title><flag/><year>1</year><year>2</year><part/><part></part>",
    "<title/><flag></flag><year></year>",
    "<title\n>two\nlines</title\n>\n<part\n kind = 'b'\n note=\"'>\"\n/>",
    "<title>&amp;&lt;&gt;&quot;&apos; &#233;&#xe9;&#x1D11E;&#13;&#9; &eacute;&nothing;</title>",
    "<title>é 音 𝄞 \ufffd \x7f\x85\u2028 ]] ] > \"'</title>",
    "<title>a<![CDATA[<b>&amp;]]]]><![CDATA[>\r\n]]>c<![CDATA[]]></title>",
    "<title>a\r\nb\rc\r</title><part note='a\r\nb\tc\nd&#10;&#9;\r'/>",
    "<p>a <b>b <b>c</b></b> <b/>&eacute;<![CDATA[<]]>\n<title>t</title><flag/></p><p/><p> </p>",
    "<!--a--><title>A</title><!--b\r\nc--><year>1</year><!----><year>2</year><!--- é-->",
    "<p><!--a-->b<!--c--><b>d</b><!--e--></p><part><!--alone--></part>",
    "<!--a-->" * 600 + "<part/>" + "<!--b-->" * 300,
    "<?a?><title>A</title><!--b--><?c d  e ?><part/><p>f<?g h?>i</p>",
    '<title x="1">A</title><flag y=""/><year>1</year><year z="2">2</year><year>3</year>',
    '<year z="2">2</year><!--a--><year>3</year>',
    '<part tags="a b"/><part tags="a b"/><part tags=" a  b"/><part tags=""/>',
    '<part id="a"/><part to="a" all="a a"/>',
    '<part to="a" all="a b"/><part id="a"/><p id="b"/>',
    '<part to="a"/><part all="b c"/><part id="b"/>',
    '<part id="a"/><part id="a"/><part id="é"/><part id="é" to="é"/><part id="1"/>',
    '<part id=" a "/><part to=" a"/><part ID="b"/><part to="b"/>',
    '<part kind="c" v="2"/><part kind=" a" v="1"/><mark>a</mark><mark name="a b"/>',
    '<part xml:lang="de" xml:space="preserve" xml:id="a"/><part xml:base="a"/>',
    '<part xml:space="x"/><part xml:id="1 1"/><part xml:id=" a "/><part xml:id="a"/>',
    wide(39) + wide(41) + wide(64) + wide(64, "b"),
    "<part>" * 126 + "</part>" * 126,
]
UNUSUAL_IN_A_BOOK = [
    f'<link/><link xlink:href="a"/><link {XLINK} xlink:href="a"/><p><link/></p>',
    "<title>&long;</title><part note='&long;'/><p>&long;</p>",
    "<p>a&long;b</p>&nothing;<part/>&eacute;",
    "<title>a<!--b-->c<?d?></title><flag><!--e--></flag><year><b/></year>",
    "<flag> </flag><link>a</link><link><b/></link>",
    "<x/><title>A</title><x a='1'>t</x><!--a--><x><y id='a'/></x><part to='a'/><p><x/></p>",
    "<year>1</year><title>A</title><!--a--><year>2</year><title>B</title>",
    "<pair><title>A</title></pair><pair><year>1</year><!--a--></pair><pair/>",
    "<part id='a'>a<part id='b'/><!--c-->d</part><![CDATA[ ]]>&#32;<part to='b'/>",
    "<any>a<title>A</title><x/></any><p>a<year>1</year>b</p>",
    '<part xmlns:x="urn:x" x:a="1"><x:part/><part/></part><part xmlns="urn:y"/><part xmlns=""/>',
    f'<link xmlns:xlink="urn:x" xlink:href="a"/><part {XLINK} xlink:href="a"/>',
    f'<part {XSI} xsi:type="a" xsi:nil="true"/>',
    wide(65) + wide(80) + wide(512, "b"),
    f"<{'x' * 201}/><part {'y' * 201}='1' é='2'/>",
    "<part>" * 127 + "</part>" * 127,
]
USUAL_IN_A_SHOP = [
    '<year>1</year><unit/><tax>1.5</tax><first/><item code="1"><label>a</label></item>',
    "<year>+1</year><unit>kg</unit><tax/><offer/><sale code='x'/>",
    "<tax>1.50</tax><shop><tax>2</tax></shop>",
    '<shelf><item code="1"/><item code="2"/><best>2</best></shelf>',
    '<shelf><item code="1"/>\n<item code="01"/>\n<item/>\n<best>1</best>\n<best>3</best></shelf>',
    "<hours><from>1</from><to>2</to></hours>",
    "<sign>a<from>1</from>b<to>2</to></sign><shop><sign><to>2</to>a<from>1</from></sign></shop>",
    "<sign>a<from>1</from></sign>",
    "<values><IDREF>a</IDREF></values><values><ID>a</ID><IDREF>a</IDREF></values>",
    "<values><IDREF>a</IDREF>\n<IDREF>b</IDREF></values><values><ID>a</ID>\n<ID>a</ID></values>",
    '<item xmlns="urn:shop"/><more xsi:schemaLocation="a b" a="1"/>',
]
UNUSUAL_IN_A_SHOP = [
    '<year xsi:nil="true"/><first xsi:type="tool" size="1"/><item xsi:type="tool"/>',
    '<year xsi:nil="true">1</year><item xsi:nil="true"/><item xsi:type="none"/>',
    '<year xsi:type="s:none" xmlns:s="urn:shop">1</year><s:item xmlns:s="urn:shop"/>',
    '<name>xsi:a</name><shop><name xmlns:a="urn:a">a:b</name></shop>',
    "<hours><to>2</to><from>1</from></hours><shop><offer/><sale/><offer/></shop>",
    '<hours><to>2</to><from xmlns:a="urn:a">1</from></hours>',
    '<more xmlns:a="urn:a" a:b="1"><a:c/><offer code="x"/><d/></more>',
    "<more><offer/><!--a--><x/><x/><x/></more>",
]
TEXTS = [
    *["", " ", "0", "-0", "1", "+1", "01", "1.", ".5", "-", "1.50", "0.0000001", "1e3", "NaN"],
    *["9" * 70, "9" * 5000, "١", "1_0", "true", "a", "a b", " a", "a ", "a  b", "a\tb", "a\nb"],
    *["a:b", "_a.b-c", "-a", "é", "a/b#c", "a#b#c", "//", "#", "%", "a&amp;b", "&#49;", "0A"],
    *["2020-02-30", "2020-02-29", "x" * 15, "x" * 16, "\xa0a"],
]
NOT_XML = [
    *["<", "&", "&;", "&#;", "&#x;", "&#X41;", "&#0;", "&#1;", "&#xD800;", "&#xFFFE;", "&#4a;"],
    *["&#x110000;", "&#99999999999999999999;", "&amp", "&unknown;", "]]>", "\x01", "\0", "\uffff"],
    *["<![CDATA[", "<![CDATA[\x01]]>", "<!--a--b-->", "<!--a--->", "<!--\x01-->", "<!--", "<!a>"],
    *["<?xml a?>", "<?a", "</x>", "</part>", "</book>", "<part>", "<part/ >", "< part/>", "<:a/>"],
    *["<part a/>", "<part a=1/>", "<part a='1'b='2'/>", "<part a='1' a='2'/>", "<part 1='1'/>"],
    *["<part a<='1'/>", "<part x:a='1'/>", "<x:part/>", "<part></parts>", "<part xmlns:a=''/>"],
]
NOT_UTF_8 = [b"\xff", b"\xc3", b"\xed\xa0\x80", b"\xc0\xaf", b"\xc3<![CDATA[\xa9]]>"]
NOT_UTF_8 += [b"\xc3&nothing;\xa9", b"\xef\xbf&nothing;\xbe"]
PLACES = ["@", "<title>@</title>", "<part note='@'/>", "<p>@</p>", "<!--@-->", "<flag>@</flag>"]


def layouts(xml):
    spread = xml.replace("><", ">\n  <")
    return [xml, spread, spread.replace("\n", "\r\n"), spread.replace("\n", "\r")]


def short(text):
    return ascii(text[:40])


@pytest.mark.parametrize("inside", USUAL_IN_A_BOOK + UNUSUAL_IN_A_BOOK, ids=short)
def test_a_book(books, inside):
    for xml in layouts(book(inside)):
        assert_read_alike(books, xml)
    is_alone = handed_back(books, book(inside))["partly read"] == 0
    assert is_alone or inside in UNUSUAL_IN_A_BOOK


def test_the_core_takes_a_default_declaration_that_the_root_has_made(books):
    inside = f'<link/><link xlink:href="a"/><link {XLINK}/><p><link/></p>'
    assert "objects" in assert_read_alike(books, xml := book(inside, root=f" {XLINK}"))
    assert handed_back(books, xml)["unread"] == 0


@pytest.mark.parametrize("inside", USUAL_IN_A_SHOP + UNUSUAL_IN_A_SHOP, ids=short)
def test_a_shop(shops, inside):
    for xml in layouts(shop(inside)):
        assert "objects" in assert_read_alike(shops, xml)
    assert handed_back(shops, shop(inside))["partly read"] == (inside in UNUSUAL_IN_A_SHOP)


@pytest.mark.parametrize(
    "prolog",
    [
        "",
        f'<?xml version="1.0" standalone="yes"?>{DOCTYPE}',
        f'<?xml version="1.1"?><!--a-->{DOCTYPE}<?b?>',
        '<!DOCTYPE book SYSTEM "book.dtd" [<!ENTITY eacute "e"><!ATTLIST part note CDATA "n">]>',
        '<!DOCTYPE book [<!ATTLIST part note NMTOKEN #IMPLIED xmlns CDATA "urn:x">]>',
    ],
)
def test_what_the_prolog_changes(books, prolog):
    for inside in USUAL_IN_A_BOOK + UNUSUAL_IN_A_BOOK:
        assert_read_alike(books, book(inside, prolog))


@pytest.mark.parametrize(
    "xml",
    [
        "<book/>",
        "<book></book>",
        "<book>a</book>",
        "<book><end/><title/></book>",
        "<book><part/></book><!--</book>-->",
        "<book><part/></book><book></book>",
        "<pair><title/></pair>",
        "<p id='1'>a<b>b</b><!--c--></p>",
        "<title>a</title>",
        "<book xmlns='urn:x'><part/><part xmlns=''/></book>",
        f"<book {XLINK}><part><link xlink:href='a'/></part></book>",
        "<book xmlns:xlink='urn:x'><part><link xlink:href='a'/><link/></part></book>",
    ],
)
def test_roots(books, xml):
    for prolog in ("", DOCTYPE):
        assert_read_alike(books, prolog + xml)


@pytest.mark.parametrize(
    "xml",
    [
        "<s:shop xmlns:s='urn:shop'><s:item code='1'/><s:shop s:own='1' own='2'/></s:shop>",
        "<s:shop xmlns:s='urn:other'><s:item/><item/></s:shop>",
        "<shop><item/><item xmlns='urn:shop'/></shop>",
        shop("<s:item/><item/><t:shop s:own='1'/>", " xmlns:s='urn:shop' xmlns:t='urn:shop'"),
        shop("<shop s:own='1' t:own='2'/>", " xmlns:s='urn:shop' xmlns:t='urn:shop'"),
        shop("<s:item></item>", " xmlns:s='urn:shop'"),
        shop("<s:item/><item s:a='1'/>", " xmlns:s='urn:other'"),
    ],
    ids=short,
)
def test_prefixes(shops, xml):
    assert_read_alike(shops, xml)


@pytest.mark.parametrize("name", TYPES)
def test_each_text_as_a_value_of_each_type(shops, name):
    values = [f'<values a{name}="{text}"><{name}>{text}</{name}></values>' for text in TEXTS]
    assert "objects" in assert_read_alike(shops, shop("\n".join(values * 2)))


@pytest.mark.parametrize("place", PLACES)
def test_what_is_not_xml(books, place):
    before, after = book(place).encode().split(b"@")
    for fault in [*map(str.encode, NOT_XML), *NOT_UTF_8]:
        found = assert_read_alike(books, before + fault + after)
        assert "error" in found or "'" in place or "!" in place or fault in NOT_UTF_8, fault
        assert_read_alike(books, before + fault + after, recover=True)


def test_a_document_that_is_cut_off_anywhere(books):
    inside = "<title>a&amp;<![CDATA[é]]></title ><!--a--><part id = 'a'/><p>a<?b?></p>".encode()
    for size in range(len(inside)):
        assert_read_alike(books, b"<part>" + inside[:size] + b"</part>")


def damaged(draw, xml, splinters):
    for _ in range(draw.randint(1, 3)):
        seams = [found.end() for found in re.finditer(r">|(?=/?>)", xml)]
        at = draw.choice(seams if draw.random() < 0.9 else range(len(xml)))
        xml = xml[:at] + draw.choice(splinters) + xml[at + draw.choice([0] * 8 + [1, 9]) :]
    return xml


@pytest.mark.parametrize("name", ["books", "shops", "scores"])
def test_damaged_documents(request, name):
    if name == "scores":
        package, sound = mx, [(ROOT / "examples/round.musicxml").read_text()]
        parts = [*re.findall(r"<[^<>]*/>|<[^/<>]*>[^<>]*</[^<>]*>", sound[0]), "<staff>0</staff>"]
    else:
        package = request.getfixturevalue(name)
        lists = USUAL_IN_A_BOOK + UNUSUAL_IN_A_BOOK, USUAL_IN_A_SHOP + UNUSUAL_IN_A_SHOP
        parts = [each for each in lists[name == "shops"] if len(each) < 200]
        sound = [*map(shop if name == "shops" else book, parts)]
    others = ["<!--a-->", "<?a?>", "<x/>", "a", "\n", "\r", " id='a'", " to='a'", " x='1'"]
    draw, read = random.Random(name), 0
    for _ in range(200):
        splinters = draw.choice([parts, others, others, NOT_XML + others])
        read += "objects" in assert_read_alike(
            package, damaged(draw, draw.choice(sound), splinters)
        )
    assert read > 30


def test_two_documents_share_nothing_that_can_change(books, shops):
    lists = '<values aNMTOKENS="a b"><NMTOKENS>a b</NMTOKENS><NMTOKENS>a b</NMTOKENS></values>'
    documents = [(books, book(each)) for each in USUAL_IN_A_BOOK[:-1]] + [(shops, shop(lists))]
    for package, xml in documents:
        with with_core(package):
            twins = [package.from_xml(xml, problems=[]) for _ in range(2)]
        assert "'shared'" not in repr(picture(twins, {})), xml


def test_equal_values_are_shared_as_in_python(shops):
    with with_core(shops):
        first, second = shops.from_xml(shop('<values adecimal="1.5" aint="1000"/>' * 2)).shop.values
    assert first.adecimal is second.adecimal and first.aint is second.aint
