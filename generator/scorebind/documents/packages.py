"""The package for a spec: the one that a user's code imports, or the one that a command needs."""

import importlib
import importlib.util
import sys
import threading
import warnings

from ..errors import InputError
from ..specs.model import Spec
from . import builds
from .adapter import Package, is_generated, private_name
from .pickling import load_when_unpickled

_lock = threading.RLock()
_private: dict[str, Package] = {}  # by fingerprint
# The builds that stand in for packages that are not installed, by name and then by fingerprint.
_stand_ins: dict[str, dict[str, Package]] = {}


def tools_package(spec: Spec) -> Package:
    """A build of the spec as it is now, for verdicts and for work whose objects no user gets.

    It has a name of its own, so that it can be imported beside any other of that package.
    """
    builds.verify(spec)
    return _private_build(spec, builds.fingerprint(spec))


def users_package(spec: Spec, stacklevel: int = 3) -> Package:
    """The package whose classes a user gets: the installed one, of any release, or else a build.

    If it is not as the spec is now, that gives a warning. `stacklevel` is as for `warnings.warn`.
    """
    with _lock:
        installed = _installed(spec)
        package = installed or _stand_in(spec)
    try:
        builds.verify(spec)
    except InputError as error:
        warnings.warn(str(error), UserWarning, stacklevel=stacklevel + 1)
    if installed and installed.is_stale(spec):
        warnings.warn(
            f"the installed {spec.package} was not made from {spec.name} as it is now, so it may "
            f"judge a document wrongly; run scorebind generate {spec.name}, and install it again",
            UserWarning,
            stacklevel=stacklevel + 1,
        )
    return package


def _installed(spec: Spec) -> Package | None:
    found = None if spec.package in _stand_ins else importlib.util.find_spec(spec.package)
    if found is None or found.origin is None:  # a mere folder of that name has no origin
        return None
    if not is_generated(found.origin):
        raise InputError(f"{spec.name} needs the name {spec.package}, which {found.origin} has")
    return Package(importlib.import_module(spec.package))


def _stand_in(spec: Spec) -> Package:
    """The first build gets the package's name. Another spec, or a changed one, cannot have it."""
    key, known = builds.fingerprint(spec), _stand_ins.get(spec.package, {})
    if key in known:
        return known[key]
    if known:
        package = _private_build(spec, key)
    else:
        package = Package(builds.imported(spec, spec.package))
        # A pickle from a process in which this spec came second names the private build.
        if private := builds.cached(spec, private_name(spec, key)):
            private.install()
    load_when_unpickled(package, spec)
    _stand_ins[spec.package] = known | {key: package}
    return package


def _private_build(spec: Spec, key: str) -> Package:
    with _lock:
        if key not in _private:
            name = private_name(spec, key)
            _private[key] = Package(sys.modules.get(name) or builds.imported(spec, name))
        return _private[key]
