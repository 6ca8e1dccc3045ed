"""Times each score once, in one process: `python -m benchmarks.once FORM WARM_UP SCORE...`.

It prints a line of JSON for each score. A new process is needed, so that no cache knows them.
"""

import gc
import json
import sys
from collections.abc import Callable
from pathlib import Path
from time import process_time
from typing import Any, NamedTuple

from .contenders import CONTENDERS, OURS, Contender
from .forms import FORMS

PEER = "generateDS"


class Costs(NamedTuple):
    """Seconds of the processor. `collect` is the full collection after the tool is done."""

    read: float
    write: float
    collect: float


def main(form: str, warm_up: str, *paths: str) -> None:
    tools = {name: CONTENDERS[name]() for name in (OURS, PEER)}
    for tool in tools.values():
        _costs(tool, Path(warm_up).read_bytes())
    gc.freeze()
    for path in paths:
        data = FORMS[form].make(Path(path).read_bytes())
        gc.collect()
        row: dict[str, Costs | None] = {OURS: _costs(tools[OURS], data)}
        try:
            row[PEER] = _costs(tools[PEER], data)
        except Exception:  # it has no error class of its own
            row[PEER] = None
        print(json.dumps(row))


def _costs(tool: Contender, data: bytes) -> Costs:
    read, score = _timed(tool.read, data)
    write, _ = _timed(tool.write, score)
    del score
    return Costs(read, write, _timed(gc.collect)[0])


def _timed(job: Callable[..., Any], *arguments: object) -> tuple[float, Any]:
    start = process_time()
    result = job(*arguments)
    return process_time() - start, result


if __name__ == "__main__":
    main(*sys.argv[1:])
