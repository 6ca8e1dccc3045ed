# Copied by scorebind from its runtime. Do not edit.
"""What an element holds: its fields, and the record of its extras. These refer to each other.

The runtime works on this `Element`. The public one, in `element`, derives from it and adds how an
element behaves in Python, such as its constructor and its equality. Every object is of both.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Literal, NamedTuple, TypeAlias, TypedDict, TypeVar

from ..constraints.converters import Converter, converter
from ..constraints.derivation import XSI_NIL
from ..constraints.valuetypes import ValueType
from ..constraints.zoned import has_zone
from ..fast_paths import FOR_ID, FOR_REFERENCE, FOR_VALUE, NO_FORM
from ..nodes import XmlComment, XmlElement, XmlInstruction
from .declarations import UNDECLARED, Declared

if TYPE_CHECKING:
    from .tracking import Tracker

T = TypeVar("T")

Role: TypeAlias = Literal["attribute", "text", "child", "plain", "flag", "content", "view"]

REQUIRED: Any = object()
# The keyword under which `dataclasses.replace` gives the constructor the object that it copies.
ORIGINAL = "_original"


class Field:
    """One declared field. `preset` is the text of the value that the constructor gives it."""

    name = ""
    many = False

    def __init__(self, role: Role, default: object = None, cls: str = "") -> None:
        self.role, self.class_name = role, cls
        self.required = default is REQUIRED
        self.preset = default if isinstance(default, str) else None

    @cached_property
    def cls(self) -> type[Element]:
        """The class of the child."""
        return CLASSES[self.class_name]

    @cached_property
    def gives_class(self) -> bool:
        """Whether it takes objects of other classes for its child: see `xsd.derived`."""
        return bool(self.cls._declared.types) or self.cls._shape is not self.cls

    def coerce(self, value: object) -> object:
        """What to store for a value that was given in code."""
        return value


class ValueField(Field):
    """An attribute, or the text of an element. `implied` is the schema's default."""

    def __init__(
        self, xml_name: str, type: ValueType, default: object, implied: str | None, fixed: bool
    ) -> None:
        super().__init__("attribute" if xml_name else "text", default)
        self.xml_name, self.type, self.implied, self.fixed = xml_name, type, implied, fixed
        self.identity, self.has_qnames = type.possible_identity, type.has_qnames

    @cached_property
    def converter(self) -> Converter:
        return converter(self.type)

    @property
    def use(self) -> int:
        return {"ID": FOR_ID, "IDREF": FOR_REFERENCE}.get(self.identity or "", FOR_VALUE)

    @property
    def form(self) -> int:
        """That of its converter, unless the field allows only one value."""
        return NO_FORM if self.fixed else self.converter.form

    @cached_property
    def allowed(self) -> str:
        return repr(self.implied) if self.fixed else str(self.type)

    def coerce(self, value: object) -> object:
        return self.converter.coerce(value)

    def read(self, text: str, prefixes: Mapping[str, str] | None = None) -> tuple[Any, bool]:
        """The value that a text spells, and whether it is valid."""
        if self.implied is None:
            return self.converter.read(text, prefixes)
        if not text and not self.xml_name:
            return self.converter.read(self.implied)
        value, valid = self.converter.read(text, prefixes)
        key = self.converter.key
        return value, valid and (not self.fixed or key(text, prefixes) == key(self.implied))

    def spell(self, value: object, as_read: str | None = None) -> str | None:
        """The text to write, which is `as_read` while it still means the value.

        None for a value of the wrong Python type.
        """
        usual = self.converter.spell(value)
        if as_read is not None:
            was = self.read(as_read)[0]
            same = was == value if usual is None else self.converter.spell(was) == usual
            # Stored data has the zone of a date in its spelling alone.
            if same or (has_zone(was) and not has_zone(value) and was == value):
                return as_read
        return usual


class Element:
    """The facts about a generated class, and the two keys of an object that are no fields.

    The underscore in `_tag`, `_fields` and the like keeps them apart from the schema's names, as
    in a named tuple. The whole runtime uses them, but they are no public interface.
    """

    _name: ClassVar[str] = ""  # its key in `CLASSES`, which a user's subclass inherits
    _tag: ClassVar[str]  # the element's name, with the schema's prefix
    _model: ClassVar[str]  # the content model, as grammar text
    _mixed: ClassVar[bool]  # whether text may stand between the children
    _any_attribute: ClassVar[str]  # the wildcard for other attributes, as grammar text
    _declares: ClassVar[tuple[str, ...]]  # the prefixes that a DTD lets it declare
    _fields: ClassVar[dict[str, Field]] = {}
    _arguments: ClassVar[dict[str, Field]] = {}  # the fields that are stored: all but the views
    _initial: ClassVar[tuple[Field, ...]] = ()  # those that are required, or have a preset value
    _positional: ClassVar[tuple[str, ...]] = ()  # the field of the text or of `content`, if any
    _text: ClassVar[ValueField | None] = None
    _aliases: ClassVar[dict[str, str]] = {}  # today's name for each that a field once had
    _is_group: ClassVar[bool] = False  # whether it is, or inherits from, a group of fields
    # These are XSD's; `xsd.derived` explains the kinds of class.
    _declared: ClassVar[Declared] = UNDECLARED
    _element: ClassVar[type[Element] | None] = None  # the class that gives the element's name
    _kind: ClassVar[str] = ""  # the name of the generated class whose fields it has
    _type: ClassVar[str] = ""  # the named type whose class this is
    _xsi_type: ClassVar[str] = ""  # the same, if that has to be written
    _has_types: ClassVar[tuple[str, ...]] = ()  # that type, or the declared ones it inherits from
    _shape: ClassVar[type[Element] | None] = None  # objects with the same one can be equal

    _line: int | None = None
    _extras: StoredExtras | None = None

    def _values(self) -> dict[str, Any]:
        """The fields that are set, in the class's order."""
        held = self.__dict__
        return {
            name: held[name]
            for name, field in self._arguments.items()
            if name in held and not (field.many and held[name] == [])
        }

    def _is_nil(self) -> bool:
        if self._extras is None or not (self._declared.nillable or self._element is None):
            return False
        return str(self._extras.attributes.get(XSI_NIL)).strip() in ("true", "1")


class _Classes(dict[str, type[Element]]):
    """The classes of elements, by name. A look-up also finds the other classes below."""

    common_base: type[Element]  # the public `Element`, for the classes that are made on demand

    def __init__(self) -> None:
        self.of_types: dict[str, type[Element]] = {}  # the generated classes of XSD's types
        self.made: dict[str, type[Element]] = {}  # made on demand; each name has a space in it

    def __missing__(self, name: str) -> type[Element]:
        return self.made[name] if " " in name else self.of_types[name]


# Each package has its own copy of this module, so this holds that package's classes alone.
CLASSES = _Classes()

Node: TypeAlias = Element | XmlElement | XmlComment | XmlInstruction | str
# A field, and a place in it: a ticket of its list (see `tracking`), an offset in its text, or 0.
Position: TypeAlias = tuple[str, int]


class Placed(NamedTuple):
    """A node that stands before a place in a field, or at the end if `field` is ""."""

    node: Node
    field: str = ""
    at: int = 0


class KeptSource(TypedDict):
    """A document's bytes, `packed` by zlib, and how to read them again. Pickles hold this."""

    packed: bytes
    cls: str  # the name of the class that was asked for, if any
    encoding: str | None
    limits: dict[str, int]
    recover: bool
    is_text: bool  # it was given as a `str`


@dataclass(eq=False, repr=False)
class StoredExtras:
    """What one element holds beside its fields."""

    attributes: dict[str, str] = field(default_factory=dict)  # the unknown ones
    placed: list[Placed] = field(default_factory=list)
    spellings: dict[str, str] = field(default_factory=dict)  # by field, where they are unusual
    namespaces: dict[str, str] = field(default_factory=dict)  # declared here, by prefix
    order: list[str] = field(default_factory=list)  # each child's field, if they are out of order
    plain: dict[Position, Element] = field(default_factory=dict)  # plain children with extras
    lines: dict[Position, int | None] = field(default_factory=dict)  # of plain children
    prefixes: dict[str, str] = field(default_factory=dict)  # those in values; see `xsd.prefixes`
    trackers: dict[str, Tracker] = field(default_factory=dict)  # of the lists named above

    # The rest matters only on the root of a document.
    doctype: str | None = None
    doctype_at: int = 0  # how many nodes of the prolog come before the DOCTYPE
    prolog: list[XmlComment | XmlInstruction] = field(default_factory=list)
    epilog: list[XmlComment | XmlInstruction] = field(default_factory=list)
    standalone: str = ""  # as the XML declaration has it
    namespace: str | None = None  # the document's, where it is not the schema's
    member: str = ""  # the document's name in the zip
    members: dict[str, bytes] = field(default_factory=dict)  # the other files of the zip
    source: KeptSource | None = None  # if it was read with `keep_layout`

    def settled(self, owner: Element) -> StoredExtras:
        """The record with today's indexes in place of tickets. It is only to be read."""
        moves = {}
        for name, tracker in self.trackers.items():
            if tracker.started:
                tracker.catch_up(items_in(owner, name))
                moves[name] = tracker.whereabouts()
        if not moves:
            return self

        def moved(held: dict[Position, T]) -> dict[Position, T]:
            return {
                (name, moves[name][at].at if name in moves else at): value
                for (name, at), value in held.items()
                if name not in moves or not moves[name][at].gone
            }

        placed = [each for each in self.placed if each.field not in moves]
        for name, found in moves.items():
            own = [(found[each.at], each.node) for each in self.placed if each.field == name]
            own.sort(key=lambda pair: (pair[0].at, pair[0].rank))
            placed += [Placed(node, name, where.at) for where, node in own]
        return replace(self, placed=placed, plain=moved(self.plain), lines=moved(self.lines))

    @property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(placed.node for placed in self.placed)


def items_in(owner: Element, field: str) -> list[Any]:
    """The list in a field, or an empty one if the field holds no list."""
    items = owner.__dict__.get(field)
    return items if isinstance(items, list) else []
