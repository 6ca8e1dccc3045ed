"""A schema's components as xmlschema builds them, each with its place in the user's files."""

import re
import warnings
from collections.abc import Iterable
from inspect import cleandoc
from traceback import walk_tb
from typing import Any, TypeVar

from xmlschema import XMLSchemaBase, XMLSchemaException, XsdComponent
from xmlschema.loaders import SafeSchemaLoader
from xmlschema.validators import XsdGlobals

from ..errors import Notice, Position, SchemaError
from .copies import Copies
from .document import TYPE_REFERENCES, XS, XSD_NAMESPACE, Document, LxmlNode, joined_name, kind
from .editions import BUILT_IN_TYPES
from .includes import Documents
from .lean import NewerSchema, Schema, fits_schema_for_schemas, lean

Component = TypeVar("Component", bound=XsdComponent)

# The parts of xmlschema's messages that show its own objects, or the copy instead of the file.
_INTERNALS = re.compile(r" at 0x[0-9a-f]+| with Xsd\w+\(.*?\): Reason(?=:)| Schema component: .*")


class _Maps(XsdGlobals):
    """Leaves out the checks of models, which are slow and refuse non-deterministic ones."""

    __slots__ = ()

    def check(self, schemas: object = None) -> None:
        return


class Components:
    """`schema` is the main one, and `notices` gathers what is found in reading the components."""

    def __init__(self, documents: Documents, trusted: bool) -> None:
        self.documents = documents.all
        self.edition = "1.1" if documents.newer else ""
        self._given = documents.given
        self.notices: list[Notice] = []
        self._copies = Copies(documents)
        self._imported = [to for link, to in documents.targets.items() if kind(link) == "import"]
        self._left_out: list[Document] = []
        language = self._language(trusted)
        try:
            self.schema = self._build(language, trusted)
        except XMLSchemaException as error:
            raise self._fault(error) from None
        except OverflowError as error:
            raise self._error_at(_being_read(error), "a date or duration is too large") from None
        except (AttributeError, TypeError, LookupError, ValueError, AssertionError) as error:
            # Some malformed declarations make xmlschema fail instead of report.
            raise self._error_at(_being_read(error), "it is incomplete or malformed") from error
        self.maps = self.schema.maps
        self.notices += [Notice(each.chain[0], _why_left_out(each)) for each in self._left_out]

    def is_own(self, component: XsdComponent) -> bool:
        """Whether a component comes from the user's files, rather than being built in."""
        return self.original(component) is not None

    def own(self, components: Iterable[Component]) -> list[Component]:
        """Those that come from the user's files, in the schema's order."""
        return sorted(filter(self.is_own, components), key=self.rank)

    def file_of(self, component: XsdComponent) -> Document:
        """The file that declares a component, or the main one if it is built in."""
        return (self.original(component) or self.documents[:1])[0]

    def node(self, component: XsdComponent) -> Any:
        """The node that declares a component: lxml's, or ElementTree's for a built-in one."""
        original = self.original(component)
        return original[1] if original else component.elem

    def rank(self, component: XsdComponent) -> int:
        """A number that sorts components in the schema's order, the built-in ones last."""
        if not self.is_own(component):
            return len(self._copies.originals)
        return int(component.elem.attrib["id"][1:])

    def position(self, component: XsdComponent) -> Position:
        original = self.original(component)
        return (
            original[0].position(original[1]) if original else Position(component.schema.name or "")
        )

    def error(
        self, component: XsdComponent, cause: str, part: LxmlNode | None = None
    ) -> SchemaError:
        """A fault in a component, or in a `part` of its node."""
        document, node = self.original(component) or (self.documents[0], self.documents[0].root)
        return document.error(node if part is None else part, cause)

    def warn(self, component: XsdComponent, message: str) -> None:
        self.notices.append(Notice(self.position(component), message))

    def doc(self, *components: XsdComponent | None) -> str:
        """The documentation of the first of these that has any."""
        for component in components:
            if component is not None and self.is_own(component):
                found = self.node(component).iterfind(f"{XS}annotation/{XS}documentation")
                texts = [cleandoc("".join(each.itertext())).strip() for each in found]
                if any(texts):
                    return "\n\n".join(filter(None, texts))
        return ""

    def original(self, component: XsdComponent) -> tuple[Document, LxmlNode] | None:
        """The file and node that declare a component, unless it is built in."""
        return self._copies.originals.get(component.elem.get("id", ""))

    def home(self, component: XsdComponent) -> Document:
        """The file whose defaults hold for a component: for an override, the overridden one."""
        document, node = self.file_of(component), self.node(component)
        for top in (node, *node.iterancestors()):
            if (link := top.getparent()) is not None and kind(link) == "override":
                key = top.tag, top.get("name")
                kin = (x for x in self.documents if x.namespace == document.namespace)
                homes = (x for x in kin if any((n.tag, n.get("name")) == key for n in x.root))
                return next(homes, document)
        return document

    def type_of(self, document: Document, alternative: LxmlNode) -> Any:
        """The type that an `xs:alternative` names or holds."""
        names = [joined_name(*name) for name in document.referred(alternative, "type")]
        names += filter(None, [self._copies.made_names.get((document, alternative))])
        if len(names) != 1:
            raise document.error(alternative, "xs:alternative needs one type, named or inside it")
        if names[0] not in self.maps.types:
            cause = f"xs:alternative: unknown type {alternative.get('type')!r}"
            raise document.error(alternative, cause)
        return self.maps.types[names[0]]

    def _build(self, language: type[XMLSchemaBase], trusted: bool) -> XMLSchemaBase:
        with warnings.catch_warnings(action="ignore"):
            schema = language(
                [self._copies.urls[each] for each in self._given],
                validation="skip" if trusted else "strict",
                opener=self._copies,
                loader_class=SafeSchemaLoader,
                use_fallback=False,
                defuse="never",
                build=False,
            )
            loaded = {each.url for each in schema.maps.owned_schemas}
            self._left_out = [x for x in self._imported if self._copies.urls[x] not in loaded]
            # xmlschema has no setting for the class of its maps.
            object.__setattr__(schema.maps, "__class__", _Maps)
            schema.build()
        return schema

    def _language(self, trusted: bool) -> type[XMLSchemaBase]:
        language = NewerSchema if self.edition else Schema
        is_sound = trusted or all(map(fits_schema_for_schemas, self._copies.texts.values()))
        is_lean = is_sound and not any(map(_needs_schema_for_schemas, self.documents))
        return lean(language) if is_lean else language

    def _fault(self, error: BaseException) -> SchemaError:
        # A fault in an included file is raised again at each include; the first is the one to fix.
        while isinstance(error.__context__, XMLSchemaException) and _label(error.__context__):
            error = error.__context__
        cause = " ".join(str(getattr(error, "message", error)).split()).rstrip(":.")
        cause = _INTERNALS.sub("", cause.replace(XS, "xs:"))
        unknown = re.match(r"unknown [\w ]*'(?:.*[:}])?(.*?)'", cause)
        for each in self._left_out:
            if unknown and any(node.get("name") == unknown[1] for node in each.root):
                return SchemaError(each.chain[0], f"{_why_left_out(each)}, but has others in use")
        return self._error_at(_label(error) or _being_read(error), cause)

    def _error_at(self, label: str, cause: str) -> SchemaError:
        main = self.documents[0]
        document, node = self._copies.originals.get(label, (main, main.root))
        name = node.get("name") or node.get("ref")
        return document.error(node, f"xs:{kind(node)}{f' {name!r}' if name else ''}: {cause}")


def base_of(declared: Any) -> Any:
    """The type that another derives from. xmlschema skips the one that a redefinition replaces."""
    return declared.base_type if declared.redefine is None else declared.redefine


def _why_left_out(imported: Document) -> str:
    return f"{imported.path.name} is left out: it repeats an earlier import's names"


def _needs_schema_for_schemas(document: Document) -> bool:
    """Whether a file has more of XSD's own namespace than the built-in types."""
    linked = [document.namespace, *(link.get("namespace") for link in document.root)]
    return XSD_NAMESPACE in linked or any(
        uri == XSD_NAMESPACE and (attribute not in TYPE_REFERENCES or local not in BUILT_IN_TYPES)
        for _, attribute, (uri, local) in document.references
    )


def _label(holder: object) -> str:
    """The `id` of the copied node that an error or a component is about."""
    node = getattr(holder, "elem", None)
    label = "" if node is None else str(node.get("id", ""))
    return label if label.startswith("_") else ""  # a built-in type has an `id` of its own


def _being_read(error: BaseException) -> str:
    """The label of the innermost component that was being read when an error was raised."""
    labels = [_label(frame.f_locals.get("self")) for frame, _ in walk_tb(error.__traceback__)]
    return next(filter(None, reversed(labels)), "")
