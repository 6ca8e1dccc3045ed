"""Where a spec's pinned files are, and whether they are still what was pinned."""

import os
import shlex
import subprocess
import sys
from pathlib import Path

from ..errors import InputError
from .digests import file_digests
from .model import Spec
from .registry import is_bundled, own_specs

UPSTREAM = "upstream"


def places(spec: Spec) -> list[Path]:
    """The folders that may hold the files, in the order in which they are tried."""
    given = os.environ.get("SCOREBIND_SPECS")
    own = [spec.folder / UPSTREAM, spec.folder] if spec.folder else []
    return [Path(given, spec.name), *own] if given else own


def present(spec: Spec, folder: Path) -> list[str]:
    """The pinned files that a folder holds."""
    # Each verdict asks this, and to make a `Path` takes longer than to look for the file.
    names = spec.files if folder.is_dir() else ()
    return [name for name in names if os.path.isfile(os.path.join(folder, name))]


def home(spec: Spec) -> Path | None:
    """The first folder that holds every pinned file."""
    whole = (folder for folder in places(spec) if present(spec, folder) == list(spec.files))
    return next(whole, None) if spec.files else None


def changed(spec: Spec, folder: Path) -> list[str]:
    """The files in a folder that differ from their pins, in more than the ends of their lines."""
    return [x for x in present(spec, folder) if spec.files[x] not in file_digests(folder / x)]


def verified_home(spec: Spec) -> Path | None:
    """The folder of the pinned files, if there is one. A changed file is an error."""
    folder = home(spec)
    if paths := _changes(spec, folder):
        lines = [
            f"{', '.join(map(str, paths))} changed since {spec.name} was pinned",
            f"  to accept the change, run: {update_command(spec)}",
        ]
        if spec.url and spec.folder and paths[0].is_relative_to(spec.folder / UPSTREAM):
            lines.append(f"  to undo it, run: scorebind fetch {spec.name}")
        raise InputError("\n".join(lines))
    return folder


def intact_home(spec: Spec) -> Path | None:
    """The folder of the pinned files, if there is one and none of them has changed."""
    folder = home(spec)
    return None if _changes(spec, folder) else folder


def state(spec: Spec) -> str:
    """Whether the files are there and unchanged, in a few words."""
    folder = home(spec)
    if paths := _changes(spec, folder):
        return f"changed: {', '.join(path.name for path in paths)}"
    return f"in {folder}" if folder else "absent; the lock is used"


def update_command(spec: Spec) -> str:
    """The command that pins and locks a spec anew."""
    command = f"scorebind add {spec.name} --update"
    if spec.folder is None or is_bundled(spec) or spec.folder.parent == own_specs(None):
        return command
    return f"{command} {specs_dir_option(spec.folder.parent)}"


def specs_dir_option(folder: Path) -> str:
    """The option that names a folder of specs, quoted for this system's shell."""
    join = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
    return join(["--specs-dir", str(folder)])


def _changes(spec: Spec, folder: Path | None) -> list[Path]:
    """The changed files in the spec's home, or with no home in any folder that has a part."""
    return [
        at / name for at in ([folder] if folder else places(spec)) for name in changed(spec, at)
    ]
