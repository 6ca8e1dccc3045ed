# Copied by scorebind from its runtime. Do not edit.
"""`find_all` and `walk`."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import count, repeat
from typing import TYPE_CHECKING, Any, TypeVar

from ..collector import without_old_collections
from ..objects.arguments import own_element
from ..objects.element import Element
from ..objects.schema import schema
from .places import Place, begin_walk, is_one_of
from .routes import Routes, Wanted, routes_to, wanted_classes

if not TYPE_CHECKING:
    from ..objects.hints import overload
else:
    from typing import overload

A = TypeVar("A", bound=Element)
B = TypeVar("B", bound=Element)
C = TypeVar("C", bound=Element)
D = TypeVar("D", bound=Element)


@overload
def find_all(obj: Element, cls: type[A]) -> list[A]: ...
@overload
def find_all(obj: Element, cls: tuple[type[A], type[B]]) -> list[A | B]: ...
@overload
def find_all(obj: Element, cls: tuple[type[A], type[B], type[C]]) -> list[A | B | C]: ...
@overload
def find_all(
    obj: Element, cls: tuple[type[A], type[B], type[C], type[D]]
) -> list[A | B | C | D]: ...
@overload
def find_all(obj: Element, cls: tuple[type[A], ...]) -> list[A]: ...
def find_all(obj: Element, cls: Any) -> list[Any]:
    """Every object of the class at or below `obj`, in document order.

    `cls` may be a tuple of classes.
    """
    return without_old_collections(partial(_find_all, own_element(obj), cls))


def _find_all(obj: Element, cls: Any) -> list[Element]:
    wanted = wanted_classes(cls)
    if _goes_by_field(wanted):
        return [x.element for x in _on_the_way(wanted, Place(obj)) if is_one_of(x, wanted)]
    routes = routes_to(wanted)
    found: list[Element] = [obj] if isinstance(obj, wanted) else []
    if obj._kind in routes:
        _collect(obj, wanted, routes, found)
    return found


@overload
def walk(obj: Element) -> Iterator[Place[Element]]: ...
@overload
def walk(obj: Element, cls: type[A]) -> Iterator[Place[A]]: ...
@overload
def walk(obj: Element, cls: tuple[type[A], type[B]]) -> Iterator[Place[A | B]]: ...
@overload
def walk(obj: Element, cls: tuple[type[A], type[B], type[C]]) -> Iterator[Place[A | B | C]]: ...
@overload
def walk(
    obj: Element, cls: tuple[type[A], type[B], type[C], type[D]]
) -> Iterator[Place[A | B | C | D]]: ...
@overload
def walk(obj: Element, cls: tuple[type[A], ...]) -> Iterator[Place[A]]: ...
def walk(obj: Element, cls: Any = Element) -> Iterator[Place[Any]]:
    """As `find_all`, but each object comes with its place, through which it can be edited.

    Editing is safe during the walk. Elements that are new, or have been removed, are not visited.
    """
    return without_old_collections(partial(_walk, Place(own_element(obj)), cls))


def _walk(top: Place[Element], cls: Any) -> Iterator[Place[Element]]:
    wanted = wanted_classes(cls)
    state, places = begin_walk(top, partial(_on_the_way, wanted))
    by_field = _goes_by_field(wanted)
    found = [top] if is_one_of(top, wanted) else []
    found += (
        place
        for place in places[1:]
        if (is_one_of(place, wanted) if by_field else isinstance(place.element, wanted))
    )
    return (place for place in map(state.current, found) if place is not None)


def _on_the_way(wanted: Wanted, top: Place[Element]) -> list[Place[Element]]:
    """A place, and those below it that are wanted or may lead to one that is."""
    found = [top]
    # An object of any class may be the wanted element, where its field gives it that name.
    _collect_places(top, (Element,) if _goes_by_field(wanted) else wanted, routes_to(wanted), found)
    return found


def _goes_by_field(wanted: Wanted) -> bool:
    """Whether it takes an object's field, beside its class, to tell if it is one of these."""
    return schema().has_type_classes and any(x._element and x._declared.types for x in wanted)


def _collect(obj: Element, wanted: Wanted, routes: Routes, found: list[Element]) -> None:
    """Add what is below an object. This is `_collect_places` without the cost of the places."""
    fields, held = routes[obj._kind], obj.__dict__
    children: list[Any] = []
    if "_extras" in held and _is_irregular(obj):
        children += [child for child, _, _ in _children(obj, fields)]
    else:
        for name in fields:
            if name in held:
                children += value if isinstance(value := held[name], list) else (value,)
    for child in children:
        if isinstance(child, wanted):
            found.append(child)
        if isinstance(child, Element) and child._kind in routes:
            _collect(child, wanted, routes, found)


def _collect_places(
    place: Place[Element], wanted: Wanted, routes: Routes, found: list[Place[Element]]
) -> None:
    for child, field, index in _children(place.element, routes.get(place.element._kind, ())):
        if isinstance(child, Element) and (isinstance(child, wanted) or child._kind in routes):
            found.append(inner := Place(child, place, field, index))
            if child._kind in routes:
                _collect_places(inner, wanted, routes, found)


def _children(obj: Element, fields: tuple[str, ...]) -> Iterator[tuple[object, str, int]]:
    """Each child, its field and its index. A surplus child is in the extras, and has no field."""
    if fields and _is_irregular(obj):
        from ..objects.children import Mistyped, arranged  # slow to import

        indexes: dict[int, list[int]] = {}
        for index, each in reversed([*enumerate(obj._extras.nodes if obj._extras else ())]):
            indexes.setdefault(id(each), []).append(index)
        for node, field, index in arranged(obj):
            if not field:
                yield node, field, indexes[id(node)].pop()
            elif field in fields:
                yield node.value if isinstance(node, Mistyped) else node, field, index
        return
    for field in fields:
        if isinstance(held := obj.__dict__.get(field), list):
            yield from zip(held, repeat(field), count())
        elif held is not None:
            yield held, field, 0


def _is_irregular(obj: Element) -> bool:
    """Whether the object has children out of order, or more of them than its fields hold."""
    extras = obj._extras
    return extras is not None and bool(
        extras.order or any(isinstance(each.node, Element) for each in extras.placed)
    )
