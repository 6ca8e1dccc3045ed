"""The kinds of xmlschema's schema that read XSD 1.0."""

from xmlschema import XMLSchema10
from xmlschema.validators import XsdBuilders, XsdComplexType

from .document import XSD_NAMESPACE

_LISTS = "".join(
    f'<simpleType name="{name}"><restriction><simpleType><list itemType="{item}"/></simpleType>'
    '<minLength value="1"/></restriction></simpleType>'
    for name, item in [("IDREFS", "IDREF"), ("ENTITIES", "ENTITY"), ("NMTOKENS", "NMTOKEN")]
)


class _ComplexType(XsdComplexType):
    def is_emptiable(self) -> bool:
        # This is asked of a mixed base of simple content, and fails on its unbuilt elements.
        return True


class Schema(XMLSchema10):
    """Lets a type with simple content restrict a mixed one."""

    builders = XsdBuilders()


# The builders choose their classes themselves, and refuse a plain assignment.
object.__setattr__(Schema.builders, "complex_type_class", _ComplexType)


class LeanSchema(Schema):
    """A quick kind, for files that are known to be valid.

    Building the schema for schemas takes longer than building most schemas does. Where nothing
    is checked against it, all that is needed of it are its three list types.
    """

    META_SCHEMA = (
        f'<schema xmlns="{XSD_NAMESPACE}" targetNamespace="{XSD_NAMESPACE}">{_LISTS}</schema>'
    )
