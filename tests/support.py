"""Helpers that any test may use."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
SHARED = ROOT.parent / "shared"
SPECS = SHARED / "specs"
CORPUS = SHARED / "corpus"
VERSIONS = ["1.0", "1.1", "2.0", "3.0", "3.1", "4.0"]


def needs(present, reason):
    """A mark that skips a test for want of something. CI must have it, so there the test runs."""
    return pytest.mark.skipif(
        not present and not os.environ.get("SCOREBIND_TEST_ALL"), reason=reason
    )


needs_shared = needs(
    SHARED.is_dir(), "the official schemas and public scores (../shared) are absent"
)


def scorebind(*arguments, cwd=None, memory=None, **environment):
    """Run the command line, with extra environment variables and a cap on memory in bytes."""

    def cap():
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))

    inherited = {name: value for name, value in os.environ.items() if name != "SCOREBIND_SPECS"}
    return subprocess.run(
        [sys.executable, "-m", "scorebind", *map(str, arguments)],
        cwd=cwd,
        env=inherited | {name: str(value) for name, value in environment.items()},
        capture_output=True,
        text=True,
        preexec_fn=cap if memory else None,
        timeout=600,
    )
