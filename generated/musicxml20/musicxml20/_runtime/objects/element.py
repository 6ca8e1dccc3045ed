# Copied by scorebind from its runtime. Do not edit.
"""The class that generated classes derive from: how an element behaves in Python.

It stands on all the other modules here. What an element holds is in `base`.
"""

from __future__ import annotations

import copy
from collections.abc import Iterator
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any, Self, dataclass_transform

from ..constraints.converters.base import native
from ..constraints.derivation import XSI_TYPE
from ..nodes import XmlComment, XmlInstruction
from ..problems import suggestion
from . import base
from .base import CLASSES, ORIGINAL, Field, ValueField
from .declarations import UNDECLARED, Declared
from .fields import VALUES, attribute, child, content, flag, plain, text, view
from .schema import schema
from .stored import (
    before_assignment,
    copy_extras,
    copy_into,
    own_lists,
    restore,
    state_of,
)
from .xsd.aliases import rename_fields
from .xsd.stored_values import revive_values


class _Described:
    """A fact about a class for `inspect` or `dataclasses`, which is worked out when asked for."""

    def __set_name__(self, cls: type, name: str) -> None:
        self._fact = name

    def __get__(self, obj: object, cls: type[Element]) -> Any:
        from . import introspection

        if self._fact == "__signature__":
            return introspection.signature(cls)
        if not cls._name:
            raise AttributeError(self._fact)
        return getattr(introspection.as_dataclass(cls._name), self._fact)


@dataclass_transform(
    kw_only_default=True, field_specifiers=(attribute, child, content, flag, plain, text, view)
)
class Element(base.Element):
    """An element. Only the fields that are set take up room; the class supplies the others."""

    __signature__ = _Described()
    if not TYPE_CHECKING:  # type checkers add these themselves
        __dataclass_fields__ = _Described()
        __dataclass_params__ = _Described()

    def __init_subclass__(
        cls,
        *,
        tag: str = "",
        model: str = "()",
        mixed: bool = False,
        any_attribute: str = "",
        declares: tuple[str, ...] = (),
        xsd: Declared = UNDECLARED,
        xsd_type: str = "",
        attribute_group: bool = False,
        **others: Any,
    ) -> None:
        super().__init_subclass__(**others)
        if attribute_group:
            cls._become_group()
        if not tag and not xsd_type:  # a user's subclass is the same element as its base
            return
        # A variant is an element's class that derives from the class of another element.
        is_variant = not xsd_type and cls._element is not None
        if tag:
            CLASSES[cls.__name__] = cls._element = cls
            cls._tag, cls._declared, cls._xsi_type = tag, xsd, ""
        else:  # it keeps the name and the declaration of an element's class that it derives from
            CLASSES.of_types[cls.__name__], cls._xsi_type = cls, xsd_type
            cls._tag = cls._element._tag if cls._element else xsd_type.rpartition("}")[2]
            cls._declared = cls._declared.with_content_of(xsd)
        cls._has_types = (xsd_type,) if xsd_type else ()
        if xsd.types and not xsd_type:
            inherited = {vars(each).get("_type") for each in cls.__mro__}
            cls._has_types = tuple(name for name in xsd.types if name in inherited)
        if not is_variant:
            cls._shape, cls._type = cls, xsd_type
        cls._name = cls._kind = cls.__name__
        cls._model, cls._mixed = model, mixed
        cls._any_attribute, cls._declares = any_attribute, declares
        own, shared = _own_fields(cls), _fields_of_groups(cls)
        if own or shared or xsd_type:  # an element that lists none has those of its type
            cls._fields = own | shared
        cls._note_arguments(own or cls._fields)

    @classmethod
    def _note_arguments(cls, own: dict[str, Field]) -> None:
        """Work out what the constructor takes. Only the fields in `own` can be positional."""
        arguments = {name: field for name, field in cls._fields.items() if field.role != "view"}
        cls._positional, cls._text = (), None
        for name, field in own.items():
            if field.role in ("text", "content"):  # the one positional argument comes first
                cls._positional, arguments = (name,), {name: field, **arguments}
                cls._text = field if isinstance(field, ValueField) else None
        cls._arguments = arguments
        cls._initial = tuple([x for x in arguments.values() if x.required or x.preset is not None])
        cls.__match_args__ = cls._positional  # type: ignore[attr-defined,misc]

    @classmethod
    def _become_group(cls) -> None:
        """Make this a class of attributes or views, which the classes of elements inherit."""
        cls._is_group, cls._fields = True, _fields_of_groups(cls) | _own_fields(cls)

    def __init__(self, /, *positional: object, **values: Any) -> None:
        name = type(self).__name__
        if self._is_group and not self._name:
            raise TypeError(f"{name} is a group of attributes; use the class of an element")
        if len(positional) > len(self._positional):
            takes = "one positional argument" if self._positional else "keyword arguments only"
            raise TypeError(f"{name}() takes {takes}")
        if (
            positional
            and values.setdefault(self._positional[0], positional[0]) is not positional[0]
        ):
            raise TypeError(f"{name}() got two values for {self._positional[0]!r}")
        if (original := values.pop(ORIGINAL, None)) is not None:
            self._copy(original, values)
            return
        if not values.keys() <= self._arguments.keys():
            values = {self._aliases.get(key, key): value for key, value in values.items()}
        if not values.keys() <= self._arguments.keys():
            values = self._with_views_as_content(values)
        for field in self._initial:
            if field.name not in values:
                if not isinstance(field, ValueField) or field.preset is None:
                    raise TypeError(f"{name}() is missing the required argument {field.name!r}")
                values[field.name] = field.read(field.preset)[0]
        for key, value in values.items():
            self._set(key, value)

    def _with_views_as_content(self, values: dict[str, Any]) -> dict[str, Any]:
        from .views import content_from  # slow to import

        name = type(self).__name__
        views = {key: value for key, value in values.items() if key not in self._arguments}
        for key in views:
            if key not in self._fields:
                hint = suggestion(key, self._fields)
                raise TypeError(f"{name}() got an unexpected keyword argument {key!r}{hint}")
            if "content" in values:
                raise TypeError(
                    f"{name}() got both `content` and its view {key!r}; put all in `content`"
                )
        others = {key: value for key, value in values.items() if key not in views}
        return others | {"content": content_from(type(self), views)}

    def _copy(self, original: Element, changes: dict[str, Any]) -> None:
        """Become a copy with lists and extras of its own, and then take the values that differ."""
        changes = {self._aliases.get(key, key): value for key, value in changes.items()}
        for name in changes.keys() - self._arguments.keys():
            if name in self._fields:
                raise TypeError(
                    f"{type(self).__name__}.{name} is a view: replace `content` instead"
                )
            self._with_views_as_content(changes)  # it raises the error for an unknown name
        copy_into(self, original)
        for name, value in changes.items():
            if value is not getattr(original, name):
                self._set(name, value)

    def _set(self, name: str, value: object) -> None:
        field = self._arguments.get(name)
        if field is None:
            object.__setattr__(self, name, value)
            return
        if value is not None:
            value = field.coerce(native(value))
        if field.preset and value != self.__dict__.get(name):  # only a root's version has one
            from .doctypes import follow_version

            follow_version(self, field.preset, value)
        if self._extras is not None:
            before_assignment(self, field, value)
        if value is None:
            self.__dict__.pop(name, None)
        else:
            self.__dict__[name] = value

    def _delete(self, name: str) -> None:
        if name in self._arguments and name in self.__dict__:
            self._set(name, None)
        else:
            object.__delattr__(self, name)

    if not TYPE_CHECKING:  # seeing these, a type checker would allow any name
        __setattr__, __delattr__ = _set, _delete

        @property
        def _original(self):  # `dataclasses.replace` reads this; see ORIGINAL
            return self

        def __replace__(self, /, **changes):
            twin = object.__new__(type(self))
            twin._copy(self, changes)
            return twin

    def __eq__(self, other: object) -> bool:
        other = native(other)
        if isinstance(other, VALUES) and self._text is not None:
            plain = other if isinstance(other, list) else self._text.coerce(other)
            return bool(self.__dict__.get("value") == plain)
        if isinstance(other, str) and self._mixed:
            content = self.__dict__.get("content", ())
            return all(isinstance(each, str) for each in content) and "".join(content) == other
        if not isinstance(other, Element):
            return NotImplemented
        if other._shape is self._shape:
            return self._compared() == other._compared()
        if self._name not in CLASSES.of_types or other._element is None:
            return NotImplemented
        from .xsd.derived import named_in  # slow to import

        # An object that has only a type equals an element of that type, whatever its name.
        named = named_in(self, (other._element,))
        return named is not None and named._shape is other._shape and named == other

    def _compared(self) -> tuple[object, ...]:
        # In mixed content, a text differs from an element that holds it.
        content = self.__dict__.get("content", ())
        kinds: list[object] = [isinstance(each, str) for each in content] if self._mixed else []
        values = self._values()
        if schema().has_type_classes:
            from .children import named_values  # slow to import

            values = named_values(self)
            if isinstance(items := values.get("content"), list):
                kinds += [each._tag if isinstance(each, Element) else "" for each in items]
        return _compared_extras(self), kinds, values

    @recursive_repr()
    def __repr__(self) -> str:
        values = self._values()
        values |= {f.name: None for f in self._initial if f.preset and f.name not in values}
        shown = [repr(v) if k in self._positional else f"{k}={v!r}" for k, v in values.items()]
        name = type(self).__name__
        if self._is_nil() and not any(key in self._positional for key in values):
            return f"nil({', '.join([name, *shown])})"
        call = f"{name}({', '.join(shown)})"
        return f"as_element({call}, {self._name.split()[0]})" if " " in self._name else call

    def __str__(self) -> str:
        from .outline import outline

        return outline(self) if type(self).__repr__ is Element.__repr__ else repr(self)

    def __format__(self, spec: str) -> str:
        """An element that equals a plain value is formatted as that, unless a subclass objects."""
        cls, held = type(self), self.__dict__
        if cls.__str__ is Element.__str__ and cls.__repr__ is Element.__repr__:
            if self._text is not None and "value" in held:
                return format(held["value"], spec)
            if self._mixed and all(isinstance(each, str) for each in held.get("content", ())):
                return format("".join(held.get("content", ())), spec)
        return super().__format__(spec)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython shows this."""
        first, *others = str(self).split("\n")
        printer.text(first)
        for line in others:
            printer.break_()
            printer.text(line)

    def __rich_repr__(self) -> Iterator[tuple[str, object]]:
        from .outline import outlined_fields

        return outlined_fields(self)

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        if self._extras is not None:
            copy_extras(twin, self)
        return twin

    def __getstate__(self) -> dict[str, Any]:
        """The fields, and any extras as plain data, so that a pickle names no private class."""
        if self._extras is None:
            return self.__dict__
        return self.__dict__ | {"_extras": state_of(self)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        own_lists(self)
        if state.get("_extras") is not None:
            restore(self, state["_extras"])
        if self._aliases:
            rename_fields(self)
        revive_values(self)


def _own_fields(cls: type[Element]) -> dict[str, Field]:
    """Name and give the fields in a class's body.

    In the class, a field for one value is replaced by what an object gives while it is unset.
    """
    own = {name: each for name, each in vars(cls).items() if isinstance(each, Field)}
    for name, field in own.items():
        if field.name and field.name != name:  # another class has it by another name
            field = own[name] = copy.copy(field)
            setattr(cls, name, field)
        field.name = name
        if not field.many:
            setattr(cls, name, False if field.role == "flag" else None)
    return own


def _fields_of_groups(cls: type[Element]) -> dict[str, Field]:
    fields: dict[str, Field] = {}
    for each in cls.__bases__:
        if issubclass(each, Element) and each._is_group and not each._name:
            fields |= each._fields
    return fields


def _compared_extras(owner: base.Element) -> Any:
    """What of the extras counts for `==`, or None: not comments, spelling or order."""
    if (record := owner._extras) is None:
        return None
    nodes: list[object] = [
        x for x in record.nodes if not isinstance(x, XmlComment | XmlInstruction)
    ]
    if len(nodes) > 1 and owner._text is None:
        from .children import arranged  # slow to import

        # After an edit, the record no longer has them in the document's order.
        counted = set(map(id, nodes))
        nodes = [node for node, field, _ in arranged(owner) if not field and id(node) in counted]
    inner = {
        position: data
        for position, child in record.settled(owner).plain.items()
        if position[0] in owner.__dict__ and (data := _compared_extras(child))
    }
    attributes = record.attributes
    if owner._xsi_type:  # the class tells the type, however the attribute spells it
        attributes = {name: text for name, text in attributes.items() if name != XSI_TYPE}
    return (attributes, nodes, inner) if attributes or nodes or inner else None


CLASSES.common_base = Element
