"""Times `scorebind.infer` against lxml's parse, with a visit to each element."""

from itertools import cycle
from pathlib import Path
from tempfile import TemporaryDirectory

from lxml import etree

import scorebind

from .report import Section, mb
from .scores import Score
from .timing import medians
from .workspace import HOME

_SIZE = 100_000_000
_MOST_ROUNDS = 3


def infer(scores: list[Score], rounds: int) -> Section:
    with TemporaryDirectory(dir=HOME) as folder:
        files: list[Path] = []
        size, supply = 0, cycle(scores)
        while size < _SIZE:
            files.append(Path(folder, f"{len(files)}.xml"))
            size += files[-1].write_bytes(next(supply).data)

        def visit() -> None:
            for file in files:
                for _ in etree.parse(file).iter():
                    pass

        jobs = {"lxml": visit, "infer": lambda: scorebind.infer(files, Path(folder, "out.xsd"))}
        times = medians(jobs, min(rounds, _MOST_ROUNDS))
    return Section(
        "Infer a schema",
        f"{len(files):,} files with {mb(size)} MB. lxml parses each, and visits every element.",
        [["Job", "Seconds"], *([name, f"{time:.2f}"] for name, time in times.items())],
    )
