"""Two small schemas that between them have each kind of record, field and value."""

BOOKS = """
<!ENTITY eacute "&#233;"> <!ENTITY nothing ""> <!ENTITY long "more than eight letters">
<!ELEMENT book (title?, flag?, year*, part*, end?)>
<!ATTLIST book id ID #IMPLIED  xmlns:x CDATA #IMPLIED>
<!ELEMENT title (#PCDATA)> <!ELEMENT flag EMPTY> <!ELEMENT year (#PCDATA)> <!ELEMENT end EMPTY>
<!ELEMENT part (title?, flag?, year*, (p | link | mark | wide | any | pair | part)*)>
<!ATTLIST part id ID #IMPLIED  to IDREF #IMPLIED  all IDREFS #IMPLIED  tags NMTOKENS #IMPLIED
  kind (a | b) "a"  note CDATA #IMPLIED  xml:lang CDATA #IMPLIED  xml:id ID #IMPLIED
  xml:space (default | preserve) #IMPLIED  xmlns:x CDATA #IMPLIED  v CDATA #FIXED "1">
<!ELEMENT p (#PCDATA | b | link | title | flag | part)*> <!ATTLIST p id ID #IMPLIED>
<!ELEMENT b (#PCDATA | b)*>
<!ELEMENT link EMPTY>
<!ATTLIST link xmlns:xlink CDATA #FIXED "http://www.w3.org/1999/xlink"  xlink:href CDATA #IMPLIED>
<!ELEMENT mark (#PCDATA)> <!ATTLIST mark name NMTOKEN #REQUIRED>
<!ELEMENT pair (title, year)>
<!ELEMENT any ANY>
<!ELEMENT wide EMPTY>
""" + "".join(f"<!ATTLIST wide a{number} CDATA #IMPLIED>" for number in range(80))

TYPES = ["decimal", "string", "token", "normalizedString", "NCName", "anyURI", "int", "boolean"]
TYPES += ["double", "date", "NMTOKENS", "hexBinary", "language", "ID", "IDREF", "IDREFS"]
_TYPED_CHILDREN = "".join(
    f'<xs:element name="{name}" type="xs:{name}" minOccurs="0" maxOccurs="9"/>' for name in TYPES
)
_TYPED_ATTRIBUTES = "".join(f'<xs:attribute name="a{name}" type="xs:{name}"/>' for name in TYPES)

SHOPS = f"""<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:shop"
  xmlns:s="urn:shop" targetNamespace="urn:shop" elementFormDefault="qualified">
<xs:complexType name="item">
  <xs:sequence><xs:element name="label" type="xs:string" minOccurs="0"/></xs:sequence>
  <xs:attribute name="code" type="xs:int"/>
</xs:complexType>
<xs:complexType name="tool"><xs:complexContent><xs:extension base="item">
  <xs:attribute name="size" type="xs:int" use="required"/>
</xs:extension></xs:complexContent></xs:complexType>
<xs:attribute name="own" type="xs:int"/>
<xs:element name="offer" type="item"/>
<xs:element name="sale" type="item" substitutionGroup="offer"/>
<xs:element name="shop"><xs:complexType>
  <xs:sequence>
    <xs:element name="year" type="xs:int" nillable="true" minOccurs="0"/>
    <xs:element name="unit" type="xs:string" default="kg" minOccurs="0"/>
    <xs:element name="tax" type="xs:decimal" fixed="1.5" minOccurs="0"/>
    <xs:element name="first" type="item" minOccurs="0"/>
    <xs:element name="item" type="item" minOccurs="0" maxOccurs="unbounded"/>
    <xs:element ref="offer" minOccurs="0" maxOccurs="2"/>
    <xs:element name="values" minOccurs="0" maxOccurs="unbounded"><xs:complexType>
      <xs:sequence>{_TYPED_CHILDREN}</xs:sequence>{_TYPED_ATTRIBUTES}
    </xs:complexType></xs:element>
    <xs:element name="name" type="xs:QName" minOccurs="0"/>
    <xs:element name="shelf" minOccurs="0"><xs:complexType><xs:sequence>
        <xs:element name="item" type="item" maxOccurs="unbounded"/>
        <xs:element name="best" type="xs:int" minOccurs="0" maxOccurs="unbounded"/>
      </xs:sequence></xs:complexType>
      <xs:key name="codes"><xs:selector xpath="s:item"/><xs:field xpath="@code"/></xs:key>
      <xs:keyref name="bests" refer="codes">
        <xs:selector xpath="s:best"/><xs:field xpath="."/>
      </xs:keyref>
    </xs:element>
    <xs:element name="hours" minOccurs="0"><xs:complexType><xs:all>
      <xs:element name="from" type="xs:int"/><xs:element name="to" type="xs:int"/>
    </xs:all></xs:complexType></xs:element>
    <xs:element name="sign" minOccurs="0"><xs:complexType mixed="true"><xs:sequence>
      <xs:element name="from" type="xs:int"/><xs:element name="to" type="xs:int"/>
    </xs:sequence></xs:complexType></xs:element>
    <xs:element name="more" minOccurs="0"><xs:complexType>
      <xs:sequence><xs:any processContents="lax" minOccurs="0" maxOccurs="3"/></xs:sequence>
      <xs:anyAttribute namespace="##other" processContents="lax"/>
    </xs:complexType></xs:element>
    <xs:element ref="shop" minOccurs="0"/>
  </xs:sequence>
  <xs:attribute ref="own"/>
</xs:complexType></xs:element>
</xs:schema>"""

DOCTYPE = '<!DOCTYPE book SYSTEM "book.dtd">'
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'


def book(inside, prolog=DOCTYPE, root=""):
    return f"{prolog}\n<book{root}>\n<part>\n{inside}\n</part>\n</book>"


def shop(inside, root=""):
    """The root of an XSD is always written by Python, so this is a shop in a shop."""
    return f'<shop xmlns="urn:shop" {XSI}{root}>\n<shop>\n{inside}\n</shop>\n</shop>'
