"""Mending a document, and moving it from one version of its format to another."""

from os import PathLike
from pathlib import Path
from typing import IO, Any

from .result import Conversion, ConversionError, Loss

__all__ = ["Conversion", "ConversionError", "Loss", "convert"]


def convert(
    source: Any,
    to: str | None = None,
    output: str | PathLike[str] | IO[bytes] | None = None,
    *,
    root: str | None = None,
    strict: bool = False,
    spec: str | None = None,
    specs_dir: str | PathLike[str] | None = None,
    encoding: str | None = None,
    recover: bool = False,
    keep_layout: bool = False,
) -> Conversion:
    """Make a document valid in the spec named `to`, or else in its own, and keep what it means.

    `source` is a path, a binary file, or an element of any generated package, which is left
    unchanged. The result is written to `output`, if one is given. `root` is the root that it is to
    have. `spec` names the source's version, which is otherwise the one that it declares. With
    `strict`, any loss or remaining problem raises `ConversionError`, and nothing is written.
    `encoding`, `recover` and `keep_layout` are as for `read`.
    """
    from ..documents.packages import users_package
    from .files import in_package, is_refused, write
    from .linked import converted_whole
    from .originals import ConversionSettings

    folder = None if specs_dir is None else Path(specs_dir)
    settings = ConversionSettings(to, root, strict, spec, folder, encoding, recover, keep_layout)
    done = converted_whole(source, output, settings)
    conversion = in_package(done, users_package(done.target, stacklevel=2))
    if is_refused(done, settings):
        raise ConversionError(conversion)
    if output is not None:
        write(done, output)
    return conversion
