"""Where the templates, the bundled specs and the user's cache are, and what revision they make."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from platformdirs import user_cache_path

if TYPE_CHECKING:
    from jinja2 import Environment

SOURCE = Path(__file__).resolve().parent
# A wheel holds the data inside the package; a checkout holds it at the top.
_HOME = SOURCE if (SOURCE / "templates").is_dir() else SOURCE.parent.parent

TEMPLATES = _HOME / "templates"
BUNDLED_SPECS = _HOME / "dtds"
RUNTIME = SOURCE / "runtime"

# The last part of each package's version. Raise it when a release changes what is generated, and
# teach `documents/adapter.py` what differs.
REVISION = 3


def templates(*folders: str, keep_last_newline: bool = False) -> "Environment":
    """The templates of some folders. An undefined name is an error, and in HTML text is escaped."""
    import jinja2  # slow to import, and not every command needs it

    return jinja2.Environment(
        loader=jinja2.FileSystemLoader([TEMPLATES / each for each in folders]),
        autoescape=jinja2.select_autoescape(["html.j2"]),
        undefined=jinja2.StrictUndefined,
        keep_trailing_newline=keep_last_newline,
        trim_blocks=True,
        lstrip_blocks=True,
    )


def cache_folder() -> Path:
    """The folder for all that scorebind can make again."""
    return Path(os.environ.get("SCOREBIND_CACHE") or user_cache_path("scorebind"))
