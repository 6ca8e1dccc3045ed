"""Black, run in parallel on the modules that it has not formatted before."""

import hashlib
import os
import subprocess
import sys
from collections.abc import Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory

from ..errors import InputError
from ..resources import cache_folder
from .cache import prune, recall, remember

MAX_CACHED_MODULES = 1000
_MAX_PROCESSES = 16
_WORKER = Path(__file__).with_name("black_worker.py")

# Black's style is fixed within a major version.
_SETTINGS = """[tool.black]
line-length = 100
target-version = ["py311"]
required-version = "26"
workers = 1
"""


def formatted(sources: Mapping[str, str]) -> dict[str, str]:
    """Each source as black writes it."""
    cache, style = cache_folder() / "black", version("black") + _SETTINGS
    keys = {n: hashlib.sha256((style + text).encode()).hexdigest() for n, text in sources.items()}
    known = {key: data.decode() for key in keys.values() if (data := recall(cache / key))}
    fresh = {key: sources[name] for name, key in keys.items() if key not in known}
    if fresh:
        fresh = _run_black(fresh)
        for key, text in fresh.items():
            remember(cache / key, text.encode())
        prune(cache, MAX_CACHED_MODULES)
    return {name: (known | fresh)[key] for name, key in keys.items()}


def _run_black(sources: dict[str, str]) -> dict[str, str]:
    """Run a black for each core. Black's own pool of processes can hang under Wine."""
    processes = min(len(sources), os.cpu_count() or 1, _MAX_PROCESSES)
    shares: list[dict[str, str]] = [{} for _ in range(processes)]
    for key in sorted(sources, key=lambda key: -len(sources[key])):
        lightest = min(shares, key=lambda share: sum(map(len, share.values())))
        lightest[key] = sources[key]
    # Each black ends when this pipe is closed: here on an interrupt, or by the system on a kill.
    reading, writing = os.pipe()
    with open(reading, "rb"), ThreadPoolExecutor(len(shares)) as pool, open(writing, "wb"):
        done = pool.map(partial(_run_one, lifeline=reading), shares)
        return {key: text for share in done for key, text in share.items()}


def _run_one(sources: dict[str, str], lifeline: int) -> dict[str, str]:
    with TemporaryDirectory() as folder:
        settings = Path(folder, "pyproject.toml")
        settings.write_text(_SETTINGS)
        paths = {key: Path(folder, f"{number}.py") for number, key in enumerate(sources)}
        for key, path in paths.items():
            path.write_bytes(sources[key].encode())
        done = subprocess.run(
            [sys.executable, "-P", _WORKER, "--quiet", "--fast", "--config", settings, "."],
            cwd=folder,
            env=os.environ | {"BLACK_CACHE_DIR": os.path.join(folder, ".cache")},
            stdin=lifeline,
            capture_output=True,
            errors="replace",
        )
        if done.returncode:
            raise InputError(f"black failed; --no-format does without it\n{done.stderr.strip()}")
        return {key: path.read_text(encoding="utf-8") for key, path in paths.items()}
