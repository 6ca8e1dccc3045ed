"""Puts the committed packages on the path, and keeps the tests out of the user's cache."""

import os
import sys

import pytest
from hypothesis import HealthCheck, settings

from support import ROOT

PROJECTS = sorted(str(path.parent) for path in ROOT.glob("generated/*/pyproject.toml"))

sys.path[:0] = PROJECTS
os.environ["PYTHONPATH"] = os.pathsep.join(filter(None, [*PROJECTS, os.getenv("PYTHONPATH")]))
os.environ.pop("SCOREBIND_SPECS", None)

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def own_cache(tmp_path_factory):
    # Workers have folders side by side, and share the packages that the tool has built.
    folder = tmp_path_factory.getbasetemp()
    shared = folder.parent if "PYTEST_XDIST_WORKER" in os.environ else folder
    os.environ["SCOREBIND_CACHE"] = str(shared / "cache")
