"""The folder that the benchmark works in, with its virtual environment."""

import os
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "build" / "benchmarks"
VENV = HOME / "venv"
PYTHON = VENV / "bin" / "python"
BINDINGS = HOME / "bindings"
PEERS = ["xsdata[cli,lxml]==26.12", "generateDS==2.44.3", "partitura==1.9.0"]


class BenchmarkError(Exception):
    """The benchmark cannot go on."""


def install() -> None:
    """Make the environment, unless it was made from the same requirements."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = "\n".join([sys.version, str(ROOT), *PEERS, *project["dependencies"]])
    stamp = VENV / "requirements"
    if not stamp.is_file() or stamp.read_text() != wanted:
        progress(f"installing scorebind and the peers in {VENV}")
        run(sys.executable, "-m", "venv", "--clear", VENV)
        run(PYTHON, "-m", "pip", "install", "--editable", ROOT, *PEERS)
        stamp.write_text(wanted)


def environment() -> dict[str, str]:
    """The variables under which every binding imports, and leaves its bytecode."""
    packages = [ROOT, ROOT / "generated" / "musicxml40", BINDINGS]
    return os.environ | {
        "PATH": os.pathsep.join([str(PYTHON.parent), os.environ.get("PATH", os.defpath)]),
        "PYTHONPATH": os.pathsep.join(map(str, packages)),
        "PYTHONDONTWRITEBYTECODE": "",
    }


def run(*command: str | Path, cwd: Path | None = None, **variables: str) -> str:
    """What a command prints, given some more environment variables."""
    done = subprocess.run(
        command, cwd=cwd, env=os.environ | variables, capture_output=True, text=True
    )
    if done.returncode:
        tail = "\n".join((done.stderr or done.stdout).splitlines()[-15:])
        raise BenchmarkError(f"{shlex.join(map(str, command))} failed:\n{tail}")
    return done.stdout


def progress(text: str) -> None:
    """Say what is going on, apart from the report."""
    print(f"... {text}", file=sys.stderr, flush=True)
