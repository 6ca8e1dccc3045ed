"""The kinds of xmlschema's schema that read XSD 1.0 and 1.1."""

from functools import cache
from importlib.resources import files
from typing import Any

from lxml import etree
from xmlschema import XMLSchema10, XMLSchema11, XMLSchemaBase
from xmlschema.validators import (
    Xsd11AnyAttribute,
    Xsd11ComplexType,
    XsdAnyAttribute,
    XsdAttributeGroup,
    XsdBuilders,
    XsdComplexType,
)

from .document import XSD_NAMESPACE

_LISTS = "".join(
    f'<simpleType name="{name}"><restriction><simpleType><list itemType="{item}"/></simpleType>'
    '<minLength value="1"/></restriction></simpleType>'
    for name, item in [("IDREFS", "IDREF"), ("ENTITIES", "ENTITY"), ("NMTOKENS", "NMTOKEN")]
)

# How xmlschema's messages start where it refuses a use of attribute groups that XSD allows.
_NO_FAULTS = (
    "duplicated attributeGroup",
    "in a redefinition the reference to itself must be the first",
    "attributeGroup ref=",
    "Redefinition restriction contains additional attribute",
    "Wrong attribute order",
)


class _ComplexType(XsdComplexType):
    def is_emptiable(self) -> bool:
        # This is asked of a mixed base of simple content, and fails on its unbuilt elements.
        return True


class _AnyAttribute(XsdAnyAttribute):
    """Fits any derivation. xmlschema combines wildcards wrongly, and then refuses valid schemas.

    `wildcards.py` combines them instead.
    """

    def union(self, other: object) -> None:
        return

    def is_restriction(self, other: object, check_occurs: bool = True) -> bool:
        return True

    def is_matching(self, *name: Any, **options: Any) -> bool:
        return True


class _AttributeGroup(XsdAttributeGroup):
    def _parse(self) -> None:
        # Any reference makes xmlschema keep a redefined group's attributes, not just one to itself.
        references = [each.get("ref", "") for each in self.elem if each.tag == self.elem.tag]
        is_itself = (self.schema.resolve_qname(each) == self.name for each in references)
        if self.redefine is not None and references and not any(is_itself):
            self.clear()
        super()._parse()

    def parse_error(self, error: str | Exception, *place: Any, **options: Any) -> None:
        if not str(error).startswith(_NO_FAULTS):
            super().parse_error(error, *place, **options)


class Schema(XMLSchema10):
    """Takes the valid schemas that the classes above would otherwise refuse."""

    builders = XsdBuilders()


# The builders choose their classes themselves, and refuse a plain assignment.
object.__setattr__(Schema.builders, "complex_type_class", _ComplexType)
object.__setattr__(Schema.builders, "any_attribute_class", _AnyAttribute)
object.__setattr__(Schema.builders, "attribute_group_class", _AttributeGroup)


class _NewerComplexType(_ComplexType, Xsd11ComplexType):
    pass


class _NewerAnyAttribute(_AnyAttribute, Xsd11AnyAttribute):
    pass


class NewerSchema(XMLSchema11):
    """The same for XSD 1.1."""

    builders = XsdBuilders()


object.__setattr__(NewerSchema.builders, "complex_type_class", _NewerComplexType)
object.__setattr__(NewerSchema.builders, "any_attribute_class", _NewerAnyAttribute)
object.__setattr__(NewerSchema.builders, "attribute_group_class", _AttributeGroup)


@cache
def lean(kind: type[XMLSchemaBase]) -> type[XMLSchemaBase]:
    """A quick form of either kind, for files that are known to fit the schema for schemas.

    Building that and checking against it take longer than building most schemas does. Without the
    check, all that is needed of it are its three list types.
    """
    source = f'<schema xmlns="{XSD_NAMESPACE}" targetNamespace="{XSD_NAMESPACE}">{_LISTS}</schema>'
    others = {uri: file for uri, file in kind.BASE_SCHEMAS.items() if uri != XSD_NAMESPACE}
    members = {
        "__module__": __name__,
        "META_SCHEMA": source,
        "BASE_SCHEMAS": others,
        "iter_errors": lambda *arguments, **options: iter(()),
    }
    return type(f"Lean{kind.__name__}", (kind,), members)


def fits_schema_for_schemas(text: bytes) -> bool:
    """libxml2's verdict, which is far quicker than xmlschema's, and goes by XSD 1.0.

    The copies of most schemas in XSD 1.1 fit too, since they leave out what is new in it.
    """
    return _schema_for_schemas().validate(etree.fromstring(text, etree.XMLParser(huge_tree=True)))


@cache
def _schema_for_schemas() -> etree.XMLSchema:
    """xmlschema's copy, less its import of `xml:lang`, which `Copies` leaves out of each file."""
    file = files("xmlschema") / "schemas" / "XSD_1.0" / "XMLSchema.xsd"
    root = etree.fromstring(file.read_bytes())
    for node in root.xpath("xs:import | //*[@ref = 'xml:lang']", namespaces={"xs": XSD_NAMESPACE}):
        node.getparent().remove(node)
    return etree.XMLSchema(root)
