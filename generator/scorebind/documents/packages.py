"""The package for a spec: the installed one, else one built into the user's cache."""

import hashlib
import importlib
import importlib.util
import os
import shutil
import sys
import tempfile
import threading
from contextlib import suppress
from pathlib import Path
from types import ModuleType

from ..errors import InputError
from ..resources import SOURCE, TEMPLATES, cache_folder
from ..specs.locks import lock_path
from ..specs.model import Spec
from ..specs.specfile import SPEC_FILE
from .pickling import load_when_unpickled

MAX_CACHED_BUILDS = 4  # of each package

_lock = threading.Lock()


def binding(spec: Spec) -> ModuleType:
    """The imported package."""
    with _lock:
        found = importlib.util.find_spec(spec.package)
        if found is None or found.origin is None:  # a mere folder of that name has no origin
            package = _import(spec.package, _built(spec))
            load_when_unpickled(package, spec)
            return package
        if not Path(found.origin).with_name("_schema.py").exists():
            raise InputError(f"{spec.name} needs the name {spec.package}, which {found.origin} has")
        return importlib.import_module(spec.package)


def _import(name: str, folder: Path) -> ModuleType:
    found = importlib.util.spec_from_file_location(name, folder / name / "__init__.py")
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
