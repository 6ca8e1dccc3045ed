"""Fitting an element's children to the target's content model."""

from ..grammar.algebra import names
from ..grammar.languages import cheapest_word
from ..runtime.constraints.automaton import Automaton
from ..runtime.nodes import split_name
from ..runtime.problems import listed
from .child_selection import FAULT, Alignment, Candidate, align
from .edits import Edit
from .versions import Definition


def fit_children(edit: Edit, new: Definition, title: str, *, excused: bool) -> None:
    """Drop the cheapest of `edit.children`. If `excused`, a missing child is no fault."""
    word = [_symbol(child, new) for child in edit.children]
    if not any(child.fault for child in edit.children) and new.machine.matches(word):
        edit.lost += sum(child.lost for child in edit.children)
        return
    found = _best(new.lenient_machine if excused else new.machine, edit, new, not excused)
    complete = found is not None
    # It is invalid whatever is done, so its children are not dropped for their own faults.
    children, alignment = found or _best(new.lenient_machine, edit, new, False) or _stuck(edit)
    kept = [child for index, child in enumerate(children) if index not in alignment.dropped]
    staying = set(kept)
    if kept != [child for child in edit.children if child in staying]:
        edit.lose("", f"its children were put into the order that {title} requires")
    edit.dropped = [(c, _reason(c, new, title)) for c in edit.children if c not in staying]
    edit.children = kept
    edit.lost += sum(child.lost for child in kept) + sum(child.size for child, _ in edit.dropped)
    faults = [edit.fault, *(child.fault for child in kept)]
    if not complete:
        faults += [*(reason for _, reason in edit.dropped), _lack(edit, new, title)]
    elif alignment.misplaced:
        faults.append(f"{title} has no place for a child that {new.element.name} must keep")
    edit.fault = next(filter(None, faults), "")


def _symbol(child: Edit, new: Definition) -> tuple[str, str]:
    return new.names.get(child.tag, ""), split_name(child.tag)[0]


def _best(
    machine: Automaton, edit: Edit, new: Definition, count_faults: bool
) -> tuple[list[Edit], Alignment] | None:
    """The children as they stand, or in the model's order if that saves any, with their fate."""
    ranked = sorted(edit.children, key=lambda child: new.ranks.get(_symbol(child, new)[0], 0))
    found = []
    for children in [edit.children] if ranked == edit.children else [edit.children, ranked]:
        candidates = [
            Candidate(
                *_symbol(child, new),
                keep=child.lost + FAULT * (count_faults and bool(child.fault)),
                drop=None if child.essential else child.size,
            )
            for child in children
        ]
        if alignment := align(machine, candidates):
            found.append((children, alignment))
    return min(found, key=lambda each: each[1].price, default=None)


def _stuck(edit: Edit) -> tuple[list[Edit], Alignment]:
    """For a model that accepts nothing at all."""
    return edit.children, Alignment(FAULT, frozenset(), True)


def _reason(child: Edit, new: Definition, title: str) -> str:
    name, parent = split_name(child.tag)[1], new.element.name
    if child.new is None:
        return f"{title} has no {name} in {parent}"
    return child.fault or f"{title} has no place for this {name} among the children of {parent}"


def _lack(edit: Edit, new: Definition, title: str) -> str:
    present = {_symbol(child, new)[0] for child in edit.children}
    needed = cheapest_word(new.element.model, lambda name: name not in present) or ()
    absent = [name for name in names(new.element.model) if name in needed and name not in present]
    return f"{title} requires {listed(absent or ['more'], 'and')} in {new.element.name}"
