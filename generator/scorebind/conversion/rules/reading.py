"""Reading and checking the `[convert]` tables that apply to a conversion."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import fields
from functools import cache, partial
from typing import Any

from ...grammar.model import Element
from ...inputs.checked_tables import Table, read_text
from ...specs.loading import locked_grammar
from ...specs.model import Spec
from ...specs.specfile import SPEC_FILE
from .model import Offset, Rules, Spans, Steps, Substitute, Supply, Time, steps_of
from .moves import is_substitute, read_moves
from .names import ANY_ATTRIBUTE, ATTRIBUTE, CHILD, ELEMENT, Names

# The keys that hold a list of paths, with the forms that those may have.
_LISTS = {
    "keep": [CHILD, ATTRIBUTE],
    "needs": [ELEMENT, CHILD, ATTRIBUTE],
    "cosmetic": [ATTRIBUTE, ANY_ATTRIBUTE],
    "attached": [CHILD],
    "outlive": [CHILD],
    "split": [ELEMENT],
    "join": [CHILD],
}
_KEYS = [
    *(each.name for each in fields(Rules) if each.name != "moves"),
    *("rename", "wrap", "unwrap", "move"),
]


def rules_between(source: Spec, target: Spec, known: Sequence[Spec]) -> Rules:
    """The rules of both versions, those of the later one prevailing. `known` is oldest first."""
    tables: dict[str, Any] = {}
    pair = [each for each in known if each.name in (source.name, target.name)]
    for spec in dict.fromkeys(_lender(each, known) for each in pair):
        versions = [spec, *(each for each in family_of(spec, known)[::-1] if each != spec)]
        names = Names([cache(partial(_elements, each)) for each in versions])
        rules = read_rules(spec, names)
        for key in (each.name for each in fields(Rules)):
            earlier, later = tables.get(key), getattr(rules, key)
            if isinstance(earlier, dict):
                later = earlier | later
            elif key in ("spans", "time"):
                later = later if key in spec.convert else earlier or later
            elif earlier:
                later = tuple(dict.fromkeys([*later, *earlier]))
            tables[key] = later
    return Rules(**tables)


def read_rules(spec: Spec, names: Names) -> Rules:
    """The rules in one `spec.toml`."""
    file = spec.folder / SPEC_FILE if spec.folder else None
    text = read_text(file) if file and file.is_file() else ""
    top = Table(dict(spec.convert), str(file or spec.name), "convert", text).allow(_KEYS)
    lists: dict[str, Any] = {key: _paths(top, key, names, *form) for key, form in _LISTS.items()}
    moves = read_moves(top, names)
    lists["needs"] += tuple(path.partition("/")[0] for path in lists["outlive"])
    lists["outlive"] += tuple("/".join(path.split("/")[-2:]) for path in top.texts("unwrap"))
    renames = top.table("rename").data.items()
    substitutes = top.inner("rename", {k: v for k, v in renames if is_substitute(k, v)})
    return Rules(
        **lists,
        moves=moves,
        supply=_supplies(top.table("supply"), names),
        defaults=_texts(top.table("defaults"), names),
        refers=_refers(top.table("refers"), names),
        idle=_idle(top.table("idle"), names),
        values=_values(top.table("values"), names),
        substitutes=_substitutes(top.table("substitutes"), names)
        | _substitutes(substitutes, names),
        spans=tuple(_spans(top.inner(key, each), names) for key, each in top.items("spans")),
        time=_time(top.table("time"), names) if "time" in top.data else None,
    )


def family_of(spec: Spec, known: Sequence[Spec]) -> list[Spec]:
    """The versions of a spec's format."""
    return [each for each in known if (each.family or each.name) == (spec.family or spec.name)]


def _lender(spec: Spec, known: Sequence[Spec]) -> Spec:
    """The spec itself if it has rules, else the next version that has, else the last before it."""
    family = family_of(spec, known)
    at = family.index(spec)
    return next((each for each in family[at:] + family[:at][::-1] if each.convert), spec)


def _elements(spec: Spec) -> list[Element]:
    return list(locked_grammar(spec).elements.values())


def _paths(table: Table, key: str, names: Names, *forms: str) -> tuple[str, ...]:
    return tuple(
        names.path(table, place, table.checked(place, item, str), *forms)
        for place, item in table.items(key)
    )


def _texts(table: Table, names: Names) -> dict[str, str]:
    paths = [names.path(table, key, key, CHILD, ATTRIBUTE) for key in table.data]
    return {path: names.value(table, path, path, table.need(path, str)) for path in paths}


def _supplies(table: Table, names: Names) -> dict[Steps, Supply]:
    found = {}
    for path, given in table.data.items():
        steps = steps_of(path)
        if len(steps) < 2 or {"*", "text()"} & {*steps}:
            names.path(table, path, path, CHILD, ATTRIBUTE)
        names.steps(table, path, steps, {})
        inner = table.inner(path, given if isinstance(given, dict) else {})
        inner.allow(["value", "when", "for"])
        value = inner.text("value") if isinstance(given, dict) else table.need(path, str)
        when = inner.texts_by_key("when")
        for name, text in when.items():
            sibling = names.steps(inner, "when", (steps[-2], *steps_of(name)), {})
            names.value(inner, "when", "/".join(sibling), text)
        references = _paths(inner, "for", names, ELEMENT, ATTRIBUTE)
        when = {steps_of(name)[0]: text for name, text in when.items()}
        found[steps] = Supply(names.value(table, path, path, value), when, references)
    return found


def _refers(table: Table, names: Names) -> dict[str, str]:
    paths = [names.path(table, key, key, ELEMENT, ATTRIBUTE) for key in table.data]
    return {path: names.path(table, path, table.need(path, str), ELEMENT) for path in paths}


def _idle(table: Table, names: Names) -> dict[str, str]:
    """Its values are those that a target refuses, so it may be that no version allows them."""
    return {names.path(table, key, key, CHILD): table.need(key, str) for key in table.data}


def _values(table: Table, names: Names) -> dict[str, dict[str, tuple[str, ...]]]:
    found: dict[str, dict[str, tuple[str, ...]]] = {}
    for path in table.data:
        inner = table.table(names.path(table, path, path, ELEMENT, ATTRIBUTE))
        found[path] = {}
        for old, new in inner.data.items():
            texts = inner.texts(old) if isinstance(new, list) and new else [inner.need(old, str)]
            found[path][old] = tuple(names.value(inner, old, path, text) for text in texts)
    return found


def _substitutes(table: Table, names: Names) -> dict[str, Substitute]:
    found: dict[str, Substitute] = {}
    for path, given in table.data.items():
        parent, _, part = path.partition("/")
        names.path(table, path, *((parent, ELEMENT) if part == "*" else (path, CHILD, ATTRIBUTE)))
        inner = table.inner(path, {"name": given} if isinstance(given, str) else given)
        more = [] if part == "*" else ["when"] + ["text", "values"] * (not part.startswith("@"))
        name = inner.allow(["name", *more]).need("name", str)
        names.path(table, path, f"{parent}/{'@' * part.startswith('@')}{name}", CHILD, ATTRIBUTE)
        texts = _paths(inner, "text", names, ELEMENT, ATTRIBUTE)
        for text in texts:
            names.path(inner, "text", f"{part}/{text.partition('/')[0]}", CHILD)
        found[path] = Substitute(name, texts, inner.get("when", str), _new_texts(inner, found))
    return found


def _new_texts(table: Table, earlier: dict[str, Substitute]) -> Mapping[str, str]:
    """The table `values`, or that of the earlier rule which it names."""
    like = table.data.get("values")
    if not isinstance(like, str):
        return table.texts_by_key("values")
    if like not in earlier:
        raise table.error("values", f"names {like!r}, which is no rule before this one")
    return earlier[like].values


def _spans(table: Table, names: Names) -> Spans:
    table.allow(Spans._fields)
    for key in ("elements", "starts", "stops"):
        table.need(key, list)
    elements = _paths(table, "elements", names, ELEMENT)
    kind, number, within = table.need("type", str), table.text("number"), table.text("within")
    for element in elements:
        names.path(table, "type", f"{element}/@{kind}", ATTRIBUTE)
        if number:
            names.path(table, "number", f"{element}/@{number}", ATTRIBUTE)
    if within:
        names.path(table, "within", within, ELEMENT)
    kinds = {key: table.texts(key) for key in ("starts", "middles", "stops")}
    for key, texts in kinds.items():
        for text in texts:
            if not any(names.allows(f"{element}/@{kind}", text) for element in elements):
                raise table.error(key, f"gives {text!r}, which is no {kind} of these elements")
    return Spans(elements, kind, number=number, within=within, **kinds)


def _time(table: Table, names: Names) -> Time:
    table.allow(Time._fields)
    duration, forward, backward = (
        names.path(table, key, table.need(key, str), ELEMENT)
        for key in ("duration", "forward", "backward")
    )
    if simultaneous := table.text("simultaneous"):
        names.path(table, "simultaneous", simultaneous, ELEMENT)
    offsets = {}
    for place, item in table.items("offsets"):
        path = table.checked(place, item, str)
        condition = re.fullmatch(r"(.*)\[@([^=]+)='(.*)'\]", path)
        path = names.path(table, place, condition[1] if condition else path, CHILD)
        parent, child = path.split("/")
        if condition:
            slot = names.path(table, place, f"{child}/@{condition[2]}", ATTRIBUTE)
            names.value(table, place, slot, condition[3])
        offsets[parent] = Offset(child, {condition[2]: condition[3]} if condition else {})
    advance = _paths(table, "advance", names, ELEMENT)
    return Time(duration, forward, backward, advance, simultaneous, offsets)
