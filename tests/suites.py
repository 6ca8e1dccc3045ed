"""Runs the tests that a generated project ships."""

import os
import subprocess
import sys


def run_suite(project, *options):
    command = [sys.executable, "-B", "-m", "pytest", "-q", "--tb=short", *options, "tests"]
    environment = os.environ | {"PYTHONPATH": str(project), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)
