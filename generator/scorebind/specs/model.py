"""What a `spec.toml` says."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..front_ends import FRONT_ENDS, front_end_of, language_of
from ..runtime.xmlio.files import Archive


@dataclass(frozen=True)
class Document:
    """One kind of document: its schema file, its root, and the DOCTYPE of one built in code.

    `types` is the XSD that gives a DTD its value types. An empty `root` is left to the schema.
    A `carried` document has no files here: it was taken over from an earlier version.
    """

    schema: str
    root: str = ""
    types: str = ""
    public_id: str = ""
    system_id: str = ""
    carried: bool = False


@dataclass(frozen=True)
class Reference:
    """Where the publisher describes each element.

    `url` has `{name}` for the element's name. `pages` gives the name to use there, by element key,
    where it is another.
    """

    url: str = ""
    pages: Mapping[str, str] = field(default_factory=dict, hash=False)


@dataclass(frozen=True)
class Spec:
    """One version of a format. A schema given by path has one too, with no `folder`.

    Versions of one format share a `family`. `remark` is a sentence for the package's readers.
    `version_attribute` is the root's attribute that states the version. `labels` are attributes
    that identify an element in a problem's path. `essential` are elements that a conversion keeps
    whenever it can. `class_names` go by element key; `field_names` by `key/child` or
    `key/@attribute`. `types_from` is the spec whose files hold the XSDs named by `types`.
    `files` gives the SHA-256 of each pinned file, found under `url` with `{commit}` filled in.
    `links` says of each `element/@attribute` that is a link what it leads to.
    `other_files` describes files that users may mistake for documents, each with a pattern for
    its first bytes. `convert` is the `[convert]` table as it was read; a conversion checks it.
    With `lead` set to "xsd", the XSDs give the package, and what only a DTD can say is carried over
    from the spec named by `like`. `against` is set on a copy that goes by one language alone.
    With `derived_types` set to "if-meant", an XSD's types are bound only if some are meant for
    `xsi:type`. `layout` has patterns for what only says how a document looks.
    """

    name: str
    package: str
    title: str
    version: str = "0"
    family: str = ""
    remark: str = ""
    credit: str = ""
    documents: tuple[Document, ...] = ()
    types_from: str = ""
    lead: str = ""
    like: str = ""
    derived_types: str = ""
    version_attribute: str = ""
    labels: tuple[str, ...] = ("id", "number")
    essential: tuple[str, ...] = ()
    suffixes: tuple[str, ...] = ()  # by which its documents are found in a folder, beside ".xml"
    layout: tuple[str, ...] = ()
    archive: Archive | None = None
    class_names: Mapping[str, str] = field(default_factory=dict, hash=False)
    field_names: Mapping[str, str] = field(default_factory=dict, hash=False)
    other_files: Mapping[str, str] = field(default_factory=dict, hash=False)
    links: Mapping[str, str] = field(default_factory=dict, hash=False)
    convert: Mapping[str, Any] = field(default_factory=dict, hash=False)
    reference: Reference = Reference()
    url: str = ""
    commit: str = ""
    files: Mapping[str, str] = field(default_factory=dict, hash=False)
    folder: Path | None = None
    against: str | None = None

    def file_in(self, document: Document, language: str) -> str:
        """A document's file in a language, or "". One that another spec lends does not count."""
        if language_of(document.schema) == language:
            return document.schema
        gives_types = front_end_of(document.schema).types_from == language
        return document.types if gives_types and not self.types_from else ""

    @property
    def languages(self) -> list[str]:
        """The languages in which it has schemas of its own."""
        own = [each for each in self.documents if not each.carried]
        return [x for x in FRONT_ENDS if any(self.file_in(each, x) for each in own)]

    @property
    def outranked(self) -> list[str]:
        """Its languages beside the one that has the `lead`, if any has."""
        return [each for each in self.languages if self.lead and each != self.lead]

    @property
    def carries(self) -> bool:
        """Whether its grammar has something from an earlier version, which its files lack."""
        return bool(self.lead and self.like) or any(each.carried for each in self.documents)

    @property
    def is_blend(self) -> bool:
        """Whether its package's grammar is other than that of one language alone."""
        return bool(self.lead or self.languages[1:] or any(each.types for each in self.documents))
