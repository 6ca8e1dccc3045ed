"""The core's distribution builds from its sdist into one wheel for every Python."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import zipfile

import pytest

from support import ROOT, needs

SOURCES = sorted(ROOT.glob("speedups/src/*"))
COMPILER = (sysconfig.get_config_var("CC") or "cc").split()[0]


@pytest.mark.slow
@needs(shutil.which(COMPILER), "there is no C compiler")
def test_the_sdist_gives_one_abi3_wheel_with_no_warning(tmp_path):
    made = shutil.ignore_patterns("build", "dist", "*.egg-info")
    project = shutil.copytree(ROOT / "speedups", tmp_path / "speedups", ignore=made)
    done = subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", project],
        env=os.environ | {"CFLAGS": "-O2 -std=c11 -Wall -Wextra -Werror"},
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
    (sdist,), (wheel,) = project.glob("dist/*.tar.gz"), project.glob("dist/*.whl")
    with tarfile.open(sdist) as archive:
        names = {name.rpartition("/")[2] for name in archive.getnames()}
    assert names >= {"LICENSE", *(path.name for path in SOURCES)}
    assert "-cp311-abi3-" in wheel.name
    with zipfile.ZipFile(wheel) as archive:
        modules = [name for name in archive.namelist() if ".dist-info/" not in name]
    assert modules == ["scorebind_speedups.abi3.so"]


def test_no_call_has_a_format_with_a_length():
    """Built with the headers of Python 3.13 or later, "s#" raises on the earlier ones."""
    formats = [re.findall(r'"[\w()!]*[syzuU]#[\w()!#]*"', x.read_text("utf-8")) for x in SOURCES]
    assert SOURCES and not any(formats)
