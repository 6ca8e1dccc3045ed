"""`xs:key`, `xs:keyref` and `xs:unique`."""

import pytest

from loaders import load_xsd
from scorebind.errors import SchemaError


def constraint(kind, name, selector, *fields, refer=""):
    paths = "".join(f'<xs:field xpath="{each}"/>' for each in fields)
    start = f'<xs:{kind} name="{name}"' + (f' refer="{refer}"' if refer else "")
    return f'{start}><xs:selector xpath="{selector}"/>{paths}</xs:{kind}>'


def many(*declarations):
    return f'<xs:choice minOccurs="0" maxOccurs="unbounded">{"".join(declarations)}</xs:choice>'


SCHEMA = f"""
<xs:element name="song"><xs:complexType><xs:sequence>
  <xs:element name="tag" type="xs:token" minOccurs="0" maxOccurs="unbounded"/>
  <xs:element name="code" type="xs:anySimpleType" minOccurs="0" maxOccurs="2" nillable="true"/>
  </xs:sequence>
  <xs:attribute name="n" type="xs:decimal"/><xs:attribute name="side" default="A"/>
</xs:complexType></xs:element>
<xs:element name="album"><xs:complexType>{many('<xs:element ref="song"/>')}</xs:complexType>
  {constraint("key", "number", "song", "@n", "attribute::side")}
</xs:element>
<xs:element name="r"><xs:complexType>{many(
    '<xs:element ref="album"/>',
    '<xs:element name="play"><xs:complexType><xs:attribute name="n" type="xs:int"/>'
    '<xs:attribute name="side"/></xs:complexType></xs:element>',
    '<xs:element name="box"/>',
)}</xs:complexType>
  {constraint("keyref", "played", "./play", "@n", "@side", refer="number")}
  {constraint("unique", "tags", ".//tag | album/*/tag", ".")}
  {constraint("unique", "codes", "child::album/song", "code")}
</xs:element>"""


def album(*songs):
    return f"<album>{''.join(songs)}</album>"


def coded(*codes):
    return album(*(f'\n<song n="{n}">{code}</song>' for n, code in enumerate(codes)))


ONE = '<song n="1"/>'
VERDICTS = {
    album(ONE, '<song n="1" side="B"/>') + album('<song n="2"/>'): None,
    album(ONE, '\n<song n="01.0" side="A"/>'): (2, "album[1]/song[2]", "('01.0', 'A') must be"),
    album("\n<song/>"): (2, "album[1]/song[1]", "'@n' is missing"),
    '<play n="+1" side="A"/><play n="7"/>' + album(ONE): None,
    album(ONE) + '\n<play n="2" side="A"/>': (2, "play[1]", "expected a value of 'number'"),
    album(ONE) + album(ONE): None,
    album('<song n="1">\n<tag>a</tag>\n<tag> a </tag></song>'): (3, "album[1]/song[1]/tag[2]", ""),
    "<box><x><song><tag>a</tag>\n<tag>a</tag></song></x></box>": (2, "box[1]/x[1]/song/tag[2]", ""),
    coded("<code>1</code>", "<code>01</code>", '<code xsi:type="xs:int">1</code>', ""): None,
    coded('<code xsi:type="xs:int">1</code>', '<code xsi:type="xs:decimal">1.0</code>'): (
        3,
        "album[1]/song[2]",
        "but album[1]/song[1] has it too",
    ),
    coded("<code/><code/>"): (2, "album[1]/song[1]", "'code' occurs 2 times"),
}


@pytest.fixture(scope="module")
def judged(bound):
    return bound(SCHEMA)


@pytest.mark.parametrize("inside", VERDICTS)
def test_verdicts_with_their_places(judged, inside):
    problems = judged.problems(f"<r>{inside}</r>")
    if VERDICTS[inside] is None:
        assert not problems
    else:
        (problem,), (line, path, words) = problems, VERDICTS[inside]
        assert (problem.line, problem.path) == (line, path) and words in problem.message


def test_a_key_that_two_scopes_have_cannot_be_referred_to(judged):
    problems = []
    document = f'<r>{album(ONE) * 2}<play n="1" side="A"/></r>'
    judged.package.from_xml(document, problems=problems)
    assert [each.path for each in problems] == ["play[1]"]


def test_constraints_hold_for_objects_built_or_edited_in_code(judged):
    p = judged.package
    r = p.R(album=p.Album(song=[p.Song(n=1), p.Song(n=2)]), play=p.Play(n=2, side="A"))
    assert p.validate(r) == []
    r.album[0].song[1].n = 1
    assert [each.path for each in p.validate(r)] == ["album[1]/song[2]", "play[1]"]
    with pytest.raises(p.ValidationError, match="xs:key 'number'"):
        p.to_xml(r.album[0], strict=True)


def test_values_are_looked_up_and_not_compared_in_pairs(judged, monkeypatch):
    p, compared = judged.package, []

    class Counted(str):
        __hash__ = str.__hash__

        def __eq__(self, other):
            compared.append(self)
            return str.__eq__(self, other)

    converter = type(p.Song._fields["side"].converter)
    monkeypatch.setattr(converter, "key", lambda self, text, prefixes=None: Counted(text))
    songs = [p.Song(n=1, side=str(n)) for n in range(500)]
    plays = [p.Play(n=1, side=str(n)) for n in range(500)]
    assert p.validate(p.R(album=p.Album(song=songs), play=plays)) == []
    assert 0 < len(compared) <= 4 * 500


def test_what_a_wildcard_skips_is_not_selected(bound):
    model = '<xs:sequence><xs:any processContents="{}" maxOccurs="2"/></xs:sequence>'
    body = "".join(
        f'<xs:element name="{process}"><xs:complexType>{model.format(process)}</xs:complexType>'
        f'{constraint("unique", process, ".//a", ".")}</xs:element>'
        for process in ("skip", "lax")
    )
    judged = bound(f'{body}<xs:element name="a" type="xs:int"/>')
    assert not judged.problems("<skip><a>1</a><a>1</a></skip>")
    assert judged.problems("<lax><a>1</a><a>1</a></lax>")


def test_a_list_of_one_equals_its_item(judged):
    codes = ('<code xsi:type="xs:NMTOKENS">{}</code>', '<code xsi:type="xs:token">a</code>')
    assert judged.problems(f"<r>{coded(*codes).format('a')}</r>")
    assert not judged.problems(f"<r>{coded(*codes).format('a a')}</r>")


def test_a_name_without_a_prefix_is_in_no_namespace(bound):
    body = f"""<xs:element name="r"><xs:complexType>
        {many('<xs:element name="a" type="xs:int"/><xs:element name="b" type="xs:int"/>')}
        </xs:complexType>
        {constraint("unique", "u", "a", ".")}{constraint("unique", "v", "t:b", ".")}
        </xs:element>"""
    spaces = 'xmlns="urn:t" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified"'
    judged = bound(body, spaces)
    assert not judged.problems('<r xmlns="urn:t"><a>1</a><a>1</a></r>')
    assert judged.problems('<r xmlns="urn:t"><b>1</b><b>1</b></r>')


@pytest.mark.parametrize(
    ("faulty", "cause"),
    [
        (constraint("key", "k", "a[1]", "."), "'a\\[1\\]' is not a path"),
        (constraint("key", "k", "@a", "."), "'@a' is not a path"),
        (constraint("key", "k", "p:a", "."), "the prefix of 'p:a' is not declared"),
        (constraint("key", "k", "a"), "needs a name, a selector and a field"),
        (constraint("keyref", "k", "a", ".", refer="z"), "no identity constraint named 'z'"),
        (constraint("keyref", "k", "a", ".", refer="k"), "must refer to an xs:key"),
    ],
)
def test_a_faulty_constraint_is_refused_with_its_line(xsd, faulty, cause):
    with pytest.raises(SchemaError, match=f"main.xsd:3: .*{cause}"):
        load_xsd(xsd(f'<xs:element name="r">\n{faulty}</xs:element>'))
