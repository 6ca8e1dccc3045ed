"""Recognising a schema in a language that the reader at hand does not take."""

import re
from io import BytesIO

from lxml import etree

WSDL_1_NAMESPACE = "http://schemas.xmlsoap.org/wsdl/"
WSDL_2_NAMESPACE = "http://www.w3.org/ns/wsdl"
WSDL = "a WSDL file"
RELAX_NG_NAMESPACE = "http://relaxng.org/ns/structure/1.0"
RELAX_NG = "a RELAX NG schema"
SCHEMATRON_NAMESPACES = (
    "http://purl.oclc.org/dsdl/schematron",
    "http://www.ascc.net/xml/schematron",
)

# By the namespace of the root.
_XML_LANGUAGES = {
    WSDL_1_NAMESPACE: WSDL,
    WSDL_2_NAMESPACE: WSDL,
    RELAX_NG_NAMESPACE: RELAX_NG,
    **dict.fromkeys(SCHEMATRON_NAMESPACES, "a Schematron schema"),
}
_JSON = re.compile(r'\s*(\{\s*["}]|\[\s*[{"])')
_JSON_SCHEMA = re.compile(r'"(\$schema|\$defs|\$ref|definitions|properties|type)"\s*:')
_JSON_SCHEMA_AS_YAML = re.compile(r"^\$schema:.*json-schema\.org", re.MULTILINE)


def other_language(data: bytes) -> str:
    """What a file is, as in "a JSON Schema", or "" if it is none that is known here."""
    # Dropping these bytes leaves the ASCII of any Unicode encoding.
    text = data.replace(b"\0", b"").decode("ascii", errors="ignore")
    if _JSON.match(text):
        return "a JSON Schema" if _JSON_SCHEMA.search(text) else "a JSON file"
    if _JSON_SCHEMA_AS_YAML.search(text):
        return "a JSON Schema"
    return _XML_LANGUAGES.get(_root_namespace(data), "")


def _root_namespace(data: bytes) -> str:
    starts = etree.iterparse(BytesIO(data), events=("start",), resolve_entities=False)
    try:
        _, root = next(starts)
    except (etree.XMLSyntaxError, StopIteration):
        return ""
    return str(root.tag).partition("}")[0].removeprefix("{")
