"""The folder that the benchmark works in, with its virtual environment."""

import hashlib
import importlib
import os
import shlex
import shutil
import subprocess
import sys
import tomllib
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

ROOT = Path(__file__).resolve().parent.parent
HOME = ROOT / "build" / "benchmarks"
VENV = HOME / "venv"
PYTHON = VENV / "bin" / "python"
BINDINGS = HOME / "bindings"  # the peers', which are kept
PACKAGES = HOME / "packages"  # ours, which each run makes anew

CORE = "scorebind-speedups"
XSDATA = "xsdata[cli,lxml]==26.12"
GENERATEDS = "generateDS==2.44.3"
MUSIC21 = "music21==10.5.2"
PEERS = [XSDATA, GENERATEDS, MUSIC21, "partitura==1.9.0"]


class BenchmarkError(Exception):
    """The benchmark cannot go on."""


def prepare() -> None:
    """Make the environment, with the core and musicxml40 as this checkout gives them now."""
    _install()
    _build_core()
    shutil.rmtree(PACKAGES, ignore_errors=True)
    generate("musicxml-4.0")


def _install() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = "\n".join([sys.version, str(ROOT), *PEERS, *project["dependencies"]])
    stamp = VENV / "requirements"
    if not stamp.is_file() or stamp.read_text() != wanted:
        progress(f"installing scorebind and the peers in {VENV}")
        run(sys.executable, "-m", "venv", "--clear", VENV)
        run(PYTHON, "-m", "pip", "install", "--editable", ROOT, *PEERS)
        stamp.write_text(wanted)


def _build_core() -> None:
    progress("building the core")
    run(PYTHON, "-m", "pip", "uninstall", "--yes", CORE)
    # From a copy, so that nothing of an earlier build is used again.
    leftovers = shutil.ignore_patterns("build", "*.egg-info", "*.so")
    try:
        with TemporaryDirectory(dir=HOME) as folder:
            shutil.copytree(ROOT / "speedups", folder, ignore=leftovers, dirs_exist_ok=True)
            run(PYTHON, "-m", "pip", "install", folder)
    except (BenchmarkError, FileNotFoundError) as error:
        progress(f"going on without the core, which needs a C compiler: {error}")


def generate(*arguments: str | Path) -> None:
    """Make one of our packages. Formatting would not change its bytecode."""
    command = ["scorebind", "generate", *arguments, "--no-format", "--out", PACKAGES]
    run(PYTHON, "-m", *command, cwd=HOME)


def kept(folder: Path, sources: bytes, make: Callable[[Path], object]) -> Path:
    """The folder, which `make` fills unless it has done so from the same sources before."""
    stamp, digest = folder / "made-from", hashlib.sha256(sources).hexdigest()
    if not stamp.is_file() or stamp.read_text() != digest:
        progress(f"making {folder}")
        shutil.rmtree(folder, ignore_errors=True)
        folder.mkdir(parents=True)
        make(folder)
        stamp.write_text(digest)  # last, as the sign that all went well
        importlib.invalidate_caches()
    return folder


def environment() -> dict[str, str]:
    """The variables under which each binding of MusicXML imports, and leaves its bytecode."""
    packages = [ROOT, PACKAGES / "musicxml40", BINDINGS / "musicxml"]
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
        raise BenchmarkError(f"{shlex.join(map(str, command))[:300]} failed:\n{tail}")
    return done.stdout


def progress(text: str) -> None:
    """Say what is going on, apart from the report."""
    print(f"... {text}", file=sys.stderr, flush=True)
