"""Tiny schemas, as text, as files and as packages."""

import copy
import json
import pickle
import re

import pytest
from lxml import etree

from bindings import bind

PREFIXES = (
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" '
    'xmlns:xs="http://www.w3.org/2001/XMLSchema"'
)


def _schema(body, attributes=""):
    """A schema whose body starts on line 2."""
    start = f'<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" {attributes}>'
    return f"{start}\n{body.strip()}\n</xs:schema>"


@pytest.fixture
def schema():
    return _schema


@pytest.fixture
def xsd(tmp_path):
    """Writes a schema and gives its path."""

    def write(body, attributes="", name="main.xsd"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(_schema(body, attributes), encoding="utf-8")
        return path

    return write


@pytest.fixture(scope="module")
def bound(tmp_path_factory):
    """Gives the package for a schema's body, with a check of its verdicts against libxml2's."""

    def make(body, attributes=""):
        text = _schema(body, attributes)
        return Judged(bind(tmp_path_factory.mktemp("xsd"), text), text)

    return make


class Judged:
    def __init__(self, package, text):
        self.package, self._judge = package, etree.XMLSchema(etree.fromstring(text))

    def problems(self, document):
        """Those of reading. libxml2 and `validate` must agree, and the document must survive."""
        package, problems = self.package, []
        document = re.sub("^<[^ />]+", rf"\g<0> {PREFIXES}", document)
        read = package.from_xml(document, problems=problems)
        assert self.accepts(document) == (not problems), problems
        stored = package.from_dict(json.loads(json.dumps(package.to_dict(read))))
        for twin in (read, stored, copy.deepcopy(read), pickle.loads(pickle.dumps(read))):
            assert twin == read
            assert [x.message for x in package.validate(twin)] == [x.message for x in problems]
            assert _canonical(package.to_xml(twin, problems=[])) == _canonical(document)
        return problems

    def read(self, document):
        document = re.sub("^<[^ />]+", rf"\g<0> {PREFIXES}", document)
        return self.package.from_xml(document, strict=True)

    def accepts(self, document):
        return self._judge.validate(etree.fromstring(document))

    def written(self, obj):
        """An object that was built in code, as valid XML on one line with no declarations."""
        xml = self.package.to_xml(obj, strict=True)
        assert self.accepts(xml)
        assert self.package.from_xml(xml) == obj
        return re.sub(r'<\?.*\?>|\n *| xmlns:\w+="[^"]*"', "", xml.decode())


def _canonical(document):
    return etree.canonicalize(etree.tostring(etree.fromstring(document)).decode(), strip_text=True)
