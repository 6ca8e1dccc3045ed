"""Lets the objects of a package in the cache be unpickled by a process that has not loaded it.

Such a package cannot be imported by its name. So each of its pickles first calls the public
`binding_for`, and then names the classes as any other pickle does.
"""

import copyreg
import operator
import sys
from collections.abc import Callable
from functools import partial
from typing import Any

from ..specs.model import Spec
from ..specs.registry import is_bundled
from .adapter import Package

_PROTOCOL = 2  # the first that has `__newobj__`, which the later ones use too


class _Call:
    """Is unpickled as the result of calling a function."""

    def __init__(self, function: Callable[[], object]) -> None:
        self._function = function

    def __reduce__(self) -> tuple[Any, ...]:
        return self._function, ()


class _AfterLoading:
    """Acts as a function, and is unpickled as that function once `loading` has been."""

    def __init__(self, loading: _Call, function: Callable[..., object]) -> None:
        self._loading, self._function = loading, function

    def __call__(self, *arguments: object) -> object:
        return self._function(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return operator.getitem, ((self._loading, self._function), 1)


def load_when_unpickled(package: Package, spec: Spec) -> None:
    """Have the pickles of the package's objects and errors load it."""
    assert spec.folder is not None
    specs_dir = None if is_bundled(spec) else str(spec.folder.parent)
    # The public function is looked up, since it is above this module and imports it.
    binding_for = sys.modules[__name__.partition(".")[0]].binding_for
    loading = _Call(partial(binding_for, "", spec=spec.name, specs_dir=specs_dir))
    makers: dict[object, _AfterLoading] = {}  # shared, so that a pickle holds each only once

    def reduce(obj: object) -> tuple[Any, ...]:
        usual: Any = obj.__reduce_ex__(_PROTOCOL)
        make, *others = usual
        if make not in makers:
            makers[make] = _AfterLoading(loading, make)
        return makers[make], *others

    for cls in package.pickled_classes():
        copyreg.pickle(cls, reduce)
