# Copied by scorebind from its runtime. Do not edit.
"""The parts of a document that have no generated class."""

from __future__ import annotations

from dataclasses import dataclass, field

XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace"


@dataclass
class XmlComment:
    """`<!--text-->`."""

    text: str


@dataclass
class XmlInstruction:
    """A processing instruction: `<?target text?>`."""

    target: str
    text: str = ""


@dataclass
class XmlElement:
    """An element that the schema does not describe in its place.

    Names in a namespace are spelt `{uri}local`. `namespaces` are those declared on it, by prefix.
    """

    name: str
    attributes: dict[str, str] = field(default_factory=dict)
    content: list[str | XmlElement | XmlComment | XmlInstruction] = field(default_factory=list)
    namespaces: dict[str, str] = field(default_factory=dict, compare=False, repr=False)
    _line: int | None = field(default=None, compare=False, repr=False)


def split_name(name: str) -> tuple[str, str]:
    """The namespace and the local part of `{uri}local`."""
    uri, _, local = name.rpartition("}")
    return (uri[1:], local) if name.startswith("{") else ("", name)
