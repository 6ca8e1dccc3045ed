# Copied by scorebind from its runtime. Do not edit.
"""Which element an object is, and the classes of elements that have an `xsi:type`.

A generated class is that of an element, of a type, or of both. An element's class inherits from
that of its declared type. Any other pair of an element and a type gets a class when it is first
met, which inherits from the two.

A field may hold an object of another class than its element's. Whatever needs the name then works
on a *twin*: an object of the right class that shares the other's `__dict__`.
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING, Any, TypeVar

from ...constraints.derivation import XSI_TYPE, expanded_type
from ...constraints.lexical import SPACE
from ...nodes import split_name
from ..arguments import own_class, own_element
from ..base import CLASSES, Element, ValueField
from ..declarations import Declared
from ..layout import Layout, layout_of
from ..schema import schema
from ..stored import copy_into
from .types import allowed_types, is_simple, set_text, simple_class
from .undeclared import as_root

if not TYPE_CHECKING:
    from ..hints import overload
else:
    from typing import overload

E = TypeVar("E", bound=Element)


@overload
def as_element(obj: Element, cls: type[E]) -> E: ...
@overload
def as_element(obj: E, cls: str) -> E: ...
def as_element(obj: Element, cls: type[Element] | str) -> Any:
    """A copy of an object of a type's class, as the element `cls`.

    It is written with an `xsi:type`, unless its type is the one that the element is declared with.

    A field gives its name by itself. This is for a root, and for `content` that has several
    elements of the type. For a root that the schema does not declare, `cls` is its name, as
    "local" or "{uri}local".
    """
    if isinstance(cls, str):
        return as_root(own_element(obj), cls)
    named = class_as(type(own_element(obj)), own_class(cls))
    if named is None:
        raise TypeError(f"the schema does not let a {type(obj).__name__} be a {cls.__name__}")
    twin: Any = object.__new__(type(obj))
    copy_into(twin, obj)
    twin.__class__ = named
    _keep_type_prefix(obj, twin)
    return twin


def class_as(given: type[Element], declared: type[Element]) -> type[Element] | None:
    """The class for an object that stands where an element is declared, if it may."""
    element = declared._element
    if element is None or not issubclass(given, Element):
        return None
    if given._element is element:
        return given
    if not given._xsi_type and given._shape is element._shape:
        return element
    return _class_by_type(given._name, element._name) if given._has_types else None


@cache  # at most one entry per pair of generated classes
def _class_by_type(given_name: str, element_name: str) -> type[Element] | None:
    given, element = CLASSES[given_name], CLASSES[element_name]
    is_declared = any(name in element._declared.types for name in given._has_types)
    if is_declared and _field_names(given) == _field_names(element):
        return element
    allowed, classes = allowed_types(element), schema().type_classes
    name = next((x for x in given._has_types if x in allowed and x in classes), None)
    return None if name is None else typed_class(element_name, name)


def _field_names(cls: type[Element]) -> dict[str, str]:
    """What each field stands for. A type's may differ from an element's, where two names clash."""
    return {
        name: (
            f"@{field.xml_name}"
            if isinstance(field, ValueField)
            else field.class_name and field.cls._tag
        )
        for name, field in cls._fields.items()
    }


def _keep_type_prefix(obj: Element, twin: Element) -> None:
    """Where the class no longer tells what an `xsi:type` that was read means, the extras must."""
    extras = twin._extras
    if obj._xsi_type and not twin._xsi_type and extras and XSI_TYPE in extras.attributes:
        prefix = str(extras.attributes[XSI_TYPE]).strip(SPACE).rpartition(":")[0]
        extras.prefixes[prefix] = split_name(expanded_type(obj._xsi_type, schema().namespaces))[0]


def named_in(obj: Element, choices: tuple[type[Element], ...]) -> Element | None:
    """The object as the one of these elements that it is, or that alone may have its type.

    If it needs another class for that, the result is a twin that shares its fields.
    """
    given = type(obj)
    if given._element in choices:
        return obj
    own = [each for each in choices if given._element and each._tag == given._tag]
    found = [cls for each in own or choices if (cls := class_as(given, each))]
    if len(found) != 1:
        return None
    twin = object.__new__(found[0])
    object.__setattr__(twin, "__dict__", obj.__dict__)
    _keep_type_prefix(obj, twin)
    return twin


def named_in_content(obj: Element, layout: Layout) -> Element | None:
    """As `named_in`. Where there is a wildcard, an element may also keep a name of its own."""
    is_open = bool(layout.wildcards and obj._element)
    if is_open and schema().global_classes.get(layout_of(obj).tag) is obj._element:
        return obj
    if is_open and not obj._type and all(obj._tag != x._tag for x in layout.content_classes):
        return obj
    return named_in(obj, layout.content_classes) or (obj if is_open else None)


def in_view(content: Iterable[object], cls: type[Element], owner: type[Element]) -> list[Element]:
    """The items of an owner's `content` that are written as the element `cls`."""
    layout = layout_of(owner)
    pairs = ((x, named_in_content(x, layout)) for x in content if isinstance(x, Element))
    return [
        item
        for item, named in pairs
        if named and named._tag == cls._tag and (named._type or named._shape is cls._shape)
    ]


def named_for_view(obj: Element, cls: type[Element], layout: Layout) -> Element | None:
    """The item of `content` for an object that is given to the view of `cls`, if it may be.

    That is the object itself. Only if its class already names another element of that `content` is
    it a twin, which shares its fields.
    """
    as_it_is = named_in_content(obj, layout)
    if as_it_is is not None and as_it_is._element is cls:
        return obj
    named = named_in(obj, (cls,))
    if named is not None and type(obj) is CLASSES.of_types.get(obj._name):
        obj.__class__ = type(named)
        return obj
    return named


def adopted(obj: Any, declared: type[Element]) -> object:
    """An object that is put into a field. One of a derived type's class gets the field's too."""
    named = class_as(type(obj), declared)
    if named and named._xsi_type and type(obj) is CLASSES.of_types.get(obj._name):
        obj.__class__ = named
    return obj


def typed_class(element: str, type_name: str) -> type[Element]:
    """The class for an element's class, or "" for an undeclared element, with an `xsi:type`."""
    own = schema().type_classes.get(type_name)
    if own and (not element or own._element is CLASSES[element]):
        return own
    if own and issubclass(CLASSES[element], own):  # any `xsi:type` stays among its extras
        return CLASSES[element]
    name = f"{element} {type_name}"
    return CLASSES.made.get(name) or CLASSES.made.setdefault(name, _joined(element, type_name))


def _joined(element_name: str, type_name: str) -> type[Element]:
    """A new class for an element with a type. With a simple type, it only serves for checking."""
    element = CLASSES[element_name] if element_name else None
    simple = is_simple(type_name)
    own = simple_class(type_name) if simple else schema().type_classes[type_name]
    bases = (own, element) if element and not simple else (own,)
    cls: type[Element] = type(
        own.__name__, bases, {"__module__": own.__module__, "__reduce_ex__": _reduced}
    )
    cls._name, cls._element = f"{element_name} {type_name}", element
    cls._type, cls._xsi_type, cls._has_types = type_name, type_name, (type_name,)
    cls._declared = Declared().with_content_of(own._declared)
    if element is not None:
        _take_declaration(cls, element)
    return cls


def _reduced(obj: Element, protocol: int) -> tuple[object, ...]:
    """A pickle cannot name a joined class, so it names the two that were joined."""
    blank = object.__new__(schema().type_classes[obj._type])
    is_declared = obj._type in obj._declared.types
    return (
        with_declared_type if is_declared else as_element,
        (blank, obj._element),
        obj.__getstate__(),
    )


def with_declared_type(blank: Element, element: type[Element]) -> Element:
    """For pickles: as `as_element`, but with an `xsi:type` even for the declared type."""
    return object.__new__(typed_class(element._name, blank._type))


def _take_declaration(cls: type[Element], element: type[Element]) -> None:
    """Give a class all that its element says and its type does not."""
    declared, text = element._declared, element._text
    default, fixed = (text.implied, text.fixed) if text else (declared.default, declared.fixed)
    cls._tag = element._tag
    cls._declared = declared.with_content_of(cls._declared)
    if cls._text is not None and default is not None:
        set_text(cls, cls._text.type, default, fixed)
    elif default is not None:
        cls._declared = cls._declared._replace(default=default, fixed=fixed)
