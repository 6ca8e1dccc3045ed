"""Writing a spec's files so that a failure leaves none half-written."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4


def store(contents: Mapping[Path, bytes | None]) -> None:
    """Write every file aside, and only then put each in its place, in order. None removes one."""
    made: list[Path] = []
    aside: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            if data is None:
                continue
            for folder in reversed(path.parents):
                if not folder.is_dir():
                    folder.mkdir()
                    made.append(folder)
            aside[path] = path.with_name(f".{uuid4().hex}.part")
            aside[path].write_bytes(data)
        for path, temporary in aside.items():
            os.replace(temporary, path)
        for path in contents.keys() - aside.keys():
            path.unlink(missing_ok=True)
    except BaseException:
        for temporary in aside.values():
            with suppress(OSError):
                temporary.unlink()
        for folder in reversed(made):
            with suppress(OSError):
                folder.rmdir()
        raise
