"""Which elements start a document, where the DTD cannot say."""

from collections.abc import Mapping

from ..grammar.graph import reach
from ..grammar.model import Element


def likely_roots(elements: Mapping[str, Element]) -> list[str]:
    """The elements that no other holds; failing that, the cycles that nothing else leads into."""
    children = {name: each.children for name, each in elements.items()}
    parents: dict[str, list[str]] = {name: [] for name in children}
    for name, held in children.items():
        for child in held:
            if child != name:
                parents[child].append(name)
    if unheld := [name for name in children if not parents[name]]:
        return unheld
    # A walk that starts later than another, and covers it, comes from further up.
    seen: set[str] = set()
    starts = [name for name in children if reach([name], children.__getitem__, seen)]
    seen.clear()
    sources = [name for name in reversed(starts) if reach([name], children.__getitem__, seen)]
    found = set(reach(sources, parents.__getitem__))
    cyclic = [name for name in children if name in found]
    # Only those that may declare their own namespace are meant to start a document.
    return [name for name in cyclic if name.rpartition(":")[0] in elements[name].declares] or cyclic
