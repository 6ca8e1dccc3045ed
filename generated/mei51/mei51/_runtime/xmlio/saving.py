# Copied by scorebind from its runtime. Do not edit.
"""Writes a file as `open` would, but so that a failure leaves the old content whole."""

from __future__ import annotations

import errno
import os
import re
import stat
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

_MOST_LINKS = 40
_DESCRIPTOR = r"(?:/dev|/proc/(?P<process>[0-9]+)(?:/task/[0-9]+)?)/fd/(?P<number>[0-9]{1,9})"
# With these a new file cannot take the old one's place, but the old one may still be written.
_NO_REPLACING = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EINVAL, errno.ENOTSUP)


def save_file(target: str | os.PathLike[str], data: bytes) -> None:
    """Give a file new content. Its permissions, its owner and the links to it stay."""
    path = os.fspath(target)
    try:
        _save(path, data)
    except OSError as error:
        raise type(error)(error.errno, error.strerror or str(error), path) from None


def _save(path: str, data: bytes) -> None:
    steps = list(_through_links(path))
    if (descriptor := _own_descriptor(steps)) is not None:
        # To open it anew would erase a file that the shell has opened for appending.
        for printed in filter(None, (sys.stdout, sys.stderr)):
            with suppress(ValueError):  # it is closed
                printed.flush()
        with open(descriptor, "wb", closefd=False) as stream:
            stream.write(data)
    elif not os.path.basename(path) or (os.path.exists(path) and not os.path.isfile(path)):
        with open(path, "wb") as stream:  # a device, a pipe, or an error
            stream.write(data)
    else:
        try:
            os.close(os.open(path, os.O_WRONLY))  # refuses what `open` would
        except FileNotFoundError:
            _replace(steps[-1], data, None)
        else:
            _update(steps[-1], data)


def _through_links(path: str) -> Iterator[str]:
    """The path, and each that it leads to as a symbolic link.

    Folders stay as they are spelt, since their absolute path may be closed to this user.
    """
    for _ in range(_MOST_LINKS + 1):
        yield path
        if not os.path.islink(path):
            return
        path = os.path.join(os.path.dirname(path), os.readlink(path))


def _own_descriptor(steps: list[str]) -> int | None:
    """The number of this process's descriptor that a path such as /dev/stdout leads to."""
    for folder, name in map(os.path.split, steps):
        real = os.path.join(os.path.realpath(folder), name) if name.isdigit() else ""
        found = real and re.fullmatch(_DESCRIPTOR, real)
        if found and found["process"] in (None, str(os.getpid())):
            return int(found["number"])
    return None


def _update(path: str, data: bytes) -> None:
    old = os.stat(path)
    if old.st_nlink == 1:
        try:
            return _replace(path, data, old)
        except OSError as error:
            if error.errno not in _NO_REPLACING:
                raise
    return _overwrite(path, data)


def _replace(path: str, data: bytes, old: os.stat_result | None) -> None:
    """Write a draft, and put it in the file's place in one step."""
    draft = os.path.join(os.path.dirname(path), f".{os.urandom(8).hex()}.tmp")
    mode = 0o600 if old else 0o666
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as stream:
            if old:
                _copy_rights(path, old, draft)
            _write(stream, 0, data)
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.remove(draft)


def _copy_rights(path: str, old: os.stat_result, draft: str) -> None:
    if sys.platform != "win32":
        new = os.stat(draft)
        if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
            os.chown(draft, old.st_uid, old.st_gid)
    os.chmod(draft, stat.S_IMODE(old.st_mode) & 0o777)
    if sys.platform == "linux":
        # Access control lists are among the extended attributes.
        wanted, inherited = _extended_attributes(path), _extended_attributes(draft)
        for name in inherited.keys() - wanted.keys():
            os.removexattr(draft, name)
        for name, value in wanted.items() - inherited.items():
            os.setxattr(draft, name, value)


if sys.platform == "linux":

    def _extended_attributes(path: str) -> dict[str, bytes]:
        try:
            names = os.listxattr(path)
        except (AttributeError, OSError):  # the file system has none
            return {}
        return {name: os.getxattr(path, name) for name in names}


def _overwrite(path: str, data: bytes) -> None:
    """Write into the file itself, and put the old content back if that fails."""
    size, old = os.stat(path).st_size, b""
    with suppress(PermissionError), open(path, "rb") as source:
        old = source.read(len(data))
    flags = os.O_WRONLY | getattr(os, "O_BINARY", 0)
    with open(os.open(path, flags), "wb", buffering=0) as stream:
        try:
            # The file grows first, so that a full disk shows before anything is overwritten.
            _write(stream, size, data[size:])
            _write(stream, 0, data[:size])
        except BaseException:
            with suppress(OSError):
                stream.truncate(size)
                _write(stream, 0, old)
            raise
        stream.truncate(len(data))


def _write(stream: IO[bytes], offset: int, data: bytes) -> None:
    stream.seek(offset)
    rest = memoryview(data)
    while rest:
        rest = rest[stream.write(rest) :]
    stream.flush()
    os.fsync(stream.fileno())
