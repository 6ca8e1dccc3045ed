"""The command and the function, on files."""

import zipfile

import pytest

import scorebind
from scorebind.conversion import ConversionError, Loss
from scorebind.errors import InputError

SCORE = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "partwise.dtd">
<!-- top -->
<score-partwise version="4.0">
  <part-list><score-part id="P1"><part-name>Fl&ucirc;te</part-name></score-part></part-list>
  <part id="P1">
    <measure number="12">
      <note default-x="40.00">
        <pitch><step>C</step><octave>4</octave></pitch><duration>1</duration>
        <notations><ornaments><haydn><?mine keep?></haydn></ornaments></notations>
      </note>
    </measure>
  </part>
</score-partwise>
"""
KEPT = "kept 90% of the content"
LOSS = Loss(
    "score-partwise/part[@id='P1']/measure[@number='12']/note[1]/notations[1]/ornaments[1]/haydn[1]",
    "dropped: MusicXML 3.0 has no haydn in ornaments",
)


@pytest.fixture
def score(tmp_path):
    (tmp_path / "in.musicxml").write_text(SCORE, encoding="utf-8")
    return tmp_path / "in.musicxml"


def test_the_command_lists_each_loss(score, run):
    done = run("convert", score, "--to", "musicxml-3.0", "-o", "out.xml")
    assert done.err == ""
    assert done.out == f"{LOSS}\n{KEPT}\nwrote out.xml (valid as musicxml-3.0) with 1 loss\n"
    text = (score.parent / "out.xml").read_text(encoding="utf-8")
    for kept in ["DTD MusicXML 3.0 Partwise", 'version="3.0"', "Flûte", '"40.00"', "<?mine keep?>"]:
        assert kept in text
    assert text.index("<!DOCTYPE") < text.index("<!-- top -->")
    assert score.read_text(encoding="utf-8") == SCORE


def test_without_an_output_it_gives_the_objects(score):
    done = scorebind.convert(score, "musicxml-3.0")
    assert (done.losses, done.problems) == ((LOSS,), ())
    assert type(done.document).__module__.startswith("musicxml30.")
    assert done.document.part[0].measure[0].note[0].pitch.octave == 4


def test_strict_refuses_a_loss_and_leaves_the_output_alone(score, run):
    output = score.with_name("out.xml")
    output.write_text("earlier")
    with pytest.raises(ConversionError, match="haydn") as refusal:
        scorebind.convert(score, "musicxml-3.0", output, strict=True)
    assert refusal.value.conversion.losses == (LOSS,)
    done = run("convert", score, "--to", "musicxml-3.0", "-o", output, "--strict", status=1)
    assert done.out == f"{LOSS}\n{KEPT}\n"
    assert "was not written" in done.err
    assert output.read_text() == "earlier"
    assert not scorebind.convert(score, "musicxml-3.1", output, strict=True).losses


def test_a_note_that_cannot_be_valid_is_kept_and_reported(score, run):
    score.write_text(SCORE.replace("<octave>4", "<octave>44"), encoding="utf-8")
    done = run("convert", score, "--to", "musicxml-3.1", "-o", "out.xml", status=1)
    assert "note[1]/pitch/octave: invalid: " in done.out
    assert "(not valid as musicxml-3.1) with 0 losses and 1 problem" in done.out
    assert "<octave>44</octave>" in (score.parent / "out.xml").read_text(encoding="utf-8")


@pytest.mark.parametrize("link", ["symlink_to", "hardlink_to"])
def test_the_input_is_never_the_output(score, link):
    alias = score.with_name("alias.xml")
    getattr(alias, link)(score)
    for output in (score, alias):
        with pytest.raises(InputError, match="is the input file"):
            scorebind.convert(score, "musicxml-3.0", output)
    assert score.read_text(encoding="utf-8") == SCORE


def test_the_other_members_of_a_zip_stay_or_are_listed(tmp_path):
    manifest = '<container><rootfiles><rootfile full-path="a/b.xml"/></rootfiles></container>'
    with zipfile.ZipFile(tmp_path / "in.mxl", "w") as archive:
        archive.writestr("META-INF/container.xml", manifest)
        archive.writestr("a/b.xml", SCORE.replace("UTF-8", "UTF-16").encode("utf-16"))
        archive.writestr("cover.png", b"\x89PNG")
    assert not scorebind.convert(tmp_path / "in.mxl", "musicxml-3.1", tmp_path / "out.mxl").losses
    with zipfile.ZipFile(tmp_path / "out.mxl") as archive:
        assert archive.namelist() == ["mimetype", "META-INF/container.xml", "a/b.xml", "cover.png"]
        assert archive.read("cover.png") == b"\x89PNG"
        assert b'version="3.1"' in archive.read("a/b.xml")
    plain = scorebind.convert(tmp_path / "in.mxl", "musicxml-3.1", tmp_path / "out.xml")
    assert [loss.path for loss in plain.losses] == ["cover.png"]


@pytest.mark.parametrize(
    "text, to, output, cause",
    [
        (SCORE, "musicxml-9.9", "out.xml", "no spec named 'musicxml-9.9'"),
        (SCORE, "capxml-1.0", "out.xml", "its root is score-partwise, but CapXML 1.0 has score"),
        (SCORE, "musicxml-3.0", "absent/out.xml", "absent/out.xml: No such file"),
        (SCORE.replace("</note>", ""), "musicxml-3.0", "out.xml", "line 12"),
        ("", "musicxml-3.0", "out.xml", "empty"),
    ],
    ids=["spec", "format", "folder", "malformed", "empty"],
)
def test_unusable_input(score, run, text, to, output, cause):
    score.write_text(text, encoding="utf-8")
    done = run("convert", score, "--to", to, "-o", output, status=2)
    assert cause in done.err
    assert list(score.parent.iterdir()) == [score]


def test_an_internal_subset_is_kept(score):
    subset = '[<!-- mine --><!ATTLIST barline location (left|right) "left">]>'
    score.write_text(SCORE.replace('"partwise.dtd">', f'"partwise.dtd" {subset}'), encoding="utf-8")
    scorebind.convert(score, "musicxml-3.1", score.with_name("out.xml"), strict=True)
    doctype = score.with_name("out.xml").read_text(encoding="utf-8").splitlines()[1]
    assert "MusicXML 3.1" in doctype and doctype.endswith(subset)


@pytest.mark.parametrize("spec", [None, "musicxml-4.0"])
def test_what_is_no_xml_is_an_input_error(score, spec):
    score.write_text("la la")
    with pytest.raises(InputError, match="in.musicxml"):
        scorebind.convert(score, "musicxml-3.1", spec=spec)
