# Copied by scorebind from its runtime. Do not edit.
"""The functions that every package offers.

Those that read or write also check. By default they go on and give one `UserWarning`;
`problems=[]` collects the problems in that list instead; `strict=True` raises `ValidationError`.
Each function imports its machinery when it is called, which keeps a package quick to import.
"""

from __future__ import annotations

import io
import os
from collections.abc import Iterator, Mapping
from functools import partial
from typing import TYPE_CHECKING, Any, TypeVar, cast

from .collector import without_old_collections
from .limits import DEFAULT_LIMITS, Limits
from .objects.arguments import own_class, own_element
from .objects.base import ValueField
from .objects.element import Element
from .objects.schema import schema
from .problems import Problem, ReadError, Report, quoted
from .xmlio.files import File, name_of

if not TYPE_CHECKING:
    from .objects.hints import overload
else:
    from typing import overload

    from .reading.recording import Recorder

E = TypeVar("E", bound=Element)


@overload
def read(
    source: File,
    cls: type[E],
    *,
    encoding: str | None = ...,
    problems: list[Problem] | None = ...,
    strict: bool = ...,
    limits: Limits = ...,
    recover: bool = ...,
    keep_layout: bool = ...,
) -> E: ...
@overload
def read(
    source: File,
    cls: None = ...,
    *,
    encoding: str | None = ...,
    problems: list[Problem] | None = ...,
    strict: bool = ...,
    limits: Limits = ...,
    recover: bool = ...,
    keep_layout: bool = ...,
) -> Any: ...
def read(
    source: File,
    cls: type[Element] | None = None,
    *,
    encoding: str | None = None,
    problems: list[Problem] | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    recover: bool = False,
    keep_layout: bool = False,
) -> Any:
    """Read a path or a binary file, zipped or not. `encoding` overrides what it declares.

    Raises `ReadError` if it holds no document, or one whose root is not a `cls`. With `recover`,
    XML that is not well-formed is mended where the mend is plain, and each mend is a problem.
    With `keep_layout`, writing the document gives the same bytes again, but for what was edited.
    """
    from .reading.document import load

    recorder = _recorder(is_text=False) if keep_layout else None
    root, found = load(source, cls and own_class(cls), encoding, limits, recover, recorder)
    report = Report(name_of(source), problems, strict)
    report.add(schema().root_problems(root) + found)
    report.close()
    return root


@overload
def from_xml(
    data: bytes | str,
    cls: type[E],
    *,
    encoding: str | None = ...,
    problems: list[Problem] | None = ...,
    strict: bool = ...,
    limits: Limits = ...,
    recover: bool = ...,
    keep_layout: bool = ...,
) -> E: ...
@overload
def from_xml(
    data: bytes | str,
    cls: None = ...,
    *,
    encoding: str | None = ...,
    problems: list[Problem] | None = ...,
    strict: bool = ...,
    limits: Limits = ...,
    recover: bool = ...,
    keep_layout: bool = ...,
) -> Any: ...
def from_xml(
    data: bytes | str,
    cls: type[Element] | None = None,
    *,
    encoding: str | None = None,
    problems: list[Problem] | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    recover: bool = False,
    keep_layout: bool = False,
) -> Any:
    """As `read`, from a document in memory. A `str` is decoded already, whatever it declares."""
    from .reading.document import load

    recorder = _recorder(is_text=isinstance(data, str)) if keep_layout else None
    if isinstance(data, str):
        if "<" not in data and os.path.splitext(data)[1][1:].isalnum():
            raise ReadError(f"found {quoted(data)}, which is no XML; for a path, use read")
        data, encoding = data.encode("utf-8", "surrogatepass"), "utf-8"
    elif type(data) is not bytes and (isinstance(data, os.PathLike) or hasattr(data, "read")):
        raise TypeError("expected bytes or str; for a path or a file, use read")
    root, found = load(
        io.BytesIO(data), cls and own_class(cls), encoding, limits, recover, recorder
    )
    report = Report("", problems, strict)
    report.add(found)
    report.close()
    return root


def _recorder(*, is_text: bool) -> Recorder:
    from .reading.recording import Recorder

    return Recorder(is_text=is_text)


def iter_read(
    source: File,
    cls: type[E],
    *,
    encoding: str | None = None,
    problems: list[Problem] | None = None,
    strict: bool = False,
    limits: Limits = DEFAULT_LIMITS,
    recover: bool = False,
) -> Iterator[E]:
    """Yield each `cls` of a document, in memory that does not grow with the file.

    Each is checked on its own, so references to IDs and the elements around it are not checked.
    """
    from .reading.streaming import stream

    report = Report(name_of(source), problems, strict)
    yield from cast(Iterator[E], stream(source, own_class(cls), encoding, limits, recover, report))
    report.close()


def to_xml(
    obj: Element,
    *,
    problems: list[Problem] | None = None,
    strict: bool = False,
    indent: str | None = "  ",
) -> bytes:
    """The document whose root is `obj`, as UTF-8. With `indent=None`, no white space is added.

    A document that was read with `keep_layout` keeps its own encoding and indentation instead.
    Raises `ValidationError` for what cannot be XML at all, such as a control character.
    """
    report = Report("", problems, strict)
    document = _document(own_element(obj), report, indent)
    report.close()
    return document


def write(
    obj: Element,
    target: File,
    *,
    problems: list[Problem] | None = None,
    strict: bool = False,
    zipped: bool | None = None,
    indent: str | None = "  ",
) -> None:
    """As `to_xml`, to a path or a binary file. A failure leaves the file at a path as it was.

    The format's zip suffix in the name makes it a zip, unless `zipped` says otherwise.
    """
    report = Report(name_of(target), problems, strict)
    # The first call imports the writer, which would set off a scan of what was just read.
    document = without_old_collections(partial(_document, own_element(obj), report, indent))
    report.close()
    from .writing.document import save

    save(obj, document, target, zipped)


def _document(root: Element, report: Report, indent: object) -> bytes:
    if not isinstance(indent, str | None):
        raise TypeError(f'indent must be a string, such as "    ", or None, not {quoted(indent)}')
    if indent and indent.strip(" \t"):
        raise ValueError(f"indent may hold only spaces and tabs, not {quoted(indent)}")
    if root._extras and root._extras.source:
        from .splicing.document import spliced

        return spliced(root, root._extras.source, report)
    from .writing.document import serialize

    return serialize(root, report, indent)


def validate(obj: Element) -> list[Problem]:
    """All that is wrong with an object and those below it."""
    from .writing.document import examine

    return examine(own_element(obj))[1]


def speedups_active() -> bool:
    """Whether reading and writing use the compiled core, `scorebind-speedups`.

    They do if it is installed and fits this package, unless `SCOREBIND_PURE=1` was set before the
    first use. The results are the same either way.
    """
    from .speedups import core

    return core() is not None


def to_dict(obj: Element) -> dict[str, Any]:
    """An object as JSON-ready data, with nothing lost."""
    from .dicts.to_dict import dump

    return dump(own_element(obj))


@overload
def from_dict(data: Mapping[str, Any], cls: type[E]) -> E: ...
@overload
def from_dict(data: Mapping[str, Any], cls: None = ...) -> Any: ...
def from_dict(data: Mapping[str, Any], cls: type[Element] | None = None) -> Any:
    """The object that `to_dict` made the data from. Other data raises `ReadError`."""
    from .dicts.from_dict import undump

    return undump(dict(data) if isinstance(data, Mapping) else data, cls and own_class(cls))


def effective(obj: Element, name: str) -> Any:
    """The value of an attribute, or the schema's default where it is absent.

    `name` is the field's, or the attribute's in XML.
    """
    from .objects.layout import layout_of

    attributes = layout_of(own_element(obj)).attributes
    field = obj._fields.get(obj._aliases.get(name, name))
    if not isinstance(field, ValueField):
        field = attributes.get(schema().expanded(name, attribute=True), field)
    if field is None:
        raise AttributeError(f"{type(obj).__name__} has no field {name!r}")
    value = getattr(obj, field.name)
    if value is None and isinstance(field, ValueField) and field.implied is not None:
        return field.read(field.implied)[0]
    return value
