"""The package for a spec: the one that a user's code imports, or the one that a command needs."""

import hashlib
import importlib
import importlib.util
import os
import shutil
import sys
import tempfile
import threading
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType

from ..errors import InputError
from ..resources import REVISION, SOURCE, TEMPLATES, cache_folder
from ..specs.locks import lock_path
from ..specs.model import Spec
from ..specs.specfile import SPEC_FILE
from .adapter import Package, is_generated
from .pickling import load_when_unpickled

MAX_CACHED_BUILDS = 4  # of each package

_lock = threading.Lock()


def users_package(spec: Spec) -> Package:
    """The package whose classes a user gets.

    That is the installed one, whichever release made it, or else one built into the user's cache.
    """
    with _lock:
        found = importlib.util.find_spec(spec.package)
        if found is None or found.origin is None:  # a mere folder of that name has no origin
            package = Package(_import(spec.package, _built(spec) / spec.package))
            load_when_unpickled(package, spec)
            return package
        if not is_generated(found.origin):
            raise InputError(f"{spec.name} needs the name {spec.package}, which {found.origin} has")
        return Package(importlib.import_module(spec.package))


def tools_package(spec: Spec) -> Package:
    """A package of this tool's revision, for work whose objects no user gets."""
    package = users_package(spec)
    return package if package.revision == REVISION else _private_build(spec)


@cache
def _private_build(spec: Spec) -> Package:
    """A build under a name of its own, so that it can be imported beside the installed package."""
    with _lock:
        folder = _built(spec)
        name = f"_{spec.package}_{folder.name}"
        return Package(sys.modules.get(name) or _import(name, folder / spec.package))


def _import(name: str, folder: Path) -> ModuleType:
    found = importlib.util.spec_from_file_location(name, folder / "__init__.py")
    assert found is not None and found.loader is not None
    module = sys.modules[name] = importlib.util.module_from_spec(found)
    try:
        found.loader.exec_module(module)
    except BaseException:
        del sys.modules[name]
        raise
    return module


def _built(spec: Spec) -> Path:
    """The folder that holds the package. Processes may race to build it."""
    home = cache_folder() / "packages" / spec.package
    folder = home / _fingerprint(spec)
    if folder.is_dir():
        return folder
    try:
        home.mkdir(parents=True, exist_ok=True)
        draft = Path(tempfile.mkdtemp(dir=home, prefix="."))
    except OSError as error:
        raise InputError(
            f"{spec.package} is not installed, and cannot be built in {home}: {error.strerror}\n"
            "  install it, or set SCOREBIND_CACHE to a folder that can be written"
        ) from None
    try:
        _write(spec, draft)
        with suppress(OSError):  # another process was first
            draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    for old in sorted(home.glob("[!.]*"), key=os.path.getmtime)[:-MAX_CACHED_BUILDS]:
        shutil.rmtree(old, ignore_errors=True)
    return folder


def _write(spec: Spec, folder: Path) -> None:
    from ..binding.planner import plan
    from ..emit.project import copied_files, package_files
    from ..emit.trial import check_import
    from ..specs.loading import locked_grammar

    files = package_files(plan(locked_grammar(spec), spec)) | copied_files(spec)
    check_import(spec, files)
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())


def _fingerprint(spec: Spec) -> str:
    """A digest of all that the package is made from: the whole tool, and the spec."""
    assert spec.folder is not None
    named = {
        path.relative_to(home).as_posix(): path
        for home, pattern in ((SOURCE, "*.py"), (TEMPLATES, "*.jinja"))
        for path in home.rglob(pattern)
    }
    locks = lock_path(spec), lock_path(spec, spec.against)
    named |= {path.name: path for path in (spec.folder / SPEC_FILE, *locks)}
    digest = hashlib.sha256()
    for name, path in sorted(named.items()):
        digest.update(b"%s\0%s\0" % (name.encode(), path.read_bytes() if path.is_file() else b""))
    return digest.hexdigest()[:16]
