"""Times `scorebind generate` and `scorebind diff` against xsdata's `generate`."""

import os
import shutil
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory, mkdtemp
from time import perf_counter
from typing import NamedTuple

from scorebind.specs import pins
from scorebind.specs.registry import find_spec

from .peers import SPEC, XSDATA_GENERATE
from .report import Section
from .standards import ONE_MODULE, convert
from .timing import in_turns
from .workspace import HOME, ROOT, BenchmarkError, progress, run

OLD_SPEC = "musicxml-1.0"
# Patterns for paths at any depth of the folder of other standards.
SCHEMAS = {
    "GPX 1.1": "gpx11.xsd",
    "DAWproject": "dawproject/Project.xsd",
    "pain.001.001.09": "pain.001.001.09.xsd",
    "OpenDRIVE 1.7": "opendrive_17_core.xsd",
    "OpenDRIVE 1.8, with assertions": "OpenDRIVE_Core.xsd",
    "ReqIF": "reqif.xsd",
    "DATEX II 2.3": "DATEXIISchema_2_2_3.xsd",
    "ERN 4.3": "4.3/release-notification.xsd",
    "JATS 1.3": "JATS-journalpublishing1-3-mathml3.dtd",
    "MEI 5.1": "5.1/mei-all.rng",
}
_XSDATA = "xsdata generate"
_ENOUGH_SECONDS = 10  # of xsdata's for one schema, after which no further round starts


class Cost(NamedTuple):
    wall: float
    processor: float


def generate(official: Path | None, others: Path | None, given: list[Path], rounds: int) -> Section:
    schemas = {
        name: path
        for name, pattern in SCHEMAS.items()
        if others and (path := min(others.rglob(pattern), default=None))
    }
    note = (
        "Processor seconds of whole commands and their child processes, each with an empty cache "
        "and folder. Both tools format their code, except in the rows with `--no-format`. Only "
        "scorebind also makes tests. xsdata gets an XSD, if need be the one that Trang makes."
    )
    with TemporaryDirectory(dir=HOME) as folder:
        scratch = Path(folder)
        sources = _sources(scratch, {SPEC: official})
        jobs = {
            f"MusicXML 4.0 {source}{label}": partial(
                _scorebind, specs, scratch, "generate", SPEC, *options
            )
            for source, specs in sources.items()
            for label, options in {"": [], ", `--no-format`": ["--no-format"]}.items()
        }
        costs = _costs(scratch, jobs, rounds)
        rows = [_row(name, costs[name].processor, costs[_XSDATA].processor) for name in jobs]
        for name, schema in (schemas | {path.name: path for path in given}).items():
            progress(f"generating: {name}")
            try:
                rows.append(_row(name, *_both(scratch, schema.resolve(), rounds)))
            except (BenchmarkError, FileNotFoundError) as error:
                note += f" {name} is left out: {str(error).splitlines()[-1]}"
    head = ["Schema", "scorebind", "xsdata", "Difference"]
    return Section("Generate", note + _absence(sources), [head, *rows])


def _both(scratch: Path, schema: Path, rounds: int) -> tuple[float, float]:
    """Our processor seconds for a schema, and xsdata's."""
    xsd = schema
    if schema.suffix != ".xsd":
        convert(schema, xsd := Path(mkdtemp(dir=scratch), "schema.xsd"))
    peer: list[str | Path] = ["xsdata", "generate", xsd, "--package", "theirs", *ONE_MODULE]
    ours: list[float] = []
    theirs: list[float] = []
    while len(ours) < rounds and sum(theirs) < _ENOUGH_SECONDS:
        ours.append(_scorebind(scratch, scratch, "generate", schema, "--name", "ours").processor)
        theirs.append(_cost(peer, Path(mkdtemp(dir=scratch)), {}).processor)
    return median(ours), median(theirs)


def _row(name: str, ours: float, theirs: float) -> list[str]:
    return [name, f"{ours:.2f}", f"{theirs:.2f}", f"{ours - theirs:+.2f}"]


def diff(official: Path | None, rounds: int) -> Section:
    old = official.parent / OLD_SPEC if official else None
    with TemporaryDirectory(dir=HOME) as folder:
        scratch = Path(folder)
        sources = _sources(
            scratch, {OLD_SPEC: pins.home(find_spec(OLD_SPEC)) or old, SPEC: official}
        )
        jobs = {
            f"diff, {source}": partial(_scorebind, specs, scratch, "diff", OLD_SPEC, SPEC)
            for source, specs in sources.items()
        }
        costs = _costs(scratch, jobs, rounds)
    return Section(
        f"Diff {OLD_SPEC} against {SPEC}",
        "Whole commands, each with an empty cache." + _absence(sources),
        _rows(costs),
    )


def _sources(scratch: Path, homes: dict[str, Path | None]) -> dict[str, Path]:
    """Folders of specs: one with only the locks, and one with the pinned files if all are here."""
    sources = {"from the lock": scratch / "locked"}
    for name in homes:
        bare = shutil.ignore_patterns(pins.UPSTREAM)
        shutil.copytree(ROOT / "dtds" / name, scratch / "locked" / name, ignore=bare)
    whole = {
        name: home
        for name, home in homes.items()
        if home and all((home / file).is_file() for file in find_spec(name).files)
    }
    if len(whole) == len(homes):
        sources["from the official files"] = scratch / "official"
        (scratch / "official").mkdir()
        for name, home in whole.items():
            (scratch / "official" / name).symlink_to(home.resolve())
    return sources


def _scorebind(specs: Path, scratch: Path, *arguments: str | Path) -> Cost:
    home = Path(mkdtemp(dir=scratch))
    # Only a spec in a folder of its own is safe from the files that were fetched into the checkout.
    own = ["--specs-dir", str(specs)] if specs.name == "locked" else []
    variables = {"SCOREBIND_SPECS": str(specs), "SCOREBIND_CACHE": str(home / "cache")}
    return _cost(["scorebind", *arguments, *own], home, variables)


def _cost(command: Sequence[str | Path], folder: Path, variables: dict[str, str]) -> Cost:
    before, start = os.times(), perf_counter()
    run(*command, cwd=folder, **variables)
    wall, after = perf_counter() - start, os.times()
    used = after.children_user + after.children_system
    return Cost(wall, used - before.children_user - before.children_system)


def _costs(scratch: Path, jobs: Mapping[str, Callable[[], Cost]], rounds: int) -> dict[str, Cost]:
    peer = {_XSDATA: lambda: _cost(XSDATA_GENERATE, Path(mkdtemp(dir=scratch)), {})}
    return {
        name: Cost(median(cost.wall for cost in runs), median(cost.processor for cost in runs))
        for name, runs in in_turns({**jobs, **peer}, rounds).items()
    }


def _rows(costs: dict[str, Cost]) -> list[list[str]]:
    body = ([name, f"{cost.wall:.2f}", f"{cost.processor:.2f}"] for name, cost in costs.items())
    return [["Command", "Seconds", "Processor seconds"], *body]


def _absence(sources: dict[str, Path]) -> str:
    return " Official files are absent, so only the lock is measured." * (len(sources) == 1)
