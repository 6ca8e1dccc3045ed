"""Each of `Limits` holds in the core, just where it holds in Python."""

import sys

import pytest

from cores import assert_read_alike, needs_core, with_core
from speedups.handed_back import handed_back
from speedups.schemas import book

pytestmark = needs_core


def is_refused(package, xml, **limits):
    return "error" in assert_read_alike(package, xml, limits=package.Limits(**limits))


def test_size(books):
    xml = book("<part/>" * 50)
    assert is_refused(books, xml, size=len(xml) - 1) and not is_refused(books, xml, size=len(xml))


@pytest.mark.parametrize("depth", [4, 127, 128, 129])
@pytest.mark.parametrize("leaf", ["<part/>", "<flag/>", "<title>a</title>", "<x/>", "<p>a</p>"])
def test_depth(books, leaf, depth):
    xml = book("<part>" * (depth - 3) + leaf + "</part>" * (depth - 3))
    assert is_refused(books, xml, depth=depth - 1) and not is_refused(books, xml, depth=depth)


def test_depth_inside_what_is_handed_back(books):
    for inside in ["<x><y><z/></y></x>", "<any><p><b/></p></any>", "<part>a<p><b/></p></part>"]:
        assert is_refused(books, book(inside), depth=4)
        assert not is_refused(books, book(inside), depth=5)


@pytest.mark.parametrize("huge", [2**31, sys.maxsize, 10**30, float("inf")])
@pytest.mark.parametrize("limit", ["depth", "attributes", "faults"])
def test_a_limit_that_is_as_good_as_none(books, limit, huge):
    assert not is_refused(books, book("<part/>"), **{limit: huge})
    assert handed_back(books, book("<part/>"), limits=books.Limits(**{limit: huge}))["unread"] == 0


def test_depth_far_past_the_stack(books):
    assert is_refused(books, book("<part>" * 100_000 + "</part>" * 100_000))


@pytest.mark.parametrize("count", [2, 64, 65, 600])
@pytest.mark.parametrize("name", ["a", "xmlns:a"])
def test_attributes(books, name, count):
    xml = book("<wide" + "".join(f' {name}{each}="urn:{each}"' for each in range(count)) + "/>")
    assert is_refused(books, xml, attributes=count - 1)
    assert not is_refused(books, xml, attributes=count + 1)


def test_declarations_that_add_up(shops):
    def nested(depth):
        tags = (f'<shop xmlns="urn:shop" xmlns:a{each}="urn:a">' for each in range(depth))
        return "".join(tags) + "</shop>" * depth

    assert is_refused(shops, nested(80), attributes=70)
    assert not is_refused(shops, nested(30), attributes=70)


def test_entity_expansion(books):
    xml = book("<p>&a;</p>" * 20, f'<!DOCTYPE book [<!ENTITY a "{"x" * 100}">]>')
    assert is_refused(books, xml, entity_expansion=1500)
    assert not is_refused(books, xml, entity_expansion=2500)


@pytest.mark.parametrize(
    "fault", ["<!--a-->", "<?a?>", "<x/>", "<x><y/></x>", '<part x=""/>', '<part kind="c"/>']
)
def test_faults(books, fault):
    xml = book("\n".join(['<part to="nowhere"/>', *[fault] * 500]))
    assert not is_refused(books, xml, faults=2000)
    # The readers count in different orders, so they need not stop on the same line.
    with with_core(books), pytest.raises(books.ReadError, match="the limit of 100 .Limits.faults"):
        books.from_xml(xml, problems=[], limits=books.Limits(faults=100))
