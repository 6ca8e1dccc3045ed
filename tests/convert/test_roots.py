"""Partwise to timewise, and back."""

import io

import pytest
from lxml import etree

import scorebind
from music import measures
from scores import note


def partwise(*parts):
    """Each part is given by its measures' numbers. A note's voice names its part and place."""
    entries = "".join(f'<score-part id="P{n}"><part-name/></score-part>' for n in range(len(parts)))
    bodies = (
        "".join(
            f'<!--{n}.{at}--><measure number="{number}">'
            f'{note(f"<voice>{n}.{at}</voice>")}</measure>'
            for at, number in enumerate(numbers)
        )
        for n, numbers in enumerate(parts)
    )
    held = "".join(f'<part id="P{n}">{body}</part>' for n, body in enumerate(bodies))
    return f'<score-partwise version="4.0"><part-list>{entries}</part-list>{held}</score-partwise>'


def text(root):
    return etree.tostring(root, encoding=str).replace("<part-name></part-name>", "<part-name/>")


@pytest.mark.parametrize(
    "parts, columns",
    [
        (["123", "123"], ["1: 0.0 1.0", "2: 0.1 1.1", "3: 0.2 1.2"]),
        (["12", "123"], ["1: 0.0 1.0", "2: 0.1 1.1", "3: 1.2"]),
        (["123", "13"], ["1: 0.0 1.0", "2: 0.1", "3: 0.2 1.1"]),
        (["13", "123", "2"], ["1: 0.0 1.0", "2: 1.1 2.0", "3: 0.1 1.2"]),
        (["13", "12", "123"], ["1: 0.0 1.0 2.0", "2: 1.1 2.1", "3: 0.1 2.2"]),
        (["1", "23", "123"], ["1: 0.0 2.0", "2: 1.0 2.1", "3: 1.1 2.2"]),
        (["111", "11"], ["1: 0.0 1.0", "1: 0.1 1.1", "1: 0.2"]),
    ],
)
def test_measures_line_up_and_come_back(convert, parts, columns):
    there = convert(partwise(*parts), root="score-timewise")
    found = [
        f"{each.get('number')}: {' '.join(each.xpath('.//voice/text()'))}"
        for each in there.root.iter("measure")
    ]
    assert (found, there.losses) == (columns, ())
    assert "Timewise" in there.root.getroottree().docinfo.public_id
    back = convert(text(there.root), root="score-partwise")
    assert (text(back.root), back.losses) == (partwise(*parts), ())


def test_what_the_parts_disagree_on_is_listed(convert):
    done = convert(partwise("12", "23"), root="score-timewise")
    assert done.root.xpath("//measure/@number") == ["1", "2"]
    assert done.root.xpath("//voice/text()") == ["0.0", "1.0", "0.1", "1.1"]
    assert [(loss.path, loss.kind) for loss in done.losses] == [
        (f"score-partwise/part[@id='P1']/measure[@number='{n}']/@number", "replaced") for n in "23"
    ]


def test_an_attribute_that_a_part_gains_is_listed(convert):
    source = partwise("1", "1").replace("<measure ", '<measure implicit="yes" ', 1)
    (loss,) = convert(source, root="score-timewise").losses
    assert loss.kind == "supplied" and "[@id='P1']" in loss.path


def test_parts_go_by_their_id_and_a_measure_s_id_stays_unique(convert):
    root = convert(partwise("12", "12"), root="score-timewise").root
    last = root.findall("measure")[1]
    last[:] = last.findall("part")[::-1]
    last.set("id", "m")
    back = convert(text(root), "3.1", root="score-partwise").root
    voices = [[bar.findtext(".//voice") for _, bar in part] for part in measures(back).values()]
    assert voices == [["0.0", "0.1"], ["1.0", "1.1"]]
    assert back.xpath("//measure/@id") == ["m"]


@pytest.mark.parametrize(
    "root, cause", [("opus", "cannot be turned into opus"), ("timewise", "has no root timewise")]
)
def test_a_root_that_is_no_mirror_is_refused(root, cause):
    with pytest.raises(scorebind.InputError, match=cause):
        scorebind.convert(io.BytesIO(partwise("1").encode()), root=root)
