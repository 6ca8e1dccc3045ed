"""Runs the chosen parts, and prints each as it is done."""

from collections.abc import Callable
from pathlib import Path

import musicxml40 as mx

from . import commands, comparison, corpus, growth, layouts, peers, report, tasks
from .composer import compose
from .inferring import infer
from .music21_scores import music21_scores
from .note_table import note_table
from .scores import Score, census, load, load_folder
from .slow_inputs import slow_inputs
from .standards import standards
from .ways import ways, why_no_core
from .workspace import progress


def measure(
    paths: list[Path],
    xsd: Path | None,
    others: Path | None,
    schemas: list[Path],
    rounds: int,
    names: list[str],
) -> None:
    files = [load(path) for path in paths if not path.is_dir()]
    many = [score for path in paths if path.is_dir() for score in load_folder(path)] or files
    many = many or [Score(f"seed {seed}", compose(seed=seed)) for seed in range(3, 8)]
    score = max(files or many, key=lambda each: len(each.data))
    official = peers.official_folder(xsd)
    ways()[0].check(mx.speedups_active())
    facts = [
        *report.machine(),
        (
            f"Core: not measured, since {reason}"
            if (reason := why_no_core())
            else "Core: built for this run, and used wherever a row does not say `pure`"
        ),
        f"Peers: generated from {peers.generate_bindings(official)}, xsdata with "
        f"`{' '.join(peers.XSDATA_OPTIONS)}`",
        f"Times: the processor's; where a job repeats, the median of {rounds} interleaved "
        f"round{'s' * (rounds > 1)}. A lead is how many times as long the other tool takes",
        f"Score: {score.name}, {report.mb(len(score.data))} MB, "
        f"{census(score.data).total():,} elements",
    ]
    print("# Benchmarks\n", *(f"- {fact}" for fact in facts), sep="\n", flush=True)
    parts: dict[str, Callable[[], report.Section]] = {
        "corpus": lambda: corpus.by_exporter(many + music21_scores()),
        "faulty": lambda: corpus.faulty(score, rounds),
        "script": lambda: tasks.script(score, rounds),
        "standards": lambda: standards(others, rounds),
        "generate": lambda: commands.generate(official, others, schemas, rounds),
        "speed": lambda: comparison.speed(score, rounds),
        "memory": lambda: comparison.memory(score),
        "forms": lambda: corpus.by_form(many),
        "find": lambda: tasks.find(score, rounds),
        "notes": lambda: note_table(many),
        "validate": lambda: tasks.validate(many, rounds),
        "scale": lambda: growth.scale(score, rounds),
        "walks": lambda: growth.walks(rounds),
        "stream": lambda: growth.stream(score),
        "slow": lambda: slow_inputs(rounds),
        "diff": lambda: commands.diff(official, rounds),
        "infer": lambda: infer(many, rounds),
        "layout": lambda: layouts.layout(score, rounds),
        "compare": lambda: layouts.compare(score, rounds),
    }
    for name in names:
        progress(f"measuring: {name}")
        print(f"\n{parts[name]()}", flush=True)
