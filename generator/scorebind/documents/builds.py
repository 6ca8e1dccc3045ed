"""The tool's own builds of packages.

A build is named by a digest of all that it is made from. It is read whole from one file in the
cache, and imported from memory, so nothing that befalls the cache later can harm it.
"""

import marshal
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path
from types import ModuleType

from ..emit.cache import prune, recall, remember
from ..emit.trial import Importer
from ..resources import SOURCE, TEMPLATES, cache_folder
from ..specs import pins
from ..specs.digests import digest, file_digests
from ..specs.loading import locked_grammar, spec_grammar
from ..specs.locks import lock_path
from ..specs.model import Spec
from ..specs.registry import find_spec, is_bundled

MAX_CACHED_BUILDS = 4  # of each package


def fingerprint(spec: Spec) -> str:
    """A digest of all that the spec gives to its package."""
    locks = [file_digests(lock_path(spec, language))[:1] for language in (None, spec.against)]
    lent = [each.files for each in _pinned_by(spec)[1:]]
    settings = {name: value for name, value in vars(spec).items() if value and name != "folder"}
    return digest(settings, locks, lent, _is_parsed(spec))


def verify(spec: Spec) -> None:
    """Raise `InputError` if a schema file was edited since it was pinned."""
    for each in _pinned_by(spec):
        pins.verified_home(each)


def imported(spec: Spec, name: str) -> ModuleType:
    """The spec's package under this name, from the cache or else newly built."""
    folder = _folder(spec)
    if found := cached(spec, name):
        return found.load()
    importer = Importer(name, spec, _sources(spec), home=str(folder))
    module = importer.load()
    if folder == _folder(spec):  # or else the spec has changed meanwhile
        _store(importer, folder)
    return module


def cached(spec: Spec, name: str) -> Importer | None:
    """What imports the spec's package from the cache under this name, if it is there."""
    folder = _folder(spec)
    if (stored := recall(folder / folder.name)) is None:
        return None
    files, compiled = marshal.loads(stored)
    return Importer(name, spec, files, compiled, str(folder))


def _store(importer: Importer, folder: Path) -> None:
    remember(folder / folder.name, marshal.dumps((dict(importer.files), importer.compiled)))
    with suppress(OSError):  # these are only for people and debuggers to read
        for name, text in importer.files.items():
            (folder / name).parent.mkdir(exist_ok=True)
            (folder / name).write_bytes(text.encode())
    prune(folder.parent, MAX_CACHED_BUILDS)


def _folder(spec: Spec) -> Path:
    python = sys.implementation.cache_tag, sys.version, sys.flags.optimize
    key = digest(fingerprint(spec), _tool_digest(), python)
    return cache_folder() / "packages" / spec.package / key


def _sources(spec: Spec) -> dict[str, str]:
    from ..binding.planner import plan
    from ..emit.project import package_files

    grammar = spec_grammar(spec, _home(spec)).grammar if _is_parsed(spec) else locked_grammar(spec)
    return package_files(plan(grammar, spec))


def _is_parsed(spec: Spec) -> bool:
    """Whether to read the schema's files, as `generate` does. A user's lock may lag behind."""
    if is_bundled(spec) or spec.against:
        return False
    return all(pins.intact_home(each) for each in _pinned_by(spec))


def _pinned_by(spec: Spec) -> list[Spec]:
    """The spec, and the one that lends it types."""
    lends = spec.types_from and not is_bundled(spec)
    return [spec, find_spec(spec.types_from, _home(spec))] if lends else [spec]


def _home(spec: Spec) -> Path:
    assert spec.folder is not None
    return spec.folder.parent


@cache
def _tool_digest() -> str:
    files = [
        (path.relative_to(home).as_posix(), path.read_bytes())
        for home, pattern in ((SOURCE, "*.py"), (TEMPLATES, "*.jinja"))
        for path in home.rglob(pattern)
    ]
    return digest(sorted(files))
