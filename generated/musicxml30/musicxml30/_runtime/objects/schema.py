# Copied by scorebind from its runtime. Do not edit.
"""What the runtime knows of its package as a whole."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ..nodes import XML_NAMESPACE, split_name
from ..problems import Problem, listed
from ..xmlio.files import Archive
from .base import CLASSES, Element, ValueField
from .declarations import Type

# Each package has its own copy of this module, so this holds that package's schema alone.
_INSTALLED: list[Schema] = []


@dataclass(eq=False, repr=False)
class Schema:
    """The facts that belong to no one class.

    `roots` maps the classes of whole documents to the DOCTYPE of one built in code. `top_level`
    are the classes that a wildcard may match; None means all. `labels` are the attributes that
    identify an element in a path. `other_files` describes files that users may mistake for
    documents, each with a pattern for its first bytes.

    `types` are those that `xsi:type` may choose, or None if any is let through. `attributes` are
    the global ones that a wildcard may match, and `abstract_elements` the global ones that have no
    class. `aliases` has today's name for each that a class once had.
    """

    title: str = ""
    roots: Mapping[str, str | None] = field(default_factory=dict)
    top_level: tuple[str, ...] | None = None
    namespaces: Mapping[str, str] = field(default_factory=dict)
    labels: tuple[str, ...] = ()
    prefixes_are_attributes: bool = False  # an element may bind only the prefixes that it declares
    named_in_doctype: bool = False  # so a document's entities may be declared out of sight
    empty_bars_comments: bool = False  # an element that must be empty may not hold a comment
    allows_xsi: bool = False  # any element may have xsi:type, xsi:nil and xsi:schemaLocation
    allows_schema_location: bool = False  # just the last of these, for an XSD beside the schema
    open_wildcards: bool = False  # a wildcard may take elements that are not declared
    one_id_each: bool = False  # an element may have just one attribute that is an ID
    ids_name_elements: bool = False  # so one element may have an ID twice, or in a child's text
    wildcards_keep_types: bool = False  # what one takes must fit the model's element of that name
    restricts_roots: bool = False  # a file must have one of `roots`
    archive: Archive | None = None
    entities: Mapping[str, str] = field(default_factory=dict)
    other_files: Mapping[str, str] = field(default_factory=dict)
    types: Mapping[str, Type] | None = None
    attributes: tuple[ValueField, ...] = ()
    abstract_elements: tuple[str, ...] = ()
    aliases: Mapping[str, str] = field(default_factory=dict)

    def install(self) -> None:
        """Make this the schema of the package."""
        _INSTALLED[:] = [self]

    @property
    def archives(self) -> list[Archive]:
        return [self.archive] if self.archive else []

    def expanded(self, name: str, *, attribute: bool = False) -> str:
        """A name with one of the schema's prefixes, as `{uri}local`."""
        prefix, _, local = name.rpartition(":")
        if attribute and not prefix:
            return local
        uri = XML_NAMESPACE if prefix == "xml" else self.namespaces.get(prefix)
        return f"{{{uri}}}{local}" if uri else local

    def shown(self, name: str) -> str:
        """`{uri}local` as a reader of the schema would write it."""
        uri, local = split_name(name)
        for prefix, known in {"xml": XML_NAMESPACE, **self.namespaces}.items():
            if uri == known:
                return f"{prefix}:{local}" if prefix else local
        return name

    def root_problems(self, root: Element) -> list[Problem]:
        """What is wrong with an element as the root of a file. A part of a document is none."""
        if not self.restricts_roots or root._name in self.roots:
            return []
        expected = listed([f"<{CLASSES[name]._tag}>" for name in self.roots])
        message = f"<{root._tag}> is not allowed as the root; expected {expected}"
        return [Problem(root._line, root._tag, message, "root")]

    @cached_property
    def by_tag(self) -> dict[str, type[Element]]:
        """The class for each name, where nothing says more: a root's, else the first."""
        ranked = [*self.roots, *(self.top_level or ()), *CLASSES]
        return {self.expanded(CLASSES[name]._tag): CLASSES[name] for name in reversed(ranked)}

    @cached_property
    def global_classes(self) -> dict[str, type[Element]]:
        """The classes that a wildcard may match, by name."""
        names = CLASSES if self.top_level is None else self.top_level
        return {tag: cls for tag, cls in self.by_tag.items() if cls.__name__ in names}

    @cached_property
    def global_attributes(self) -> dict[str, ValueField]:
        """`attributes`, by their expanded names."""
        return {self.expanded(each.xml_name, attribute=True): each for each in self.attributes}

    @cached_property
    def type_classes(self) -> dict[str, type[Element]]:
        """The class of each complex type."""
        return {name: CLASSES[each.cls] for name, each in (self.types or {}).items() if each.cls}

    @cached_property
    def has_type_classes(self) -> bool:
        """Whether a field may hold an object that has not the class of its element."""
        return bool(self.type_classes or CLASSES.of_types)

    @cached_property
    def has_implied_ids(self) -> bool:
        """Whether a default may give an element an ID."""
        classes = (*CLASSES.values(), *CLASSES.of_types.values()) if self.ids_name_elements else ()
        fields = (x for cls in classes for x in cls._fields.values() if isinstance(x, ValueField))
        return any(each.implied and each.identity == "ID" for each in fields)

    @cached_property
    def selectors(self) -> str:
        """Those of all identity constraints, as one."""
        return " | ".join(each[2] for cls in CLASSES.values() for each in cls._declared.identities)

    @cached_property
    def element_prefixes(self) -> dict[str, str]:
        """The URI of each prefix that the classes' names use."""
        used = (cls._tag.rpartition(":")[0] for cls in CLASSES.values())
        return {prefix: self.namespaces.get(prefix, "") for prefix in used}


def schema() -> Schema:
    """The schema of the package."""
    return _INSTALLED[0]
