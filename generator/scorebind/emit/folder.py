"""A generated project on disk. A list in it tells the files that we wrote from the user's."""

import os
import shutil
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path, PurePath
from tempfile import TemporaryDirectory

from ..errors import InputError

OWN_FILES = ".scorebind-files"


def drift(folder: Path, files: Mapping[str, str]) -> list[str]:
    """The paths at which a folder differs from what it should hold."""
    wanted = _with_list(files)
    changed = {name for name, data in wanted.items() if not _holds(folder / name, data)}
    stale = {name for name in _own(folder) - wanted.keys() if os.path.lexists(folder / name)}
    return sorted(changed | stale)


def replace_project(folder: Path, files: Mapping[str, str]) -> bool:
    """Make a folder hold these files, all of them or on failure none. Tell whether it changed."""
    differing = drift(folder, files)
    if not differing:
        return False
    wanted, own = _with_list(files), _own(folder)
    for name in differing:
        if name not in own and os.path.lexists(folder / name):
            raise InputError(
                f"{folder / name} was not written by scorebind, and would be replaced\n"
                "  move it away, or choose another folder with --out"
            )
    folder.mkdir(parents=True, exist_ok=True)
    tops = sorted({name.partition("/")[0] for name in differing})
    with TemporaryDirectory(dir=folder, prefix=".scorebind-") as scratch:
        new, old = Path(scratch, "new"), Path(scratch, "old")
        old.mkdir()
        for name, data in wanted.items():
            (new / name).parent.mkdir(parents=True, exist_ok=True)
            (new / name).write_bytes(data)
        for path in (path for top in tops for path in _foreign(folder, folder / top, own)):
            _carry_over(path, new / path.relative_to(folder))
        _exchange(folder, new, old, tops)
    return True


def _with_list(files: Mapping[str, str]) -> dict[str, bytes]:
    listing = "".join(f"{name}\n" for name in sorted(files))
    return {name: text.encode() for name, text in {**files, OWN_FILES: listing}.items()}


def _content(path: Path) -> bytes | None:
    return path.read_bytes() if path.is_file() else None


def _holds(path: Path, data: bytes) -> bool:
    """Whether a file has this content, perhaps with the CRLF that git gives it on Windows."""
    found = _content(path)
    return found is not None and data in (found, found.replace(b"\r\n", b"\n"))


def _own(folder: Path) -> set[str]:
    listing = _content(folder / OWN_FILES)
    if listing is None:
        return set()
    paths = map(PurePath, listing.decode(errors="replace").split())
    inside = (path for path in paths if path.parts and not path.anchor and ".." not in path.parts)
    return {OWN_FILES, *(path.as_posix() for path in inside)}


def _foreign(folder: Path, path: Path, own: set[str]) -> Iterator[Path]:
    """The files and links at or under a path that are neither ours nor Python's bytecode."""
    if path.is_dir() and not path.is_symlink():
        if path.name != "__pycache__":
            for entry in path.iterdir():
                yield from _foreign(folder, entry, own)
    elif os.path.lexists(path) and path.relative_to(folder).as_posix() not in own:
        yield path


def _carry_over(path: Path, target: Path) -> None:
    if target.is_dir():
        raise InputError(f"{path} was not written by scorebind, and a folder must take its place")
    target.parent.mkdir(parents=True, exist_ok=True)
    target.unlink(missing_ok=True)  # the user's file has the very content of ours
    shutil.copy2(path, target, follow_symlinks=False)


def _exchange(folder: Path, new: Path, old: Path, tops: list[str]) -> None:
    """Swap in each top-level entry by renaming, and undo it all if one step fails."""
    with ExitStack() as undo:
        for top in tops:
            for source, target in ((folder / top, old / top), (new / top, folder / top)):
                with suppress(FileNotFoundError):
                    source.rename(target)
                    undo.callback(target.rename, source)
        undo.pop_all()
