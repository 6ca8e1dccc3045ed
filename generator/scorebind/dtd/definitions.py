"""The declarations of elements that use parameter entities, and those entities."""

import re
from collections.abc import Iterable

from ..grammar.graph import reach
from ..grammar.model import local_name
from ..grammar.schemas import Definition, Definitions, checksum

_DECLARATION = re.compile(
    r"""<!--.*?(?:-->|\Z)|<!ENTITY\s+%\s+(\S+)\s+("[^"]*"|'[^']*')|<!ELEMENT\s+(\S+)([^<>]*)""",
    re.DOTALL,
)


def definitions_in(files: Iterable[bytes]) -> Definitions:
    """The checksums are of the text as written, so even a section that is ignored counts."""
    found: dict[str, Definition] = {}
    for data in files:
        text = data.replace(b"\0", b"").decode(errors="replace")
        for entity, value, element, model in _DECLARATION.findall(text):
            body = value[1:-1] or model
            uses = sorted({f"entity {name}" for name in re.findall(r"%([^\s%;]+);", body)})
            if entity or uses:
                label = f"entity {entity}" if entity else f"declaration {local_name(element)}"
                content = checksum({"".join(body.split())})
                found.setdefault(label, Definition(content, uses=tuple(uses)))
    declarations = [label for label in found if label.startswith("declaration ")]
    used = reach(declarations, lambda label: [each for each in found[label].uses if each in found])
    return {label: found[label] for label in used}
