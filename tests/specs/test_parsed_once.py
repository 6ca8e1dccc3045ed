"""A command parses each schema once, however many grammars and locks it makes of it."""

import os
import shutil
from collections import Counter
from pathlib import Path

import pytest

import scorebind
from scorebind.dtd import scanner
from scorebind.xsd import includes

DTD = '<!ENTITY % bars "bar+"><!ELEMENT tune (%bars;)><!ELEMENT bar (#PCDATA)>'
XSD = """<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="tune"><complexType>
<sequence><element name="bar" type="int" maxOccurs="unbounded"/></sequence>
</complexType></element></schema>"""


@pytest.fixture
def opened(tmp_path, monkeypatch):
    """Writes two schemas, and counts how often a front end opens each file beside them."""
    (tmp_path / "tune.dtd").write_text(DTD)
    (tmp_path / "tune.xsd").write_text(XSD)
    monkeypatch.chdir(tmp_path)
    counts = Counter()

    def counted(read):
        def wrapper(path, *more):
            if Path(os.path.abspath(path)).is_relative_to(tmp_path):
                counts[path.name] += 1
            return read(path, *more)

        return wrapper

    monkeypatch.setattr(scanner, "read_source", counted(scanner.read_source))
    monkeypatch.setattr(includes, "parse", counted(includes.parse))
    return counts


def test_add(run, opened):
    run("add", "tune-1", "tune.dtd", "tune.xsd")
    assert opened == {"tune.dtd": 1, "tune.xsd": 1}
    definitions = Path("dtds/tune-1/definitions.json").read_text()
    assert "entity bars" in definitions and "element bar" in definitions


def test_diff_of_a_spec_that_lacks_the_newer_locks(run, opened):
    run("add", "tune-1", "tune.dtd", "tune.xsd")
    for name in ("grammar.dtd.json", "grammar.xsd.json", "definitions.json"):
        Path("dtds/tune-1", name).unlink()
    shutil.copy("tune.xsd", "next.xsd")
    opened.clear()
    assert not scorebind.diff("tune-1", "next.xsd").changes
    assert opened == {"tune.dtd": 1, "tune.xsd": 1, "next.xsd": 1}
