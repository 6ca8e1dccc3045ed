"""What a document's root may be: a global element, or any element with an `xsi:type`."""

from collections.abc import Sequence

from xmlschema import XsdElement

from ..errors import Notice
from .components import Components
from .document import TYPE_REFERENCES, joined_name
from .names import Names


def chosen_roots(
    components: Components, names: Names, top_level: list[XsdElement], wanted: Sequence[str]
) -> list[XsdElement]:
    """The `wanted` ones of the global elements that are not abstract, or else all of them."""
    main, maps = components.documents[0], components.maps
    if not top_level:
        cause = "no global element can be a document's root"
        advice = "name the schema that uses this one"
        declared = (*maps.types.values(), *maps.elements.values())
        if wanted or not any(map(components.is_own, declared)):
            raise main.error(main.root, f"{cause}; {advice}")
        message = f"{cause}, so a root needs an xsi:type; if that is not meant, {advice}"
        components.notices.append(Notice(main.position(main.root), message))
    spelt = {names.element(each.name): each for each in top_level}
    known = {each.local_name: each for each in reversed(top_level)} | spelt
    for name in wanted:
        if name not in known:
            cause = f"the root {name!r} is not among the global elements: {', '.join(spelt)}"
            raise main.error(main.root, cause)
    return [known[name] for name in wanted] or top_level


def root_types(components: Components, *, rootless: bool) -> list[str]:
    """The expanded names of the types that are bound so that a root can name them.

    In a schema with roots of its own, these are just the main namespace's types that nothing refers
    to, since they can have no other purpose.
    """
    own = sorted(filter(components.is_own, components.maps.types.values()), key=components.rank)
    if rootless:
        return [each.name or "" for each in own]
    used = {
        joined_name(*name)
        for document in components.documents
        for node in document.nodes
        for attribute in TYPE_REFERENCES
        if attribute in node.attrib
        for name in document.referred(node, attribute)
    }
    main = components.documents[0].namespace
    return [x.name or "" for x in own if x.name not in used and x.target_namespace == main]
