"""All that the page says about each element."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ...binding.model import Class, Field, Plan
from ...binding.names import snake
from ...grammar.explicit import explicit
from ...grammar.graph import route_back, shortest_routes
from ...grammar.model import Grammar
from ..history import History
from .diagrams import Diagram, diagram
from .examples import Example, Examples
from .fields import Row, Rows
from .links import Link, entry_links, publishers_page


class Parent(NamedTuple):
    """An element that may hold another, and the field in which it does."""

    link: Link
    field: Field


@dataclass(frozen=True)
class Entry:
    """One element. `path` leads from a root to it, and `access` does the same in Python.

    Both are empty if no document holds it. `since` is empty for a schema that has no versions.
    """

    link: Link
    cls: Class
    is_root: bool
    since: str
    address: str
    paragraphs: list[str]
    diagram: Diagram
    rows: list[Row]
    parents: list[Parent]
    path: list[Link]
    access: str
    example: Example | None

    @property
    def held_as(self) -> str:
        """The role "plain" or "flag", if that is how every parent holds the element."""
        roles = {parent.field.role for parent in self.parents}
        return roles.pop() if roles in ({"plain"}, {"flag"}) else ""


def entries(plan: Plan, history: History) -> list[Entry]:
    """The entries in the order of their names."""
    links, routes = entry_links(plan), _routes(plan.grammar)
    parents = _parents(plan, links)
    rows, examples = Rows(plan, history), Examples(plan)

    def entry(key: str, cls: Class) -> Entry:
        route = route_back(routes, key)[::-1] if key in routes else []
        children = {name: links[child] for name, child in cls.element.children.items()}
        return Entry(
            link=links[key],
            cls=cls,
            is_root=key in plan.grammar.roots,
            since=history.element(key) if plan.spec.folder else "",
            address=publishers_page(cls, plan.spec.reference),
            paragraphs=[text for text in cls.element.doc.split("\n\n") if text.strip()],
            diagram=diagram(cls, children),
            rows=rows.of(cls),
            parents=sorted(parents.get(key, []), key=lambda parent: _rank(parent.link)),
            path=[links[step] for step in route],
            access="".join(_access([plan.classes[step] for step in route])),
            example=examples.of(key),
        )

    return sorted((entry(*item) for item in plan.classes.items()), key=lambda e: _rank(e.link))


def main_roots(grammar: Grammar) -> list[str]:
    """The roots that no other element holds, if there are any. An XSD's every global is a root."""
    definitions = {**grammar.elements, **{f" {n}": t.definition for n, t in grammar.types.items()}}
    held = {
        child for key, each in definitions.items() for child in set(each.children.values()) - {key}
    }
    return [key for key in grammar.roots if key not in held] or list(grammar.roots)


def _rank(link: Link) -> tuple[str, str]:
    return link.name.casefold(), link.anchor


def _parents(plan: Plan, links: Mapping[str, Link]) -> dict[str, list[Parent]]:
    found: dict[str, list[Parent]] = {}
    for key, cls in plan.classes.items():
        for field in cls.fields:
            if field.role in ("child", "plain", "flag", "view"):
                child = cls.element.children[field.xml_name]
                found.setdefault(child, []).append(Parent(links[key], field))
    return found


def _routes(grammar: Grammar) -> dict[str, str | None]:
    """The shortest ways from a root. They go through a wildcard only where no other way leads."""
    far = len(grammar.elements)
    edges = {
        key: {
            child: 1 if name in grammar.elements[key].children else far
            for name, child in element.children.items()
        }
        for key, element in explicit(grammar).elements.items()
    }
    return shortest_routes(grammar.roots, edges) | shortest_routes(main_roots(grammar), edges)


def _access(route: list[Class]) -> Iterator[str]:
    """The parts of an expression such as `score.part[0].measure[0]`."""
    if route:
        yield snake(route[0].name)
    for parent, child in pairwise(route):
        holders = [each for each in parent.fields if child.name in each.classes]
        # A view comes after `content`, and says more.
        yield f".{holders[-1].name}{'[0]' * holders[-1].many}" if holders else ".content[0]"
