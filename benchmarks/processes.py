"""Runs the probe in a new process."""

import sys
from tempfile import NamedTemporaryFile

from .workspace import HOME, run


def probe(what: str, contender: str, job: str, data: bytes) -> list[float]:
    """The figures of the probe's function `what`, for one job on one document."""
    with NamedTemporaryFile(dir=HOME, suffix=".xml") as file:
        file.write(data)
        file.flush()
        printed = run(sys.executable, "-m", "benchmarks.probe", what, contender, job, file.name)
    return [float(figure) for figure in printed.split()]
