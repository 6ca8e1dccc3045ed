"""From schema files to one checked grammar, by the front end that each needs."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from ..dtd import load_dtd
from ..dtd.overlay import overlay
from ..errors import InputError
from ..grammar.check import check
from ..grammar.merge import merge
from ..grammar.model import Parsed
from .derived_types import without_derived_types
from .model import Document, is_xsd


def parse_documents(
    documents: Sequence[Document],
    home: Path,
    types_home: Path,
    *,
    catalogs: Sequence[Path] = (),
    trusted: bool = False,
) -> Parsed:
    """The grammar of all these documents, whose schemas and types lie in these folders."""

    @cache
    def xsd(path: Path, roots: tuple[str, ...] = ()) -> Parsed:
        from ..xsd import load_xsd  # importing xmlschema takes longer than parsing a DTD

        parsed = load_xsd(path, catalogs=catalogs, roots=roots, trusted=trusted)
        # The documents of a DTD make no use of `xsi:type`.
        if not any(is_xsd(each.schema) for each in documents):
            return replace(parsed, grammar=without_derived_types(parsed.grammar))
        return parsed

    def parse(schema: str, types: str, roots: tuple[str, ...]) -> Parsed:
        if types and (is_xsd(schema) or not is_xsd(types)):
            raise InputError(f"{types} cannot give {schema} its types: only an XSD can, to a DTD")
        if is_xsd(schema):
            return xsd(home / schema, roots)
        dtd = load_dtd(home / schema, catalogs=catalogs, roots=roots)
        return overlay(dtd, xsd(types_home / types)) if types else dtd

    roots: dict[tuple[str, str], list[str]] = {}
    for each in documents:
        roots.setdefault((each.schema, each.types), []).append(each.root)
    parts = [parse(*files, tuple(names) if all(names) else ()) for files, names in roots.items()]
    return _joined(parts)


def parse_together(
    paths: Sequence[Path], catalogs: Sequence[Path], roots: Sequence[str], types: Path | None
) -> Parsed:
    """The grammar of a DTD, or of XSDs that make one schema as if each imported the others."""
    if paths[1:]:
        if types or not all(map(is_xsd, paths)):
            raise InputError("only XSD files can share a package; for several DTDs, add a spec")
        from ..xsd import load_xsd

        return _joined([load_xsd(*paths, catalogs=catalogs, roots=roots)])
    documents = [Document(str(paths[0]), root, str(types or "")) for root in roots or [""]]
    return parse_documents(documents, Path(), Path(), catalogs=catalogs)


def _joined(parts: Sequence[Parsed]) -> Parsed:
    grammar = merge([part.grammar for part in parts]) if parts[1:] else parts[0].grammar
    notices = [*(notice for part in parts for notice in part.notices), *check(grammar)]
    files = (file for part in parts for file in part.files)
    return Parsed(grammar, tuple(dict.fromkeys(notices)), tuple(dict.fromkeys(files)))
