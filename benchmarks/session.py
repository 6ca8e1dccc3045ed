"""Runs the chosen sections, and prints each as it is done."""

from collections.abc import Callable, Iterable
from pathlib import Path

from . import (
    commands,
    comparison,
    corpus,
    growth,
    inferring,
    layouts,
    peers,
    report,
    slow_inputs,
    tasks,
)
from .composer import compose
from .note_table import note_table
from .scores import Score, census, load, load_folder
from .workspace import progress


def measure(paths: list[Path], xsd: Path | None, rounds: int, names: list[str]) -> None:
    scores = [load(path) for path in paths if not path.is_dir()]
    many = [score for path in paths if path.is_dir() for score in load_folder(path)] or scores
    many = many or [Score(f"seed {seed}", compose(seed=seed)) for seed in range(3, 8)]
    scores = scores or [Score("the built score", compose())]
    official = peers.official_folder(xsd)
    machine = report.machine()
    facts = [
        *machine,
        f"Peers: generated from {peers.generate_bindings(official)}, xsdata with "
        "`--compound-fields --slots`; a ratio takes the better of its two back ends",
        f"Times: medians of {rounds} interleaved round{'s' * (rounds > 1)}, after one to warm up",
        *(
            f"Score: {name}, {report.mb(len(data))} MB, {census(data).total():,} elements"
            for name, data in scores
        ),
    ]
    print("# Benchmarks\n", *(f"- {fact}" for fact in facts), sep="\n", flush=True)
    sections: dict[str, Callable[[], Iterable[report.Section]]] = {
        "corpus": lambda: [corpus.by_exporter(many)],
        "forms": lambda: [corpus.by_form(many)],
        "script": lambda: (tasks.script(score, rounds) for score in scores),
        "find": lambda: (tasks.find(score, rounds) for score in scores),
        "notes": lambda: [note_table(many)],
        "validate": lambda: [tasks.validate(many, rounds)],
        "read": lambda: (comparison.read(score, rounds) for score in scores),
        "unseen": lambda: (comparison.unseen(score, rounds) for score in scores),
        "write": lambda: (comparison.write(score, rounds) for score in scores),
        "import": lambda: [comparison.start(scores[0], rounds)],
        "memory": lambda: map(comparison.memory, scores),
        "scale": lambda: (growth.scale(score, rounds) for score in scores),
        "walks": lambda: [growth.walks(rounds)],
        "stream": lambda: map(growth.stream, scores),
        "slow": lambda: [slow_inputs.slow_inputs(rounds)],
        "generate": lambda: [commands.generate(official, rounds)],
        "diff": lambda: [commands.diff(official, rounds)],
        "infer": lambda: [inferring.infer(many, rounds)],
        "layout": lambda: (layouts.layout(score, rounds) for score in scores),
        "compare": lambda: (layouts.compare(score, rounds) for score in scores),
    }
    verdicts = []
    for name in names:
        progress(f"measuring: {name}")
        for section in sections[name]():
            print(f"\n{section}", flush=True)
            verdicts += [target.holds for target in section.targets]
    print(f"\n{sum(verdicts)} of {len(verdicts)} targets hold.")
