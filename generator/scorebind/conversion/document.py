"""Converting the XML of one document."""

from typing import Any, NamedTuple

from lxml import etree

from ..errors import InputError
from ..runtime.nodes import split_name
from ..runtime.problems import Problem, listed
from .advice import Suggestion, suggestions
from .fitting.planner import Planner
from .losses import Paths
from .namespaces import follow_models
from .rebuild import rebuilt
from .result import Loss
from .roots import Nesting, nesting, swap
from .rules.model import Rules
from .share import content_of, share_kept
from .versions import Definition, Version


class Converted(NamedTuple):
    """A document in the target's version, and the DOCTYPE that is still to be put before it.

    `problem` is one reason why it is still invalid, if it is. `kept` is the share of its content
    that it still has, and `suggestions` are rules that would keep more, or make it valid.
    """

    xml: bytes
    doctype: str | None
    losses: tuple[Loss, ...]
    problem: Problem | None
    kept: float
    suggestions: tuple[Suggestion, ...]


def convert_xml(
    xml: bytes,
    source: Version,
    target: Version,
    name: str,
    rules: Rules | None = None,
    *,
    root: str | None = None,
    fragment: bool = False,
) -> Converted:
    """Convert XML that a package has written, and so checked for size. `name` is its file's.

    `root` is the one that it is to have. With `fragment`, it may be any element of a document.
    """
    parser = etree.XMLParser(resolve_entities=False, huge_tree=True)
    top: Any = etree.fromstring(xml, parser)
    old, new = _definition(source, top, fragment), _definition(target, top, fragment)
    rules = rules or Rules()
    new = new or _renamed_root(target, top, rules)
    if new is None and fragment:
        raise InputError(f"{name}: {target.title} has no {split_name(top.tag)[1]}")
    if new is None:
        cause = f"its root is {split_name(top.tag)[1]}, but {target.title} has {_roots(target)}"
        raise InputError(f"{name}: {cause}")
    nest = _nesting(target, new, root, name) if root and root != new.name else None
    paths, total = Paths(top, old, source.spec.labels), content_of(top)
    planner = Planner(top, source, target, old, new, rules, paths)
    edit = planner.plan()
    if split_name(top.tag)[1] != split_name(new.tag)[1]:
        edit.note("renamed", f"renamed to {new.name}: {target.title} has it under that name")
    edits = list(edit.walk())
    losses = paths.losses(note for each in edits for note in each.notes)
    problem = None
    if edit.invalid:
        # A parent takes over its child's reason, so the last edit that has it is where it arose.
        at = [each for each in edits if each.invalid == edit.invalid][-1]
        problem = Problem(None, paths.of(at.node), at.invalid, at.problem_kind)
    built = rebuilt(edit, target, planner.namespaces.uris)
    if nest:
        losses += swap(built, nest, Paths(built, new, target.spec.labels))
    follow_models(built, source, target)
    doctype = target.doctype(root or new.name)
    result = etree.tostring(built.getroottree(), encoding="UTF-8")
    advice = suggestions(edit, planner.pieces, rules, is_valid=planner.is_valid)
    kept = share_kept(edits, total)
    return Converted(result, doctype, tuple(losses), problem, kept, tuple(advice))


def _renamed_root(target: Version, top: Any, rules: Rules) -> Definition | None:
    moves = [*rules.moves, *(each.reversed for each in rules.moves)]
    names = (each.leads((split_name(top.tag)[1],)) for each in moves if not each.within)
    roots = (target.root(steps[0]) for steps in names if steps and len(steps) == 1)
    return next(filter(None, roots), None)


def _definition(version: Version, top: Any, fragment: bool) -> Definition | None:
    """The root of this name, or else the definition that has the most of a fragment's children."""
    children = [split_name(child.tag)[1] for child in top.iterchildren("*")]
    others = version.anywhere(top.tag) if fragment else []
    best = max(others, key=lambda each: sum(map(each.tags.__contains__, children)), default=None)
    return version.root(top.tag) or best


def _nesting(target: Version, old: Definition, root: str, name: str) -> Nesting:
    new = target.root(root)
    if new is None:
        raise InputError(f"{name}: {target.title} has no root {root}; it has {_roots(target)}")
    if nest := nesting(old, new):
        return nest
    cause = "they do not hold the same two elements, nested the other way round"
    raise InputError(f"{name}: {old.name} cannot be turned into {root}: {cause}")


def _roots(version: Version) -> str:
    return listed(version.grammar.elements[key].name for key in version.grammar.roots)
