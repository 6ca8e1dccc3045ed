"""Working out the documents of a new spec from its schemas and from the spec that it follows."""

import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import TypeAlias

from ..errors import Notice, Position
from ..front_ends import front_end_of, language_of
from ..grammar.keys import reached
from ..grammar.model import Grammar
from ..specs.carrying import part, root_names, roots_of
from ..specs.model import Document, Spec

# A document, after the earlier one that it continues.
_Found: TypeAlias = tuple[Document | None, Document]


@dataclass(frozen=True)
class Like:
    """The spec that a new one follows. `lent` is the folder from which it borrows its types."""

    spec: Spec
    grammar: Grammar
    lent: Path | None = None

    def roots_of(self, document: Document) -> list[str]:
        return roots_of(document, self.spec, self.grammar)


def documents_for(
    schemas: Mapping[Path, Grammar], like: Like | None, version: str
) -> tuple[list[Document], list[Notice]]:
    """The documents, which name their files by whole paths, in the order of those of `like`.

    An XSD with a DTD's root is no document: it gives that DTD its types.
    """
    notices: list[Notice] = []
    borrowers = {path: each for path, each in schemas.items() if front_end_of(path).types_from}
    others = {path: each for path, each in schemas.items() if path not in borrowers}
    found: list[_Found] = []
    for path, grammar in borrowers.items():
        lenders = [each for each in others if language_of(each) == front_end_of(path).types_from]
        for model in _models(path, grammar, like) or [None]:
            roots = [model.root] if model and model.root else grammar.roots
            types = next((str(x) for x in lenders if {*roots} & {*_roots(others[x])}), "")
            if not types and like and model and model.types:
                types = _usual_types(path, model.types, like.lent, notices)
            found.append((model, Document(str(path), model.root if model else "", types)))
    for path, grammar in others.items():
        typed = [model for model, each in found if each.types == str(path)]
        if None not in typed:
            found += (x for x in _own_documents(path, grammar, like, typed) if x[0] not in typed)
    if like is None:
        return [document for _, document in found], notices
    found += _carried(like, [model for model, _ in found if model], notices)
    models = like.spec.documents
    found.sort(key=lambda pair: models.index(pair[0]) if pair[0] else len(models))
    return [
        _with_doctype(each, model, like.spec.version, version) for model, each in found
    ], notices


def with_version(text: str, old: str, new: str) -> str:
    """`text` with one version number in place of another."""
    return re.sub(rf"(?<![0-9.]){re.escape(old)}(?![0-9]|\.[0-9])", new, text)


def _roots(grammar: Grammar) -> list[str]:
    return [grammar.elements[key].name for key in grammar.roots]


def _models(path: Path, grammar: Grammar, like: Like | None) -> list[Document | None]:
    """The earlier documents that a schema continues, by its name or else by its roots."""
    models = like.spec.documents if like else ()
    declared = {"", *(grammar.elements[key].name for key in grammar.top_level)}
    named = [m for m in models if Path(m.schema).name == path.name and m.root in declared]
    rooted = [model for model in models if model.root in _roots(grammar)]
    if like and not named and not rooted:
        # Where the roots were left to the schema, only the lock has them.
        unnamed = (model for model in models if not model.root)
        rooted = [m for m in unnamed if {*like.roots_of(m)} & {*root_names(grammar)}]
    return [*dict.fromkeys((named or rooted) if front_end_of(path).types_from else named + rooted)]


def _usual_types(schema: Path, name: str, lent: Path | None, notices: list[Notice]) -> str:
    for path in [schema.parent / Path(name).name, *([lent / name] if lent else [])]:
        if path.is_file():
            return os.path.abspath(path)
    message = f"no XSD such as {name} is given or lies beside it, so its values are untyped"
    notices.append(Notice(Position(str(schema)), message))
    return ""


def _own_documents(
    path: Path, grammar: Grammar, like: Like | None, typed: list[Document | None]
) -> Iterator[_Found]:
    """The documents of a schema that has its own types. It lends those to the `typed` ones."""
    models = _models(path, grammar, like)
    for model in models or ([] if typed else [None]):
        yield model, Document(str(path), model.root if model else "")
    if like and models and all(model and model.root for model in models):
        held = {key for each in grammar.elements.values() for key in each.children.values()}
        for key in grammar.roots:
            if key not in held and key not in like.grammar.elements:
                yield None, Document(str(path), key)


def _carried(like: Like, continued: list[Document], notices: list[Notice]) -> Iterator[_Found]:
    """The earlier documents for which no file is given, if they stand apart from the others.

    One that shares a schema or a model with the others cannot stay as it was while they change.
    """
    files = {file for each in continued for file in (each.schema, each.types) if file}
    renewed = part(like.grammar, [root for each in continued for root in like.roots_of(each)])
    lost = []
    for model in (each for each in like.spec.documents if each not in continued):
        held = part(like.grammar, roots := like.roots_of(model))
        shared = reached(held, held.roots).keys() & renewed.elements.keys()
        entangled = any(held.elements[key].children for key in shared)
        if continued and held.roots and not entangled and not files & {model.schema, model.types}:
            yield from ((model, replace(model, root=root, carried=True)) for root in roots)
        else:
            lost.append(model.root or model.schema)
    if lost:
        message = f"no file is given for its documents {', '.join(lost)}, so they are left out"
        notices.append(Notice(Position(like.spec.name), message))


def _with_doctype(document: Document, model: Document | None, old: str, new: str) -> Document:
    if model is None:
        return document
    public_id, system_id = (with_version(x, old, new) for x in (model.public_id, model.system_id))
    return replace(document, public_id=public_id, system_id=system_id)
