"""How each binding reads bytes into objects, and writes objects as indented UTF-8.

Each imports its binding only when it is set up, so that a new process can time that.
"""

import io
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

OURS = "musicxml40"
FLOOR = "lxml floor"


class Contender(NamedTuple):
    read: Callable[[bytes], Any]
    write: Callable[[Any], bytes]


def _musicxml40() -> Contender:
    import musicxml40

    # A list takes the place of the warning, so every problem is built and none is printed.
    return Contender(
        lambda data: musicxml40.from_xml(data, problems=[]),
        lambda score: musicxml40.to_xml(score, problems=[]),
    )


def _xsdata(handler: str, writer: str) -> Contender:
    """One context serves every call. The peer is not installed where types are checked."""
    root = import_module("xsdata_musicxml").ScorePartwise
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


def _generateds() -> Contender:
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


def _floor() -> Contender:
    """lxml parses, and Python touches each tag, text and attribute. No objects are built."""
    from lxml import etree

    def read(data: bytes) -> Any:
        root = etree.fromstring(data)
        for element in root.iter():
            _ = element.tag, element.text, element.items()
        return root

    return Contender(read, lambda root: etree.tostring(root, encoding="utf-8"))


# What comes before a comma is the binding, which is judged by its best configuration.
CONTENDERS: dict[str, Callable[[], Contender]] = {
    OURS: _musicxml40,
    "xsdata, lxml": partial(_xsdata, "LxmlEventHandler", "LxmlEventWriter"),
    "xsdata, native": partial(_xsdata, "XmlEventHandler", "XmlEventWriter"),
    "generateDS": _generateds,
    FLOOR: _floor,
}


def best(figures: dict[str, float], binding: str) -> float | None:
    """The least figure among a binding's configurations, if it has any."""
    own = (value for name, value in figures.items() if name.partition(",")[0] == binding)
    return min(own, default=None)
