"""How each binding reads bytes into objects, and writes objects as indented UTF-8.

Each imports its binding only when it is set up, so that a new process can time that.
"""

import io
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

OURS = "scorebind"
GENERATEDS = "generateDS"
FLOOR = "lxml floor"
XSDATA_BACK_ENDS = ["xsdata, lxml", "xsdata, native"]


class Format(NamedTuple):
    """Our package for a format, xsdata's with its root class, and folders to import them from."""

    package: str
    xsdata_package: str
    xsdata_root: str
    folders: Sequence[str] = ()


MUSICXML = Format("musicxml40", "xsdata_musicxml", "ScorePartwise")


class Contender(NamedTuple):
    read: Callable[[bytes], Any]
    write: Callable[[Any], bytes]


def _ours(format: Format) -> Contender:
    package = import_module(format.package)
    # A list takes the place of the warning, so every problem is built and none is printed.
    return Contender(
        lambda data: package.from_xml(data, problems=[]),
        lambda root: package.to_xml(root, problems=[]),
    )


def _xsdata(handler: str, writer: str, format: Format) -> Contender:
    """One context serves every call. The peer is not installed where types are checked."""
    root = getattr(import_module(format.xsdata_package), format.xsdata_root)
    context, parsers, handlers, serializers, config, writers = (
        import_module(f"xsdata.formats.dataclass.{name}")
        for name in [
            *["context", "parsers", "parsers.handlers"],
            *["serializers", "serializers.config", "serializers.writers"],
        ]
    )
    shared = context.XmlContext()
    parser = parsers.XmlParser(context=shared, handler=getattr(handlers, handler))
    serializer = serializers.XmlSerializer(
        context=shared, config=config.SerializerConfig(indent="  "), writer=getattr(writers, writer)
    )
    return Contender(
        lambda data: parser.from_bytes(data, root), lambda score: serializer.render(score).encode()
    )


def _generateds(_: Format) -> Contender:
    """With no collector of messages it checks no values, and it keeps no tree: its fastest."""
    binding: Any = import_module("generateds_musicxml")
    binding.SaveElementTreeNode = False

    def read(data: bytes) -> Any:
        # Its own `parse` picks the wrong class for the root, and returns an empty score.
        return binding.score_partwise.factory().build(binding.parsexmlstring_(data))

    def write(score: Any) -> bytes:
        text = io.StringIO()
        score.export(text, 0, name_="score-partwise")
        return text.getvalue().encode()

    return Contender(read, write)


def _floor(_: Format) -> Contender:
    """lxml parses, and Python touches each tag, text and attribute. No objects are built."""
    from lxml import etree

    def read(data: bytes) -> Any:
        root = etree.fromstring(data)
        for element in root.iter():
            _ = element.tag, element.text, element.items()
        return root

    return Contender(read, lambda root: etree.tostring(root, encoding="utf-8"))


# generateDS is only set up for MusicXML.
CONTENDERS: dict[str, Callable[[Format], Contender]] = {
    OURS: _ours,
    "xsdata, lxml": partial(_xsdata, "LxmlEventHandler", "LxmlEventWriter"),
    "xsdata, native": partial(_xsdata, "XmlEventHandler", "XmlEventWriter"),
    GENERATEDS: _generateds,
    FLOOR: _floor,
}
