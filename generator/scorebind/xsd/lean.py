"""A quick kind of xmlschema's schema, for files that are known to be valid XSD 1.0."""

from xmlschema import XMLSchema10

from .document import XSD_NAMESPACE

_LISTS = "".join(
    f'<simpleType name="{name}"><restriction><simpleType><list itemType="{item}"/></simpleType>'
    '<minLength value="1"/></restriction></simpleType>'
    for name, item in [("IDREFS", "IDREF"), ("ENTITIES", "ENTITY"), ("NMTOKENS", "NMTOKEN")]
)


class LeanSchema(XMLSchema10):
    """Building the schema for schemas takes longer than building most schemas does.

    Where nothing is checked against it, all that is needed of it are its three list types.
    """

    META_SCHEMA = (
        f'<schema xmlns="{XSD_NAMESPACE}" targetNamespace="{XSD_NAMESPACE}">{_LISTS}</schema>'
    )
