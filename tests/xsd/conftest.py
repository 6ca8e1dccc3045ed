"""Tiny schemas, as text and as files."""

import pytest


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
