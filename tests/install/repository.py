"""A git repository of part of the working tree, so that what is tested need not be committed."""

import shutil
import subprocess

from support import ROOT


def repository(home, *paths):
    """The `git+file://` URL of a new repository that holds these paths."""
    home.mkdir()
    for path in (".gitignore", *paths):
        if (ROOT / path).is_dir():
            shutil.copytree(ROOT / path, home / path, ignore=shutil.ignore_patterns("__pycache__"))
        else:
            shutil.copy(ROOT / path, home / path)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-qm", "Copy"]):
        subprocess.run([*git, *step], cwd=home, check=True)
    return f"git+{home.as_uri()}"
