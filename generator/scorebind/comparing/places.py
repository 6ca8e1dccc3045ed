"""How a difference shows an element: by its path, and as XML."""

from collections import Counter
from collections.abc import Iterator

from ..runtime.constraints.lexical import SPACE
from ..runtime.problems import Numbering, path_step
from ..runtime.xmlio.escapes import attribute_markup, deeper, escaped_text
from .numbers import Child, as_prose


def steps(parent: Child, children: list[Child]) -> list[str]:
    """The last step of each child's path: by a label that is required or unique, else by number."""
    description, numbering = parent.shape.description, Numbering(each.kind for each in children)
    labels = [[*child.shape.labels(child.node)] for child in children]
    uses = Counter(
        (child.kind, each.name, text)
        for child, own in zip(children, labels, strict=True)
        for each, text in own
    )
    found = []
    for child, own in zip(children, labels, strict=True):
        repeats = bool(description and description.repeats(child.shape.tag))
        number = numbering.next(child.kind, may_repeat=repeats)
        usable = [(each.name, text) for each, text in own if each.required]
        usable += [
            (x.name, text) for x, text in own if number and uses[child.kind, x.name, text] == 1
        ]
        found.append(path_step(child.kind, usable, number))
    return found


def markup(element: Child) -> str:
    """All that counts of an element, as indented XML with the schema's prefixes."""
    return "".join(_parts(element, "\n"))


def is_hollow(element: Child) -> bool:
    """Whether an element is only there to hold others that are ignored."""
    _, attributes, text, _ = element.record
    if attributes or text is not None or next(element.node.iterchildren("*"), None) is None:
        return False
    return all(map(is_hollow, element.contents()[0]))


def _parts(element: Child, indent: str) -> Iterator[str]:
    children, texts = element.contents()
    attributes = element.shape.attributes(element.node)
    yield f"<{element.kind}" + "".join(attribute_markup(x.name, text) for x, text in attributes)
    if not element.shape.has_value:
        texts = as_prose(texts) if "".join(texts).strip(SPACE) else [""] * len(texts)
    if not children and not texts[0]:
        yield "/>"
        return
    indent = "" if any(texts) else indent
    yield ">" + escaped_text(texts[0])
    for child, text in zip(children, texts[1:], strict=True):
        yield deeper(indent)
        yield from _parts(child, deeper(indent))
        yield escaped_text(text)
    yield f"{indent}</{element.kind}>"
