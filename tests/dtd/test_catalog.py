"""OASIS catalogs locate the parts of a DTD, and nothing is fetched."""

import socket

import pytest

from scorebind.errors import InputError

URL = "http://example.invalid/dtd/part.mod"
MAIN = f'<!ENTITY % part PUBLIC "-//Tunes//Part  1//EN" "{URL}"> %part;'
PUBLIC = '<public publicId="-//Tunes//Part 1//EN" uri="store/part.mod"/>'
PART = "<!ELEMENT found EMPTY>"


def catalog(entries):
    return f'<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n{entries}</catalog>'


@pytest.fixture(autouse=True)
def no_network(monkeypatch):
    monkeypatch.setattr(socket, "getaddrinfo", lambda *_, **__: pytest.fail("a host was sought"))


@pytest.mark.parametrize(
    "entries",
    [
        PUBLIC,
        f'<system systemId="{URL}" uri="store/part.mod"/>',
        '<rewriteSystem systemIdStartString="http://example.invalid/dtd/" rewritePrefix="store/"/>',
        '<systemSuffix systemIdSuffix="/part.mod" uri="store/part.mod"/>',
        f'<group xml:base="store/">{PUBLIC.replace("store/", "")}</group>',
        '<delegatePublic publicIdStartString="-//Tunes" catalog="next.xml"/>',
        '<nextCatalog catalog="catalog.xml"/><nextCatalog catalog="next.xml"/>',
        f'<nextCatalog catalog="http://example.invalid/c.xml"/><system systemId="{URL}" '
        f'uri="{URL}"/>{PUBLIC}',
    ],
)
def test_entries(parse, tmp_path, entries):
    files = {"catalog.xml": catalog(entries), "next.xml": catalog(PUBLIC), "store/part.mod": PART}
    assert parse(MAIN, files, catalogs=[tmp_path / "catalog.xml"]).grammar.roots == ("found",)


def test_a_system_entry_comes_before_a_public_one(parse, tmp_path):
    entries = f'{PUBLIC}<system systemId="{URL}" uri="other.mod"/>'
    files = {"c.xml": catalog(entries), "store/part.mod": PART, "other.mod": "<!ELEMENT o ANY>"}
    assert parse(MAIN, files, catalogs=[tmp_path / "c.xml"]).grammar.roots == ("o",)


def test_prefer_system_passes_over_public_entries(fault, tmp_path):
    files = {"c.xml": catalog(f'<group prefer="system">{PUBLIC}</group>'), "store/part.mod": PART}
    assert "cannot find" in fault(MAIN, files, catalogs=[tmp_path / "c.xml"]).cause


def test_a_url_stands_for_the_file_beside_the_dtd(parse, fault):
    assert "Nothing is fetched" in fault(MAIN).cause
    assert parse(MAIN, {"part.mod": PART}).grammar.roots == ("found",)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('PUBLIC "-//Tunes//Part 1//EN" "part.mod"', "c.xml:1: not an XML catalog"),
        ("<catalog/>", "c.xml:1: .* the root must be catalog"),
        (catalog('<public uri="x"/>'), "c.xml:2: the public entry lacks its attribute publicId"),
        (None, "c.xml: there is no such catalog"),
    ],
)
def test_faulty_catalogs(parse, tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        parse(MAIN, text and {"c.xml": text}, catalogs=[tmp_path / "c.xml"])
