"""Keeping an earlier version's names for classes and fields where the rules would change them."""

from collections.abc import Iterator
from dataclasses import replace

from ..binding.model import Class, Field, Plan
from ..binding.planner import plan
from ..diffing.findings import Finder
from ..diffing.pairing import Pair
from ..diffing.prefixes import Alignment
from ..grammar.model import Grammar
from ..specs.model import Spec


def with_earlier_names(spec: Spec, grammar: Grammar, earlier: Plan) -> Spec:
    """The spec with an entry in `class_names` or `field_names` for each name that would change."""
    finder = Finder(Alignment(earlier.grammar, grammar))
    # Where a definition was split, the name goes to the part that is unchanged.
    pairs = sorted(
        (pair for pair in finder.pairs if pair[0] in earlier.classes),
        key=lambda p: (finder.old.elements[p[0]] != finder.new.elements[p[1]]),
    )
    planned = plan(grammar, spec)
    classes = {key: name for key, name in spec.class_names.items() if key in grammar.elements}
    classes |= _class_names(earlier, planned, pairs)
    fields = dict(spec.field_names)
    for old, new in reversed(pairs):
        fields |= _field_names(earlier.classes[old], planned.classes[new])
    # An entry for a key that is gone stays, to be warned of, unless its name has moved on.
    stale = {key: name for key, name in spec.class_names.items() if name not in classes.values()}
    return replace(spec, class_names=stale | classes, field_names=fields)


def _class_names(old: Plan, new: Plan, pairs: list[Pair]) -> Iterator[tuple[str, str]]:
    kept = [(a, b) for a, b in pairs if old.classes[a].name in _names(new.classes[b])]
    given, named = {a for a, _ in kept}, {b for _, b in kept}
    taken = {name for key, name in new.spec.class_names.items() if key in new.classes}
    for before, after in pairs:
        name = old.classes[before].name
        if before not in given and after not in named and name not in taken:
            given.add(before)
            named.add(after)
            yield after, name


def _field_names(old: Class, new: Class) -> Iterator[tuple[str, str]]:
    names = {_path(field): field.name for field in old.fields if field.xml_name}
    fixed = {field.name for field in new.fields if not field.xml_name}
    for field in new.fields:
        if (name := names.get(_path(field), field.name)) not in (field.name, field.alias, *fixed):
            yield f"{new.key}/{_path(field)}", name


def _names(cls: Class) -> tuple[str, ...]:
    return cls.name, *cls.aliases


def _path(field: Field) -> str:
    return "@" * (field.role == "attribute") + field.xml_name
