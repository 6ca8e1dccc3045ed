"""The differences as text, as JSON and as one page of HTML."""

import json
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from typing import get_args

from ..resources import templates
from .result import Difference, Kind, common_start, is_element, lines

_COLOURS = {"added": "green", "removed": "red", "changed": "yellow", "moved": "blue"}
_STEP = re.compile(r"""(?:\{[^}]*\}|\[@[^=]*=(?:'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|[^/])+""")
_SHORT = 80  # characters of two values that are shown on one line
_WORDS = re.compile(r"\w{1,20}|\W")


@dataclass(frozen=True)
class Comparison:
    """The names of two documents, and what differs between them."""

    old: str
    new: str
    differences: Sequence[Difference]

    @property
    def counts(self) -> dict[str, int]:
        found = Counter(each.kind for each in self.differences)
        return {kind: found[kind] for kind in get_args(Kind)}

    @property
    def summary(self) -> str:
        total = len(self.differences)
        kinds = ", ".join(f"{count} {kind}" for kind, count in self.counts.items() if count)
        return f"{total} difference{'s' * (total != 1)} ({kinds})" if total else "no differences"


def to_text(comparison: Comparison, paint: Callable[[str, str | None], str]) -> str:
    """A heading, and a line for each difference. `paint` gives a line its colour."""
    names = " -> ".join(dict.fromkeys([comparison.old, comparison.new]))
    found = (paint(str(each), _COLOURS[each.kind]) for each in comparison.differences)
    return "\n".join([paint(f"{names}: {comparison.summary}", None), *found])


def to_json(comparison: Comparison) -> str:
    """All the fields of each difference, and their count by kind."""
    return json.dumps(asdict(comparison) | {"summary": comparison.counts}, indent=2)


def to_html(comparison: Comparison) -> str:
    """A page that needs no other file, with the differences grouped by where they are."""
    groups: dict[tuple[str, ...], list[tuple[str, Difference]]] = {}
    for each in comparison.differences:
        group, rest = _split(each.path)
        groups.setdefault(group, []).append((rest, each))
    environment = templates("compare", "diff")
    environment.filters |= {"lines": lines, "in_three": _in_three, "brief": _brief}
    environment.tests |= {"element": is_element, "short": _is_short}
    page = environment.get_template("page.html.j2").render(comparison=comparison, groups=groups)
    return page.encode("ascii", "xmlcharrefreplace").decode().rstrip()


def _split(path: str) -> tuple[tuple[str, ...], str]:
    """The steps up to the second that is one of several, such as a part's measure, and the rest."""
    steps = _STEP.findall(path)
    ends = [at + 1 for at, step in enumerate(steps) if step.endswith("]") and step[:5] != "text("]
    end = max(ends[:2], default=1)
    return tuple(steps[:end]), "/".join(steps[end:] or steps[-1:])


def _brief(steps: tuple[str, ...]) -> str:
    """As in "part P1, measure 4"."""
    return ", ".join(re.sub(r"\[(?:@[^=]*=.(.*).|(.*))\]", r" \1\2", step) for step in steps[-2:])


def _is_short(difference: Difference) -> bool:
    return len(difference.old or "") + len(difference.new or "") <= _SHORT


def _in_three(text: str, other: str) -> tuple[str, str, str]:
    """The words that a text starts with like the other, those that differ, and the rest."""
    words, others = _WORDS.findall(text), _WORDS.findall(other)
    start = common_start(words, others)
    end = len(words) - common_start(words[start:][::-1], others[start:][::-1])
    return "".join(words[:start]), "".join(words[start:end]), "".join(words[end:])
