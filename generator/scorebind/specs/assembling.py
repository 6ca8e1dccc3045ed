"""The grammars of a spec, from its files and from what it carries over."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from ..errors import InputError
from ..grammar.merge import merge
from ..grammar.model import Grammar, Parsed
from .carrying import continuing, root_names, with_documents, with_roots
from .derived_types import has_meant_types, without_derived_types
from .model import Document, Language, Spec
from .parsing import parse_documents


@dataclass(frozen=True)
class Files:
    """The folders of a spec's schemas and types, and how they are to be read."""

    home: Path
    types_home: Path
    catalogs: Sequence[Path] = ()
    trusted: bool = False
    _parsed: dict[tuple[Document, ...], Parsed] = field(default_factory=dict)

    def parse(self, *documents: Document) -> Parsed:
        """The grammar of these documents, which is worked out once."""
        if documents not in self._parsed:
            self._parsed[documents] = parse_documents(
                documents, self.home, self.types_home, catalogs=self.catalogs, trusted=self.trusted
            )
        return self._parsed[documents]


def parse_for_package(spec: Spec, files: Files, earlier: Grammar | None) -> Parsed:
    """The grammar that gives the package. `earlier` has what the spec carries over."""
    own = [each for each in spec.documents if not each.carried]
    if spec.lead:
        parsed = _without_idle_types(_parse_xsds(spec, files))
        if others := [each for each in own if not spec.file_in(each, "xsd")]:
            more = files.parse(*others)
            grammar = with_documents(parsed.grammar, more.grammar, root_names(more.grammar))
            parsed = Parsed(grammar, parsed.notices + more.notices, parsed.files + more.files)
    elif spec.derived_types:
        parsed = _without_idle_types(files.parse(*own))
    else:
        parsed = files.parse(*own)
    grammar = _with_carried(spec, parsed.grammar, earlier)
    return replace(
        parsed, grammar=continuing(grammar, earlier) if spec.lead and earlier else grammar
    )


def parse_alone(spec: Spec, language: Language, files: Files, earlier: Grammar | None) -> Parsed:
    """The grammar of the DTDs or of the XSDs alone. `earlier` is one of the same language."""
    parsed = _parse_xsds(spec, files) if language == "xsd" else files.parse(*_own(spec, "dtd"))
    return replace(parsed, grammar=_with_carried(spec, parsed.grammar, earlier))


def _without_idle_types(parsed: Parsed) -> Parsed:
    """If no derived type is meant for `xsi:type`, they would only widen the types of fields."""
    if has_meant_types(parsed.grammar):
        return parsed
    return replace(parsed, grammar=without_derived_types(parsed.grammar))


def _own(spec: Spec, language: Language) -> list[Document]:
    named = ((spec.file_in(each, language), each) for each in spec.documents if not each.carried)
    return [Document(file, each.root) for file, each in named if file]


def _parse_xsds(spec: Spec, files: Files) -> Parsed:
    """An XSD that types a DTD need not have all of that DTD's roots."""
    roots: dict[str, list[str]] = {}
    for each in _own(spec, "xsd"):
        roots.setdefault(each.schema, []).append(each.root)
    if not roots:
        raise InputError(f'{spec.name} has no XSD, so its spec.toml cannot say lead = "xsd"')
    parts = [files.parse(Document(schema)) for schema in roots]
    grammars = []
    for parsed, names in zip(parts, roots.values(), strict=True):
        rooted = with_roots(parsed.grammar, names)
        grammars.append(rooted if all(names) and rooted.roots else parsed.grammar)
    notices = dict.fromkeys(notice for each in parts for notice in each.notices)
    read = dict.fromkeys(file for each in parts for file in each.files)
    return Parsed(merge(grammars), tuple(notices), tuple(read))


def _with_carried(spec: Spec, grammar: Grammar, earlier: Grammar | None) -> Grammar:
    carried = [each.root for each in spec.documents if each.carried]
    if not carried or earlier is None:
        return grammar
    grammar = with_documents(grammar, earlier, carried)
    # Where two kinds of document define a name differently, the first keeps the plain key.
    order = [each.root for each in spec.documents]
    return merge([with_roots(grammar, order)]) if all(order) else grammar
