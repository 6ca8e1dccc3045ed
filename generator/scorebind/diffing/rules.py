"""The kinds of change. Their ids are stable; docs/diff-rules.md is checked against this table."""

from dataclasses import dataclass
from enum import Enum, auto

from .model import KINDS, NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API


class Topic(Enum):
    """What a rule and its mirror are about, which decides how a break is proved."""

    NAMESPACE = auto()
    ROOT = auto()
    ELEMENT = auto()
    CONTENT = auto()
    TEXT = auto()
    ATTRIBUTE = auto()
    USE = auto()
    ANY_ATTRIBUTE = auto()
    VALUES = auto()
    DEFAULT = auto()
    FIXED = auto()
    NIL = auto()
    ABSTRACT = auto()
    XSI_TYPE = auto()
    IDENTITY = auto()
    ASSERTION = auto()
    ALTERNATIVE = auto()
    CHOICES = auto()
    PREFIX = auto()
    ENTITY = auto()
    PYTHON = auto()


@dataclass(frozen=True)
class Rule:
    """A kind of change. `mirror` is the same change seen from the other side."""

    id: str
    mirror: str
    topic: Topic
    may_break: tuple[str, ...]
    meaning: str


_OLD, _NEW, _CODE = (OLD_DOCUMENTS,), (NEW_DOCUMENTS,), (PYTHON_API,)

# Each row is one rule, or a rule and its mirror.
_TABLE: list[tuple[Topic, dict[str, tuple[tuple[str, ...], str]]]] = [
    (Topic.NAMESPACE, {"namespace-changed": (_OLD + _NEW, "Documents are in another namespace.")}),
    (
        Topic.ROOT,
        {
            "root-added": (_NEW, "An existing element becomes a root."),
            "root-removed": (_OLD, "An element remains, but is no longer a root."),
        },
    ),
    (
        Topic.ELEMENT,
        {
            "element-added": (_NEW, "An element name is new."),
            "element-removed": (_OLD + _CODE, "An element name is gone."),
        },
    ),
    (
        Topic.CONTENT,
        {
            "content-widened": (_NEW + _CODE, "A model allows all that it did, and more."),
            "content-narrowed": (_OLD + _CODE, "A model allows only part of what it did."),
        },
    ),
    (Topic.CONTENT, {"content-changed": (KINDS, "Each model allows what the other refuses.")}),
    (
        Topic.TEXT,
        {
            "text-allowed": (KINDS, "An element that held no text now does."),
            "text-forbidden": (KINDS, "An element no longer holds text."),
        },
    ),
    (
        Topic.ATTRIBUTE,
        {
            "attribute-added": (KINDS, "An element gains an attribute."),
            "attribute-removed": (KINDS, "An element loses an attribute."),
        },
    ),
    (
        Topic.USE,
        {
            "attribute-required": (_OLD + _CODE, "An optional attribute becomes required."),
            "attribute-optional": (_NEW + _CODE, "A required attribute becomes optional."),
        },
    ),
    (
        Topic.ANY_ATTRIBUTE,
        {"attribute-wildcard-changed": (KINDS, "Other undeclared attributes are allowed.")},
    ),
    (
        Topic.VALUES,
        {
            "enumeration-value-added": (_NEW + _CODE, "An enumeration gains values."),
            "enumeration-value-removed": (_OLD + _CODE, "An enumeration loses values."),
        },
    ),
    (
        Topic.VALUES,
        {
            "type-widened": (_NEW + _CODE, "A type allows all the values that it did, and more."),
            "type-narrowed": (_OLD + _CODE, "A type allows only some of the values that it did."),
        },
    ),
    (Topic.VALUES, {"type-changed": (KINDS, "A type or its facets change in any other way.")}),
    (
        Topic.DEFAULT,
        {
            "default-added": (_NEW + _CODE, "An absent value now has a default."),
            "default-removed": (_OLD + _CODE, "An absent value no longer has a default."),
        },
    ),
    (Topic.DEFAULT, {"default-changed": ((), "The same document now means something else.")}),
    (
        Topic.FIXED,
        {
            "fixed-added": (KINDS, "Only one value is allowed now."),
            "fixed-removed": (KINDS, "A value is no longer fixed."),
        },
    ),
    (Topic.FIXED, {"fixed-changed": (_OLD + _NEW, "A value is fixed at something else.")}),
    (
        Topic.NIL,
        {
            "nil-allowed": (_NEW + _CODE, "An element becomes nillable."),
            "nil-forbidden": (_OLD, "An element is no longer nillable."),
        },
    ),
    (
        Topic.ABSTRACT,
        {
            "xsi-type-required": (_OLD, "An element's type becomes abstract."),
            "xsi-type-optional": (_NEW, "An element's type is no longer abstract."),
        },
    ),
    (
        Topic.XSI_TYPE,
        {
            "xsi-type-added": (_NEW, "An element may have a further derived type."),
            "xsi-type-removed": (_OLD + _CODE, "An element may no longer have a derived type."),
        },
    ),
    (
        Topic.IDENTITY,
        {
            "constraint-added": (_OLD, "A key, key reference or unique constraint is new."),
            "constraint-removed": (_NEW, "A key, key reference or unique constraint is gone."),
        },
    ),
    (
        Topic.ASSERTION,
        {
            "assertion-added": (_OLD, "An element must satisfy a further assertion."),
            "assertion-removed": (_NEW, "An element need no longer satisfy an assertion."),
        },
    ),
    (Topic.ASSERTION, {"assertion-changed": (_OLD + _NEW, "An assertion has another test.")}),
    (
        Topic.ALTERNATIVE,
        {
            "alternative-added": (KINDS, "An element's attributes may select a further type."),
            "alternative-removed": (KINDS, "An element loses a type alternative."),
        },
    ),
    (
        Topic.ALTERNATIVE,
        {"alternative-changed": (KINDS, "A type alternative has another test, type or place.")},
    ),
    (
        Topic.CHOICES,
        {"choices-changed": (_OLD + _NEW, "Other attributes go together, or with the content.")},
    ),
    (
        Topic.PREFIX,
        {
            "xmlns-added": (_NEW, "A DTD now lets an element bind a namespace."),
            "xmlns-removed": (_OLD, "A DTD no longer lets an element bind a namespace."),
        },
    ),
    (
        Topic.ENTITY,
        {
            "entity-added": (_NEW, "A general entity is new."),
            "entity-removed": (_OLD, "A general entity is gone."),
        },
    ),
    (Topic.ENTITY, {"entity-changed": ((), "A general entity stands for other text.")}),
    (Topic.PYTHON, {"python-changed": (_CODE, "A Python name changes for no reason above.")}),
]

RULES = {
    name: Rule(name, mirror, topic, *row[name])
    for topic, row in _TABLE
    for name, mirror in zip(row, reversed(row), strict=True)
}
