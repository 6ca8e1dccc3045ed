"""The grammar of a schema, straight from its front end."""

from pathlib import Path

from scorebind.dtd import DtdSchema
from scorebind.xsd import XsdSchema


def load_dtd(path, *, roots=(), **options):
    return DtdSchema(Path(path), **options).parsed(roots)


def load_xsd(*paths, roots=(), **options):
    return XsdSchema(*map(Path, paths), **options).parsed(roots)
