# Copied by scorebind from its runtime. Do not edit.
"""The base of all generated classes."""

from __future__ import annotations

import inspect
from reprlib import recursive_repr
from typing import TYPE_CHECKING, Any, ClassVar, Self, dataclass_transform

from .fields import Field, ValueField, attribute, child, content, flag, plain, text, view
from .schema import CLASSES

if TYPE_CHECKING:
    from .stored import StoredExtras


class _Signature:
    """Gives `help` and `inspect` the constructor that type checkers derive from the fields."""

    def __get__(self, obj: object, cls: type[Element]) -> inspect.Signature:
        def parameter(field: Field) -> inspect.Parameter:
            kind = inspect.Parameter
            unset = () if field.many else False if field.role == "flag" else field.preset
            return kind(
                field.name,
                kind.POSITIONAL_OR_KEYWORD if field.name in cls._positional else kind.KEYWORD_ONLY,
                default=kind.empty if field.required else unset,
                annotation=CLASSES[cls._name].__annotations__[field.name],
            )

        return inspect.Signature([parameter(field) for field in cls._arguments.values()])


@dataclass_transform(
    kw_only_default=True, field_specifiers=(attribute, child, content, flag, plain, text, view)
)
class Element:
    """An element. Only the fields that are set take up room; the class supplies the others.

    The underscore in `_tag`, `_fields` and the like keeps them apart from the schema's names, as
    in a named tuple. The whole runtime uses them, but they are no public interface.
    """

    _name: ClassVar[str] = ""
    _tag: ClassVar[str]
    _model: ClassVar[str]
    _mixed: ClassVar[bool]
    _any_attribute: ClassVar[str]
    _declares: ClassVar[tuple[str, ...]]
    _fields: ClassVar[dict[str, Field]] = {}
    _arguments: ClassVar[dict[str, Field]] = {}
    _initial: ClassVar[tuple[Field, ...]] = ()
    _positional: ClassVar[tuple[str, ...]] = ()
    _text: ClassVar[ValueField | None] = None

    _line: int | None = None
    if TYPE_CHECKING:  # `typing.get_type_hints` could not resolve the name
        _extras: StoredExtras | None = None
    else:
        _extras = None

    __signature__ = _Signature()

    def __init_subclass__(
        cls,
        *,
        tag: str = "",
        model: str = "()",
        mixed: bool = False,
        any_attribute: str = "",
        declares: tuple[str, ...] = (),
        **others: Any,
    ) -> None:
        super().__init_subclass__(**others)
        if not tag:  # a user's subclass is the same element as its base
            return
        CLASSES[cls.__name__] = cls
        cls._name, cls._tag, cls._model, cls._mixed = cls.__name__, tag, model, mixed
        cls._any_attribute, cls._declares = any_attribute, declares
        cls._fields = {name: each for name, each in vars(cls).items() if isinstance(each, Field)}
        for name, field in cls._fields.items():
            field.name = name
            if not field.many:
                setattr(cls, name, False if field.role == "flag" else None)
            if field.role in ("text", "content"):
                cls._positional = (name,)
                cls._text = field if isinstance(field, ValueField) else None
        arguments = [field for field in cls._fields.values() if field.role != "view"]
        arguments.sort(key=lambda field: field.name not in cls._positional)
        cls._arguments = {field.name: field for field in arguments}
        cls._initial = tuple(f for f in arguments if f.required or f.preset is not None)
        cls.__match_args__ = cls._positional  # type: ignore[attr-defined,misc]

    def __init__(self, /, *positional: object, **values: Any) -> None:
        name = type(self).__name__
        if len(positional) > len(self._positional):
            takes = "one positional argument" if self._positional else "keyword arguments only"
            raise TypeError(f"{name}() takes {takes}")
        if (
            positional
            and values.setdefault(self._positional[0], positional[0]) is not positional[0]
        ):
            raise TypeError(f"{name}() got two values for {self._positional[0]!r}")
        for field in self._initial:
            if field.name not in values:
                if not isinstance(field, ValueField) or field.preset is None:
                    raise TypeError(f"{name}() is missing the required argument {field.name!r}")
                values[field.name] = field.read(field.preset)[0]
        for key, value in values.items():
            if key not in self._arguments:
                where = "; put such children in `content`" if key in self._fields else ""
                raise TypeError(f"{name}() got an unexpected keyword argument {key!r}{where}")
            self._set(key, value)

    def _set(self, name: str, value: object) -> None:
        field = self._arguments.get(name)
        if field is None:
            object.__setattr__(self, name, value)
        elif value is None or (value is False and field.role == "flag"):
            self.__dict__.pop(name, None)
        else:
            self.__dict__[name] = field.coerce(value)

    if not TYPE_CHECKING:  # seeing __setattr__, a type checker would allow any name
        __setattr__ = _set

    def _values(self) -> dict[str, Any]:
        """The fields that are set, in the class's order."""
        held = self.__dict__
        return {
            name: held[name]
            for name, field in self._arguments.items()
            if name in held and not (field.many and held[name] == [])
        }

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Element) or other._fields is not self._fields:
            return NotImplemented
        ours, theirs = (x._extras and x._extras.compared(x) for x in (self, other))
        return ours == theirs and self._values() == other._values()

    @recursive_repr()
    def __repr__(self) -> str:
        values = self._values()
        values |= {f.name: None for f in self._initial if f.preset and f.name not in values}
        shown = [repr(v) if k in self._positional else f"{k}={v!r}" for k, v in values.items()]
        return f"{type(self).__name__}({', '.join(shown)})"

    def __copy__(self) -> Self:
        twin = object.__new__(type(self))
        twin.__dict__.update(self.__dict__)
        if self._extras is not None:
            twin._extras = self._extras.copy()
        return twin

    def __getstate__(self) -> dict[str, Any]:
        """The fields, and any extras as plain data, so that a pickle names no private class."""
        if self._extras is None:
            return self.__dict__
        return self.__dict__ | {"_extras": self._extras.state()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        if isinstance(state.get("_extras"), dict):
            from .stored import StoredExtras  # that module imports this one

            self._extras = StoredExtras.from_state(state["_extras"])
