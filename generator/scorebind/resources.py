"""Where the templates, the bundled specs and the user's cache are."""

import os
from pathlib import Path

from platformdirs import user_cache_path

_PACKAGE = Path(__file__).resolve().parent
# A wheel holds the data inside the package; a checkout holds it at the top.
_HOME = _PACKAGE if (_PACKAGE / "templates").is_dir() else _PACKAGE.parent.parent

TEMPLATES = _HOME / "templates"
BUNDLED_SPECS = _HOME / "dtds"
RUNTIME = _PACKAGE / "runtime"


def cache_folder() -> Path:
    """The folder for all that scorebind can make again."""
    return Path(os.environ.get("SCOREBIND_CACHE") or user_cache_path("scorebind"))
