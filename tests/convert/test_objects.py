"""Converting objects and not files."""

import musicxml20
import musicxml31
import musicxml40 as mx
import pytest

import scorebind
from scores import note, score


def test_mixed_versions_are_brought_to_one_and_left_unchanged():
    music = note('<notations><slur type="start" number="1"/></notations>')
    for package, version in [(musicxml20, "2.0"), (musicxml31, "3.1"), (mx, "2.0")]:
        original = package.from_xml(score(music, prolog="", root=f' version="{version}"'))
        package.extras(original).members["cover.png"] = b"1"
        before = package.to_xml(original)
        done = scorebind.convert(original, "musicxml-4.0")
        assert (type(done.document), done.document.version) == (mx.ScorePartwise, "4.0")
        assert (done.losses, done.problems) == ((), ())
        assert mx.extras(done.document).members.pop("cover.png") == b"1"
        assert package.to_xml(original) == before and package.extras(original).members


def test_the_target_is_the_version_that_it_states_or_else_its_package_s():
    stated = mx.from_xml(score(prolog="", root=' version="2.0"'))
    assert type(scorebind.convert(stated).document) is musicxml20.ScorePartwise
    silent = musicxml31.from_xml(score(prolog="", root=""))
    assert type(scorebind.convert(silent).document) is musicxml31.ScorePartwise


def test_any_element_converts_and_keeps_its_references():
    music = note('<instrument id="I1"/><notations><dynamics><pf/></dynamics></notations>')
    original = mx.from_xml(score(music), problems=[]).part[0].measure[0]
    done = scorebind.convert(original, "musicxml-2.0")
    assert type(done.document) is musicxml20.Measure
    assert done.document.note[0].instrument.id == "I1"
    assert [loss.path for loss in done.losses] == ["measure/note[1]/notations[1]/dynamics[1]/pf[1]"]


def test_an_element_that_the_target_lacks_is_refused():
    with pytest.raises(scorebind.InputError, match=r"the Haydn: MusicXML 3\.0 has no haydn$"):
        scorebind.convert(mx.Haydn(), "musicxml-3.0")


def test_anything_else_is_a_type_error():
    with pytest.raises(TypeError, match="element of a generated package, not bytes"):
        scorebind.convert(score().encode())
