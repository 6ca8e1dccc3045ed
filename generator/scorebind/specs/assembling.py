"""The grammars of a spec, from its files and from what it carries over."""

from dataclasses import replace

from ..errors import InputError
from ..front_ends import LENDERS, title
from ..grammar.merge import merge
from ..grammar.model import Grammar, Parsed
from .carrying import continuing, root_names, with_documents, with_roots
from .derived_types import has_meant_types, without_derived_types
from .model import Document, Spec
from .parsing import Files, joined


def parse_for_package(spec: Spec, files: Files, earlier: Grammar | None) -> Parsed:
    """The grammar that gives the package. `earlier` has what the spec carries over."""
    own = [each for each in spec.documents if not each.carried]
    if spec.lead:
        parsed = _without_idle_types(_parse_lenders(spec, spec.lead, files))
        if others := [each for each in own if not spec.file_in(each, spec.lead)]:
            more = files.parse(*others)
            grammar = with_documents(parsed.grammar, more.grammar, root_names(more.grammar))
            parsed = joined(grammar, [parsed, more])
    elif spec.derived_types:
        parsed = _without_idle_types(files.parse(*own))
    else:
        parsed = files.parse(*own)
    grammar = _with_carried(spec, parsed.grammar, earlier)
    return replace(
        parsed, grammar=continuing(grammar, earlier) if spec.lead and earlier else grammar
    )


def parse_alone(spec: Spec, language: str, files: Files, earlier: Grammar | None) -> Parsed:
    """The grammar of the schemas in one language alone. `earlier` is one of the same language."""
    if language in LENDERS:
        parsed = _parse_lenders(spec, language, files)
    else:
        parsed = files.parse(*_own(spec, language))
    return replace(parsed, grammar=_with_carried(spec, parsed.grammar, earlier))


def _without_idle_types(parsed: Parsed) -> Parsed:
    """If no derived type is meant for `xsi:type`, they would only widen the types of fields."""
    if has_meant_types(parsed.grammar):
        return parsed
    return replace(parsed, grammar=without_derived_types(parsed.grammar))


def _own(spec: Spec, language: str) -> list[Document]:
    named = ((spec.file_in(each, language), each) for each in spec.documents if not each.carried)
    return [Document(file, each.root) for file, each in named if file]


def _parse_lenders(spec: Spec, language: str, files: Files) -> Parsed:
    """A schema that gives another its types need not have all of that one's roots."""
    roots: dict[str, list[str]] = {}
    for each in _own(spec, language):
        roots.setdefault(each.schema, []).append(each.root)
    if not roots:
        cause = f'so its spec.toml cannot say lead = "{language}"'
        raise InputError(f"{spec.name} has no {title(language)}, {cause}")
    parts = [files.parse(Document(schema)) for schema in roots]
    grammars = []
    for parsed, names in zip(parts, roots.values(), strict=True):
        rooted = with_roots(parsed.grammar, names)
        grammars.append(rooted if all(names) and rooted.roots else parsed.grammar)
    return joined(merge(grammars), parts)


def _with_carried(spec: Spec, grammar: Grammar, earlier: Grammar | None) -> Grammar:
    carried = [each.root for each in spec.documents if each.carried]
    if not carried or earlier is None:
        return grammar
    grammar = with_documents(grammar, earlier, carried)
    # Where two kinds of document define a name differently, the first keeps the plain key.
    order = [each.root for each in spec.documents]
    return merge([with_roots(grammar, order)]) if all(order) else grammar
