"""DocBook 5 beside Jing, and a part of RELAX NG's test suite."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from bindings import bind_file
from relax_ng import jing_verdicts, needs_jing, verdict
from support import CORPUS, SHARED, needs, needs_shared

pytestmark = pytest.mark.slow

WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
SOME = "every_class or Table or Indexterm or Synopsis"
DOCBOOK = Path("/usr/share/xml/docbook/schema/rng/5.0/docbook.rng")
ARTICLE = """<article xmlns="http://docbook.org/ns/docbook" version="5.0"
    xmlns:xlink="http://www.w3.org/1999/xlink" xml:id="top">{}</article>"""
TITLE, PARA = "<title>Tuning</title>", "<para>Start with the <emphasis>A</emphasis>.</para>"
CALS = '<tgroup cols="1"><tbody><row><entry>440</entry></row></tbody></tgroup>'
SVG = '<imagedata format="svg"><svg xmlns="http://www.w3.org/2000/svg"><g/></svg></imagedata>'
# What an article holds, and whether it is then valid.
BODIES = {
    TITLE + PARA: True,
    PARA: False,
    f"<info>{TITLE}<pubdate>2020</pubdate></info>{PARA}": True,
    f"{TITLE}<info><pubdate>2020</pubdate></info>{PARA}": True,
    f"{TITLE}<info>{TITLE}</info>{PARA}": False,
    f"<info><pubdate>2020</pubdate></info>{PARA}": False,
    f"<subtitle>A</subtitle>{TITLE}<section>{TITLE}{PARA}</section>": True,
    f"{TITLE}<section>{TITLE}{PARA}</section>{PARA}": False,
    f'{TITLE}<para><link linkend="top">up</link></para>': True,
    f'{TITLE}<para><link linkend="nowhere">up</link></para>': False,
    f'{TITLE}<para><link xlink:href="a.xml" xlink:show="new">a</link></para>': True,
    f'{TITLE}<para><link linkend="top" xlink:href="a.xml">a</link></para>': False,
    f"{TITLE}<para><link>a</link></para>": False,
    f'{TITLE}<info><biblioid class="other" otherclass="a">1</biblioid></info>{PARA}': True,
    f'{TITLE}<info><biblioid class="isbn" otherclass="a">1</biblioid></info>{PARA}': False,
    f"{TITLE}<para><indexterm><primary>A</primary></indexterm></para>": True,
    f'{TITLE}<para><indexterm class="endofrange" startref="top"/></para>': True,
    f'{TITLE}<para><indexterm class="endofrange"/></para>': False,
    f"{TITLE}<table>{TITLE}{CALS}</table>": True,
    f'{TITLE}<table border="1"><caption>Hz</caption><tr><td>440</td></tr></table>': True,
    f'{TITLE}<table border="1">{TITLE}{CALS}</table>': False,
    f"{TITLE}<mediaobject><imageobject>{SVG}</imageobject></mediaobject>": True,
    f"{TITLE}<mediaobject><imageobject><imagedata/></imageobject></mediaobject>": False,
}


@needs_jing
@needs(DOCBOOK.exists(), "docbook5-xml is not installed")
def test_docbook_is_judged_as_jing_does_and_passes_its_own_tests(tmp_path):
    package = bind_file(tmp_path, DOCBOOK)
    articles = [ARTICLE.format(body) for body in BODIES]
    assert jing_verdicts(DOCBOOK, articles, tmp_path) == list(BODIES.values())
    assert {body: verdict(package, ARTICLE.format(body)) for body in BODIES} == BODIES
    command = [sys.executable, "-m", "pytest", "-q", "tests", "-k", "" if WHOLE else SOME]
    done = subprocess.run(command, cwd=tmp_path / package.__name__, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-3000:]


@needs_shared
def test_the_test_suite_of_relax_ng():
    # The rates need the whole. These groups have documents, and no construct that is widened.
    options = [] if WHOLE else ["--only", "^(1[0-3]0|2[2-5]2)$"]
    suite = CORPUS / "relaxng/spectest-sample.zip"
    command = [sys.executable, SHARED / "tools/check_xsd.py", suite, *options]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
