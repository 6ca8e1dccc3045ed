"""scorebind itself works when it is installed, away from the checkout."""

import subprocess
import sys
import tomllib

import pytest

from install.repository import repository
from support import ROOT, SPECS, needs_shared

pytestmark = pytest.mark.slow

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
SOURCES = ["pyproject.toml", "README.md", "LICENSE", "NOTICE", "generator", "templates", "dtds"]


def from_wheel(home):
    """A wheel that is built from the sdist."""
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", home / "dist", ROOT]
    subprocess.run(build, check=True)
    return next(home.glob("dist/*.whl"))


def from_git(home):
    return repository(home / "repository", *SOURCES)


def files(project):
    paths = (p for p in project.rglob("*") if p.is_file())
    ours = (p for p in paths if not any("cache" in part for part in p.relative_to(project).parts))
    return {path.relative_to(project): path.read_bytes() for path in ours}


@pytest.fixture(params=[from_wheel, from_git])
def installed(fresh, request):
    fresh.lend("hatchling", *PROJECT["dependencies"])
    fresh.install(request.param(fresh.home))
    return fresh


def test_it_generates_a_bundled_spec_as_it_is_committed(installed):
    installed.run("scorebind", "generate", "musicxml-sounds-3.0")
    project = "generated/musicxml_sounds30"
    assert files(installed.home / project) == files(ROOT / project)


@needs_shared
def test_it_generates_from_a_path(installed):
    schema = SPECS / "musicxml-3.0/partwise.dtd"
    installed.run("scorebind", "generate", schema, "--name", "mine", "--no-format")
    installed.install(installed.home / "generated/mine")
    script = """import mine; print(mine.from_xml("<step>C</step>"))"""
    assert installed.run("python", "-c", script) == "Step('C')\n"
