"""Schemas written on the spot, and libxml2 as the judge of examples."""

import re
from itertools import count
from types import SimpleNamespace

import pytest
import xmlschema
from lxml import etree

from scorebind.diffing import diff

XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"'


def _xsd_judge(path):
    """libxml2, or xmlschema for the assertions and alternatives that it lacks."""
    if not re.search("<xs:assert|<xs:alternative", path.read_text(errors="replace")):
        return etree.XMLSchema(file=str(path))
    return SimpleNamespace(validate=xmlschema.XMLSchema11(str(path)).is_valid, error_log="")


class Judge:
    """Validates under any of some schema files of one language, as libxml2 does."""

    def __init__(self, *paths):
        self.paths = paths
        judges = {".dtd": lambda x: etree.DTD(str(x)), ".rng": lambda x: etree.RelaxNG(file=str(x))}
        self.schemas = [judges.get(path.suffix, _xsd_judge)(path) for path in paths]

    def accepts(self, text):
        return any(map(self._accepts, self.paths, self.schemas, [text] * len(self.paths)))

    def _accepts(self, path, schema, text):
        parser = None
        if text.startswith("<!DOCTYPE"):
            body = text.partition("\n")[2]
            text = f'<!DOCTYPE {text.split()[1]} SYSTEM "{path.as_uri()}">{body}'
            parser = etree.XMLParser(load_dtd=True, resolve_entities=True)
        try:
            return schema.validate(etree.fromstring(text, parser))
        except etree.XMLSyntaxError as error:
            assert "not defined" in str(error), text
            return False


@pytest.fixture(scope="session")
def judge():
    return Judge


@pytest.fixture
def schema(tmp_path):
    """Writes a schema, or the declarations inside an XSD, to a file of its own."""
    numbers = count(1)

    def write(text):
        suffix = "dtd" if "<!ELEMENT" in text else "rng" if "relaxng.org" in text else "xsd"
        if suffix == "xsd" and "<xs:schema" not in text:
            text = f"<xs:schema>{text}</xs:schema>"
        path = tmp_path / f"v{next(numbers)}" / f"tune.{suffix}"
        path.parent.mkdir()
        path.write_text(text.replace("<xs:schema", f"<xs:schema {XS}"), encoding="utf-8")
        return path

    return write


@pytest.fixture(scope="session")
def confirm():
    """Checks that just the certain breaks have examples and that they hold. Gives their number."""

    def check(changes, old, new):
        for change in changes:
            certain = "old-documents" in set(change.breaks) - set(change.possibly)
            assert (change.example is not None) == certain, change
            if certain:
                assert old.accepts(change.example), f"{change.message}\n{change.example}"
                assert not new.accepts(change.example), f"{change.message}\n{change.example}"
        return sum(change.example is not None for change in changes)

    return check


@pytest.fixture
def changes(schema, confirm):
    """The changes between two schema texts, with every example confirmed."""

    def find(old, new):
        paths = schema(old), schema(new)
        found = diff(*paths).changes
        confirm(found, *map(Judge, paths))
        return found

    return find
