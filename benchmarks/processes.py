"""Runs the probe in a new process."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .contenders import OURS
from .ways import Way, ways
from .workspace import HOME, run


def probe(
    what: str, job: str, *documents: bytes, contender: str = OURS, way: Way | None = None
) -> list[float]:
    """The figures of the probe's function `what`, for one job on some documents."""
    with TemporaryDirectory(dir=HOME) as folder:
        paths = [Path(folder, f"{number}.xml") for number in range(len(documents))]
        for path, data in zip(paths, documents, strict=True):
            path.write_bytes(data)
        command: list[str | Path] = ["-m", "benchmarks.probe", what, contender, job, *paths]
        if contender == OURS:
            printed = (way or ways()[0]).run(*command)
        else:
            printed = run(sys.executable, *command)
    return [float(figure) for figure in printed.split()]
