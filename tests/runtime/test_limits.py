"""Each limit refuses under a cap on memory, and a document never makes the reader open a file."""

import zipfile

import musicxml40 as mx
import pytest

from scores import MANIFEST, note, round_trip, score, words, zipped
from support import scorebind


def laughs(keyword="", mark="&"):
    levels = (f'<!ENTITY {keyword}e{n} "{f"{mark}e{n - 1};" * 10}">' for n in range(1, 12))
    return f'<!ENTITY {keyword}e0 "<!--ha-->">{"".join(levels)}'


def with_subset(subset, music):
    return score(music, prolog=f"<!DOCTYPE score-partwise [{subset}]>")


def zip_bomb(path):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("a.xml", score())
        with archive.open("padding", "w") as member:
            for _ in range(520):
                member.write(bytes(2**20))


def huge_file(path):
    with path.open("wb") as file:
        file.truncate(2**31)


@pytest.mark.parametrize(
    "make, said",
    [
        (zip_bomb, "size limit"),
        (huge_file, "size limit"),
        (score("<a>" * 200 + "</a>" * 200), "deeper than the limit of 128"),
        (score("<a>" * 10**6), "deeper than the limit of 128"),
        (with_subset(laughs(), words("&e11;")), "entities expand"),
        (with_subset(laughs(), '<sound segno="&e11;"/>'), "entities expand"),
        (with_subset(f'<!ENTITY a "{"x" * 10**5}">', words("&a;" * 10**5)), "entities expand"),
        (with_subset(laughs("% ", "&#37;") + "%e11;", ""), "ntit"),
        (with_subset('<!ENTITY a "&b;"><!ENTITY b "&a;">', words("&a;")), "loop"),
    ],
    ids=[
        "zip",
        "file",
        "depth",
        "great-depth",
        "laughs",
        "in-attribute",
        "quadratic",
        "parameters",
        "loop",
    ],
)
def test_a_limit_refuses_within_a_gigabyte(tmp_path, make, said):
    path = tmp_path / "song.xml"
    path.write_text(make) if isinstance(make, str) else make(path)
    done = scorebind("validate", path, memory=2**30)
    assert (done.returncode, done.stderr) == (2, "")
    assert said in done.stdout


def test_a_member_that_lies_about_its_size_is_not_unpacked():
    data = bytearray(
        zipped({"META-INF/container.xml": MANIFEST.format("a"), "a": score(" " * 10**6)})
    )
    size = data.rindex(b"PK\x01\x02") + 24
    data[size : size + 4] = (500).to_bytes(4, "little")
    with pytest.raises(mx.ReadError, match="damaged"):
        mx.from_xml(bytes(data), limits=mx.Limits(size=10_000))


def test_limits_are_adjustable():
    xml = with_subset('<!ENTITY a "12345">', words("&a;&a;") + note())
    mx.from_xml(xml, limits=mx.Limits(size=len(xml), depth=6, entity_expansion=10))
    for tighter in ({"size": len(xml) - 1}, {"depth": 5}, {"entity_expansion": 9}):
        with pytest.raises(mx.ReadError, match=f"Limits.{[*tighter][0]}"):
            mx.from_xml(xml, limits=mx.Limits(**tighter))


@pytest.mark.parametrize("opening", ["<opus>", "<opus><!-- -->", "<opus><x/>"])
def test_the_deepest_document_that_is_allowed_can_be_used(opening):
    xml = opening * 127 + "</opus>" * 127
    read = mx.from_xml(xml, problems=[])
    assert mx.from_xml(mx.to_xml(read, problems=[]), problems=[]) == read
    assert mx.from_dict(mx.to_dict(read)) == read


def test_depth_beyond_python_is_an_error_too():
    with pytest.raises(mx.ReadError, match="nested too deeply"):
        mx.from_xml("<opus>" * 2000 + "</opus>" * 2000, limits=mx.Limits(depth=5000))


def test_text_beyond_the_parsers_own_bound_is_read():
    assert round_trip(f"<words>{'x' * 11_000_000}</words>") == []


@pytest.mark.parametrize(
    "doctype",
    [
        '<!DOCTYPE words [<!ENTITY secret SYSTEM "{text}">]>',
        '<!DOCTYPE words SYSTEM "{dtd}">',
        '<!DOCTYPE words [<!ENTITY % part SYSTEM "{dtd}">%part;]>',
    ],
)
def test_no_other_file_is_read(tmp_path, doctype):
    text, dtd = tmp_path / "secret.txt", tmp_path / "secret.dtd"
    text.write_text("hidden")
    dtd.write_text('<!ENTITY secret "hidden">')
    xml = doctype.format(text=text.as_uri(), dtd=dtd.as_uri()) + "<words>&secret;</words>"
    with pytest.raises(mx.ReadError, match="not defined"):
        mx.from_xml(xml)
