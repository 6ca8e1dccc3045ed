"""`iter_read`."""

import io
import subprocess
import sys

import capxml20
import musicxml40 as mx
import pytest

from scores import MANIFEST, note, score, words, zipped

NEXT_BAR = '</measure>\n<measure number="{}">'


def long_score(bars):
    return score(
        "".join(note("<!--c-->") + words("&eacute;") + NEXT_BAR.format(n + 2) for n in range(bars))
    )


@pytest.mark.parametrize("packed", [False, True])
def test_it_yields_what_read_builds(packed):
    data = long_score(1000).encode()
    bars = mx.from_xml(data).part[0].measure
    if packed:
        data = zipped({"META-INF/container.xml": MANIFEST.format("a"), "a": data})
    assert list(map(mx.to_xml, mx.iter_read(io.BytesIO(data), mx.Measure))) == list(
        map(mx.to_xml, bars)
    )
    assert list(mx.iter_read(io.BytesIO(data), mx.Pitch)) == [
        bar.note[0].pitch for bar in bars[:-1]
    ]
    assert list(mx.iter_read(io.BytesIO(data), mx.ScorePartwise)) == [mx.from_xml(data)]


def test_the_class_decides_and_not_the_name():
    data = score(f"<x>{note()}</x>").encode()
    with pytest.raises(mx.ReadError, match="<score-partwise>, which holds no TimewiseMeasure"):
        list(mx.iter_read(io.BytesIO(data), mx.TimewiseMeasure))
    assert list(mx.iter_read(io.BytesIO(data), mx.Note)) == []


def test_problems_have_their_line_and_path():
    data, problems = score(note() + "\n" + note("<staff>0</staff>")).encode(), []
    assert len(list(mx.iter_read(io.BytesIO(data), mx.Note, problems=problems))) == 2
    assert [(p.line, p.path) for p in problems] == [
        (6, "part[@id='P1']/measure[@number='1']/note[2]/staff")
    ]
    with pytest.warns(UserWarning, match="1 problem"):
        list(mx.iter_read(io.BytesIO(data), mx.Note))
    with pytest.raises(mx.ValidationError):
        list(mx.iter_read(io.BytesIO(data), mx.Note, strict=True))


def test_what_comes_before_a_break_in_the_file_is_still_given():
    found = []
    with pytest.raises(mx.ReadError, match="line 7: not well-formed"):
        for bar in mx.iter_read(
            io.BytesIO(long_score(2).replace('"3">', '"3"></x>').encode()), mx.Measure
        ):
            found.append(bar.number)
    assert found == ["1", "2"]


def test_a_later_namespace_is_read_with_a_problem():
    data, problems = b'<score xmlns="urn:later"><info><author>A</author></info></score>', []
    found = capxml20.iter_read(io.BytesIO(data), capxml20.Info, problems=problems)
    assert [info.author for info in found] == ["A"]
    assert ["urn:later" in problem.message for problem in problems] == [True]


@pytest.mark.parametrize("cls", ["Measure", "ScorePart"])
def test_memory_does_not_grow_with_the_file(tmp_path, cls):
    def peak_kilobytes(bars):
        (tmp_path / "long.xml").write_text(long_score(bars))
        code = (
            f"import musicxml40 as mx; all(mx.iter_read('long.xml', mx.{cls}));"
            "print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0])"
        )
        return int(subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path))

    if sys.platform != "linux":
        pytest.skip("the peak is read from /proc")
    # The tree of the longer file would take over 40 MB.
    assert peak_kilobytes(20_000) - peak_kilobytes(2000) < 4000
