"""The files that lock what a spec's schemas say, so that the schemas themselves can be absent."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import InputError, Position, SchemaError
from ..front_ends import FRONT_ENDS
from ..grammar.jsonform import dumps, loads
from ..grammar.model import Grammar
from ..grammar.schemas import Definition, Definitions
from ..inputs.checked_tables import Table, read_text
from . import pins
from .model import Spec
from .specfile import LOCK_FILE

DEFINITIONS_FILE = "definitions.json"
_DEFINITIONS_FORMAT = 1
_ALONE_FILE = "grammar.{}.json"


@dataclass(frozen=True)
class Grammars:
    """The grammar that gives the package, that of each language alone, and the definitions."""

    package: Grammar
    alone: Mapping[str, Grammar] = field(default_factory=dict)
    definitions: Definitions = field(default_factory=dict)


def lock_path(spec: Spec, language: str | None = None) -> Path:
    """The lock of the package's grammar, or of one language alone, which may be the same."""
    name = _ALONE_FILE.format(language) if language and spec.is_blend else LOCK_FILE
    return (spec.folder or Path(spec.name)) / name


def read_lock(spec: Spec, language: str | None = None) -> Grammar:
    path = lock_path(spec, language)
    if not path.is_file():
        raise InputError(f"{path} is missing; to make it, run: {pins.update_command(spec)}")
    return loads(read_text(path), str(path))


def lock_contents(spec: Spec, grammars: Grammars) -> dict[Path, bytes | None]:
    """What each lock holds, or None for one that the spec does not have."""
    assert spec.folder
    alone = grammars.alone if spec.is_blend else {}
    texts = {_ALONE_FILE.format(x): dumps(alone[x]) if x in alone else "" for x in FRONT_ENDS}
    texts[DEFINITIONS_FILE] = _definitions_text(grammars.definitions)
    texts[LOCK_FILE] = dumps(grammars.package)
    return {spec.folder / name: text.encode() or None for name, text in texts.items()}


def load_definitions(path: Path) -> Definitions:
    """The definitions in a lock."""
    try:
        top = Table(json.loads(read_text(path)), str(path))
    except (json.JSONDecodeError, RecursionError) as error:
        raise SchemaError(Position(str(path)), f"not JSON: {error}") from None
    top.require_format(_DEFINITIONS_FORMAT)
    table = top.table("definitions")
    return {label: _loaded(table, label) for label in table.data}


def _loaded(table: Table, label: str) -> Definition:
    if len(texts := table.texts(label)) < 2:
        raise table.error(label, "must start with two checksums")
    return Definition(texts[0], texts[1], texts[2:])


def _definitions_text(definitions: Definitions) -> str:
    """The lock, with a line for each definition, or "" if there is none."""
    lines = ",\n".join(
        f"    {json.dumps(label)}: {json.dumps([each.content, each.attributes, *each.uses])}"
        for label, each in definitions.items()
    )
    head = f'{{\n  "format": {_DEFINITIONS_FORMAT},\n  "definitions": {{\n'
    return lines and head + lines + "\n  }\n}\n"
