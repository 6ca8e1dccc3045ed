"""What any system can try of Windows: CRLF, spawned workers, and the limit on their number."""

import concurrent.futures
import os
import shutil
import subprocess
import sys

import pytest

from scorebind.documents.batches import results
from support import ROOT, scorebind

SCHEMAS = {
    "tune.dtd": '<!-- A tune,\n  in bars -->\n<!ELEMENT tune EMPTY>\n<!ENTITY sign "a\nb">\n',
    "tune.xsd": (ROOT / "examples/setlist/1.0/setlist.xsd").read_text("utf-8"),
}


def check_out(folder, line_end):
    for path in filter(os.path.isfile, folder.rglob("*")):
        path.write_bytes(path.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", line_end))


@pytest.mark.slow
@pytest.mark.parametrize("name", SCHEMAS)
@pytest.mark.parametrize(("first", "then"), [(b"\n", b"\r\n"), (b"\r\n", b"\n")])
def test_the_ends_of_lines_are_no_change(tmp_path, name, first, then):
    def generate(*options):
        return scorebind("generate", name, "tune-1", "--no-format", *options, cwd=tmp_path)

    (tmp_path / name).write_bytes(SCHEMAS[name].encode().replace(b"\n", first))
    assert scorebind("add", "tune-1", name, cwd=tmp_path).returncode == 0
    assert generate().returncode == 0
    check_out(tmp_path, then)
    done = generate("--check")
    assert (done.returncode, done.stdout.count("up to date")) == (0, 2), done.stdout + done.stderr

    with (tmp_path / "generated/tune/README.md").open("ab") as readme:
        readme.write(then)
    assert "out of date in README.md\n" in generate("--check").stdout
    with (tmp_path / "dtds/tune-1/upstream" / name).open("ab") as pinned:
        pinned.write(then)
    assert "changed since tune-1 was pinned" in generate("--check").stderr


@pytest.mark.parametrize("jobs", [0, 100])
def test_windows_gets_at_most_61_workers(monkeypatch, jobs):
    sizes = []

    def pool(size, **_):
        sizes.append(size)
        return concurrent.futures.ThreadPoolExecutor(1)

    monkeypatch.setattr(concurrent.futures, "ProcessPoolExecutor", pool)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    monkeypatch.setattr(sys, "platform", "win32")
    assert list(results(abs, range(200), jobs, abs)) == list(range(200))
    assert sizes == [61]


@pytest.mark.slow
@pytest.mark.parametrize("command", [["validate"], ["convert", "-o", "out"]])
def test_workers_may_be_spawned(tmp_path, command):
    for name in ("a.musicxml", "b.musicxml"):
        shutil.copy(ROOT / "examples/round.musicxml", tmp_path / name)
    spawning = (
        "import multiprocessing, scorebind.cli;"
        "multiprocessing.set_start_method('spawn'); scorebind.cli.main()"
    )
    done = subprocess.run(
        [sys.executable, "-c", spawning, *command, "a.musicxml", "b.musicxml", "--jobs", "2"],
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.stdout.endswith("2 files: 2 valid\n"), done.stderr
