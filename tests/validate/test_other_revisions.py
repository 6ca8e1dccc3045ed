"""The tool beside an installed package that another release made."""

import io
import json
import os
import shutil
import subprocess
import sys
import zipfile

import pytest

from scores import note, score
from support import ROOT, scorebind

CONVERT = """
import musicxml40, scorebind
done = scorebind.convert("in.mxl", "musicxml-4.0", "out.mxl")
read = scorebind.read("in.mxl", problems=[])
assert type(done.document) is type(read) is musicxml40.ScorePartwise
assert scorebind.binding_for("in.mxl") is musicxml40
print(*done.notes)
"""


PACKAGE = "generated/musicxml40/musicxml40"


def released(folder, commit):
    """The environment in which musicxml40 is the one that a release held."""
    if not shutil.which("git"):
        pytest.skip("git is absent")
    command = ["git", "archive", "--format=zip", commit, PACKAGE]
    done = subprocess.run(command, cwd=ROOT, capture_output=True)
    if done.returncode:
        pytest.skip(f"this clone lacks the commit {commit}")
    zipfile.ZipFile(io.BytesIO(done.stdout)).extractall(folder)
    return {"PYTHONPATH": str((folder / PACKAGE).parent)}


def convert_in_python(folder, environment):
    with zipfile.ZipFile(folder / "in.mxl", "w") as archive:
        archive.writestr("song.xml", score(note()))
        archive.writestr("cover.png", "picture")
    command = [sys.executable, "-c", CONVERT]
    return subprocess.run(
        command, cwd=folder, env=os.environ | environment, capture_output=True, text=True
    )


@pytest.mark.slow
@pytest.mark.parametrize("commit", ["bf7c14e", "ec0f3c0"])
def test_commands_use_their_own_build_and_functions_the_installed_one(tmp_path, commit):
    environment = released(tmp_path, commit)
    (tmp_path / "a.xml").write_text(score(note("<staff>0</staff>")))
    done = scorebind("validate", "a.xml", "--format", "json", cwd=tmp_path, **environment)
    assert [each["kind"] for each in json.loads(done.stdout)["files"][0]["problems"]] == ["value"]

    done = scorebind("convert", "a.xml", "-o", "b.xml", cwd=tmp_path, **environment)
    assert (done.returncode, done.stderr) == (0, "")

    done = convert_in_python(tmp_path, environment)
    assert done.stderr == ""
    assert "the zip archive has no META-INF/container.xml" in done.stdout
    assert {"song.xml", "cover.png"} < set(zipfile.ZipFile(tmp_path / "out.mxl").namelist())


@pytest.mark.slow
def test_the_private_names_of_a_later_revision_are_not_guessed(tmp_path):
    package = shutil.copytree(ROOT / PACKAGE, tmp_path / "site/musicxml40")
    with open(package / "__init__.py", "a") as module:
        module.write('__version__ = "4.0.99"\n')
    environment = {"PYTHONPATH": str(package.parent)}
    assert "upgrade scorebind" in convert_in_python(tmp_path, environment).stderr
    done = scorebind("convert", "in.mxl", "-o", "out.mxl", cwd=tmp_path, **environment)
    assert (done.returncode, done.stderr) == (0, "")
