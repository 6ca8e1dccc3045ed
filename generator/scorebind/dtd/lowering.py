"""From a DTD's declarations to the grammar."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from ..errors import Notice, Position, SchemaError
from ..grammar.algebra import names
from ..grammar.copying import replace
from ..grammar.graph import reach
from ..grammar.model import Attribute, Element, Grammar, Parsed
from ..runtime.constraints.particles import Repeat, Wildcard
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.problems import nearest
from .declarations import AttributeDefinition, Dtd, ElementDeclaration
from .literals import PREDEFINED
from .namespaces import bound_prefix, namespaces

_LISTS = {"IDREFS": "IDREF", "NMTOKENS": "NMTOKEN", "ENTITIES": "ENTITY"}


def lower(dtd: Dtd, roots: Sequence[str] = ()) -> Parsed:
    """The grammar of every declared element, whether or not a root leads to it."""
    _require_roots(dtd, roots)
    notices = list(dtd.notices)
    attributes = _attributes_by_element(dtd, notices)
    elements = {name: _element(dtd, each, attributes[name]) for name, each in dtd.elements.items()}
    roots = roots or _likely_roots(elements)
    roots_first = [dtd.elements[name] for name in dict.fromkeys([*roots, *elements])]
    grammar = Grammar(
        elements,
        roots=tuple(dict.fromkeys(roots)),
        top_level=tuple(elements),
        namespaces=namespaces(roots_first, attributes, notices),
        entities=_entities(dtd, notices),
        language="dtd",
    )
    return Parsed(grammar, tuple(notices), tuple(dtd.files))


def _require_roots(dtd: Dtd, roots: Sequence[str]) -> None:
    file = Position(str(next(iter(dtd.files))))
    if not dtd.elements:
        raise SchemaError(file, "the DTD declares no element")
    for root in roots:
        if root not in dtd.elements:
            hint = f"; did you mean {near}?" if (near := nearest(root, dtd.elements)) else ""
            raise SchemaError(file, f"the root {root} is not declared{hint}")


def _likely_roots(elements: Mapping[str, Element]) -> list[str]:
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


def _attributes_by_element(
    dtd: Dtd, notices: list[Notice]
) -> dict[str, dict[str, AttributeDefinition]]:
    found: dict[str, dict[str, AttributeDefinition]] = {name: {} for name in dtd.elements}
    for declared in dtd.attribute_lists:
        if declared.name not in found:
            message = f"{declared.name} has attributes but is never declared, so they are unused"
            notices.append(Notice(declared.position, message))
            continue
        for each in declared.attributes:
            first = found[declared.name].setdefault(each.name, each)
            if first is not each and _attribute(first) != _attribute(each):
                message = f"{declared.name}/@{each.name} is declared again; the first one holds"
                notices.append(Notice(declared.position, message))
    return found


def _element(
    dtd: Dtd, declared: ElementDeclaration, attributes: Mapping[str, AttributeDefinition]
) -> Element:
    prefixes = {name: bound_prefix(name) for name in attributes}
    return Element(
        declared.name,
        model=Repeat(Wildcard(), 0, None) if declared.content == "ANY" else declared.model,
        children={name: name for name in names(declared.model) if name in dtd.elements},
        mixed=declared.content in ("mixed", "ANY"),
        value=_named(ValueType(), declared.typed_by) if declared.content == "text" else None,
        attributes=tuple(_attribute(attributes[n]) for n, p in prefixes.items() if p is None),
        declares=tuple(prefix for prefix in prefixes.values() if prefix is not None),
        module=declared.module,
        position=declared.position,
        doc=declared.comment,
    )


@lru_cache(maxsize=1024)
def _attribute(declared: AttributeDefinition) -> Attribute:
    if declared.values:
        value = ValueType("NMTOKEN", enumeration=declared.values)
    elif declared.type in _LISTS:
        value = ValueType("list", members=(ValueType(_LISTS[declared.type]),), min_length=1)
    else:
        value = ValueType("string" if declared.type == "CDATA" else declared.type)
    return Attribute(
        declared.name,
        _named(value, declared.typed_by),
        declared.required,
        declared.default,
        declared.fixed,
        group=declared.groups[-1] if declared.groups else "",
    )


def _named(value: ValueType, typed_by: tuple[str, ...]) -> ValueType:
    return replace(value, name=typed_by[0]) if typed_by else value


def _entities(dtd: Dtd, notices: list[Notice]) -> dict[str, str]:
    for entity in dtd.entities.values():
        if entity.external and not entity.notation:
            message = f"&{entity.name}; is an external entity, which reading a document never opens"
            notices.append(Notice(entity.position, message))
    return {
        name: entity.text
        for name, entity in dtd.entities.items()
        if not entity.external and name not in PREDEFINED
    }
