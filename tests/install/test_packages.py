"""The generated packages build, install and pass their suites, away from the checkout."""

import os
import re
import subprocess
import sys
import tarfile
import zipfile
from pathlib import Path

import pytest
from packaging.metadata import Metadata

from install.repository import repository
from scorebind.specs.registry import known_specs
from support import ROOT

pytestmark = pytest.mark.slow

SPECS = list(known_specs().values())


def build_all(home):
    """Run the command that the manual gives."""
    manual = (ROOT / "docs/install.md").read_text(encoding="utf-8")
    (command,) = re.findall(r"^for .* -m build .*$", manual, re.MULTILINE)
    (home / "generated").symlink_to(ROOT / "generated")
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    subprocess.run(["sh", "-ec", command], cwd=home, env=os.environ | {"PATH": path}, check=True)
    (home / "generated").unlink()
    return home / "dist"


def checked_metadata(wheel, spec):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
        text = archive.read(next(name for name in names if name.endswith("/METADATA")))
    metadata = Metadata.from_email(text, validate=True)
    assert metadata.name.replace("_", "-") == f"scorebind-{spec.package}".replace("_", "-")
    assert re.fullmatch(re.escape(spec.version) + r"\.\w+", str(metadata.version))
    assert [each.name for each in metadata.requires_dist if not each.marker] == ["lxml"]
    assert "3.11" in metadata.requires_python
    assert spec.title in metadata.summary
    assert metadata.license_expression and "Typing :: Typed" in metadata.classifiers
    assert f"{spec.package}/py.typed" in names
    assert {name.split("/")[0] for name in names if ".dist-info/" not in name} == {spec.package}
    return metadata


# One test, since under xdist each process would build for itself what several tests shared.
def test_all_are_built_and_installed_side_by_side_and_pass_their_suites(fresh):
    dist = build_all(fresh.home)
    assert len(list(dist.iterdir())) == 2 * len(SPECS) >= 18
    fresh.lend("lxml")
    fresh.install("--find-links", dist, *(f"scorebind-{spec.package}" for spec in SPECS))
    for spec in SPECS:
        (wheel,) = dist.glob(f"scorebind_{spec.package}-*.whl")
        readme = checked_metadata(wheel, spec).description
        examples = re.findall(r"```python\n(.*?)```", readme, re.DOTALL)
        assert examples, spec.name
        fresh.run("python", "-W", "error", "-c", "\n".join(examples))
        (sdist,) = dist.glob(f"scorebind_{spec.package}-*.tar.gz")
        with tarfile.open(sdist) as archive:
            tests = [each for each in archive if "/tests/" in each.name]
            archive.extractall(fresh.home / "suites", tests, filter="data")
    assert len(list(fresh.home.glob("suites/*/tests/test_*.py"))) == len(SPECS)
    fresh.lend("pytest")
    summary = fresh.run("python", "-m", "pytest", "-q", "suites").splitlines()[-1]
    assert re.match(r"\d+ passed in ", summary)


@pytest.mark.parametrize("way", ["path", "git"])
def test_one_installs_alone(fresh, way):
    project = "generated/musicxml30"
    source = ROOT / project
    if way == "git":
        source = f"{repository(fresh.home / 'repository', project)}#subdirectory={project}"
    fresh.lend("hatchling", "lxml")
    fresh.install(source)
    script = """import musicxml30 as mx; print(mx.__file__, mx.from_xml("<octave>4</octave>"))"""
    assert fresh.run("python", "-c", script) == f"{fresh.site}/musicxml30/__init__.py Octave(4)\n"
