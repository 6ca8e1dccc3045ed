# Copied by scorebind from its runtime. Do not edit.
"""An object together with where it is, so that it can be removed or replaced."""

from __future__ import annotations

from typing import Any, Generic, TypeAlias, TypeVar, cast

from ..objects.arguments import described, own_class, way_out
from ..objects.base import CLASSES
from ..objects.element import Element
from ..objects.extras import extras
from ..objects.fields import ChildField
from ..objects.schema import schema
from ..objects.stored import stored_extras
from ..problems import child_number, listed

E_co = TypeVar("E_co", bound=Element, covariant=True)
A = TypeVar("A", bound=Element)
Classes: TypeAlias = type[Element] | tuple[type[Element], ...]


class Place(Generic[E_co]):
    """One object in a document, as `walk` gives it."""

    __slots__ = ("_added", "_element", "_field", "_index", "_parent", "_shifts")

    def __init__(
        self, element: E_co, parent: Place[Element] | None = None, field: str = "", index: int = 0
    ) -> None:
        self._element, self._parent, self._field, self._index = element, parent, field, index
        # How far edits have moved the items of each list of the element, as last seen.
        self._shifts: dict[str, int] = {}
        # The places that `replace` has filled. All places of one walk share this list.
        self._added: list[Place[Element]] = parent._added if parent else []

    @property
    def element(self) -> E_co:
        """The object."""
        return self._element

    @property
    def parent(self) -> Place[Element] | None:
        """The parent's place, or None at the top."""
        return self._parent

    @property
    def line(self) -> int | None:
        """The line on which the object was read, or None if it was built in code."""
        return self._element._line

    @property
    def path(self) -> str:
        """The way to the object, as in a `Problem`."""
        from ..checking import paths  # slow to import

        element, parent = self._named(), self._parent
        if parent is None:
            return element._tag
        step = paths.step(type(element), element.__dict__.get, None)
        if step == element._tag:
            step = paths.step(type(element), element.__dict__.get, self._number(parent.element))
        at_top = parent._parent is None and paths.is_document(parent.element)
        return step if at_top else f"{parent.path}/{step}"

    def ancestor(self, cls: type[A] | tuple[type[A], ...]) -> A | None:
        """The nearest enclosing object of the class, or None."""
        for each in cls if isinstance(cls, tuple) else (cls,):
            if each is not Element:
                own_class(each)
        place = self._parent
        while place is not None:
            if is_one_of(place, cls):
                return cast(A, place.element)
            place = place._parent
        return None

    def remove(self) -> None:
        """Take this very object out of its parent."""
        self.replace()

    def replace(self, *new: Element | str) -> None:
        """Put other objects in the place of this one. To insert, give this one among them."""
        name = type(self._element).__name__
        if self._parent is None:
            raise ValueError(f"this {name} is where the walk began, so it has no parent to change")
        owner, at = self._parent.element, self._find()
        if at is None:
            raise ValueError(f"this {name} is no longer in its {type(owner).__name__}")
        items = [self._fitted(owner, each) for each in new]
        if not self._field:
            placed = stored_extras(owner).placed
            placed[at : at + 1] = [placed[at]._replace(node=each) for each in items]
        elif isinstance(held := owner.__dict__[self._field], list):
            held[at : at + 1] = items
        elif len(items) > 1:
            label = f"{type(owner).__name__}.{self._field}"
            raise ValueError(f"{label} holds one {name}, so {len(items)} cannot take its place")
        elif items:
            owner.__dict__[self._field] = items[0]
        elif surplus := [x for x in _nodes(owner) if _alike(x, self._named())]:
            extras(owner).remove(surplus[0])  # the child that was one too many now fits
            owner.__dict__[self._field] = surplus[0]
            items = surplus[:1]
        else:
            del owner.__dict__[self._field]
        for index, item in enumerate(items, at):
            if isinstance(item, Element) and item is not self._element:
                self._added.append(Place(item, self._parent, self._field, index))

    def __repr__(self) -> str:
        return f"<Place {self.path}>"

    def _named(self, item: Element | None = None) -> Element:
        """The object, or another item of its field, as the element that it is there."""
        item = self._element if item is None else item
        return _named_below(self._parent.element, self._field, item) if self._parent else item

    def _find(self) -> int | None:
        """Where the object now is in its field or among the extras, or None if it has gone."""
        if self._parent is None:
            return 0
        owner, element = self._parent.element, self._element
        held = owner.__dict__.get(self._field) if self._field else _nodes(owner)
        if not isinstance(held, list):
            return 0 if held is element else None
        shifts = self._parent._shifts
        guess = self._index + shifts.get(self._field, 0)
        for distance in range(len(held) + abs(guess) + 1):
            for at in (guess - distance, guess + distance):
                if 0 <= at < len(held) and held[at] is element:
                    shifts[self._field] = at - self._index
                    return at
        return None

    def _number(self, owner: Element) -> int | None:
        """The object's number in a path. If it has gone, the number that it would have again."""
        element, at = self._named(), self._find()
        held = owner.__dict__.get(self._field)
        surplus = [x for x in _nodes(owner) if _alike(x, element)]
        if isinstance(held, list):
            before = held[: self._index if at is None else at]
            earlier = sum(_alike(self._named(x), element) for x in before if isinstance(x, Element))
        elif self._field:
            earlier = 0
        else:  # the child in the field comes before those that are too many
            earlier = 1 + next((n for n, x in enumerate(surplus) if x is element), len(surplus))
        return child_number(earlier, may_repeat=isinstance(held, list), has_later=bool(surplus))

    def _fitted(self, owner: Element, item: object) -> Any:
        """An item for the object's field, which must be able to hold it."""
        from ..objects.children import in_field  # slow to import
        from ..objects.layout import layout_of

        layout = layout_of(owner)
        field = owner._fields.get(self._field) or layout.children[layout_of(self._element).tag][0]
        fitting = layout.item_types(field)
        if isinstance(field, ChildField) and field.role != "content":
            item = field.coerce_item(item)
        if not isinstance(named := in_field(item, field, layout), fitting):
            expected = listed([each.__name__ for each in fitting])
            label = f"{type(owner).__name__}.{field.name}"
            raise TypeError(f"{label} holds {expected}, not {described(item)}{way_out(item)}")
        return item if self._field else named  # among the extras, no field names it


def _named_below(owner: Element, field: str, child: Element) -> Element:
    """A child as the element that its field makes it. Most have that class already."""
    if not field or not schema().has_type_classes or child._name == owner._fields[field].class_name:
        return child
    from ..objects.children import named_child  # slow to import

    return cast(Element, named_child(owner, field, child))


def is_one_of(place: Place[Element], classes: Classes) -> bool:
    """Whether an object is of these classes, as the element that it is there or by its type."""
    obj = place.element
    if isinstance(place._named(), classes):
        return True
    return obj._name in CLASSES.of_types and isinstance(obj, classes)


def is_attached(place: Place[Element]) -> bool:
    """Whether the object is still below the one where the walk began."""
    above: Place[Element] | None = place
    while above is not None and above._find() is not None:
        above = above.parent
    return above is None


def take_added(top: Place[Element]) -> list[Place[Element]]:
    """The places that `replace` has filled during a walk, since the last call."""
    added, top._added[:] = top._added[:], []
    return added


def _nodes(owner: Element) -> list[Any]:
    return list(owner._extras.nodes) if owner._extras else []


def _alike(node: object, element: Element) -> bool:
    return isinstance(node, Element) and node._tag == element._tag
