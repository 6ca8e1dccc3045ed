"""mypy and pyright accept the right uses of a package, and report each wrong one."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from support import ROOT

HERE = Path(__file__).parent
PACKAGE = ROOT / "generated/musicxml40"
FILES = [HERE / "right.py", HERE / "wrong.py"]


def run(module, *arguments, cwd):
    environment = os.environ | {"MYPYPATH": str(PACKAGE), "PYTHONPATH": ""}
    environment["PYRIGHT_PYTHON_IGNORE_WARNINGS"] = "1"  # or it looks for a newer version
    command = [sys.executable, "-m", module, *map(str, [*arguments, *FILES])]
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)


def by_mypy(folder):
    done = run("mypy", "--strict", "--follow-imports=silent", cwd=folder)
    return re.findall(r"(\w+\.py):(\d+): error", done.stdout), done.stdout + done.stderr


def by_pyright(folder):
    (folder / "pyrightconfig.json").write_text(json.dumps({"extraPaths": [str(PACKAGE)]}))
    done = run("pyright", "--project", folder, cwd=folder)
    return re.findall(r"(\w+\.py):(\d+):\d+ - error", done.stdout), done.stdout + done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("check", [by_mypy, by_pyright])
def test_just_the_wrong_lines_are_reported(check, tmp_path):
    lines = enumerate(FILES[1].read_text("utf-8").splitlines(), 1)
    wrong = {("wrong.py", str(number)) for number, line in lines if line.startswith(" ")}
    found, output = check(tmp_path)
    assert set(found) == wrong, output
