"""New virtual environments, filled without the network."""

import os
import subprocess
import sys
import sysconfig
import venv
from importlib.metadata import distribution
from pathlib import Path

import pytest
from packaging.requirements import Requirement


class Venv:
    """An empty environment. Third-party packages are linked into it from the one that tests."""

    def __init__(self, home):
        venv.create(home / "venv", symlinks=True)
        places = {"base": str(home / "venv"), "platbase": str(home / "venv")}
        self.home = home
        self.site = Path(sysconfig.get_path("purelib", "venv", places))
        self.scripts = Path(sysconfig.get_path("scripts", "venv", places))
        self._lent = set()

    def lend(self, *requirements):
        """Provide these distributions with all that they depend on, and nothing else."""
        for requirement in map(Requirement, requirements):
            if requirement.marker and not requirement.marker.evaluate({"extra": ""}):
                continue
            found = distribution(requirement.name)
            if found.name not in self._lent:
                self._lent.add(found.name)
                for top in {file.parts[0] for file in found.files} - {"..", "__pycache__"}:
                    (self.site / top).symlink_to(found.locate_file(top))
                self.lend(*found.requires or ())

    def install(self, *arguments):
        pip = [sys.executable, "-m", "pip", "--python", self.scripts / "python"]
        self._run(*pip, "install", "--no-index", "--no-build-isolation", "--no-compile", *arguments)

    def run(self, program, *arguments):
        """The output of one of its programs, which must succeed."""
        return self._run(self.scripts / program, *arguments)

    def _run(self, *command):
        ours = ("PYTHON", "PYTEST", "SCOREBIND")
        environment = {k: v for k, v in os.environ.items() if not k.startswith(ours)}
        environment["SCOREBIND_CACHE"] = str(self.home / "cache")
        done = subprocess.run(
            command, cwd=self.home, env=environment, capture_output=True, text=True, timeout=600
        )
        assert done.returncode == 0, done.stdout[-4000:] + done.stderr[-4000:]
        return done.stdout


@pytest.fixture
def fresh(tmp_path):
    return Venv(tmp_path)
