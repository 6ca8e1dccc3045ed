"""All that the page says about each class."""

from dataclasses import dataclass

from ...binding.model import Class, Plan
from ..history import History
from .diagrams import Diagram, diagram
from .examples import Example, Examples
from .fields import Row, Rows, history_key
from .links import publishers_page
from .relatives import Relatives


@dataclass(frozen=True)
class Entry:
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
    rows: list[Row]


def entries(plan: Plan, history: History, relatives: Relatives) -> list[Entry]:
    """The entries in the order of their names."""
    rows, examples = Rows(plan, history), Examples(plan, relatives)

    def entry(cls: Class) -> Entry:
        anchors = {name: plan.classes[key].name for name, key in cls.element.children.items()}
        fields = [parent.field for parent in relatives.parents[cls.name]]
        roles = {"child" if field.holds_objects else field.role for field in fields}
        return Entry(
            cls,
            since=history.element(history_key(cls)) if plan.spec.folder else "",
            address=publishers_page(cls, plan.spec.reference) if cls.key else "",
            paragraphs=[text for text in cls.element.doc.split("\n\n") if text.strip()],
            held_as=roles.pop() if roles in ({"plain"}, {"flag"}) else "",
            diagram=diagram(cls, anchors),
            example=examples.of(cls),
            rows=rows.of(cls),
        )

    return list(map(entry, sorted(plan.by_name.values(), key=_rank)))


def _rank(cls: Class) -> tuple[bool, str, str]:
    """Elements come before types."""
    return not cls.key, cls.element.name.casefold(), cls.name
