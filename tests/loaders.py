"""The grammar of a schema."""

from pathlib import Path

from scorebind.dtd import DtdSchema
from scorebind.specs.parsing import Files
from scorebind.xsd import XsdSchema


def schema_grammar(path, *, catalogs=(), roots=(), types=None):
    """Unlike what a front end gives, this grammar has been checked."""
    return Files(catalogs=catalogs).parse_together([Path(path)], roots, types and Path(types))


def load_dtd(path, *, roots=(), **options):
    return DtdSchema(Path(path), **options).parsed(roots)


def load_xsd(*paths, roots=(), **options):
    return XsdSchema(*map(Path, paths), **options).parsed(roots)
