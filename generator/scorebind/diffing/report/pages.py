"""The reports that templates lay out: Markdown for release notes, and one page of HTML."""

import re
from collections import Counter
from difflib import SequenceMatcher
from typing import NamedTuple

from ...resources import templates
from ..model import KINDS, Diff, remarks, tallies
from .entries import HEADINGS, Entry, entries, grouped, sections

# A quoted value is matched as a whole, so that backticks inside it mark nothing.
_CODE = re.compile(r"""(?<![^ (])(?:`([^`]+)`|('(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"))(?![^ ,;)])""")
_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>&|~#$@]|:(?=//)|(?<=www)\.")
_TOKENS = re.compile(r"'[^']*'|[\w:.-]+|.", re.DOTALL)


class Span(NamedTuple):
    """A stretch of text, `marked` as code or as changed."""

    text: str
    marked: bool


def to_markdown(diff: Diff) -> str:
    """The summary, and then the changes with the breaks first."""
    parts = {HEADINGS[kind]: listed for kind, listed in sections(diff).items()}
    return _render("report.md.j2", diff, sections=parts)


def to_html(diff: Diff) -> str:
    """A page that needs no other file, with the modules that break most first."""
    listed = entries(diff)
    counts = Counter(kind for entry in listed for kind in entry.breaks)
    page = _render(
        "report.html.j2",
        diff,
        modules=grouped(listed, _module),
        kinds={kind: counts[kind] for kind in KINDS},
    )
    return page.encode("ascii", "xmlcharrefreplace").decode()


def _render(template: str, diff: Diff, **values: object) -> str:
    environment = templates("diff")
    environment.filters |= {
        "spans": _spans,
        "markdown": _markdown,
        "fence": _fence,
        "sides": _sides,
    }
    summary = [*(tallies(diff.changes) or ["No changes."]), *remarks(diff)]
    return environment.get_template(template).render(diff=diff, summary=summary, **values).rstrip()


def _module(entry: Entry) -> str:
    if entry.changes[0].element is None:
        return "The whole schema"
    modules = {change.module for change in entry.changes}
    return "Several modules" if len(modules) > 1 else modules.pop() or "Elements"


def _spans(text: str) -> list[Span]:
    """A description, with its names and values marked."""
    parts = _CODE.split(text)
    return [Span(part, index % 3 > 0) for index, part in enumerate(parts) if part]


def _markdown(text: str) -> str:
    """A description in which nothing from a schema can act as markup."""
    parts = []
    for span in _spans(" ".join(text.splitlines())):
        if span.marked:
            fence = _fence(span.text, 1)
            parts.append(f"{fence}{span.text}{fence}")
        else:
            parts.append(_MARKDOWN_SIGNS.sub(r"\\\g<0>", span.text))
    return "".join(parts)


def _fence(text: str, least: int = 3) -> str:
    """More backticks than the text has in a row."""
    return "`" * max([least, *(len(run) + 1 for run in re.findall("`+", text))])


def _sides(entry: Entry) -> tuple[list[Span], list[Span]]:
    """The declaration before and after, with the differences marked, if the changes share one."""
    texts = {(change.before or "", change.after or "") for change in entry.changes}
    old, new = map(_TOKENS.findall, texts.pop() if len(texts) == 1 else ("", ""))
    edits = SequenceMatcher(None, old, new).get_opcodes()
    return (
        [Span("".join(old[a:b]), how != "equal") for how, a, b, _, _ in edits if a < b],
        [Span("".join(new[a:b]), how != "equal") for how, _, _, a, b in edits if a < b],
    )
