"""All that the page says about each class."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple
from urllib.parse import quote

from ...binding.model import Class, Plan
from ...specs.model import Reference
from ..history import History
from .diagrams import Diagram, diagram
from .examples import Example, Examples
from .fields import FieldRow, FieldRows, history_key
from .relatives import Relatives


@dataclass(frozen=True)
class ClassEntry:
    """The class of an element or of a type. `since` is empty for a schema without versions.

    `held_as` is the role "plain" or "flag", if that is how every parent holds the element.
    """

    cls: Class
    since: str
    address: str
    paragraphs: list[str]
    held_as: str
    diagram: Diagram
    example: Example | None
    rows: list[FieldRow]


def entries(plan: Plan, history: History, relatives: Relatives) -> list[ClassEntry]:
    """The entries in the order of their names."""
    rows, examples = FieldRows(plan, history), Examples(plan, relatives)

    def entry(cls: Class) -> ClassEntry:
        anchors = {name: plan.classes[key].name for name, key in cls.element.children.items()}
        fields = [parent.field for parent in relatives.parents[cls.name]]
        roles = {"child" if field.holds_objects else field.role for field in fields}
        return ClassEntry(
            cls,
            since=history.element(history_key(cls)) if plan.spec.folder else "",
            address=_publishers_page(cls, plan.spec.reference) if cls.key else "",
            paragraphs=[text for text in cls.element.doc.split("\n\n") if text.strip()],
            held_as=roles.pop() if roles in ({"plain"}, {"flag"}) else "",
            diagram=diagram(cls, anchors),
            example=examples.of(cls),
            rows=rows.of(cls),
        )

    return list(map(entry, sorted(plan.by_name.values(), key=_rank)))


class Link(NamedTuple):
    """The XML name of an element or type. It is `unclear` if it needs its class beside it."""

    name: str
    unclear: bool


def entry_links(plan: Plan) -> dict[str, Link]:
    """The link for each class, whose name is also its entry's anchor."""
    names = {name: c.element.name if c.key else c.type_name for name, c in plan.by_name.items()}
    counts = Counter(names.values())
    return {
        anchor: Link(name, counts[name] > 1 or not plan.by_name[anchor].key)
        for anchor, name in names.items()
    }


def _publishers_page(cls: Class, reference: Reference) -> str:
    """The address of the publisher's page, or "" if there is none."""
    page = reference.pages.get(cls.key, cls.element.name)
    if re.match("https?://", page):
        return page
    return reference.url.replace("{name}", quote(page, safe="")) if page else ""


def _rank(cls: Class) -> tuple[bool, str, str]:
    """Elements come before types."""
    return not cls.key, cls.element.name.casefold(), cls.name
