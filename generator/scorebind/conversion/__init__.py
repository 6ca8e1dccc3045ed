"""Moving a document from one version of its format to another."""

from os import PathLike
from pathlib import Path

from .result import Conversion, ConversionError, Loss

__all__ = ["Conversion", "ConversionError", "Loss", "convert"]


def convert(
    source: str | PathLike[str],
    to: str,
    output: str | PathLike[str] | None = None,
    *,
    strict: bool = False,
    spec: str | None = None,
    specs_dir: str | PathLike[str] | None = None,
) -> Conversion:
    """Convert a file to the spec named `to`, dropping the least that makes it valid there.

    The result is written to `output`, if one is given. `spec` names the file's own version, which
    is otherwise the one that it declares. With `strict`, any loss or remaining problem raises
    `ConversionError`, and nothing is written.
    """
    from .files import convert_file

    return convert_file(
        Path(source),
        to,
        None if output is None else Path(output),
        strict=strict,
        spec=spec,
        specs_dir=None if specs_dir is None else Path(specs_dir),
    )
