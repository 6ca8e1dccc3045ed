"""Working out the documents of a new spec from the files given for it."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, Notice, Position
from ..grammar.model import Grammar, Parsed
from ..specs.loading import locked_grammar, schema_grammar
from ..specs.model import Document, Spec
from ..specs.parsing import is_xsd


def documents_for(
    files: Sequence[Path],
    like: Spec | None,
    version: str,
    lent: Path | None,
    catalogs: Sequence[Path],
) -> tuple[list[Document], list[Notice]]:
    """The documents, which name their files by whole paths, in the order of those of `like`.

    A file that another one includes is no document, and nor is an XSD with a DTD's root: it
    gives that DTD its types. `lent` is the folder from which `like` borrows its types.
    """
    schemas, notices = _main_schemas([Path(os.path.abspath(file)) for file in files], catalogs)
    models = like.documents if like else ()
    xsds = {path: grammar for path, grammar in schemas.items() if is_xsd(path)}
    found: list[tuple[Document | None, Document]] = []
    for path, grammar in schemas.items():
        for model in () if is_xsd(path) else _models(path, grammar, like) or [None]:
            roots = [model.root] if model and model.root else grammar.roots
            types = next((str(x) for x in xsds if {*roots} & {*_roots(xsds[x])}), "")
            if not types and model and model.types:
                types = _usual_types(path, model.types, lent, notices)
            found.append((model, Document(str(path), model.root if model else "", types)))
    for path in (path for path in xsds if all(str(path) != each.types for _, each in found)):
        found += _of_xsd(path, xsds[path], like)
    found.sort(key=lambda pair: models.index(pair[0]) if pair[0] else len(models))
    continued = [model for model, _ in found]
    if like and (lost := [each.root or each.schema for each in models if each not in continued]):
        message = f"no file is given for its documents {', '.join(lost)}, so they are left out"
        notices.append(Notice(Position(like.name), message))
    earlier = like.version if like else version
    return [_with_doctype(each, model, earlier, version) for model, each in found], notices


def with_version(text: str, old: str, new: str) -> str:
    """`text` with one version number in place of another."""
    return re.sub(rf"(?<![0-9.]){re.escape(old)}(?![0-9]|\.[0-9])", new, text)


def _main_schemas(
    files: list[Path], catalogs: Sequence[Path]
) -> tuple[dict[Path, Grammar], list[Notice]]:
    for file in files:
        if not file.is_file():
            cause = "this is a folder; name the schemas in it" if file.is_dir() else "no such file"
            raise InputError(f"{file}: {cause}")
    candidates = [file for file in files if file.suffix.lower() in (".dtd", ".xsd")] or files
    parsed: dict[Path, Parsed] = {}
    faults: dict[Path, InputError] = {}
    for file in dict.fromkeys(candidates):
        try:
            parsed[file] = schema_grammar(file, catalogs=catalogs)
        except InputError as error:  # no fault, if it is a module of another file
            faults[file] = error
    reads = {file: {part.resolve() for part in each.files} for file, each in parsed.items()}
    mains: dict[Path, Grammar] = {}
    covered: set[Path] = set()
    for file in sorted(parsed, key=lambda file: -len(reads[file])):
        if file.resolve() not in covered:
            mains[file] = parsed[file].grammar
            covered |= reads[file]
    left = [file for file in files if file.resolve() not in covered]
    if unread := [faults[file] for file in left if file in faults]:
        # The longest chain of includes starts at the main file, and so shows the real fault.
        raise max(unread, key=lambda error: len(getattr(error, "chain", ())))
    notices = [
        Notice(Position(str(file)), "no schema reads this, so it is left out") for file in left
    ]
    return {file: mains[file] for file in parsed if file in mains}, notices


def _roots(grammar: Grammar) -> list[str]:
    return [grammar.elements[key].name for key in grammar.roots]


def _models(path: Path, grammar: Grammar, like: Spec | None) -> list[Document | None]:
    """The earlier documents that a schema continues, by its name or else by its roots."""
    models = like.documents if like else ()
    declared = {"", *(grammar.elements[key].name for key in grammar.top_level)}
    named = [m for m in models if Path(m.schema).name == path.name and m.root in declared]
    rooted = [model for model in models if model.root in _roots(grammar)]
    unnamed = [model for model in models if not model.root]
    if like and len(unnamed) == 1 and not named and not rooted:
        # Its roots were left to its schema, so only the lock has them.
        rooted = unnamed if {*_roots(locked_grammar(like))} & {*_roots(grammar)} else []
    return [*dict.fromkeys([*named, *rooted] if is_xsd(path) else named or rooted)]


def _usual_types(dtd: Path, name: str, lent: Path | None, notices: list[Notice]) -> str:
    for path in [dtd.parent / Path(name).name, *([lent / name] if lent else [])]:
        if path.is_file():
            return os.path.abspath(path)
    message = f"no XSD such as {name} is given or lies beside it, so its values are untyped"
    notices.append(Notice(Position(str(dtd)), message))
    return ""


def _of_xsd(
    path: Path, grammar: Grammar, like: Spec | None
) -> Iterator[tuple[Document | None, Document]]:
    models = _models(path, grammar, like)
    for model in models or [None]:
        yield model, Document(str(path), model.root if model else "")
    if like and models and all(model and model.root for model in models):
        for name in _new_roots(grammar, locked_grammar(like).elements):
            yield None, Document(str(path), name)


def _new_roots(grammar: Grammar, earlier: Mapping[str, object]) -> list[str]:
    """The global elements that are new, and that no other holds."""
    held = {key for each in grammar.elements.values() for key in each.children.values()}
    return [key for key in grammar.roots if key not in held and key not in earlier]


def _with_doctype(document: Document, model: Document | None, old: str, new: str) -> Document:
    if model is None:
        return document
    public_id, system_id = (with_version(x, old, new) for x in (model.public_id, model.system_id))
    return replace(document, public_id=public_id, system_id=system_id)
