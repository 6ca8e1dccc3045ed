"""Large DTDs from outside music generate, import, and round-trip mixed content."""

import subprocess
import sys
from pathlib import Path

import pytest
from lxml import etree

from support import needs, scorebind

DOCBOOK = Path("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd")
W3C = Path("/usr/share/xml/w3c-sgml-lib/schema/dtd")

ARTICLE = (
    '<article><title>On <emphasis>tuning</emphasis></title><para id="p">Play <literal>A</literal>'
    ' <emphasis role="bold">first, <quote>softly</quote></emphasis>; see <xref linkend="p"/>.'
    "</para></article>"
)
PAGE = (
    '<html xmlns="http://www.w3.org/1999/xhtml"><head><title>Tuning</title></head><body>'
    '<p xml:lang="en">Play <code>A</code> <b>first, <i>softly</i></b>;<br/> then rest.</p>'
    "</body></html>"
)
ROUND_TRIP = """
import sys, prose
document = prose.from_xml(sys.stdin.buffer.read(), strict=True)
sys.stdout.buffer.write(prose.to_xml(document, strict=True))
"""


def mixed(xml):
    """The elements whose every space counts."""
    root = etree.fromstring(xml)
    found = root.iter("title", "para", "{*}p")
    return [etree.tostring(each, method="c14n", with_tail=False) for each in found]


@pytest.mark.parametrize(
    ("arguments", "document"),
    [
        pytest.param(
            [DOCBOOK],
            ARTICLE,
            marks=needs(DOCBOOK.is_file(), "Debian's docbook-xml is not installed"),
            id="docbook",
        ),
        pytest.param(
            [W3C / "REC-xhtml1-20020801/xhtml1-strict.dtd", "--catalog", W3C / "catalog.xml"],
            PAGE,
            marks=needs(W3C.is_dir(), "Debian's w3c-sgml-lib is not installed"),
            id="xhtml",
        ),
    ],
)
@pytest.mark.slow
def test_mixed_content_round_trips(tmp_path, arguments, document):
    done = scorebind("generate", *arguments, "--name", "prose", "--out", tmp_path, "--no-format")
    assert done.returncode == 0, done.stderr
    command = [sys.executable, "-c", ROUND_TRIP]
    written = subprocess.check_output(command, input=document.encode(), cwd=tmp_path / "prose")
    assert mixed(written) == mixed(document) != []
