"""The user's cache. It only saves time: what is damaged, or cannot be stored, is made again."""

import hashlib
import os
import shutil
from contextlib import suppress
from pathlib import Path

from ..runtime.xmlio.saving import save_file

_CHECKSUM_SIZE = hashlib.sha256().digest_size


def recall(path: Path) -> bytes | None:
    """What was stored under this name, if it is still whole."""
    try:
        stored = path.read_bytes()
    except OSError:
        return None
    checksum, data = stored[:_CHECKSUM_SIZE], stored[_CHECKSUM_SIZE:]
    return data if checksum == _checksum(path.name, data) else None


def remember(path: Path, data: bytes) -> None:
    """Store something, if that can be done. Processes may race to do so."""
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        shutil.rmtree(path, ignore_errors=True)  # a folder may be in its way
        save_file(path, _checksum(path.name, data) + data)


def prune(folder: Path, most: int) -> None:
    """Keep only the newest files and folders in a folder."""
    with suppress(OSError):
        for old in sorted(folder.iterdir(), key=os.path.getmtime)[:-most]:
            shutil.rmtree(old, ignore_errors=True)
            old.unlink(missing_ok=True)


def _checksum(name: str, data: bytes) -> bytes:
    return hashlib.sha256(name.encode() + data).digest()
