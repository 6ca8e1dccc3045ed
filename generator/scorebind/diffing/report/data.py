"""The report for programs, in JSON. Read back, it is a baseline of changes that a user accepts."""

import json
from pathlib import Path

from ...errors import Position, SchemaError
from ...inputs.checked_tables import Table, read_text
from ..model import Change, Diff

_Identity = tuple[str | None, ...]
_FIELDS = (
    *("rule", "element", "attribute", "breaks", "message", "example"),
    *("possibly", "python", "module", "group", "before", "after"),
)


def to_json(diff: Diff) -> str:
    """One entry for each change, each with all the keys."""
    changes = [{name: getattr(change, name) for name in _FIELDS} for change in diff.changes]
    about = {"old": diff.old, "new": diff.new, "compared": diff.compared, "notes": diff.notes}
    return json.dumps({**about, "changes": changes}, indent=2)


class Baseline:
    """`change in baseline` tells whether the report has that very change."""

    def __init__(self, path: Path) -> None:
        try:
            top = Table(json.loads(read_text(path)), str(path))
            top.need("changes", list)
            self._known = {_of_entry(top.inner(*item)) for item in top.items("changes")}
        except json.JSONDecodeError as error:
            raise _unusable(Position(str(path), error.lineno, error.colno), error.msg) from None
        except SchemaError as error:
            raise _unusable(error.position, error.cause) from None
        except RecursionError:
            raise _unusable(Position(str(path)), "the file is nested too deeply") from None
        except ValueError as error:
            raise _unusable(Position(str(path)), str(error)) from None

    def __contains__(self, change: Change) -> bool:
        said = change.rule, change.element, change.attribute, change.message, change.after
        return _identity(*said) in self._known


def _of_entry(table: Table) -> _Identity:
    def text(key: str) -> str | None:
        return None if table.data.get(key) is None else table.need(key, str)

    rule, message = table.need("rule", str), table.need("message", str)
    return _identity(rule, text("element"), text("attribute"), message, text("after"))


def _identity(
    rule: str, element: str | None, attribute: str | None, message: str, after: str | None
) -> _Identity:
    # A message shows one refused order of children, or the start of a long type. A further break
    # in the same place may leave it as it was.
    abridged = rule in ("content-narrowed", "content-changed") or " ..." in message
    return rule, element, attribute, message, after if abridged else None


def _unusable(position: Position, cause: str) -> SchemaError:
    return SchemaError(position, f"{cause}; a baseline is the report of diff --format json")
