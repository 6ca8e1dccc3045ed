"""Digests that tell whether a spec is still what it was, also in a process that runs on."""

import hashlib
import json
import time
from dataclasses import asdict, replace
from functools import lru_cache
from pathlib import Path

from .model import Spec
from .specfile import LOCK_FILE

# A file's times may be this coarse, so a younger one could change without showing it.
_SETTLED_NS = 2 * 10**9
# Beside its grammar, these settings decide what a package holds and accepts.
_REACH_THE_PACKAGE = (
    "documents",
    "derived_types",
    "labels",
    "archive",
    "class_names",
    "field_names",
    "other_files",
)


def digest(*parts: object) -> str:
    """A short digest of values, by their `repr`."""
    return hashlib.sha256(repr(parts).encode()).hexdigest()[:16]


def file_digests(path: Path) -> tuple[str, ...]:
    """A file's SHA-256 with its lines ended by LF, by CRLF, and as they are; none if it is absent.

    git may turn LF into CRLF in a checkout, or back. XML, JSON and TOML read both alike.
    """
    try:
        status = path.stat()
        if time.time_ns() - max(status.st_mtime_ns, status.st_ctime_ns) < _SETTLED_NS:
            return _digests(path)
        return _remembered(path, status.st_ino, status.st_mtime_ns, status.st_ctime_ns)
    except (FileNotFoundError, NotADirectoryError, IsADirectoryError):
        return ()


def lock_digest(spec: Spec) -> str:
    """Changes with the spec's `grammar.json`."""
    return "".join(file_digests(spec.folder / LOCK_FILE)[:1]) if spec.folder else ""


def made_from(spec: Spec) -> str:
    """What a package records of its spec. Every release must give the same for the same spec."""
    settings = asdict(replace(spec, convert={}))
    said = _without_blanks({key: settings[key] for key in _REACH_THE_PACKAGE})
    return digest(json.dumps(said, sort_keys=True), lock_digest(spec))


def _without_blanks(value: object) -> object:
    """So that a setting which a later release adds changes nothing until it is used."""
    if isinstance(value, dict):
        return {key: _without_blanks(item) for key, item in value.items() if item}
    return [*map(_without_blanks, value)] if isinstance(value, tuple) else value


def _digests(path: Path) -> tuple[str, ...]:
    data = path.read_bytes()
    with_lf = data.replace(b"\r\n", b"\n")
    forms = with_lf, with_lf.replace(b"\n", b"\r\n"), data
    return tuple(hashlib.sha256(form).hexdigest() for form in forms)


@lru_cache(maxsize=4096)
def _remembered(path: Path, *stamp: int) -> tuple[str, ...]:
    return _digests(path)
