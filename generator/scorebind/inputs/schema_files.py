"""Parsing a schema file that is written in XML."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeAlias

from lxml import etree

from ..errors import Position, SchemaError

LxmlNode: TypeAlias = etree._Element  # a node of a schema file, such as an `xs:element`


def parse_xml(
    data: bytes, path: Path, chain: tuple[Position, ...], hint: Callable[[bytes], str]
) -> LxmlNode:
    """The root. No DTD or external entity is read. `hint` may tell what a file is instead."""
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(data, parser)
    except etree.XMLSyntaxError as error:
        line, column = error.position
        cause = error.msg.removesuffix(f", line {line}, column {column}").strip()
        position = Position(str(path), line, column)
        raise SchemaError(position, hint(data) or f"not well-formed XML: {cause}", chain) from None
