"""The files that lock what a spec's schemas say, so that the schemas themselves can be absent."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import InputError
from ..grammar.jsonform import dumps, loads
from ..grammar.model import Grammar
from ..inputs.checked_tables import read_text
from . import pins
from .definitions import Definitions, definitions_text
from .model import LANGUAGES, Language, Spec
from .specfile import LOCK_FILE

DEFINITIONS_FILE = "definitions.json"
_ALONE_FILE = "grammar.{}.json"


@dataclass(frozen=True)
class Grammars:
    """The grammar that gives the package, that of each language alone, and the definitions."""

    package: Grammar
    alone: Mapping[Language, Grammar] = field(default_factory=dict)
    definitions: Definitions = field(default_factory=dict)


def lock_path(spec: Spec, language: Language | None = None) -> Path:
    """The lock of the package's grammar, or of one language alone, which may be the same."""
    name = _ALONE_FILE.format(language) if language and spec.is_blend else LOCK_FILE
    return (spec.folder or Path(spec.name)) / name


def read_lock(spec: Spec, language: Language | None = None) -> Grammar:
    path = lock_path(spec, language)
    if not path.is_file():
        raise InputError(f"{path} is missing; to make it, run: {pins.update_command(spec)}")
    return loads(read_text(path), str(path))


def lock_contents(spec: Spec, grammars: Grammars) -> dict[Path, bytes | None]:
    """What each lock holds, or None for one that the spec does not have."""
    assert spec.folder
    alone = grammars.alone if spec.is_blend else {}
    texts = {_ALONE_FILE.format(x): dumps(alone[x]) if x in alone else "" for x in LANGUAGES}
    texts[DEFINITIONS_FILE] = definitions_text(grammars.definitions) if grammars.definitions else ""
    texts[LOCK_FILE] = dumps(grammars.package)
    return {spec.folder / name: text.encode() or None for name, text in texts.items()}
