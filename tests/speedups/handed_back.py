"""Counts what the compiled core leaves to the Python code."""

import re
from collections import Counter
from contextlib import contextmanager, suppress
from unittest import mock

from cores import runtime, with_core

START_TAG = re.compile(rb"<[^/!?]")


@contextmanager
def noting(cls, method):
    """The arguments and the result of each call that returns."""
    calls, usual = [], getattr(cls, method)

    def noted(*arguments, **options):
        calls.append((arguments, result := usual(*arguments, **options)))
        return result

    with mock.patch.object(cls, method, noted):
        yield calls


def handed_back(package, data, **options):
    """The counts for one document, which is read and then written.

    "unread" and "unwritten" count elements. "parsed whole" is 1 if libxml2 got all the document,
    "partly read" if the Python code got any element, and "partly written" if it wrote any but the
    root.
    """
    with with_core(package), suppress(package.ReadError):
        root, is_whole, unread = _read(package, data, options)
        text, unwritten = _write(package, root)
        elements = len(START_TAG.findall(text))
        return Counter(
            {
                "documents": 1,
                "parsed whole": int(is_whole),
                "partly read": int(is_whole or unread > 0),
                "partly written": int(unwritten > 0),
                "elements": elements,
                "unread": elements if is_whole else unread,
                "unwritten": unwritten,
            }
        )
    return Counter()


def _read(package, data, options):
    host = runtime(package, "reading.compiled.reader").CompiledReader
    document = runtime(package, "reading.document")
    with (
        noting(document.ParserInput, "gathered") as inputs,
        noting(document.ParserInput, "tree") as trees,
        noting(document.Fragments, "__init__") as begun,
        noting(host, "node") as nodes,
        noting(host, "finish") as finished,
    ):
        root = package.from_xml(data, problems=[], **options)
    text = inputs[-1][0][0]  # an earlier one is the manifest of a zip
    if any(arguments[0] is text for arguments, _ in trees):
        return root, True, 0
    spans = [(arguments[-3], taken.end) for arguments, taken in nodes if taken]
    spans += [(arguments[-3], end) for arguments, end in finished]
    body = begun[-1][0][0].body
    return root, False, len({x.start() for span in spans for x in START_TAG.finditer(body, *span)})


def _write(package, root):
    with (
        noting(runtime(package, "writing.fallback").FallbackWriter, "element") as careful,
        noting(runtime(package, "writing.writer").Writer, "write_regular") as regular,
    ):
        text = package.to_xml(root, problems=[])
    return text, sum(arguments[1] is not root for arguments, _ in careful + regular)
