"""The fast paths may spare the checker work, but never change what is found or written."""

import random
import re
from unittest import mock

import musicxml40 as mx
import pytest
from musicxml40._runtime.checking import worklist
from musicxml40._runtime.writing import writer

from support import ROOT

ROUND = (ROOT / "examples/round.musicxml").read_text()
CHILDREN = ["<x/>", '<x a="1">t</x>', "<!--c-->", "<?a b?>", "<staff>+1</staff>", "<dot/>"]
CHILDREN += [
    "<staff>0</staff>",
    '<voice y="1">1</voice>',
    '<instrument id="P9"/>',
    "<stem>x</stem>",
]
ATTRIBUTES = [' y="1"', ' id="P1"', ' id="b"', ' default-x="+1"', ' color="red"', ' xml:lang="x"']


def damaged(draw):
    xml = ROUND
    for _ in range(draw.randint(1, 4)):
        pattern, parts = draw.choice([(r">(?=\s*\n)", CHILDREN), (r"<[a-z-]+(?=/?>)", ATTRIBUTES)])
        ends = [found.end() for found in re.finditer(pattern, xml)][2:-1]
        at = draw.choice(ends)
        xml = xml[:at] + draw.choice(parts) + xml[at:]
    return xml


def outcome(xml):
    read = mx.from_xml(xml, problems=(reading := []))
    return reading, mx.to_xml(read, problems=(writing := [])), writing


@pytest.mark.parametrize("seed", range(3))
def test_checking_and_writing_all_with_care_gives_the_same(seed):
    draw = random.Random(seed)
    for _ in range(100):
        xml = damaged(draw)
        with (
            mock.patch.object(worklist.Worklist, "doubts", return_value=worklist.ALL),
            mock.patch.object(writer, "fitted", return_value=None),
        ):
            expected = outcome(xml)
        assert outcome(xml) == expected, xml
