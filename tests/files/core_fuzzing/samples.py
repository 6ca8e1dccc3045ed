"""The packages and documents on which the compiled core is fuzzed."""

import tempfile
from functools import cache
from pathlib import Path
from typing import NamedTuple

import musicxml40

from bindings import bind
from scores import note, score, words

MANY = [f"a{number}" for number in range(70)]  # more than the core takes in one tag or object

_DTD = f"""
<!ENTITY dash "&#x2014;"><!ENTITY long "more than a few characters"><!ENTITY tag "<b>x</b>">
<!ELEMENT doc (title?, (sec | p | wide | m:math)*, flag?, tail*)>
<!ATTLIST doc id ID #IMPLIED xml:lang NMTOKEN #IMPLIED xmlns:x CDATA #FIXED "urn:x"
  xmlns:m CDATA #FIXED "urn:m">
<!ELEMENT title (#PCDATA)><!ELEMENT tail (#PCDATA)><!ELEMENT flag EMPTY>
<!ELEMENT sec (title, (p | sec)*, any?)>
<!ATTLIST sec id ID #IMPLIED kind (a | b) "a" xmlns:x CDATA #FIXED "urn:x">
<!ELEMENT p (#PCDATA | b | ref | p | m:math)*>
<!ATTLIST p id ID #IMPLIED words NMTOKENS #IMPLIED note CDATA #IMPLIED fixed CDATA #FIXED "f">
<!ELEMENT b (#PCDATA | b)*><!ELEMENT any ANY><!ELEMENT ref EMPTY>
<!ATTLIST ref to IDREF #REQUIRED all IDREFS #IMPLIED x:href CDATA #IMPLIED
  xmlns:x CDATA #FIXED "urn:x">
<!ELEMENT m:math (m:mi+)><!ATTLIST m:math xmlns:m CDATA #FIXED "urn:m"><!ELEMENT m:mi (#PCDATA)>
<!ELEMENT wide EMPTY><!ATTLIST wide {" ".join(f"{name} CDATA #IMPLIED" for name in MANY)}>
"""

_PLAIN_DTD = """
<!ELEMENT a (#PCDATA | a | b | c)*><!ATTLIST a id ID #IMPLIED to IDREF #IMPLIED>
<!ELEMENT b (b?, c*, d?, e*, a?)><!ATTLIST b id ID #IMPLIED to IDREFS #IMPLIED n CDATA #IMPLIED>
<!ELEMENT c (#PCDATA)><!ELEMENT d EMPTY><!ELEMENT e (c, (b | d)*, c)>
"""

_XSD = """<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t"
  elementFormDefault="qualified">
<element name="doc"><complexType><choice minOccurs="0" maxOccurs="unbounded">
  <element name="item" type="t:item"/><element name="text" type="t:text"/><element ref="t:head"/>
  <element name="open"><complexType><sequence>
    <element name="n" type="int" minOccurs="0"/>
    <any namespace="##other" processContents="lax" minOccurs="0" maxOccurs="unbounded"/>
  </sequence><anyAttribute processContents="lax"/></complexType></element>
  <element name="keys"><complexType><sequence>
    <element name="k" type="token" maxOccurs="unbounded"/>
    <element name="r" type="token" minOccurs="0" maxOccurs="2"/>
  </sequence></complexType>
    <key name="k"><selector xpath="t:k"/><field xpath="."/></key>
    <keyref name="r" refer="t:k"><selector xpath="t:r"/><field xpath="."/></keyref></element>
  <element name="all"><complexType><all>
    <element name="x" type="boolean"/><element name="y" type="double" minOccurs="0"/>
  </all></complexType></element>
</choice><attribute name="id" type="ID"/></complexType></element>
<element name="head" type="string"/><element name="sub" type="token" substitutionGroup="t:head"/>
<attribute name="own" type="decimal"/>
<simpleType name="numbers"><list itemType="int"/></simpleType>
<simpleType name="small"><restriction base="decimal"><maxInclusive value="9"/></restriction>
</simpleType>
<simpleType name="either"><union memberTypes="int date NCName"/></simpleType>
<complexType name="item"><sequence>
  <element name="d" type="decimal" minOccurs="0" maxOccurs="3"/>
  <element name="s" type="string" minOccurs="0" nillable="true"/>
  <element name="l" type="t:numbers" minOccurs="0" maxOccurs="unbounded"/>
  <element name="u" type="anyURI" minOccurs="0"/>
  <element name="i" type="ID" minOccurs="0"/><element name="to" type="IDREF" minOccurs="0"/>
  <element name="v" type="decimal" default="1.5" minOccurs="0"/>
  <element name="f" type="token" fixed="f" minOccurs="0"/>
  <element name="q" type="QName" minOccurs="0"/>
  <element name="e" minOccurs="0"><complexType/></element>
  <element name="item" type="t:item" minOccurs="0"/>
  <element name="low" type="t:price" minOccurs="0"/>
  <element name="high" type="t:price" minOccurs="0" maxOccurs="2"/>
</sequence>
  <attribute name="id" type="ID"/><attribute name="to" type="IDREF"/>
  <attribute name="all" type="IDREFS"/><attribute name="u" type="anyURI"/>
  <attribute name="l" type="t:numbers"/><attribute name="d" type="decimal"/>
  <attribute name="small" type="t:small"/><attribute name="n" type="NCName"/>
  <attribute name="k" type="token"/><attribute name="z" type="normalizedString"/>
  <attribute name="w" type="t:either"/><attribute name="h" type="hexBinary"/>
  <attribute ref="t:own"/></complexType>
<complexType name="price"><simpleContent><extension base="decimal">
  <attribute name="unit" type="token"/></extension></simpleContent></complexType>
<complexType name="more"><complexContent><extension base="t:item"><sequence>
  <element name="extra" type="date" minOccurs="0"/></sequence></extension></complexContent>
</complexType>
<complexType name="text" mixed="true"><sequence>
  <element name="em" type="t:text" minOccurs="0" maxOccurs="2"/><element name="end" type="int"/>
</sequence></complexType>
</schema>"""


class Sample(NamedTuple):
    """A schema, a document with "@" for a body, and some bodies. The first of those is valid."""

    schema: str
    frame: str
    bodies: list[str]

    def document(self, body):
        return self.frame.encode().replace(b"@", body)


def _wide(count):
    return "<wide " + " ".join(f"{name}='1'" for name in MANY[:count]) + "/>"


_PLAIN_BODIES = [
    '<b id="i" n="n"><b to="i j"/><c>x</c><c/><d/><e><c/><d/><b/><c>y</c></e><a id="j">t</a></b>',
    "<b><!--a--><c>x</c><?a b?><c y='1'>x</c><z/><d> </d></b><c>a<!--b-->c</c><b><d/><c/></b>",
    "<b><c z='1'>a</c><c>b</c><c>c<!---->d</c><c>&#xE000;&#x10000;</c></b>",
    "<b><e><c/><d/><c><!----></c></e></b><b id='a:b' to='é'/>é<![CDATA[é]]>",
    "<b>" * 126 + "</b>" * 126,
    "<b>" + "<!---->" * 260 + "<c/></b>",
]

SAMPLES = [
    Sample(
        "",
        score("@"),
        [
            "<attributes><divisions>2</divisions><key><fifths>-1</fifths></key><time><beats>3"
            "</beats><beat-type>4</beat-type></time></attributes>\n"
            + note("<voice>1</voice><dot/><lyric><text>la</text></lyric>", "<chord/>")
            + words("a &amp; b")
            + '<sound id="s" tempo="60.5"><midi-instrument id="P1"/></sound>',
            note("<!--a--><staff x='1'>+1</staff><x y='2'>z</x><?a b?>", "<voice>1</voice>"),
            note().replace("><", ">\r\n  <").replace("<note", '<note\ndefault-x="-1.50"\n'),
            words("a&#x41;&#66;<![CDATA[b]]>&eacute;\r\né") + "<!--\r-->",
            '<link xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="a/b#c"/><print id="P1"/>',
        ],
    ),
    Sample(
        _DTD,
        '<!DOCTYPE doc SYSTEM "doc.dtd">\n<doc xmlns:x="urn:x" xmlns:m="urn:m">@</doc>',
        [
            '<title>T</title>\n<sec id="s"><title/><p words="a b" note="n">a<b>b&dash;</b>'
            '<ref to="t" all="s t" x:href="h"/></p><sec id="t" kind="b"><title>U</title></sec>'
            f"</sec><m:math><m:mi>x</m:mi></m:math>{_wide(39)}<flag/><tail>a</tail><tail>b</tail>",
            '<p fixed="g">&long;&tag;<!--a--><![CDATA[<]]><?a?><z>a<y/></z><ref to="no"/></p>',
            '<sec xmlns:x="urn:x"><title/><any>a<flag/></any></sec><p xmlns:y="urn:y" y:a="1"/>',
            _wide(41) + _wide(64) + _wide(65),
        ],
    ),
    Sample(
        _DTD,
        '<!DOCTYPE doc SYSTEM "doc.dtd"><doc>@</doc>',
        ['<p id="a"><ref to="a" x:href="h"/></p><m:math><m:mi/></m:math>', "<sec><title/></sec>"],
    ),
    Sample(_PLAIN_DTD, "<a>@</a>", _PLAIN_BODIES),
    Sample(
        _PLAIN_DTD,
        "<?xml version='1.0'?>\n<!DOCTYPE b [<!ENTITY e 'f'><!ATTLIST b n CDATA 'd'>]><b>@</b>",
        ["<b><c>&e;</c></b><c>x</c><d/>", "<b n='&e;\t&lt;'/><e><c/></e>"],
    ),
    Sample(
        _XSD,
        '<doc xmlns="urn:t" xmlns:t="urn:t" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
        "\n@</doc>",
        [
            '<item id="a" to="b" all="a b" u="a/b#c" l="1 2" d="1.0" small="2" n="n" k="a b" z="z"'
            ' w="1" h="0A"><d>1</d><d>-0.5</d><s>s</s><l>1 2</l><l/><u>#a</u><i>b</i><to>a</to><v/>'
            '<f>f</f><e/><item xsi:type="more"><extra>2020-01-01</extra></item>'
            '<low unit="a">1</low><high>2</high></item>\n'
            "<text>a<em><end>1</end></em>b<end>2</end></text><head>h</head><sub>s</sub>"
            "<keys><k>a</k><k>b</k><r>a</r></keys><all><y>1e3</y><x>true</x></all>",
            '<item t:own="1"><s xsi:nil="true"/><q>t:a</q></item><t:item><t:d>+01.</t:d></t:item>',
            '<open a="1"><n>1</n><o:a xmlns:o="urn:o" id="a">b</o:a></open><text>a<em/></text>',
            '<item d="01" n="a b" k=" a" u="a#b#c"><d>-</d><d>1.</d><d>1.2x</d><i>1</i></item>',
            '<keys><k>a</k><k> a</k><r>c</r></keys><item xmlns="urn:t" small="10" u="%"/>',
        ],
    ),
    Sample(
        _XSD,
        '<p:doc xmlns:p="urn:t">@</p:doc>',
        ['<p:item p:own="1"><p:d>1</p:d></p:item>', '<item/><item xmlns="urn:t"><d>1</d></item>'],
    ),
    Sample(
        _XSD,
        '<doc xmlns="urn:other">@</doc>',
        ["<item><d>1</d></item>", '<t:item xmlns:t="urn:t"/><item xmlns=""/>'],
    ),
]


@cache
def _folder():
    return tempfile.TemporaryDirectory()


@cache
def package_for(schema):
    """The package for a sample's schema."""
    suffix = ".xsd" if schema is _XSD else ".dtd"
    return bind(Path(_folder().name), schema, suffix) if schema else musicxml40
