"""The manual's table of where our verdict differs from the official XSD's. libxml2 is the judge."""

import importlib

import pytest
from lxml import etree

import official
from scores import DOCTYPE, note, score, words
from support import needs_shared

XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'
TUNING = "<tuning-step>C</tuning-step><tuning-octave>4</tuning-octave>"
BEAM = "<beam>begin</beam>"
EARLIER = ["2.0", "3.0", "3.1"]
ALL = [*EARLIER, "4.0"]


def plain(music="", root=""):
    return score(music, prolog="", root=root)


def lyric(between):
    return plain(note(f"<lyric><text>a</text>{between}<text>b</text></lyric>"))


# Each with the versions in which the verdicts differ
ONLY_WE_ACCEPT = [
    (plain(note(BEAM * 9)), ALL),
    (plain(note(BEAM * 7)), ["2.0"]),
    (lyric("<syllabic>end</syllabic>"), ALL),
    ("<octave>4</octave>", ALL),
    (score(words("&eacute;")), ALL),
    (score('<link xlink:href="a"/>'), ALL),
]
SCORDATURA = f"<direction-type><scordatura><accord>{TUNING}</accord></scordatura></direction-type>"
DETAILS = f"<staff-details><staff-tuning>{TUNING}</staff-tuning></staff-details>"
ONLY_THE_XSD_ACCEPTS = [
    (plain(f"<direction>{SCORDATURA}</direction>"), ALL),
    (plain(f"<attributes>{DETAILS}</attributes>"), EARLIER),
    (lyric('<elision underline="1"/>'), ["3.0"]),
    (plain(note('<beam number="01">begin</beam>')), ALL),
    (plain('<print blank-page="+1"/>'), ALL),
    (plain(words("a").replace("<words", '<words xml:lang=""')), EARLIER),
    (plain(note("<dot><!-- a --></dot>")), ALL),
    (plain(root=' xmlns:xlink="http://www.w3.org/1999/xlink"'), ALL),
    (plain(note().replace("<note", f'<note {XSI} xsi:type="note"')), ALL),
    (score(prolog=DOCTYPE.replace("score-partwise", "score-timewise")), ALL),
    (plain(note('<instrument id="absent"/>')), ALL),
]


def verdicts(xml, version):
    """Whether we accept it, and whether the XSD does."""
    importlib.import_module(f"musicxml{version.replace('.', '')}").from_xml(
        xml, problems=(found := [])
    )
    try:
        return not found, official.xsd(f"musicxml-{version}", "musicxml.xsd")(etree.fromstring(xml))
    except etree.XMLSyntaxError:
        return not found, False


@needs_shared
@pytest.mark.parametrize(
    "rows, differing", [(ONLY_WE_ACCEPT, (True, False)), (ONLY_THE_XSD_ACCEPTS, (False, True))]
)
def test_each_row_holds_in_just_its_versions(rows, differing):
    found = [(xml, [each for each in ALL if verdicts(xml, each) == differing]) for xml, _ in rows]
    assert found == rows
