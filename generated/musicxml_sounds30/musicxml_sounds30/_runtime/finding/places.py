# Copied by scorebind from its runtime. Do not edit.
"""An object together with where it is, so that it can be removed or replaced."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeAlias, TypeVar, cast

from ..objects.arguments import described, own_class, way_out
from ..objects.base import CLASSES, items_in
from ..objects.element import Element
from ..objects.extras import extras
from ..objects.fields import ChildField
from ..objects.lists import ChildList
from ..objects.schema import schema
from ..objects.stored import copy_into, replace_item, stored_extras
from ..problems import child_number, listed
from .siblings import Siblings

E_co = TypeVar("E_co", bound="Element", covariant=True)
A = TypeVar("A", bound=Element)
Classes: TypeAlias = type[Element] | tuple[type[Element], ...]
# Gives a place, and those below it that are on the way to what a walk looks for.
Expand: TypeAlias = Callable[["Place[Element]"], list["Place[Element]"]]


class Place(Generic[E_co]):
    """One object in a document, as `walk` gives it."""

    __slots__ = ("_element", "_field", "_lists", "_parent", "_ticket", "_walk")

    def __init__(
        self, element: E_co, parent: Place[Element] | None = None, field: str = "", index: int = 0
    ) -> None:
        self._element, self._parent, self._field = element, parent, field
        self._lists: dict[str, Siblings] = {}  # those of the element's fields that have places
        self._walk: Walk = parent._walk if parent else Walk()
        self._ticket = 0
        if parent is not None and isinstance(held := parent._held(field), list):
            self._ticket = parent._siblings(field, held).ticket(index)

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
            step = paths.step(type(element), element.__dict__.get, self._number(parent))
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
        """Take the object out of its parent, at this place alone."""
        self.replace()

    def replace(self, *new: Element | str) -> None:
        """Put other objects in the place of this one. To insert, give this one among them.

        If an enclosing object occurs elsewhere too, this occurrence of it becomes a copy first.
        """
        parent, name = self._parent, type(self._element).__name__
        if parent is None:
            raise ValueError(f"this {name} is where the walk began, so it has no parent to change")
        owner = parent.element
        if self._find(surely=True) is None:
            raise ValueError(f"this {name} is no longer in its {type(owner).__name__}")
        items = [self._fitted(owner, each) for each in new]
        if len(items) > 1 and not isinstance(parent._held(self._field), list):
            label = f"{type(owner).__name__}.{self._field}"
            raise ValueError(f"{label} holds one {name}, so {len(items)} cannot take its place")
        parent._make_own(self._field)
        at = self._find() or 0
        stays = next((n for n, item in enumerate(items) if item is self._element), None)
        leaving = self._walk.repeats_below(self) if items and stays is None else []
        added = [
            Place(item, parent, self._field, at + n)
            for n, item in enumerate(self._put(parent, at, items, stays))
            if isinstance(item, Element) and n != stays
        ]
        self._walk.add(added, leaving, None if stays is None else self._element)

    def __repr__(self) -> str:
        return f"<Place {self.path}>"

    def _named(self, item: Element | None = None) -> Element:
        """The object, or another item of its field, as the element that it is there."""
        item = self._element if item is None else item
        return _named_below(self._parent.element, self._field, item) if self._parent else item

    def _held(self, field: str) -> Any:
        """What a field of the object holds. The field "" stands for the nodes of its extras."""
        return self._element.__dict__.get(field) if field else _nodes(self._element)

    def _siblings(self, field: str, held: list[Any]) -> Siblings:
        return self._lists.get(field) or self._lists.setdefault(field, Siblings(held))

    def _find(self, *, surely: bool = False) -> int | None:
        """Where the object now is in its field or among the extras, or None if it has gone."""
        parent, field = self._parent, self._field
        if parent is None:
            return 0
        held, siblings = parent._held(field), parent._lists.get(field)
        if siblings is None:
            return 0 if held is self._element else None
        return siblings.find(held if isinstance(held, list) else [], self._ticket, surely=surely)

    def _put(
        self, parent: Place[Element], at: int, items: list[Any], heir: int | None
    ) -> list[Any]:
        """Change the parent, and give what now stands here. `items[heir]` keeps this place."""
        owner, field = parent.element, self._field
        if siblings := parent._lists.get(field):
            repeated: list[Element] = [self._element] if siblings.repeats(self._element) else []
            siblings.splice(at, items, heir)
            if field:
                repeated += filter(siblings.repeats, items)
                replace_item(owner, field, at, items, repeated)
            else:
                placed = stored_extras(owner).placed
                placed[at : at + 1] = [placed[at]._replace(node=each) for each in items]
        elif items:
            owner.__dict__[field] = items[0]
        elif surplus := [x for x in _nodes(owner) if _alike(x, self._named())]:
            extras(owner).remove(surplus[0])  # the child that was one too many now fits
            owner.__dict__[field] = surplus[0]
            return surplus[:1]
        else:
            del owner.__dict__[field]
        return items

    def _make_own(self, field: str) -> None:
        """See to it that a change to this field of the object shows at no other place."""
        element, parent = self._element, self._parent
        if parent is not None and self._walk.is_shared(self, element.__dict__):
            parent._make_own(self._field)
            copy_into(twin := object.__new__(type(element)), element)
            self._put(parent, self._find() or 0, [twin], 0)
            self._element = twin
        elif field and self._walk.is_shared(self, held := self._held(field)):
            setattr(element, field, ChildList(held))

    def _holders(self) -> list[object]:
        """What an edit below this place may change. Objects under two names share a `__dict__`."""
        held = self._element.__dict__
        return [held, *[held[x] for x in self._lists if x in held]] if self._lists else [held]

    def _number(self, parent: Place[Element]) -> int | None:
        """The object's number in a path. If it has gone, the number that it would have again."""
        owner, field, element, at = parent.element, self._field, self._named(), self._find()
        siblings = parent._lists.get(field)
        if siblings is None:
            has_later = any(_alike(node, element) for node in _nodes(owner))
            return child_number(0, may_repeat=False, has_later=has_later)
        earlier = siblings.last_index(self._ticket) if at is None else at
        if not field:  # the child in the field comes before those that are too many
            earlier = 1 + sum(_alike(node, element) for node in _nodes(owner)[:earlier])
        elif owner._fields[field].role == "content":
            earlier = siblings.earlier(items_in(owner, field), earlier, element._tag, self._tag_of)
        return child_number(earlier, may_repeat=True, has_later=False)

    def _tag_of(self, sibling: object) -> str:
        return self._named(sibling)._tag if isinstance(sibling, Element) else ""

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


class Walk:
    """What the places of one walk share: which objects occur twice, and where objects have moved.

    It refers to no place until there is a repetition or an edit, since that circle would leave
    whole documents to the cyclic collector.
    """

    def __init__(self) -> None:
        self.expand: Expand = lambda place: [place]
        self._repeated: set[int] = set()  # the ids of the holders that occurred twice at the start
        self._sharers: dict[int, list[Place[Element]]] = {}  # of those holders, and of new places
        self._below: dict[Place[Element], list[Place[Element]]] = {}  # the repeated objects
        # New places: by the id of the holder, or for a repeated object by its old place.
        self._moved: dict[object, Place[Element]] = {}

    def begin(self, places: list[Place[Element]]) -> None:
        """Note which of all these places hold the same."""
        ids = [id(holder) for place in places for holder in place._holders()]
        if len(set(ids)) == len(ids):
            return
        self._repeated = {key for key, count in Counter(ids).items() if count > 1}
        for place in places:
            if not self._repeated.isdisjoint(map(id, place._holders())):
                self._note(place)

    def add(
        self, tops: list[Place[Element]], leaving: list[Place[Element]], staying: Element | None
    ) -> None:
        """Note new places. Repeated objects in them take over from `leaving`, one for one.

        What they share with the object that is `staying` beside them is repeated, and not moved.
        """
        heirs: dict[int, deque[Place[Element]]] = {}
        places = [place for top in tops for place in self.expand(top)]
        stay = set() if staying is None else set(map(_key, self.expand(Place(staying))))
        for place in places:
            self._note(place)
            if _key(place) not in stay:
                self._moved[_key(place)] = place
        for place in sorted(places, key=_position) if leaving else ():
            heirs.setdefault(_key(place), deque()).append(place)
        for place in leaving:
            if waiting := heirs.get(_key(place)):
                self._moved[place] = waiting.popleft()

    def repeats_below(self, top: Place[Element]) -> list[Place[Element]]:
        """The places of repeated objects at or below one."""
        return sorted(filter(_is_attached, self._below.get(top, ())), key=_position)

    def current(self, place: Place[Element]) -> Place[Element] | None:
        """The place or, if `replace` has moved its object, the new one. None if that has gone."""
        while not _is_attached(place):
            new = self._moved.get(place if _key(place) in self._repeated else _key(place))
            if new is None or new is place:
                return None
            place = new
        return place

    def is_shared(self, place: Place[Element], holder: object) -> bool:
        """Whether one of the holders of a place is also at another place of the document."""
        others = self._sharers.get(id(holder), [])
        for at in reversed(range(len(others))):
            if (other := others[at]) is place:
                continue
            if not _is_attached(other) or all(x is not holder for x in other._holders()):
                del others[at]
            elif _is_attached(place):
                return True
            elif id(holder) in self._repeated:
                name = type(place.element).__name__
                raise ValueError(f"this occurrence of the {name} is no longer in the document")
        return False

    def _note(self, place: Place[Element]) -> None:
        for holder in place._holders():
            self._sharers.setdefault(id(holder), []).append(place)
        for above in _upwards(place) if _key(place) in self._repeated else ():
            self._below.setdefault(above, []).append(place)


def begin_walk(top: Place[Element], expand: Expand) -> tuple[Walk, list[Place[Element]]]:
    """The walk that begins at a place, and all that `expand` gives for that place."""
    walk, places = top._walk, expand(top)
    walk.expand = expand
    walk.begin(places)
    return walk, places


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


def _upwards(place: Place[Element] | None) -> Iterator[Place[Element]]:
    while place is not None:
        yield place
        place = place._parent


def _is_attached(place: Place[Element]) -> bool:
    """Whether the object is still below the one where the walk began."""
    while place._parent is not None:
        if place._find() is None:
            return False
        place = place._parent
    return True


def _position(place: Place[Element]) -> list[tuple[str, int]]:
    """A key that sorts places, and their copies, in one order."""
    return [(each._field, each._find() or 0) for each in _upwards(place)][::-1]


def _key(place: Place[Element]) -> int:
    return id(place.element.__dict__)


def _nodes(owner: Element) -> list[Any]:
    return list(owner._extras.nodes) if owner._extras else []


def _alike(node: object, element: Element) -> bool:
    return isinstance(node, Element) and node._tag == element._tag
