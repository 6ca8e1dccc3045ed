"""Imports a package from memory: to try it before it is written, or to use it with no files."""

import importlib
import itertools
import os
import re
import sys
import traceback
from collections.abc import Mapping
from functools import lru_cache
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import spec_from_file_location
from types import CodeType, ModuleType
from typing import Any

from ..errors import InputError
from ..resources import RUNTIME
from ..specs.model import Spec

_numbers = itertools.count()


def check_import(spec: Spec, files: Mapping[str, str]) -> None:
    """Raise `InputError` unless the package among these files imports. Nothing stays imported."""
    # The package may be in use under its own name.
    importer = Importer(f"_scorebind_trial{next(_numbers)}", spec, files)
    importer.load()
    importer.forget()


class Importer:
    """Finds and loads, under `name`, the modules of the package among a project's `files`.

    `compiled` has the code of those that were loaded before. Tracebacks place the files in `home`.
    A package that comes without a runtime gets a new instance of the tool's own.
    """

    def __init__(
        self,
        name: str,
        spec: Spec,
        files: Mapping[str, str],
        compiled: Mapping[str, CodeType] | None = None,
        home: str = "",
    ) -> None:
        self.files, self.compiled = files, dict(compiled or {})
        self._name, self._spec, self._home = name, spec, home

    def install(self) -> None:
        """Let `import` find the package."""
        if self not in sys.meta_path:
            sys.meta_path.insert(0, self)

    def load(self) -> ModuleType:
        """The package. If it does not import, nothing of it stays, and `InputError` says why."""
        self.install()
        try:
            return importlib.import_module(self._name)
        except Exception as error:
            self.forget()
            spec, cause = self._spec, str(error).replace(self._name, self._spec.package)
            raise InputError(
                f"{spec.name}: the new package {spec.package} does not import, so it was not "
                f"written\n  {self._place(error)}: {type(error).__name__}: {cause}\n"
                "  this is a fault in scorebind; please report it, with the schema"
            ) from error

    def forget(self) -> None:
        """Undo the import."""
        sys.meta_path.remove(self)
        for module in list(sys.modules):
            if module.partition(".")[0] == self._name:
                del sys.modules[module]

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name.partition(".")[0] != self._name:
            return None
        if file := self._file(name):
            loader: Any = self
            inside: list[str] | None = [] if file.endswith("/__init__.py") else None
            return spec_from_file_location(
                name, self._shown(file), loader=loader, submodule_search_locations=inside
            )
        if name == f"{self._name}._runtime":
            return spec_from_file_location(name, RUNTIME / "__init__.py")
        return None

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python."""

    def exec_module(self, module: ModuleType) -> None:
        file = self._file(module.__name__)
        _, in_runtime, rest = file.partition("/_runtime/")
        if in_runtime:
            self.compiled[file] = _runtime_code(self.files[file], rest)
        elif file not in self.compiled:
            self.compiled[file] = _compiled(self.files[file], self._shown(file))
        exec(self.compiled[file], vars(module))

    def get_source(self, name: str) -> str | None:
        """For tracebacks, and for `inspect`."""
        return self.files.get(self._file(name))

    def _file(self, module: str) -> str:
        stem = "/".join([self._spec.package, *module.split(".")[1:]])
        return next((x for x in (f"{stem}/__init__.py", f"{stem}.py") if x in self.files), "")

    def _shown(self, file: str) -> str:
        return os.path.join(self._home, *file.split("/"))

    def _place(self, error: Exception) -> str:
        """The file and line of the package at which an import failed."""
        places = [(x.filename, x.lineno) for x in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, SyntaxError):
            places.append((error.filename or "", error.lineno))
        files = {self._shown(file): file for file in self.files}
        inside = [f"{files[shown]}:{line}" for shown, line in places if shown in files]
        return inside[-1] if inside else f"{self._spec.package}/__init__.py"


def _compiled(source: str, file: str) -> CodeType:
    return compile(source, file, "exec", dont_inherit=True)


@lru_cache(maxsize=256)
def _runtime_code(source: str, file: str) -> CodeType:
    """A true copy of one of the tool's own files need not be compiled again."""
    own = SourceFileLoader("runtime", str(RUNTIME / file))
    comments, _, rest = source.partition(own.get_source(own.name) or "\0")
    is_copy = not rest and re.fullmatch(r"(#.*\n)*", comments)
    return (is_copy and own.get_code(own.name)) or _compiled(source, f"_runtime/{file}")
