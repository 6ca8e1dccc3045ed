"""Imports a new package from memory, to be sure that it works before it is written."""

import importlib
import itertools
import sys
import traceback
from collections.abc import Mapping
from functools import lru_cache
from importlib.machinery import ModuleSpec
from importlib.util import spec_from_loader
from types import CodeType, ModuleType
from typing import Any

from ..errors import InputError
from ..specs.model import Spec

_numbers = itertools.count()


def check_import(spec: Spec, files: Mapping[str, str]) -> None:
    """Raise `InputError` unless the package among these files imports. Nothing stays imported."""
    # The package may be in use under its own name.
    name = f"_scorebind_trial{next(_numbers)}"
    prefix = f"{spec.package}/"
    sources = {path.removeprefix(prefix): files[path] for path in files if path.startswith(prefix)}
    importer = _Importer(name, sources)
    sys.meta_path.append(importer)
    try:
        importlib.import_module(name)
    except Exception as error:
        cause = str(error).replace(name, spec.package)
        raise InputError(
            f"{spec.name}: the new package {spec.package} does not import, so it was not written\n"
            f"  {prefix}{_place(error, sources)}: {type(error).__name__}: {cause}\n"
            "  this is a fault in scorebind; please report it, with the schema"
        ) from error
    finally:
        sys.meta_path.remove(importer)
        for module in importer.modules:
            sys.modules.pop(module, None)


class _Importer:
    """Finds and loads the modules of one package, whose sources it has by their paths in it."""

    def __init__(self, package: str, sources: Mapping[str, str]) -> None:
        self._package, self._sources = package, sources
        self.modules: dict[str, str] = {}  # the path of each that was found

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        package, *parts = name.split(".")
        if package != self._package:
            return None
        initializer = "/".join([*parts, "__init__.py"])
        is_package = initializer in self._sources
        file = initializer if is_package else "/".join(parts) + ".py"
        if file not in self._sources:
            return None
        self.modules[name] = file
        loader: Any = self
        return spec_from_loader(name, loader, is_package=is_package)

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python."""

    def exec_module(self, module: ModuleType) -> None:
        file = self.modules[module.__name__]
        compiled = _compiled_once if file.startswith("_runtime/") else _compiled
        exec(compiled(self._sources[file], file), vars(module))


def _compiled(source: str, file: str) -> CodeType:
    return compile(source, file, "exec", dont_inherit=True)


# Every package has the same runtime.
_compiled_once = lru_cache(maxsize=256)(_compiled)


def _place(error: Exception, sources: Mapping[str, str]) -> str:
    """The file and line of the package at which an import failed."""
    places = [(each.filename, each.lineno) for each in traceback.extract_tb(error.__traceback__)]
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
    inside = [f"{file}:{line}" for file, line in places if file in sources]
    return inside[-1] if inside else "__init__.py"
