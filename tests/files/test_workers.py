"""No worker outlives a command that is interrupted or killed."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="it looks at /proc")

POOL = """
import multiprocessing, pathlib, sys, time
from scorebind.documents.batches import results

def work(number):
    pathlib.Path(f"{number}.started").touch()
    time.sleep(600)

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    list(results(work, range(4), 2, print))
"""


def running(session):
    """The command lines of the processes of a session, by their numbers."""
    found = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            state, _, _, own = (folder / "stat").read_text().rpartition(")")[2].split()[:4]
            if int(own) == session and state != "Z":
                found[int(folder.name)] = (folder / "cmdline").read_text()
    return found


def comes_true(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.05)
    return False


def outliving(folder, program, arguments, is_at_work, sent):
    """What is left after a program alone, and not its whole group, gets a signal."""
    (folder / "program.py").write_text(program)
    process = subprocess.Popen(
        [sys.executable, "program.py", *arguments],
        cwd=folder,
        env=os.environ | {"TMPDIR": str(folder)},
        stderr=subprocess.DEVNULL,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    try:
        assert comes_true(lambda: is_at_work(running(process.pid)))
        process.send_signal(sent)
        comes_true(lambda: not running(process.pid))
        return running(process.pid)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


@pytest.mark.parametrize(
    "method, sent",
    [
        ("fork", "SIGINT"),
        ("fork", "SIGTERM"),
        ("fork", "SIGKILL"),
        ("forkserver", "SIGKILL"),
        ("spawn", "SIGINT"),
        ("spawn", "SIGKILL"),
    ],
)
def test_the_workers_of_a_batch(tmp_path, method, sent):
    def is_at_work(_):
        return len(list(tmp_path.glob("*.started"))) == 2

    assert outliving(tmp_path, POOL, [method], is_at_work, signal.Signals[sent]) == {}
