"""The core writes what the Python code writes, however the objects were built or edited."""

import copy
import random
from contextlib import suppress
from decimal import Decimal

import musicxml40 as mx
import pytest

from cores import described, needs_core, picture, same_both_ways, written
from scorebind.runtime.constraints.derivation import XSI_NIL
from speedups.handed_back import handed_back
from speedups.schemas import TYPES, book, shop
from support import ROOT

pytestmark = needs_core

ROUND = (ROOT / "examples/round.musicxml").read_text()
BOOK = book(
    '<!--a--><title x="1">A</title><flag/><year>1</year><year>2</year><mark name="a">b</mark>'
    '<part id="a" tags="a b"><title>B</title><flag/><year>3</year></part><part to="a" all="a"/>'
    "<pair><title/><year/></pair><p>a<b>b</b></p><x/>"
)
SHOP = shop(
    '<year>1</year><tax>1.5</tax><first code="1"/><item><label>a</label></item><offer/><sale/>'
    '<values adecimal="1.0" aID="a" aIDREF="a"><decimal>1</decimal><string>a</string></values>'
    '<shelf><item code="1"/><best>1</best></shelf><more><x/></more>'
)


class Text(str):
    def __str__(self):
        return "not its text"


class Number(Decimal):
    def __str__(self):
        return "1"


VALUES = [
    *["", " ", "a", "a b", " a", "a:b", "1", "é", "<&>\"'", "]]>", "a\tb\nc\r", "\x85\u2028\ufffd"],
    *["\0", "\x01", "\ufffe", "\ud800", "x" * 64, "x" * 65, Text("a"), b"\n", Number(2), 0, 1],
    *[True, False, -1, 10**30, 1.5, float("nan"), [], ["a"], ["a", 1], [None], ("a",), {}],
    *map(Decimal, ["1", "1.0", "-0", "0.10", "1E+3", "1E-7", "NaN", "-Infinity", "9" * 70]),
]


def assert_written_alike(package, root, **options):
    def work():
        return written(package, root, **options), described(package.validate(root))

    before = picture(root, {})
    found = same_both_ways(package, work, before)
    assert picture(root, {}) == before
    return found


@pytest.mark.parametrize("name", TYPES)
def test_each_value_in_a_field_of_each_type(shops, name):
    root = shops.from_xml(shop(f'<values a{name}=""><{name}/></values>'), problems=[])
    fields = vars(root.shop.values[0])
    attribute, child = (key for key in fields if key[0] != "_")
    fields.pop("_extras", None)
    for value in VALUES:
        fields.update({attribute: value, child: []})
        assert_written_alike(shops, root)
        del fields[attribute]
        fields[child] = [value, value]
        assert_written_alike(shops, root)


def test_each_character_is_escaped_alike(books):
    codes = [9, 10, 13, *range(0x20, 0x100), 0x2028, 0xD7FF, 0xF000, 0xFEFF, 0xFFFD, 0x10FFFF]
    parts = [books.Part(title=chr(code), note=chr(code)) for code in codes]
    (text, problems), _ = assert_written_alike(books, books.Book(part=parts))
    assert problems == [] and books.from_xml(text).part == parts


@pytest.mark.parametrize("indent", [None, "", "  ", "\t"])
@pytest.mark.parametrize("keep_layout", [False, True])
def test_indents_and_kept_layouts(indent, keep_layout):
    root = mx.from_xml(ROUND, keep_layout=keep_layout)
    root.part[0].measure[0].note[0].pitch.octave = 7
    root.part[0].measure.append(copy.deepcopy(root.part[0].measure[0]))
    text, _ = same_both_ways(mx, lambda: written(mx, root, indent=indent))
    assert text.count(b"<octave>7</octave>") == 2


def test_an_element_whose_lists_are_all_empty_is_closed_at_once(books):
    part = books.Part()
    assert part.year == []
    (text, _), _ = assert_written_alike(books, books.Book(part=[part]))
    assert b"<part/>" in text


def test_a_subclass_of_the_programs_and_one_object_in_two_places(books):
    class Chapter(books.Part):
        pass

    twice = books.Part(id="a")
    root = books.Book(part=[Chapter(title="A"), twice, twice])
    _, problems = assert_written_alike(books, root)
    assert {kind for *_, kind in problems} == {"identity"}


def test_a_child_that_has_the_type_of_its_field_but_another_name(shops):
    root = shops.from_xml(shop('<first code="1"/><item code="2"/><offer code="3"/><sale/>'))
    children = shops.find_all(root.shop, shops.Element)[-4:]
    for child in [*children, shops.Tool(size=1), shops.Tool(size="x")]:
        root.shop.first, root.shop.item = child, [child]
        (text, _), _ = assert_written_alike(shops, root)
        assert b"<first" in text and b"<item" in text


def test_an_element_that_holds_itself(books):
    root = books.from_xml(book("<part/><p/>"))
    for holder in root.part[0].content:
        holder.content.append(root.part[0])
        found = same_both_ways(books, lambda: written(books, root))
        assert "holds itself" in found[0]
        holder.content.clear()


@pytest.mark.parametrize("depth, between", [(140, "{}"), (30, "<p>{}</p>")])
def test_deeper_than_the_core_goes(books, depth, between):
    inside = ""
    for _ in range(depth):
        inside = between.format(f"<part>{inside}</part>")
    root = books.from_xml(book(inside), limits=books.Limits(depth=200))
    (text, problems), _ = assert_written_alike(books, root)
    assert problems == [] and text.count(b"<part") == depth + 1


def test_the_core_writes_a_score_alone_with_comments_and_unknown_attributes():
    xml = ROUND.replace("<note>", '<!--a--><note x="1">').replace("<octave>", "<octave>+")
    assert xml != ROUND and handed_back(mx, xml)["unwritten"] == 0


def edit(draw, package, objects):
    """Change one thing, through the fields or round them, and rightly or wrongly."""
    obj, other = draw.choice(objects), draw.choice(objects)
    nodes = [other, other, package.XmlComment("a"), package.XmlComment("--"), None]
    value = copy.copy(draw.choice(draw.choice([VALUES, [*nodes, package.XmlElement("x")]])))
    lists = [each for each in vars(obj).values() if isinstance(each, list) and each]
    name = draw.choice([*obj._arguments, *(key for key in vars(obj) if key[0] != "_"), "other"])
    match draw.randrange(7):
        case 0 if value is not None:
            vars(obj)[name] = value
        case 1:
            vars(obj).pop(name, None)
        case 2 if lists:
            draw.choice(lists).insert(draw.randrange(2), value)
        case 3 if lists:
            draw.choice([list.reverse, list.pop, list.clear])(draw.choice(lists))
        case 4:
            key = draw.choice(["x", "id", "{urn:x}a", XSI_NIL])
            package.extras(obj).attributes[key] = draw.choice(["true", "a", "\ud800"])
        case _:
            with suppress(TypeError, ValueError, AttributeError):
                setattr(obj, name, value)


@pytest.mark.parametrize("name", ["books", "shops", "scores"])
def test_random_edits(request, name):
    package = mx if name == "scores" else request.getfixturevalue(name)
    xml = {"books": BOOK, "shops": SHOP, "scores": ROUND}[name]
    draw, kinds = random.Random(name), set()
    for _ in range(200):
        root = package.from_xml(xml, problems=[])
        objects = [root, *package.find_all(root, package.Element)]
        for _ in range(draw.randint(1, 3)):
            edit(draw, package, objects)
        (text, _), problems = same_both_ways(
            package, lambda r=root: (written(package, r), described(package.validate(r)))
        )
        kinds |= {type(text), *(kind for *_, kind in problems)}
    assert kinds >= {bytes, str, "value", "content", "attribute"}
