"""Reading DTDs that a test spells out."""

import pytest

from loaders import schema_grammar
from scorebind.errors import SchemaError


@pytest.fixture
def write(tmp_path):
    """Write main.dtd and any other files, and give the path of the first."""

    def write(text, files=None):
        for name, content in {"main.dtd": text, **(files or {})}.items():
            path = tmp_path / name
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / "main.dtd"

    return write


@pytest.fixture
def parse(write):
    return lambda text, files=None, **options: schema_grammar(write(text, files), **options)


@pytest.fixture
def fault(parse):
    """The error that a DTD gives."""

    def fault(text, files=None, **options):
        with pytest.raises(SchemaError) as caught:
            parse(text, files, **options)
        return caught.value

    return fault
