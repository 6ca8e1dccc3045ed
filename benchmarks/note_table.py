"""Times the table of notes beside partitura's."""

import gc
import importlib
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from .composer import compose
from .report import Section, lead, mb, ms
from .scores import Score
from .timing import seconds
from .workspace import HOME, BenchmarkError

_SAMPLE = 100


def note_table(scores: Sequence[Score]) -> Section:
    from scorebind import music

    partitura = importlib.import_module("partitura")
    jobs: dict[str, Callable[[Path], object]] = {
        "scorebind": music.notes,
        "partitura": lambda path: partitura.load_musicxml(path).note_array(),
    }
    rows: list[tuple[int, list[float]]] = []
    # Evenly through the corpus, and then others in place of those on which partitura fails.
    stride = max(1, len(scores) // _SAMPLE)
    spread = [score.data for start in range(stride) for score in scores[start::stride]]
    with TemporaryDirectory(dir=HOME) as folder, warnings.catch_warnings(action="ignore"):
        path = Path(folder, "score.musicxml")
        path.write_bytes(compose(measures=8))
        for job in jobs.values():
            job(path)
        gc.freeze()
        for data in spread:
            path.write_bytes(data)
            ours = seconds(partial(jobs["scorebind"], path))
            try:
                rows.append((len(data), [ours, seconds(partial(jobs["partitura"], path))]))
            except Exception:  # it raises all kinds
                continue
            if len(rows) == _SAMPLE:
                break
        gc.unfreeze()
    if not rows:
        raise BenchmarkError("partitura reads none of the scores")
    ours, theirs = map(sum, zip(*(times for _, times in rows), strict=True))
    return Section(
        "A table of notes",
        f"From a file to its table, for {len(rows)} scores of {mb(sum(n for n, _ in rows))} MB. "
        "One process takes each once, with each tool in turn.",
        [["scorebind, ms", "partitura, ms", "Lead"], [ms(ours), ms(theirs), lead(theirs, ours)]],
    )
