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
from .report import Section, Target
from .timing import in_turns
from .workspace import HOME, ROOT, run

OLD_SPEC = "musicxml-1.0"
_XSDATA = "xsdata generate"


class Cost(NamedTuple):
    wall: float
    processor: float


def generate(official: Path | None, rounds: int) -> Section:
    with TemporaryDirectory(dir=HOME) as folder:
        scratch = Path(folder)
        sources = _sources(scratch, {SPEC: official})
        jobs = {}
        for source, specs in sources.items():
            command = partial(_scorebind, specs, scratch, "generate", SPEC)
            jobs[f"--no-format, {source}"] = partial(command, "--no-format")
            jobs[f"black, {source}"] = command
            jobs[f"black again, {source}"] = partial(command, home=Path(mkdtemp(dir=scratch)))
        costs = _costs(scratch, jobs, rounds)
    targets = []
    for source in sources:
        bare, cold, again = (
            costs[f"{n}, {source}"] for n in ["--no-format", "black", "black again"]
        )
        targets += [
            Target(
                f"--no-format / xsdata, {source}", bare.wall / costs[_XSDATA].wall, "at most", 1
            ),
            Target(f"Cores busy with black, {source}", cold.processor / cold.wall, "at least", 1.1),
            Target(f"black again / --no-format, {source}", again.wall / bare.wall, "at most", 2),
        ]
    note = (
        "Whole commands, each with an empty cache and folder, but for the unchanged run "
        "(`black again`). More than one core is busy only if black runs in parallel."
    )
    return Section(f"Generate {SPEC}", note + _absence(sources), _rows(costs), targets)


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
        [Target(f"{n} / xsdata", costs[n].wall / costs[_XSDATA].wall, "at most", 1) for n in jobs],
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


def _scorebind(specs: Path, scratch: Path, *arguments: str, home: Path | None = None) -> Cost:
    home = home or Path(mkdtemp(dir=scratch))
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
