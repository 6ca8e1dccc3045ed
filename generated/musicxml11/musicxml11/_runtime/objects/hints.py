# Copied by scorebind from its runtime. Do not edit.
"""The annotations of fields that take more than they give back.

Type checkers see descriptors. At run time each stands for the type that its field gives.

`typing` keeps for good the overloads and the subscripted generics that it sees. If one of them led
to a package's classes, Python would scan all of those twice more as it exits. So `overload` does
nothing at run time, and the runtime subscripts its own generic classes only in annotations.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Generic, Never, Protocol

if TYPE_CHECKING:
    from typing_extensions import TypeVar  # type checkers bring it along

    T = TypeVar("T")
    Also = TypeVar("Also", default=Never)

    Item_co = TypeVar("Item_co", covariant=True)

    class ListOf(Protocol[Item_co]):
        """A list that a field takes. Unlike `list[A | B]`, it may also be a `list[A]`."""

        def __iter__(self) -> Iterator[Item_co]: ...
        def reverse(self) -> None: ...

    class Number(Generic[T]):
        """Gives T, and also takes `int` and `float` for `Decimal`."""

        def __get__(self, obj: object, owner: type) -> T: ...
        def __set__(self, obj: object, value: T | int | float) -> None: ...

    class One(Generic[T, Also]):
        """Gives T, and also takes what stands for it."""

        def __get__(self, obj: object, owner: type) -> T: ...
        def __set__(self, obj: object, value: T | Also) -> None: ...

    class Many(Generic[T, Also]):
        """Gives a list of T, and takes one item or any iterable of them."""

        def __get__(self, obj: object, owner: type) -> list[T]: ...
        def __set__(self, obj: object, value: Iterable[T | Also] | T | Also) -> None: ...

    class View(Generic[T, Also]):
        """Gives a tuple of T. A constructor takes what `Many` does, and an assignment nothing."""

        def __get__(self, obj: object, owner: type) -> tuple[T, ...]: ...
        def __set__(self, obj: Never, value: Iterable[T | Also] | T | Also) -> None: ...

else:

    def overload(function):
        return function

    class One:
        def __class_getitem__(cls, item):
            return item[0] if isinstance(item, tuple) else item

    class Many:
        def __class_getitem__(cls, item):
            return list[One[item]]

    class View:
        def __class_getitem__(cls, item):
            return tuple[One[item], ...]

    ListOf = list
    Number = One
