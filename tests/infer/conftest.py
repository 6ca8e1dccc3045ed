import itertools

import pytest
import xmlschema
from lxml import etree

import scorebind


class Inferred:
    def __init__(self, path):
        self.path, self.text = path, path.read_text("utf-8")
        self.schema = etree.XMLSchema(file=str(path))

    def accepts(self, document):
        return self.schema.validate(etree.fromstring(document))

    def require_legal(self):
        """libxml2 overlooks some models that are not deterministic or not consistent."""
        xmlschema.XMLSchema10(str(self.path))


@pytest.fixture
def infer(tmp_path):
    """The schema of some documents, which libxml2 has found to accept them all."""
    numbers = itertools.count()

    def inferred(*documents, like=None, suffix=".xsd"):
        folder = tmp_path / str(next(numbers))
        folder.mkdir()
        for number, document in enumerate(documents):
            (folder / f"{number}.xml").write_text(document, "utf-8")
        if like:
            (spec := tmp_path / f"spec{suffix}").write_text(like, "utf-8")
        result = Inferred(scorebind.infer(folder, folder / "out.xsd", like=like and spec))
        for document in documents:
            assert result.accepts(document), (document, result.schema.error_log, result.text)
        return result

    return inferred
