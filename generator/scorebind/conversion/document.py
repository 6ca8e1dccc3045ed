"""Converting the XML of one document."""

from typing import Any, NamedTuple

from lxml import etree

from ..errors import InputError
from ..runtime.nodes import split_name
from ..runtime.problems import listed
from .losses import losses
from .planner import Planner
from .rebuild import rebuilt
from .result import Loss
from .versions import Version


class Converted(NamedTuple):
    """A document in the target's version, and the DOCTYPE that is still to be put before it."""

    xml: bytes
    doctype: str | None
    losses: tuple[Loss, ...]


def convert_xml(xml: bytes, source: Version, target: Version, name: str) -> Converted:
    """Convert XML that a package has written, and so checked for size. `name` is its file's."""
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    root: Any = etree.fromstring(xml, parser)
    local_name = split_name(root.tag)[1]
    new = target.root(local_name)
    if new is None:
        roots = listed(target.grammar.elements[key].name for key in target.grammar.roots)
        raise InputError(f"{name}: its root is {local_name}, but {target.spec.title} has {roots}")
    planner = Planner(root, source, target, new)
    edit = planner.plan()
    return Converted(
        rebuilt(edit, target, planner.namespaces),
        target.doctype(new.element.name),
        tuple(losses(edit, source.spec.labels)),
    )
