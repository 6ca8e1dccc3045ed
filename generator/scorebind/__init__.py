"""Typed, lossless Python bindings for music notation formats, made from their schemas.

The names here are the whole public interface. Each function imports what it needs when called.
"""

import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from pathlib import Path
from types import ModuleType
from typing import IO, Any, cast

from .comparing import Difference, compare
from .conversion import Conversion, ConversionError, Loss, convert
from .diffing import Change, Diff, diff
from .errors import InputError

__all__ = [
    "Change",
    "Conversion",
    "ConversionError",
    "Diff",
    "Difference",
    "InputError",
    "Loss",
    "binding_for",
    "compare",
    "convert",
    "diff",
    "generate",
    "infer",
    "read",
]

# Tracebacks and pickles name these classes by the package, and not by a private module.
for _public in (Change, Conversion, ConversionError, Diff, Difference, InputError, Loss):
    _public.__module__ = __name__

# Pickles of version 0.1.0 name the modules on the left.
for _old, _new in {
    "convert": "conversion",
    "convert.result": "conversion.result",
    "diff": "diffing",
    "diff.model": "diffing.model",
}.items():
    sys.modules[f"{__name__}.{_old}"] = sys.modules[f"{__name__}.{_new}"]

_Path = str | os.PathLike[str]


def generate(
    spec: _Path | Sequence[_Path],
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

    Several paths make one package. The keywords are the options of `scorebind generate`. What is
    doubtful in the schema gives a `UserWarning`, and what is wrong raises `InputError`.
    """
    from .emit.folder import replace_project
    from .generation import Options, build_project

    typed_by = None if types is None else Path(types)
    roots = [roots] if isinstance(roots, str) else roots
    options = Options(name, docs, format, roots, typed_by, [*map(Path, catalogs)], specs_dir)
    sources = [os.fspath(s) for s in ([spec] if isinstance(spec, str | os.PathLike) else spec)]
    if not sources:
        raise InputError("there is no schema to generate from")
    project = build_project(sources[0], options, sources[1:])
    for notice in project.notices:
        warnings.warn(str(notice), UserWarning, stacklevel=2)
    folder = Path(out, project.spec.package)
    replace_project(folder, project.files)
    return folder


def infer(
    paths: _Path | Iterable[_Path],
    output: _Path,
    *,
    like: _Path | None = None,
    specs_dir: _Path | None = None,
) -> Path:
    """Write an XSD that all the documents in these files, folders and zips fit, and give its path.

    With `like`, it is that spec, widened to hold them. A file that cannot be read is skipped, with
    a `UserWarning`.
    """
    from .inference.run import write_schema
    from .inference.samples import Samples, find_sources

    named = [paths] if isinstance(paths, str | os.PathLike) else paths
    folder = None if specs_dir is None else Path(specs_dir)
    samples = Samples(find_sources([os.fspath(each) for each in named], folder), folder)
    try:
        write_schema(samples, Path(output), None if like is None else os.fspath(like))
    finally:
        for cause in samples.skipped:
            warnings.warn(f"skipped {cause}", UserWarning, stacklevel=2)
    return Path(output)


def binding_for(
    path: _Path | IO[bytes], *, spec: str | None = None, specs_dir: _Path | None = None
) -> ModuleType:
    """The package for a file: the installed one, else one built into the user's cache.

    The version is that of `spec`, else the one that the file declares, or the nearest to it.
    A binary file is put back where it stood, if it can seek.
    """
    from .documents.sources import input_file
    from .runtime.xmlio.opening import position

    start = position(file := input_file(path))
    try:
        # Damage is for the package's reader to report.
        return _binding(file, spec, specs_dir, {"recover": True})
    finally:
        if start is not None:
            cast(IO[bytes], file).seek(start)


def read(
    path: _Path | IO[bytes],
    *,
    spec: str | None = None,
    specs_dir: _Path | None = None,
    **options: Any,
) -> Any:
    """Read a file with the package that `binding_for` gives. `options` go to its `read`."""
    from .documents.sources import Source
    from .runtime.limits import DEFAULT_LIMITS

    source = Source.of(path, options.get("limits", DEFAULT_LIMITS))
    return _binding(source.file(), spec, specs_dir, options).read(source.file(), **options)


def _binding(
    file: _Path | IO[bytes], spec: str | None, specs_dir: _Path | None, options: dict[str, Any]
) -> ModuleType:
    from .documents.detection import declared
    from .documents.packages import users_package
    from .specs.registry import find_spec

    if spec:
        return users_package(find_spec(spec, specs_dir)).module
    how = {name: options[name] for name in ("encoding", "limits", "recover") if name in options}
    return users_package(declared(file, specs_dir, **how).spec).module
