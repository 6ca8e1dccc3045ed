"""Files as people have them: encodings, zips, other formats, and writing without harm."""

import io
import os
import stat
import zipfile

import musicxml40 as mx
import pytest

from scores import MANIFEST, score, words, zipped
from support import CORPUS, needs_shared

CONTAINER = "META-INF/container.xml"


def titled(title, encoding="UTF-8"):
    prolog = f'<?xml version="1.0" encoding="{encoding}"?>'
    return score(header=f"<movement-title>{title}</movement-title>", prolog=prolog)


@pytest.mark.parametrize("packed", [False, True])
@pytest.mark.parametrize(
    "title, declared, codec",
    [
        ("Bourrée 𝄞", "UTF-8", "utf-8-sig"),
        ("Bourrée 𝄞", "UTF-16", "utf-16"),
        ("Bourrée 𝄞", "UTF-16", "utf-16-be"),
        ("Bourrée 𝄞", "UTF-8", "utf-16"),
        ("Bourrée 𝄞", "UTF-32", "utf-32"),
        ("さくら" * 30_000, "Shift_JIS", "shift_jis"),
        ("“Bourrée”", "windows-1252", "cp1252"),
        ("“Bourrée”", "cp1252", "cp1252"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else None,
)
def test_every_encoding_reads_as_utf8_does(title, declared, codec, packed):
    data = titled(title, declared).encode(codec)
    if packed:
        data = zipped({CONTAINER: MANIFEST.format("a.xml"), "a.xml": data})
    assert mx.read(io.BytesIO(data), strict=True) == mx.from_xml(titled(title))


def test_a_str_is_decoded_already():
    assert mx.from_xml(titled("é", "UTF-16"), strict=True).movement_title == "é"


@pytest.mark.parametrize(
    "data, said",
    [("\n" + titled("a"), "before the XML declaration"), (titled("a", "UTF-16"), "UTF-16")],
)
def test_a_small_fault_of_the_file_is_a_problem(data, said):
    problems = []
    assert mx.from_xml(data.encode(), problems=problems).movement_title == "a"
    assert [(problem.line, said in problem.message) for problem in problems] == [(1, True)]


@pytest.mark.parametrize("declared", ["UTF-8", "Shift_JIS"])
def test_the_wrong_encoding_points_to_the_argument_that_helps(declared):
    data = titled("Bourrée é!", declared).encode("latin-1")
    with pytest.raises(mx.ReadError, match="line 2: .*encoding="):
        mx.from_xml(data)
    assert mx.from_xml(data, encoding="latin-1").movement_title == "Bourrée é!"


@pytest.mark.parametrize(
    "data, said",
    [
        (b"", "empty"),
        (b" \n", "empty"),
        (b"%PDF-1.7\n\xe2\xe3", "PDF"),
        (b"cap3-v:\x00\x01", "capella"),
        (b'<?xml version="1.0"?>\n<museScore version="4.20"/>', "MuseScore"),
        (zipped({CONTAINER: MANIFEST.format("a.mscx"), "a.mscx": "<museScore/>"}), "MuseScore"),
        (b"<!DOCTYPE html><html><p>Not found</html>", "web page"),
        (b"\nwarning: x\n" + titled("a").encode(), "line 2: found the text 'warning: x'"),
        (score("<note></rest>").encode(), "line 5: .*mismatch"),
        (score().encode()[:-30], "line 6: not well-formed"),
        (titled("a", "no-such").encode(), "'no-such' is unknown"),
        (titled("a", "zlib").encode(), "'zlib' is unknown"),
        (b"<recipe/>", "<recipe>; expected <score-partwise>"),
        (b"<!-- only a comment -->", "not well-formed"),
        (zipped({"a.xml": score(), "b.xml": score()}), "'a.xml' and 'b.xml'"),
        (zipped({"a.txt": "hello"}), "no XML document; it holds 'a.txt'"),
        (zipped({CONTAINER: MANIFEST.format("gone.xml")}), "'gone.xml', which the zip"),
        (zipped({CONTAINER: "<container>"}), "in META-INF/container.xml"),
        (zipped({"a.xml": score()})[:-30], "damaged"),
        (zipped({"a.xml": score()}, zipfile.ZIP_STORED).replace(b"Flute", b"Fluke"), "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_no_document_says_why(tmp_path, data, said):
    (tmp_path / "song.xml").write_bytes(data)
    with pytest.raises(mx.ReadError, match=f"song.xml.*{said}"):
        mx.read(tmp_path / "song.xml")


def test_a_root_of_another_class_is_refused():
    with pytest.raises(mx.ReadError, match="<score-partwise>; expected <score-timewise>"):
        mx.from_xml(score(), mx.ScoreTimewise)


def test_content_decides_and_not_name_or_order(tmp_path):
    (tmp_path / "plain.mxl").write_text(score())
    members = {"z.xml": "<x/>", "my song.xml": score(), CONTAINER: MANIFEST.format("my%20song.xml")}
    (tmp_path / "zip.xml").write_bytes(zipped(members))
    assert mx.read(tmp_path / "plain.mxl", strict=True) == mx.read(
        tmp_path / "zip.xml", strict=True
    )


def test_a_zip_without_a_manifest_has_a_problem_and_is_written_with_one(tmp_path):
    problems = []
    members = {"__MACOSX/._a&b.xml": "<", "a&b.xml": score(), "cover.svg": "<svg/>"}
    read = mx.from_xml(zipped(members), problems=problems)
    assert [CONTAINER in problem.message for problem in problems] == [True]
    mx.write(read, tmp_path / "out.mxl")
    assert mx.read(tmp_path / "out.mxl", strict=True) == read


def test_a_written_zip_starts_with_mimetype_and_keeps_the_other_members(tmp_path):
    members = {"s/a.xml": score(), "cover.png": b"\x89PNG", CONTAINER: MANIFEST.format("s/a.xml")}
    mx.write(mx.from_dict(mx.to_dict(mx.from_xml(zipped(members)))), tmp_path / "OUT.MXL")
    with zipfile.ZipFile(tmp_path / "OUT.MXL") as archive:
        assert archive.namelist() == ["mimetype", CONTAINER, "s/a.xml", "cover.png"]
        assert archive.getinfo("mimetype").compress_type == zipfile.ZIP_STORED
        assert archive.read("mimetype") == b"application/vnd.recordare.musicxml"
        assert archive.read("cover.png") == b"\x89PNG"
        assert archive.read(CONTAINER).decode() == members[CONTAINER]


def test_streams_need_not_seek():
    class Trickle:
        def __init__(self, data):
            self.stream = io.BytesIO(data)

        def read(self, size):
            return self.stream.read(3)

    read, target = mx.from_xml(titled("é")), io.BytesIO()
    mx.write(read, target, zipped=True)
    assert mx.read(Trickle(target.getvalue()), strict=True) == read
    assert (
        mx.read(Trickle(titled("é" * 2000, "UTF-16").encode("utf-16"))).movement_title == "é" * 2000
    )


def test_a_control_character_is_refused_and_the_file_stays(tmp_path):
    target = tmp_path / "song.xml"
    target.write_text("old")
    read = mx.from_xml(score(words("a")))
    read.part[0].measure[0].direction[0].direction_type[0].words[0].value = "bell\a"
    with pytest.raises(mx.ValidationError, match=r"direction-type\[1\]/words\[1\].*U\+0007"):
        mx.write(read, target, problems=[])
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_failing_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(28, "No space left on device")

    (tmp_path / "song.xml").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match="song.xml"):
        mx.write(mx.Barline(), tmp_path / "song.xml")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_writing_keeps_mode_and_links(tmp_path):
    real, link = tmp_path / "real.xml", tmp_path / "link.xml"
    real.touch(0o600)
    link.symlink_to(real)
    mx.write(mx.Barline(), link)
    assert link.is_symlink() and b"<barline/>" in real.read_bytes()
    assert stat.S_IMODE(real.stat().st_mode) == 0o600


@needs_shared
def test_the_public_malformed_files():
    folder, problems = CORPUS / "malformed", []
    mx.read(folder / "Clefs.xml", problems=problems)
    assert "before the XML declaration" in problems[0].message
    assert mx.read(folder / "UTFEncodedInput.xml", encoding="latin-1", problems=[]).part
    for name, said in {
        "UTFEncodedInput.xml": "line 14: .*encoding=",
        "ly33d_Spanners_OctaveShifts.xml": "line 1: found the text",
        "32ad-Notations5.musicxml": "line 141: .*mismatch",
        "test7-old.capx": "line 38: .*mismatch",
    }.items():
        with pytest.raises(mx.ReadError, match=said):
            mx.read(folder / name, problems=[])


@pytest.mark.parametrize(
    "doctype, said",
    [
        (b'<!DOCTYPE words PUBLIC "-//A//DTD B//EN">', "a DOCTYPE has a name"),
        (b'<!DOCTYPE words "a.dtd">', "a DOCTYPE has a name"),
        (b'<!DOCTYPE words SYSTEM \f"a.dtd">', "a DOCTYPE has a name"),
        (b'<!DOCTYPE words PUBLIC "{}" "a.dtd">', "a DOCTYPE has a name"),
        (b'<!DOCTYPE words SYSTEM "J\xfcrgen/a.dtd">', "encoding="),
    ],
)
def test_a_doctype_must_be_well_formed(doctype, said):
    with pytest.raises(mx.ReadError, match=f"line 2: .*{said}"):
        mx.from_xml(b"<!---->\n" + doctype + b"<words/>")


@pytest.mark.parametrize("doctype", ["<!DOCTYPE a [ junk ]>", "<!DOCTYPE a b>", "<!DOCTYPE a><b>"])
def test_a_doctype_set_in_code_must_be_too(doctype):
    mx.extras(document := mx.Words("la")).doctype = doctype
    with pytest.raises(mx.ValidationError, match="DOCTYPE"):
        mx.to_xml(document)


def test_an_undeclared_prefix_is_refused_whatever_follows():
    data = score("<x:a/><?xmlfoo?>").encode()
    with pytest.raises(mx.ReadError, match="line 5: .*prefix x"):
        mx.from_xml(data)
    with pytest.raises(mx.ReadError, match="line 5: .*prefix x"):
        list(mx.iter_read(io.BytesIO(data), mx.Measure))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_every_line_end_counts(end):
    problems = []
    xml = score(words("a\nb") + "\n" * 70_000 + "<x/>").replace("\n", end)
    read = mx.from_xml(xml, problems=problems)
    assert read.part[0].measure[0].direction[0].direction_type[0].words[0].value == "a\nb"
    assert [problem.line for problem in problems] == [70_006]


@pytest.mark.parametrize("stored", ["Faur\xe9.xml", "Faure\u0301.xml"])
def test_a_name_in_utf8_needs_no_flag_and_no_one_form(stored):
    blank = "x" * len(stored.encode())
    data = zipped({CONTAINER: MANIFEST.format("Faur\xe9.xml"), blank: score()})
    read = mx.read(io.BytesIO(data.replace(blank.encode(), stored.encode())), strict=True)
    assert read == mx.from_xml(score())


def test_members_taken_from_another_document_make_a_zip_that_reads(tmp_path):
    members = {CONTAINER: MANIFEST.format("song.xml"), "song.xml": score(), "a.png": "picture"}
    old, new = mx.read(io.BytesIO(zipped(members))), mx.from_xml(titled("New"))
    mx.extras(new).members.update(mx.extras(old).members)
    mx.write(new, tmp_path / "new.mxl")
    again = mx.read(tmp_path / "new.mxl", strict=True)
    assert again.movement_title == "New" and mx.extras(again).members["a.png"] == b"picture"
