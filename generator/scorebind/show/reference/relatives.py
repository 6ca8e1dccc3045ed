"""How a package's classes stand to each other: parents, derived types and paths from a root."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...binding.model import Class, Field, Plan
from ...binding.names import snake
from ...grammar.explicit import explicit
from ...grammar.graph import route_back, shortest_routes


class Parent(NamedTuple):
    """A class that may hold an element, and the field in which it does."""

    name: str
    field: Field


class Relatives:
    """Everything here goes by the names of classes.

    `types` are those that `xsi:type` may give each element, and `bearers` the elements that may
    have each type. `roots` are those that no other element holds, if there are any: every global
    element of an XSD is a root.
    """

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.parents: dict[str, list[Parent]] = defaultdict(list)
        self.types: dict[str, list[str]] = defaultdict(list)
        self.bearers: dict[str, list[str]] = defaultdict(list)
        self.subclasses: dict[str, list[str]] = defaultdict(list)
        for cls in plan.by_name.values():
            for base in cls.bases if cls.type_name else (cls.base,):
                self.subclasses[base].append(cls.name)
            for field in cls.fields:
                if field.role in ("child", "plain", "flag", "view"):
                    self.parents[field.classes[0]].append(Parent(cls.name, field))
        for cls in plan.classes.values():
            derived = plan.grammar.alternatives(cls.element)
            self.types[cls.name] = [plan.types[x].name for x in derived if x in plan.types]
            for name in (*cls.element.type_names, *derived):
                if name in plan.types and plan.types[name].name != cls.name:
                    self.bearers[plan.types[name].name].append(cls.name)
                if name in plan.shared and name not in derived:
                    self.bearers[plan.shared[name].name].append(cls.name)
        roots = [plan.classes[key].name for key in plan.grammar.roots]
        free = [x for x in roots if all(parent.name == x for parent in self.parents[x])]
        self.roots = free or roots
        edges = self._edges()
        self._routes = shortest_routes(roots, edges) | shortest_routes(self.roots, edges)

    def path(self, name: str) -> list[str]:
        """A shortest way from a root to an element, or nothing if there is none."""
        return route_back(self._routes, name)[::-1] if name in self._routes else []

    def access(self, name: str) -> str:
        """The same way in Python, such as `score.part[0].measure[0]`."""
        path = self.path(name)
        steps = (self._step(parent, child) for parent, child in pairwise(path))
        return ".".join([*map(snake, path[:1]), *steps])

    def _step(self, parent: str, child: str) -> str:
        owners = {parent, *self.types[parent]}
        field = next((each.field for each in self.parents[child] if each.name in owners), None)
        return field.name + "[0]" * field.many if field else "content[0]"

    def _edges(self) -> dict[str, dict[str, int]]:
        """A step through a wildcard is long, so it is taken only where there is no other way."""
        classes, opened = self._plan.classes, explicit(self._plan.grammar).elements
        return {
            cls.name: {
                **{classes[each].name: len(classes) for each in opened[key].children.values()},
                **{classes[each].name: 1 for each in self._declared_children(cls)},
            }
            for key, cls in classes.items()
        }

    def _declared_children(self, cls: Class) -> Iterator[str]:
        for name in (cls.name, *self.types[cls.name]):
            yield from self._plan.by_name[name].element.children.values()
