"""The report for programs."""

import json

from ..model import Diff

_FIELDS = (
    *("rule", "element", "attribute", "breaks", "message", "example"),
    *("possibly", "python", "module", "group", "before", "after"),
)


def to_json(diff: Diff) -> str:
    """One entry for each change, each with all the keys."""
    changes = [{name: getattr(change, name) for name in _FIELDS} for change in diff.changes]
    about = {"old": diff.old, "new": diff.new, "compared": diff.compared, "notes": diff.notes}
    return json.dumps({**about, "changes": changes}, indent=2)
