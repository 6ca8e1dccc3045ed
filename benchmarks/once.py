"""Times each document once: `python -m benchmarks.once JOB`, for a file of JSON with a `Job`.

It prints a line of JSON for each document. A new process is needed, so that no cache knows them.
"""

import gc
import json
import sys
from collections.abc import Callable, Sequence
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Any, NamedTuple

from .contenders import CONTENDERS, OURS, Contender, Format
from .ways import Way
from .workspace import HOME


class Job(NamedTuple):
    """The first of the paths only warms up. Without `writes`, documents are only read."""

    format: Format
    peers: Sequence[str]
    paths: Sequence[str]
    writes: bool


class Costs(NamedTuple):
    """Seconds of the processor. `collect` is the full collection after the tool is done."""

    read: float
    write: float
    collect: float


def each_once(
    way: Way, format: Format, peers: Sequence[str], documents: Sequence[bytes], writes: bool = True
) -> list[dict[str, Costs]]:
    """Each tool's costs for each document but the first, or nothing where a peer fails on it."""
    with TemporaryDirectory(dir=HOME) as folder:
        paths = [Path(folder, f"{number}.xml") for number in range(len(documents))]
        for path, data in zip(paths, documents, strict=True):
            path.write_bytes(data)
        job = Path(folder, "job.json")
        job.write_text(json.dumps(Job(format, peers, list(map(str, paths)), writes)))
        printed = way.run("-m", "benchmarks.once", job)
    # generateDS prints remarks of its own.
    rows = (json.loads(line) for line in printed.splitlines() if line.startswith("{"))
    return [{name: Costs(*costs) for name, costs in row.items()} for row in rows]


def total(rows: Sequence[dict[str, Costs]], tool: str) -> Costs:
    return Costs(*map(sum, zip(*(row[tool] for row in rows), strict=True)))


def _measure(job: Job) -> None:
    sys.path += job.format.folders
    ours = CONTENDERS[OURS](job.format)
    peers = {name: CONTENDERS[name](job.format) for name in job.peers}
    warm_up, *paths = map(Path, job.paths)
    for tool in [ours, *peers.values()]:
        _costs(tool, warm_up.read_bytes(), job.writes)
    gc.freeze()
    for path in paths:
        data = path.read_bytes()
        row = {OURS: _costs(ours, data, job.writes)}
        try:
            row |= {name: _costs(tool, data, job.writes) for name, tool in peers.items()}
        except Exception:  # they raise all kinds
            row = {}
        if not row:
            gc.collect()  # what the peer left, which only now is free
        print(json.dumps(row))
    print(import_module(job.format.package).speedups_active())


def _costs(tool: Contender, data: bytes, writes: bool) -> Costs:
    read, root = _timed(tool.read, data)
    write = _timed(tool.write, root)[0] if writes else 0
    del root
    return Costs(read, write, _timed(gc.collect)[0])


def _timed(job: Callable[..., Any], *arguments: object) -> tuple[float, Any]:
    start = process_time()
    result = job(*arguments)
    return process_time() - start, result


if __name__ == "__main__":
    format, *rest = json.loads(Path(sys.argv[1]).read_text())
    _measure(Job(Format(*format), *rest))
