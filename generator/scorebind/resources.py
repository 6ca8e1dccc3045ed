"""Where the templates, the bundled specs and the user's cache are, and what revision they make."""

import os
from pathlib import Path

from platformdirs import user_cache_path

SOURCE = Path(__file__).resolve().parent
# A wheel holds the data inside the package; a checkout holds it at the top.
_HOME = SOURCE if (SOURCE / "templates").is_dir() else SOURCE.parent.parent

TEMPLATES = _HOME / "templates"
BUNDLED_SPECS = _HOME / "dtds"
RUNTIME = SOURCE / "runtime"

# The last part of each package's version. Raise it when a release changes what is generated, and
# teach `documents/adapter.py` what differs.
REVISION = 3


def cache_folder() -> Path:
    """The folder for all that scorebind can make again."""
    return Path(os.environ.get("SCOREBIND_CACHE") or user_cache_path("scorebind"))
