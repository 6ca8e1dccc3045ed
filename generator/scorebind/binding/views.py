"""Private base classes for the views that many classes have.

In a schema for prose, a hundred elements may each hold the same hundred others.
"""

from collections.abc import Mapping
from dataclasses import replace

from ..grammar.algebra import occurrences, repeat, sequence
from ..grammar.model import Element
from ..runtime.constraints.particles import Ref
from .model import Class, Field

VIEWS_MODULE = "_views"
# A base is made if it has so many views, and spares the package so many declarations.
_LEAST_VIEWS = 4
_LEAST_SAVING = 40

# A view, the key of its child, and how often that child occurs, which its docstring tells.
_View = tuple[Field, str, tuple[int, int | None]]


def with_shared_views(classes: Mapping[str, Class]) -> tuple[list[Class], dict[str, Class]]:
    """The new bases, and the classes with these in place of their own views."""
    numbers: dict[_View, int] = {}
    left: dict[str, set[int]] = {}
    for name, cls in classes.items():
        counts, keys = occurrences(cls.model), cls.element.children
        views = [(x, keys[x.xml_name], counts[x.xml_name]) for x in cls.fields if x.role == "view"]
        left[name] = {numbers.setdefault(view, len(numbers)) for view in views}
    by_number, heirs = list(numbers), dict(classes)
    bases: list[Class] = []
    while block := _best_block(left):
        base = _base(f"_Views{len(bases) + 1}", [by_number[each] for each in sorted(block)])
        bases.append(base)
        inherited = {field.name for field in base.fields}
        for name in [name for name, own in left.items() if block <= own]:
            left[name] -= block
            fields = tuple(x for x in heirs[name].fields if x.name not in inherited)
            heirs[name] = replace(heirs[name], fields=fields, bases=(*heirs[name].bases, base.name))
    return bases, heirs


def _best_block(left: dict[str, set[int]]) -> set[int]:
    """Of the sets that all the users of some view have in common, the one that saves most."""
    users: dict[int, list[str]] = {}
    for name, own in left.items():
        for view in sorted(own):
            users.setdefault(view, []).append(name)
    best: set[int] = set()
    most = _LEAST_SAVING - 1
    for names in dict.fromkeys(map(tuple, users.values())):
        block = set.intersection(*(left[name] for name in names))
        if len(block) >= _LEAST_VIEWS and (saving := len(block) * (len(names) - 1)) > most:
            best, most = block, saving
    return best


def _base(name: str, views: list[_View]) -> Class:
    element = Element(name, children={field.xml_name: key for field, key, _ in views})
    model = sequence(repeat(Ref(field.xml_name), *times) for field, _, times in views)
    return Class(name, "", VIEWS_MODULE, element, model, tuple(field for field, _, _ in views))
