"""Many documents at once: finding them in folders, and working on them in several processes."""

import os
import signal
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

from ..errors import InputError
from ..runtime.limits import DEFAULT_LIMITS, Limits
from ..runtime.problems import listed
from .detection import current_specs
from .sources import STANDARD, Source, is_special

T = TypeVar("T")
R = TypeVar("R")
Chooser = Callable[[Path, list[Path]], list[Path]]

KILLED = "its process was killed, perhaps for want of memory"

_LARGEST_CHUNK = 8
_MOST_WORKERS_ON_WINDOWS = 61  # its process pool refuses more


class Found(NamedTuple):
    """A document. `relative` is its path below the folder that was named, or else its own name."""

    source: Source
    relative: Path


def documents(
    paths: Iterable[str],
    specs_dir: Path | None,
    limits: Limits = DEFAULT_LIMITS,
    choose: Chooser | None = None,
) -> list[Found]:
    """The files that are named, and those under the folders that have a document's suffix.

    With `choose`, that picks among all the files under a folder instead.
    """
    archives = [spec.archive for spec in current_specs(specs_dir) if spec.archive]
    suffixes = {".xml", *(a.suffix for a in archives), *(Path(a.member).suffix for a in archives)}
    suffixes.update(x.lower() for spec in current_specs(specs_dir) for x in spec.suffixes)

    def by_suffix(folder: Path, files: list[Path]) -> list[Path]:
        return [file for file in files if file.suffix.lower() in suffixes]

    found: dict[Source, Path] = {}
    for named in dict.fromkeys(paths):
        path = Path(named)
        if named == STANDARD or not path.is_dir():
            source = Source.of(named if named == STANDARD else path, limits)
            found.setdefault(source, Path(path.name))
        else:
            for file in _files_under(path, choose or by_suffix):
                found.setdefault(Source(str(file)), file.relative_to(path))
    if not found:
        wanted = "holds XML" if choose else f"ends in {listed(sorted(suffixes))}"
        raise InputError(f"there is no file that {wanted}")
    return [Found(*each) for each in found.items()]


def results(
    work: Callable[[T], R], items: Sequence[T], jobs: int, killed: Callable[[T], R]
) -> Iterator[R]:
    """The result for each item, in order, from `jobs` processes; 0 is one per core.

    `work`, the items and the results must pickle. `killed` gives the result for an item whose
    process died.
    """
    jobs = jobs or os.cpu_count() or 1
    if sys.platform == "win32":
        jobs = min(jobs, _MOST_WORKERS_ON_WINDOWS)
    if jobs == 1:
        yield from map(work, items)
        return
    from concurrent.futures.process import BrokenProcessPool

    done, chunk = 0, max(1, min(_LARGEST_CHUNK, len(items) // (16 * jobs)))
    while done < len(items):
        try:
            for result in _in_processes(work, items[done:], jobs, chunk):
                done += 1
                yield result
        except BrokenProcessPool:
            # The next item may be innocent, so it gets a process to itself.
            try:
                yield from _in_processes(work, items[done : done + 1], 1, 1)
            except BrokenProcessPool:
                yield killed(items[done])
            done, chunk = done + 1, 1


def _files_under(folder: Path, choose: Chooser) -> list[Path]:
    failures: list[OSError] = []
    walk = os.walk(folder, onerror=failures.append)
    inside = [Path(home, name) for home, _, names in walk for name in names]
    # macOS leaves a "._" file beside each one that it copies to another file system.
    files = [path for path in inside if not path.name.startswith("._") and not is_special(path)]
    # A folder that cannot be listed joins the files, to be reported as unreadable.
    unlisted = [Path(failure.filename) for failure in failures]
    # By their parts, since Windows would ignore case.
    return unlisted + sorted(choose(folder, files), key=lambda path: path.parts)


def _in_processes(work: Callable[[T], R], items: Sequence[T], jobs: int, chunk: int) -> Iterator[R]:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import Pipe

    listening, stop = Pipe(duplex=False)
    size = min(jobs, len(items))
    pool = ProcessPoolExecutor(size, initializer=_start_worker, initargs=(listening,))
    with listening, stop:
        try:
            yield from pool.map(work, items, chunksize=chunk)
        except KeyboardInterrupt:  # perhaps only this process was interrupted
            stop.send(None)
            raise
        finally:
            pool.shutdown(cancel_futures=True)


def _start_worker(stop: Any) -> None:
    """Have this process end when something comes through the pipe `stop`, or its parent ends."""
    from multiprocessing import connection, parent_process
    from threading import Thread

    def watch() -> None:
        parent = parent_process()
        assert parent is not None
        connection.wait([stop, parent.sentinel])
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)  # Ctrl-C ends it at once, with no traceback
    Thread(target=watch, daemon=True).start()
