"""Typed, lossless Python bindings for music notation formats, made from their schemas.

The names here are the whole public interface. Each function imports what it needs when called.
"""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from types import ModuleType
from typing import Any

from .convert import Conversion, ConversionError, Loss, convert
from .diff import Change, Diff, diff
from .errors import InputError

__all__ = [
    "Change",
    "Conversion",
    "ConversionError",
    "Diff",
    "InputError",
    "Loss",
    "binding_for",
    "convert",
    "diff",
    "generate",
    "read",
]

_Path = str | os.PathLike[str]


def generate(
    spec: _Path,
    out: _Path = "generated",
    *,
    name: str | None = None,
    docs: bool | None = None,
    format: bool = True,
    roots: Sequence[str] = (),
    types: _Path | None = None,
    catalogs: Sequence[_Path] = (),
    specs_dir: _Path | None = None,
) -> Path:
    """Write the project for a spec's name or a schema's path into `out`, and give its folder.

    The keywords are the options of `scorebind generate`. What is doubtful in the schema gives a
    `UserWarning`, and what is wrong raises `InputError`.
    """
    from .emit.folder import replace_project
    from .generation import Options, build_project

    typed_by = None if types is None else Path(types)
    roots = [roots] if isinstance(roots, str) else roots
    options = Options(name, docs, format, roots, typed_by, [*map(Path, catalogs)], specs_dir)
    project = build_project(os.fspath(spec), options)
    for notice in project.notices:
        warnings.warn(str(notice), UserWarning, stacklevel=2)
    folder = Path(out, project.spec.package)
    replace_project(folder, project.files)
    return folder


def binding_for(
    path: _Path, *, spec: str | None = None, specs_dir: _Path | None = None
) -> ModuleType:
    """The package for a file: the installed one, else one built into the user's cache.

    The version is that of `spec`, else the one that the file declares, or the nearest to it.
    """
    return _binding(path, spec, specs_dir, {})


def read(
    path: _Path, *, spec: str | None = None, specs_dir: _Path | None = None, **options: Any
) -> Any:
    """Read a file with the package that `binding_for` gives. `options` go to its `read`."""
    return _binding(path, spec, specs_dir, options).read(path, **options)


def _binding(
    path: _Path, spec: str | None, specs_dir: _Path | None, options: dict[str, Any]
) -> ModuleType:
    from .bindings import binding
    from .detection import declared
    from .specs.registry import find_spec

    if spec:
        return binding(find_spec(spec, specs_dir))
    how = {name: options[name] for name in ("encoding", "limits") if name in options}
    return binding(declared(path, specs_dir, **how).spec)
