"""The classes of the attribute groups that several elements have, and what inherits from them.

A class's `fields` are complete without them. They only spare the package from repeating those.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache

from ..grammar.copying import replace
from ..grammar.graph import reach
from ..grammar.model import Element
from ..runtime.constraints.particles import EMPTY
from .fields import Fields
from .model import Class, Field, Plan
from .names import RESERVED_CLASSES, camel, distinct, words
from .views import with_shared_views

# With a number after it, the name of each module of groups. One needs only those before it.
GROUPS_MODULE = "_groups"
_FIELDS_IN_MODULE = 250
# The words by which schemas mark the name of a group of attributes.
_MARKS = frozenset({"att", "attlist", "attr", "attrib", "attribute", "attributes", "attrs", "atts"})


@dataclass(frozen=True)
class Groups:
    """`classes` have the group's label as their element's name, and each comes after its bases.

    Those of `views` are among them.
    `heirs` are the classes of elements, by name, with groups as their `bases` and without the
    fields that these give them.
    """

    classes: list[Class]
    heirs: dict[str, Class]


def attribute_groups(plan: Plan) -> Groups:
    return _Grouping(plan).groups() if plan.grammar.attribute_groups else Groups([], {})


class _Grouping:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._includes = plan, plan.grammar.attribute_groups
        self._closure = cache(lambda label: reach([label], self._included))
        fields = Fields(plan.grammar, plan.spec, {})
        found: dict[str, dict[str, Field]] = {}
        for cls in plan.classes.values():
            for field in cls.fields:
                if field.attribute and field.attribute.group in self._includes:
                    found.setdefault(field.attribute.group, {}).setdefault(field.xml_name, field)
        self._own: dict[str, tuple[Field, ...]] = {}
        for label, by_name in found.items():
            attributes = tuple(x.attribute for x in by_name.values() if x.attribute)
            self._own[label] = fields.of(Element(label, attributes=attributes), "")

    def groups(self) -> Groups:
        # A variant inherits from another element's class, and so lists all its fields.
        classes = [cls for cls in self._plan.classes.values() if not cls.bases]
        whole = {cls.name: self._whole_groups(cls) for cls in classes}
        users = Counter(label for labels in whole.values() for label in labels)
        shared = {label for label, count in users.items() if count > 1}
        taken = {*RESERVED_CLASSES, "Place", *self._plan.by_name}
        taken.update(alias for cls in self._plan.by_name.values() for alias in cls.aliases)
        self._names = distinct(shared, _class_name, taken)
        heirs = {
            cls.name: self._heir(cls, cls.element.groups, whole[cls.name] & shared)
            for cls in classes
        }
        views, heirs = with_shared_views(heirs)
        return Groups([*self._classes(shared), *views], heirs)

    def _included(self, label: str) -> tuple[str, ...]:
        return self._includes.get(label, ())

    def _whole_groups(self, cls: Class) -> set[str]:
        """The groups of which a class has every field, just as the group does."""
        fields = {field.name: field for field in cls.fields}
        labels = reach(cls.element.groups, self._included)
        same = {x for x in labels if all(fields.get(y.name) == y for y in self._own.get(x, ()))}
        return {x for x in labels if same.issuperset(self._closure(x)) and self._fields(x)}

    def _fields(self, label: str) -> list[Field]:
        return [field for each in self._closure(label) for field in self._own.get(each, ())]

    def _heir(self, cls: Class, labels: Iterable[str], usable: set[str]) -> Class:
        """A class with these groups as its bases, or the groups in those that are not usable."""
        bases: list[str] = []
        covered: set[str] = set()
        waiting, seen = [*labels][::-1], set()
        while waiting:
            if (label := waiting.pop()) in seen:
                continue
            seen.add(label)
            # Bases that share no ancestor can stand in any order.
            if label in usable and covered.isdisjoint(self._closure(label)):
                bases.append(label)
                covered.update(self._closure(label))
            else:
                waiting += reversed(self._included(label))
        inherited = {field.name for label in covered for field in self._own.get(label, ())}
        fields = tuple(field for field in cls.fields if field.name not in inherited)
        return replace(cls, fields=fields, bases=tuple(self._names[label] for label in bases))

    def _classes(self, shared: set[str]) -> Iterator[Class]:
        size = 0
        for label in sorted(shared, key=lambda x: (len(self._closure(x)), self._names[x])):
            module = f"{GROUPS_MODULE}{size // _FIELDS_IN_MODULE + 1}"
            fields = tuple(self._fields(label))
            cls = Class(self._names[label], "", module, Element(label), EMPTY, fields)
            smaller = {x for x in self._closure(label) if label not in self._closure(x)}
            cls = self._heir(cls, self._included(label), smaller & shared)
            size += len(cls.fields) + 1
            yield cls


def _class_name(label: str) -> str:
    """`att.note.log.attributes` gives `NoteLogAttributes`."""
    kept = dict.fromkeys(word for word in map(str.lower, words(label)) if word not in _MARKS)
    return camel("-".join([*kept, "attributes"]))
