"""Runs the probe in a new process."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from .workspace import HOME, run


def probe(what: str, contender: str, job: str, *documents: bytes) -> list[float]:
    """The figures of the probe's function `what`, for one job on some documents."""
    with TemporaryDirectory(dir=HOME) as folder:
        paths = [Path(folder, f"{number}.xml") for number in range(len(documents))]
        for path, data in zip(paths, documents, strict=True):
            path.write_bytes(data)
        printed = run(sys.executable, "-m", "benchmarks.probe", what, contender, job, *paths)
    return [float(figure) for figure in printed.split()]
