"""A zip that plainly holds one score is read, with a problem, and is sound when written again."""

import io
import zipfile
from pathlib import Path

import capxml20
import musicxml40 as mx
import pytest

import scorebind
from scores import MANIFEST, score, zipped

CASES = Path(__file__).with_name("cases")
CONTAINER = "META-INF/container.xml"
SONG, OTHER = score(), score(header="<movement-title>Other</movement-title>")
SOUND = {CONTAINER: MANIFEST.format("s.xml"), "s.xml": SONG}
PDF_FIRST = (
    '<container><rootfiles><rootfile full-path="s.pdf" media-type="application/pdf"/>'
    '<rootfile full-path="s.xml"/></rootfiles></container>'
)
ENTRY, PDF = (
    '<rootfile full-path="s.xml"/>',
    '<rootfile full-path="s.pdf" media-type="application/pdf"/>',
)
MIMETYPE = "application/vnd.recordare.musicxml"


def naming(path, member):
    return {CONTAINER: MANIFEST.format(path), member: SONG}


def listing(entries):
    return SOUND | {CONTAINER: f"<container><rootfiles>{entries}</rootfiles></container>"}


def with_raw_name(members, raw):
    """A zip whose member of x's has these bytes as its name, with no flag for UTF-8."""
    return zipped(members).replace(b"x" * len(raw), raw)


def with_bad_checksum(members, name):
    data = zipped(members)
    at = data.rindex(name.encode()) - 30  # in the directory at the end
    return data[:at] + b"oops" + data[at + 4 :]


def written(document, package=mx):
    package.write(document, target := io.BytesIO(), zipped=True, strict=True)
    return target.getvalue()


ODD = {
    "broken-manifest": ({CONTAINER: '<?xml version="1.0"><a b="s.xml"/>', "s.xml": SONG}, "s.xml"),
    "bare & in the manifest": (
        {CONTAINER: MANIFEST.format("a&b.xml"), "a&b.xml": SONG, "part.xml": OTHER},
        "a&b.xml",
    ),
    "empty manifest": ({CONTAINER: "", "s.xml": SONG}, "s.xml"),
    "no rootfile": ({CONTAINER: "<container/>", "s.xml": SONG}, "s.xml"),
    "stale-manifest": ({CONTAINER: MANIFEST.format("s.xml"), "s.musicxml": SONG}, "s.musicxml"),
    "zipped-folder": (
        {"a/": "", f"a/{CONTAINER}": MANIFEST.format("s.xml"), "a/s.xml": SONG, "a/b.xml": OTHER},
        "s.xml",
    ),
    "folder without manifest": ({"a/s.xml": SONG, "__MACOSX/a/._s.xml": "\0\5"}, "a/s.xml"),
    "lower case": ({CONTAINER.lower(): MANIFEST.format("S.XML"), "s.xml": SONG}, "S.XML"),
    "backslashes": (
        {"META-INF\\container.xml": MANIFEST.format("a/s.xml"), "a\\s.xml": SONG},
        "a/s.xml",
    ),
    "pdf-listed-first": ({CONTAINER: PDF_FIRST, "s.pdf": "%PDF-1.4", "s.xml": SONG}, "s.xml"),
    "only a pdf listed": (
        {CONTAINER: MANIFEST.format("s.pdf"), "s.pdf": "%PDF-1.4", "s.xml": SONG},
        "s.xml",
    ),
    "beside other XML": ({"about.xml": "<about/>", "s.xml": SONG.encode("utf-16")}, "s.xml"),
    "cp1252-member-name": (
        with_raw_name(
            {CONTAINER: MANIFEST.format("Grüße.xml"), "x" * 9: SONG, "b.xml": OTHER},
            "Grüße.xml".encode("cp1252"),
        ),
        "Grüße.xml",
    ),
    "a name falsely marked as UTF-8": (
        zipped({CONTAINER: MANIFEST.format("üü.xml"), "é.xml": SONG, "b.xml": OTHER}).replace(
            "é.xml".encode(), "üü.xml".encode("cp1252")
        ),
        "üü.xml",
    ),
    "manifest in Latin-1": (
        {CONTAINER: MANIFEST.format("é.xml").encode("latin-1"), "é.xml": SONG},
        "é.xml",
    ),
    "manifest after a blank line": (
        {CONTAINER: f"\n<?xml version='1.0'?>{MANIFEST.format('s.xml')}", "s.xml": SONG},
        "s.xml",
    ),
    "manifest with a bad checksum": (with_bad_checksum(SOUND, CONTAINER), "s.xml"),
    "manifest that names itself": ({CONTAINER: MANIFEST.format(CONTAINER), "s.xml": SONG}, "s.xml"),
    "manifest out of its folder": ({"c.xml": MANIFEST.format("s.xml"), "s.xml": SONG}, "s.xml"),
    "score in another folder": (
        {CONTAINER: MANIFEST.format("s.xml"), "a/s.xml": SONG, "a/b.xml": OTHER},
        "a/s.xml",
    ),
    "score beside the manifest": (
        {CONTAINER: MANIFEST.format("x.xml"), "META-INF/s.xml": SONG},
        "META-INF/s.xml",
    ),
    "no name before the dot": ({".musicxml": SONG}, ".musicxml"),
    "beside a backup and a text": ({"s.xml": SONG, "s.xml~": OTHER, "a.md": "<!---->a"}, "s.xml"),
    "a name that leads outside": ({"C:\\..\\s.xml": SONG}, "s.xml"),
    "spaces in the manifest": ({CONTAINER: MANIFEST.format(" s.xml "), "s.xml": SONG}, "s.xml"),
    "one name twice": (
        zipped({"t.xml": OTHER} | SOUND).replace(b"t.xml", b"s.xml"),
        "s.xml",
    ),
    "another mimetype": ({"mimetype": "application/zip"} | SOUND, "s.xml"),
    "a mimetype with a line end": ({"mimetype": f"{MIMETYPE}\n"} | SOUND, "s.xml"),
    "backslash in the manifest": (naming("a\\s.xml", "a/s.xml"), "a/s.xml"),
    "backslash in both": (naming("a\\s.xml", "a\\s.xml"), "a/s.xml"),
    "an absolute path": (naming("/s.xml", "s.xml"), "s.xml"),
    "both lead outside": (naming("../s.xml", "../s.xml"), "s.xml"),
    "another name leads outside": (SOUND | {"..\\s.pdf": "%PDF-1.4"}, "s.xml"),
    "another name twice": (
        zipped(SOUND | {"a.png": "", "b.png": ""}).replace(b"b.png", b"a.png"),
        "s.xml",
    ),
    "the score called a pdf": (listing(PDF.replace("s.pdf", "s.xml")), "s.xml"),
    "only an absent pdf listed": (listing(PDF), "s.xml"),
    "an absent pdf listed too": (listing(ENTRY + PDF), "s.xml"),
    "a folder listed too": (listing(ENTRY + PDF.replace("s.pdf", "a/")) | {"a/": ""}, "s.xml"),
    "a pdf listed with a space": (
        listing(ENTRY + PDF.replace("s.", " s.")) | {"s.pdf": "%PDF"},
        "s.xml",
    ),
    "an entry with no path": (listing(f"{ENTRY}<rootfile/>"), "s.xml"),
    "an unknown element": (listing(f"{ENTRY}<x/>{PDF}") | {"s.pdf": "%PDF-1.4"}, "s.xml"),
    "no rootfiles": (SOUND | {CONTAINER: f"<container>{ENTRY}</container>"}, "s.xml"),
    "another root": (SOUND | {CONTAINER: f"<a><rootfiles>{ENTRY}</rootfiles></a>"}, "s.xml"),
    "after a blank line": (b"\r\n" + zipped(SOUND), "s.xml"),
}


@pytest.mark.parametrize("members, name", ODD.values(), ids=ODD)
def test_the_one_score_is_read_and_written_sound(members, name):
    data, problems, streamed = members if isinstance(members, bytes) else zipped(members), [], []
    read = mx.from_xml(data, problems=problems)
    assert read == mx.from_xml(SONG) == scorebind.read(io.BytesIO(data), problems=[])
    assert len(list(mx.iter_read(io.BytesIO(data), mx.Measure, problems=streamed))) == 1
    assert len(problems) == 1 and streamed == problems

    again = written(mx.from_dict(mx.to_dict(read)))
    assert mx.from_xml(again, strict=True) == read
    with zipfile.ZipFile(io.BytesIO(again)) as archive:
        assert archive.namelist()[:3] == ["mimetype", CONTAINER, name]
        assert archive.read("mimetype") == MIMETYPE.encode()
        assert not any("\\" in each or ".." in each for each in archive.namelist())
        first, *others = mx.from_xml(archive.read(CONTAINER), strict=True).rootfiles.rootfile
        assert first.full_path == name and first.media_type in (None, f"{MIMETYPE}+xml")
        assert all(each.full_path in archive.namelist() for each in others)
        assert sum("container" in each for each in archive.namelist()) == 1
        if not isinstance(members, bytes):
            kept = {archive.read(each) for each in archive.namelist()}
            assert all(members[each].encode() in kept for each in members if each.endswith("pdf"))


def test_a_mended_manifest_keeps_its_other_entries():
    read = mx.from_xml(zipped(ODD["pdf-listed-first"][0]), problems=[])
    manifest = zipfile.ZipFile(io.BytesIO(written(read))).read(CONTAINER).decode()
    assert '"s.xml"/><rootfile full-path="s.pdf" media-type="application/pdf"/>' in manifest


def test_an_invalid_manifest_is_made_anew_with_its_entries():
    read = mx.from_xml(zipped(ODD["an unknown element"][0]), problems=[])
    assert PDF in zipfile.ZipFile(io.BytesIO(written(read))).read(CONTAINER).decode()


def test_a_member_that_is_taken_away_leaves_the_manifest():
    read = mx.from_xml(zipped(listing(ENTRY + PDF) | {"s.pdf": "%PDF-1.4"}), strict=True)
    del mx.extras(read).members["s.pdf"]
    assert b"pdf" not in zipfile.ZipFile(io.BytesIO(written(read))).read(CONTAINER)


@pytest.mark.parametrize(
    "name", ["wrong-mimetype", "path-with-backslash", "manifest-names-absent-pdf"]
)
def test_the_cases_have_a_problem_and_are_written_sound(name):
    read = mx.read(CASES / f"{name}.mxl", problems=(problems := []))
    assert [each.kind for each in problems] == ["file"]
    assert mx.from_xml(again := written(read), strict=True) == read
    manifest = zipfile.ZipFile(io.BytesIO(again)).read(CONTAINER)
    assert b"pdf" not in manifest and b"\\" not in manifest


@pytest.mark.parametrize("manifest", ["<container>", MANIFEST.format("gone.xml")])
def test_two_scores_leave_the_choice_open(manifest):
    with pytest.raises(mx.ReadError, match="several documents: 'a.xml' and 'b.xml'"):
        mx.from_xml(zipped({CONTAINER: manifest, "a.xml": SONG, "b.xml": OTHER}))


@pytest.mark.parametrize("name", ["s.xml", "a.png"])
def test_only_the_manifest_may_be_lost_to_damage(name):
    members = {CONTAINER: MANIFEST.format("gone.xml"), "s.xml": SONG, "a.png": "a"}
    with pytest.raises(mx.ReadError, match=f"damaged.*{name}"):
        mx.from_xml(with_bad_checksum(members, name))


def test_a_damaged_score_does_not_give_way_to_another():
    members = {CONTAINER: MANIFEST.format("a"), "a": f"x<?xml version='1.0'?>{SONG}", "b": OTHER}
    with pytest.raises(mx.ReadError, match="found the text 'x'"):
        mx.from_xml(zipped(members))
    assert mx.from_xml(zipped(members), recover=True, problems=[]) == mx.from_xml(SONG)


def test_a_format_without_a_manifest_gets_its_fixed_name_back():
    xml = '<score xmlns="http://www.capella.de/CapXML/2.0"/>'
    read = capxml20.from_xml(zipped({"tune/Score.xml": xml, "tune/a.png": "a"}), problems=[])
    capxml20.write(read, target := io.BytesIO(), zipped=True, problems=[])
    assert zipfile.ZipFile(target).namelist() == ["score.xml", "a.png"]


def test_members_from_a_document_of_another_name_leave_the_manifest_true():
    a = mx.from_xml(zipped({CONTAINER: MANIFEST.format("a.xml"), "a.xml": SONG, "c.png": "c"}))
    b = mx.from_xml(zipped({CONTAINER: MANIFEST.format("b.xml"), "b.xml": OTHER}))
    mx.extras(b).members.update(mx.extras(a).members)
    again = mx.from_xml(written(b), strict=True)
    assert again.movement_title == "Other" and mx.extras(again).members["c.png"] == b"c"
