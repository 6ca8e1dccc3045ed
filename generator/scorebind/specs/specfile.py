"""Reading and writing `spec.toml`."""

import keyword
import re
import sys
import tomllib
from dataclasses import asdict, fields
from pathlib import Path
from typing import Any

from lxml import etree

from ..errors import InputError, Position, SchemaError
from ..front_ends import LENDERS
from ..inputs.checked_tables import Table, read_text
from ..runtime.xmlio.files import Archive
from .model import Document, Reference, Spec
from .patterns import parse_pattern

FORMAT = 3
SPEC_FILE = "spec.toml"
LOCK_FILE = "grammar.json"

NAME = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9._-]{0,98}[A-Za-z0-9])?")
NAME_RULE = "letters and digits, with '.', '-' or '_' between them"

_KEYS = [field.name for field in fields(Spec) if field.name not in ("name", "folder", "against")]
_SENTENCES = ("family", "remark", "credit", "version_attribute")
_TABLES = ("class_names", "field_names", "other_files", "links", "convert", "reference", "files")
_FILE_PART = r'[^/\\:*?"<>|\x00-\x1f]*[^/\\:*?"<>|\x00-\x1f. ]'
# Each kind of text, with what to say of one that does not match.
_FILE = (f"{_FILE_PART}(?:/{_FILE_PART})*", "a path inside the folder, with / and without ..")
_SPEC = (NAME.pattern, "the name of a spec")
_PACKAGE = ("[A-Za-z][A-Za-z0-9_]{0,99}(?<!_)", "letters, digits and _, as in musicxml41")
_VERSION = (r"[0-9]{1,9}(?:\.[0-9]{1,9})*", 'numbers with dots between them, as in "4.1"')
_PUBLIC_ID = (r"[-a-zA-Z0-9 '()+,./:=?;!*#@$_%]*", "a public id, in ASCII and without quotes")
_SYSTEM_ID = (r'[^"\r\n]*', "one line without quotes")
_DIGEST = ("[0-9a-f]{64}", "a SHA-256: 64 hexadecimal digits in lower case")
_SUFFIX = (r"\.[A-Za-z0-9.]+", 'a suffix, as in ".zip"')
_URL = (r"https?://\S+", "an http or https address")
_PAGE_URL = (r"https?://\S*\{name\}\S*", "an http or https address that holds {name}")
_LEAD = ("|".join(LENDERS), " or ".join(f'"{each}"' for each in LENDERS))
_LEADS_TO = ("document|anything", '"document" or "anything"')
_COMMIT = (r"[A-Za-z0-9][A-Za-z0-9._+-]*", "a commit or a tag")
TAKEN_PACKAGES = {*sys.stdlib_module_names, *keyword.kwlist, "lxml", "scorebind", "tests"}


def read_spec(folder: Path) -> Spec:
    """The spec in a folder, which gives it its name."""
    return parse_spec(read_text(folder / SPEC_FILE), folder)


def parse_spec(text: str, folder: Path) -> Spec:
    """The spec that `folder` would hold with this text as its `spec.toml`."""
    source = str(folder / SPEC_FILE)
    top = Table(_decoded(text, source), source)
    top.require_format(FORMAT)
    top.allow(["format", *_KEYS])
    if not NAME.fullmatch(folder.name):
        raise SchemaError(Position(source), f"the folder's name must be {NAME_RULE}")
    package = _matching(top, "package", _PACKAGE, required=True)
    if package in TAKEN_PACKAGES:
        raise top.error("package", f"cannot be {package!r}, which has a meaning in Python")
    documents = tuple(_document(top.inner(*item)) for item in top.items("documents"))
    if all(each.carried for each in documents):
        raise top.error("documents", "is missing: give a [[documents]] table with a schema")
    sentences: dict[str, Any] = {key: top.text(key) for key in _SENTENCES}
    return Spec(
        folder.name,
        package,
        top.text("title") or folder.name,
        _matching(top, "version", _VERSION) or Spec.version,
        documents=documents,
        types_from=_matching(top, "types_from", _SPEC),
        lead=_matching(top, "lead", _LEAD),
        like=_matching(top, "like", _SPEC),
        derived_types=_matching(top, "derived_types", ("if-meant", '"if-meant"')),
        labels=top.texts("labels") if "labels" in top.data else Spec.labels,
        essential=top.texts("essential"),
        suffixes=_suffixes(top),
        layout=_patterns(top, "layout"),
        archive=_archive(top.table("archive")) if "archive" in top.data else None,
        class_names=top.texts_by_key("class_names"),
        field_names=top.texts_by_key("field_names"),
        other_files=_other_files(top.table("other_files")),
        links=_links(top.table("links")),
        convert=top.table("convert").data,
        reference=_reference(top.table("reference")),
        url=_matching(top, "url", _URL),
        commit=_matching(top, "commit", _COMMIT),
        files=_files(top.table("files")),
        folder=folder,
        **sentences,
    )


def spec_text(spec: Spec) -> str:
    """A `spec.toml` that says all that is not a default."""
    from tomli_w import dumps

    blank = Spec("", "", "")
    data = {key: getattr(spec, key) for key in _KEYS if getattr(spec, key) != getattr(blank, key)}
    tables = [("[[documents]]", _said(each)) for each in data.pop("documents", ())]
    if "archive" in data:
        tables.append(("[archive]", _said(data.pop("archive"))))
    parts = [f"{heading}\n{dumps(table, multiline_strings=True)}" for heading, table in tables]
    if "reference" in data:
        data["reference"] = _said(data["reference"])
    parts += [dumps({key: data.pop(key)}, multiline_strings=True) for key in _TABLES if key in data]
    return "\n".join([dumps({"format": FORMAT, **data}), *parts])


def revised_text(text: str, spec: Spec) -> str:
    """The `spec.toml` for `spec`: `text` with its comments, if only pins and lead are to change."""
    from tomli_w import dumps

    assert spec.folder
    pins = f"[files]\n{dumps(dict(spec.files))}"
    table = re.compile(r"^\[files\].*\n?(?:(?:\s*#.*\n)*\s*[^\s\[#].*\n?)*", re.MULTILINE)
    revised, found = table.subn(lambda _: pins, text, count=1)
    revised = revised if found else f"{text.rstrip()}\n\n{pins}"
    if spec.lead and not re.search(r"^\s*lead\s*=", text, re.MULTILINE):
        revised = f'lead = "{spec.lead}"\n{revised}'
    try:
        return revised if parse_spec(revised, spec.folder) == spec else spec_text(spec)
    except SchemaError:  # the pins are written in some other way that TOML allows
        return spec_text(spec)


def _said(record: Document | Archive | Reference) -> dict[str, Any]:
    return {key: value for key, value in asdict(record).items() if value}


def _decoded(text: str, source: str) -> object:
    try:
        return tomllib.loads(text)
    except RecursionError:
        raise SchemaError(Position(source), "the file is nested too deeply") from None
    except ValueError as error:
        cause, *place = re.split(r" \(at line (\d+), column (\d+)\)$", str(error))
        position = Position(source, *map(int, place[:2]))
        raise SchemaError(position, f"not TOML: {cause}") from None


def _matching(table: Table, key: str, form: tuple[str, str], *, required: bool = False) -> str:
    text = table.need(key, str) if required else table.text(key)
    if (text or required) and not re.fullmatch(form[0], text):
        raise table.error(key, f"must be {form[1]}, not {text!r}")
    return text


def _patterns(table: Table, key: str) -> tuple[str, ...]:
    for text in table.texts(key):
        try:
            parse_pattern(text)
        except InputError as error:
            raise table.error(key, f"is wrong: {error}") from None
    return table.texts(key)


def _suffixes(top: Table) -> tuple[str, ...]:
    for each in (suffixes := top.texts("suffixes")):
        if not re.fullmatch(r"\.[A-Za-z0-9]+", each):
            raise top.error("suffixes", f'must each be a suffix, as in ".mei", not {each!r}')
    return suffixes


def _document(table: Table) -> Document:
    table.allow([field.name for field in fields(Document)])
    document = Document(
        _matching(table, "schema", _FILE, required=True),
        table.text("root"),
        _matching(table, "types", _FILE),
        _matching(table, "public_id", _PUBLIC_ID),
        _matching(table, "system_id", _SYSTEM_ID),
        bool(table.get("carried", bool)),
    )
    if document.carried and not document.root:
        raise table.error("root", "is missing: a carried document needs one")
    if document.public_id and not document.system_id:
        raise table.error("system_id", "is missing: a DOCTYPE with a public id needs one")
    return document


def _archive(table: Table) -> Archive:
    table.allow([field.name for field in fields(Archive)])
    archive = Archive(
        suffix=_matching(table, "suffix", _SUFFIX, required=True),
        member=_matching(table, "member", _FILE, required=True),
        mimetype=_matching(table, "mimetype", ("[!-~]+", "a media type")),
        manifest=_matching(table, "manifest", _FILE),
        locator=table.text("locator"),
        manifest_text=table.text("manifest_text"),
    )
    if archive.manifest:
        if "{member}" not in table.need("manifest_text", str):
            raise table.error("manifest_text", "must hold {member}")
        try:
            etree.XPath(table.need("locator", str))(etree.Element("manifest"))
        except etree.XPathError as error:
            raise table.error("locator", f"is not an XPath: {error}") from None
    return archive


def _reference(table: Table) -> Reference:
    table.allow([field.name for field in fields(Reference)])
    return Reference(_matching(table, "url", _PAGE_URL), table.texts_by_key("pages"))


def _other_files(table: Table) -> dict[str, str]:
    patterns = {table.checked(kind, kind, str): table.need(kind, str) for kind in table.data}
    for kind, pattern in patterns.items():
        try:
            re.compile(pattern.encode())
        except (re.error, OverflowError, RecursionError) as error:
            raise table.error(repr(kind), f"is not a regular expression: {error}") from None
    return patterns


def _links(table: Table) -> dict[str, str]:
    for key in table.data:
        if not re.fullmatch(r"[^/@\s]+/@[^/@\s]+", key):
            raise table.error(repr(key), 'must name an attribute, as in "score/@xlink:href"')
    return {key: _matching(table, key, _LEADS_TO, required=True) for key in table.data}


def _files(table: Table) -> dict[str, str]:
    for name, digest in table.data.items():
        if not re.fullmatch(_FILE[0], name):
            raise table.error(repr(name), f"must be named by {_FILE[1]}")
        if isinstance(digest, dict):
            raise table.error(name, 'needs quotes around the file\'s name: "score.dtd" = "..."')
    return {name: _matching(table, name, _DIGEST, required=True) for name in table.data}
