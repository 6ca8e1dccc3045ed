# Copied by scorebind from its runtime. Do not edit.
"""Reads a whole document: opens the file, picks a reader, and has the result checked."""

from __future__ import annotations

import io
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from ..checking.worklist import Worklist
from ..collector import without_old_collections
from ..constraints.derivation import XSI_TYPE
from ..limits import Limits
from ..nodes import split_name
from ..objects.base import CLASSES, Element
from ..objects.doctypes import other_root
from ..objects.dtd_defaults import supplied
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.stored import stored_extras
from ..objects.xsd.undeclared import class_of_root
from ..problems import Problem, ReadError, listed, quoted
from ..speedups import core
from ..xmlio.files import File, Opened
from ..xmlio.opening import opened
from ..xmlio.parser import ParserInput
from ..xmlio.trees import prefixes_at, prepare, remark
from .text.fragments import Fragments, NeedsTree
from .tree_reader import TreeReader

if TYPE_CHECKING:
    from .recording import Recorder


def load(
    source: File,
    cls: type[Element] | None,
    encoding: str | None,
    limits: Limits,
    recover: bool,
    recorder: Recorder | None = None,
) -> tuple[Element, list[Problem]]:
    """The root of a document, and the problems. With a `recorder`, the root keeps its source."""
    how = cls, encoding, limits, recover
    with document_input(source, *how, members=True, recorder=recorder) as (file, text):
        root, problems = without_old_collections(partial(_read, file, text, text.gathered(), cls))
    if recorder:
        stored_extras(root).source = recorder.source(*how)
    return root, problems


@contextmanager
def document_input(
    source: File,
    cls: type[Element] | None,
    encoding: str | None,
    limits: Limits,
    recover: bool,
    *,
    members: bool,
    recorder: Recorder | None = None,
) -> Iterator[tuple[Opened, ParserInput]]:
    """A file, opened and made ready for the parser as the package's schema says."""
    with opened(source, schema().archives, _is_root, limits, members=members) as file:
        supply, others = partial(supplied, cls), schema().other_files
        chunks = recorder.recorded(file.chunks) if recorder else file.chunks
        text = ParserInput(chunks, limits, encoding, supply, others, recover=recover)
        if file.manifest:
            from .manifest import check_manifest  # only a zip has one

            check_manifest(file, partial(_problems_in, file.manifest, limits))
        if file.problem:
            text.problems.add(1, file.problem)
        yield file, text


def _problems_in(data: bytes, limits: Limits, cls: type[Element]) -> list[Problem]:
    return load(io.BytesIO(data), cls, None, limits, False)[1]


def _is_root(local: str) -> bool:
    names = schema().roots or CLASSES
    return any(CLASSES[name]._tag.rpartition(":")[2] == local for name in names)


def _read(
    file: Opened, text: ParserInput, data: bytes | Iterator[bytes], cls: type[Element] | None
) -> tuple[Element, list[Problem]]:
    if isinstance(data, bytes):
        with suppress(NeedsTree):
            fragments = Fragments(text, data)
            return _document(file, text, fragments.shell, cls, fragments)
    return _document(file, text, text.tree(data), cls, None)


def _document(
    file: Opened,
    text: ParserInput,
    node: Any,
    wanted: type[Element] | None,
    fragments: Fragments | None,
) -> tuple[Element, list[Problem]]:
    """With `fragments`, the root node is empty, and what it holds is read from the text."""
    of_type = wanted if wanted and wanted._xsi_type else None
    cls, namespace = root_class(node, wanted._element if wanted and of_type else wanted, text)
    alias = namespace, layout_of(cls).namespace
    if not fragments:
        prepare(node, alias, deep=text.declarations > len(node.nsmap))
    root, worklist = _build(text, node, fragments, alias, cls)
    if of_type and not isinstance(root, CLASSES[of_type._kind]):
        cause = f"the root element <{root._tag}> does not have the xsi:type {of_type._xsi_type!r}"
        raise ReadError(cause, line=node.sourceline)
    if wanted and root._name == wanted._name:  # which may be a subclass of the caller's
        root.__class__ = wanted
    _keep_surroundings(root, node, text, file)
    if namespace != alias[1]:
        stored_extras(root).namespace = namespace
        worklist.add(root)
    problems = text.problems.take(root._tag)
    if worklist.objects or other_root(root):
        from ..checking.checker import Checker  # a valid document is spared its import

        problems += Checker(root, worklist, tally=text.tally()).problems
    return root, problems


def _build(
    text: ParserInput,
    node: Any,
    fragments: Fragments | None,
    alias: tuple[str, str],
    cls: type[Element],
) -> tuple[Element, Worklist]:
    """The root, and what is in doubt. If a reference finds no ID, all is read a second time."""
    for hopeful in (True, False):
        reader = TreeReader(text.tally(), hopeful=hopeful)
        if fragments is None:
            root = reader.read(node, cls)
        elif core():  # a reader of text is imported only if it runs
            from .compiled.reader import CompiledReader

            root = CompiledReader(reader, text, fragments, alias).read(cls)
        else:
            from .text.reader import TextReader

            root = TextReader(reader, fragments, alias).read(cls)
        if reader.worklist.is_borne_out():
            break
    return root, reader.worklist


def root_class(
    node: Any, wanted: type[Element] | None, text: ParserInput
) -> tuple[type[Element], str]:
    """The class for a root, and the root's namespace, which may not be the schema's."""
    namespace, local = split_name(node.tag)
    xsi_type = None if schema().types is None else node.get(XSI_TYPE)
    typed = class_of_root(node.tag, xsi_type, prefixes_at(node)) if xsi_type else None
    if typed and issubclass(typed, wanted or Element):
        return typed, layout_of(typed).namespace
    if wanted is None and node.tag in schema().by_tag:
        return schema().by_tag[node.tag], namespace
    candidates = [wanted] if wanted else [CLASSES[name] for name in (*schema().roots, *CLASSES)]
    for cls in candidates:
        if cls._tag.rpartition(":")[2] == local:
            return cls, namespace
    roots = [wanted] if wanted else [CLASSES[name] for name in schema().roots]
    other = "one of its elements" if schema().types is None else "an xsi:type that names a type"
    expected = listed([f"<{cls._tag}>" for cls in roots] or [other])
    kind = text.seems_to_be()
    found = f"<{local}> with the xsi:type {quoted(xsi_type)}" if xsi_type else f"<{local}>"
    cause = f"the root element is {found}; expected {expected} of {schema().title}"
    raise ReadError(f"{kind}: {cause}" if kind else cause, line=node.sourceline)


def _keep_surroundings(root: Element, node: Any, text: ParserInput, file: Opened) -> None:
    before = [*map(remark, node.itersiblings(preceding=True))][::-1]
    after = [*map(remark, node.itersiblings())]
    prolog = text.prolog
    is_usual_root = root._name in schema().roots
    if is_usual_root or before or after or prolog.doctype or prolog.standalone or file.member:
        extras = stored_extras(root)
        extras.prolog, extras.epilog, extras.members = before, after, file.members
        extras.doctype, extras.doctype_at = prolog.doctype, prolog.doctype_at if before else 0
        extras.standalone, extras.member = prolog.standalone, file.member
