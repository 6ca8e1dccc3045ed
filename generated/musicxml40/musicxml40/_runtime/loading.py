# Copied by scorebind from its runtime. Do not edit.
"""A whole document, from its file to checked objects."""

from __future__ import annotations

from contextlib import suppress
from functools import partial
from typing import Any

from .checker import Checker
from .collector import young_collections_only
from .element import Element
from .filetypes import guess
from .fragments import Fragments, NotSkimmable
from .kept import extras
from .layout import layout_of
from .limits import Limits
from .nodes import split_name
from .parsing import Text
from .problems import Problem, ReadError, listed
from .reader import Reader
from .schema import CLASSES, schema
from .skimmer import Skimmer
from .sources import File, Opened, opened
from .supplying import supplied
from .trees import prepare, remark


def load(
    source: File, cls: type[Element] | None, encoding: str | None, limits: Limits
) -> tuple[Element, list[Problem]]:
    """The root of a document, and the problems."""
    with opened(source, schema().archives, limits, members=True) as file, young_collections_only():
        text = Text(file.chunks, limits, encoding, partial(supplied, cls))
        data = text.gathered()
        if isinstance(data, bytes):
            with suppress(NotSkimmable):
                fragments = Fragments(text, data)
                return _document(file, text, fragments.shell, cls, fragments)
        return _document(file, text, text.tree(data), cls, None)


def _document(
    file: Opened, text: Text, node: Any, wanted: type[Element] | None, fragments: Fragments | None
) -> tuple[Element, list[Problem]]:
    """With `fragments`, the root node is empty, and what it holds is skimmed from the text."""
    cls, namespace = root_class(node, wanted, text)
    alias = namespace, layout_of(cls).namespace
    prepare(node, alias, deep=text.declarations > len(node.nsmap))
    reader = Reader()
    root = reader.read(node, cls)
    if fragments:
        Skimmer(reader, fragments, alias).fill(root)
    root.__class__ = cls
    _keep_surroundings(root, node, text, file)
    if namespace != alias[1]:
        extras(root)._namespace = namespace
        reader.suspects.objects.add(id(root))
    problems = file_problems(file, text, cls._tag)
    if reader.suspects.objects:
        problems += Checker(root, reader.suspects).problems
    return root, problems


def file_problems(file: Opened, text: Text, path: str) -> list[Problem]:
    """The faults of a file that are not the document's."""
    return [Problem(1, path, message) for message in (*file.remarks, *text.remarks)]


def root_class(node: Any, wanted: type[Element] | None, text: Text) -> tuple[type[Element], str]:
    """The class for a root, and the root's namespace, which may not be the schema's."""
    namespace, local = split_name(node.tag)
    if wanted is None and node.tag in schema().by_tag:
        return schema().by_tag[node.tag], namespace
    candidates = [wanted] if wanted else [CLASSES[name] for name in (*schema().roots, *CLASSES)]
    for cls in candidates:
        if cls._tag.rpartition(":")[2] == local:
            return cls, namespace
    roots = [wanted] if wanted else [CLASSES[name] for name in schema().roots]
    expected = listed([f"<{cls._tag}>" for cls in roots] or ["one of its elements"])
    kind = guess(text.prolog.head)
    cause = f"the root element is <{local}>; expected {expected} of {schema().title}"
    raise ReadError(f"{kind}: {cause}" if kind else cause, line=node.sourceline)


def _keep_surroundings(root: Element, node: Any, text: Text, file: Opened) -> None:
    before = [remark(each) for each in node.itersiblings(preceding=True)][::-1]
    after = [remark(each) for each in node.itersiblings()]
    prolog = text.prolog
    unusual = before or after or prolog.doctype or prolog.standalone or file.member
    if unusual or root._name in schema().roots:
        kept = extras(root)
        kept.prolog, kept.epilog, kept.members = before, after, file.members
        kept.doctype, kept._doctype_at = prolog.doctype, prolog.doctype_at if prolog.doctype else 0
        kept._standalone, kept._member = prolog.standalone, file.member
