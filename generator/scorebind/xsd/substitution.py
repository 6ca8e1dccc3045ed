"""The elements that may stand in for another by substitution."""

from collections.abc import Iterator

from xmlschema import XsdElement, XsdType
from xmlschema.validators import XsdComplexType

from .components import Components


class Substitutions:
    """The substitution groups of a schema."""

    def __init__(self, components: Components) -> None:
        self._members: dict[XsdElement, list[XsdElement]] = {}
        elements = sorted(components.maps.elements.values(), key=components.rank)
        heads = {element: _heads(element, components) for element in elements}
        for element in elements:
            # xmlschema does not pass on the type of a head that blocks substitution.
            typed = filter(_has_own_type, [element, *heads[element]])
            element.type = next(typed, element).type
        for element in elements:
            for head in heads[element]:
                if not _is_blocked(element, head):
                    self._members.setdefault(head, []).append(element)

    def of(self, particle: XsdElement) -> list[XsdElement]:
        """The declarations that may occur where a model has this particle."""
        head = particle if particle.ref is None else particle.ref
        return [each for each in [head, *self._members.get(head, ())] if not each.abstract]


def _heads(element: XsdElement, components: Components) -> list[XsdElement]:
    """The heads of the groups that an element is in, directly or through other heads."""
    chain = [element]
    for member in chain:
        for name in member.elem.get("substitutionGroup", "").split():
            head = components.maps.elements[member.schema.resolve_qname(name)]
            if head is element:
                cause = f"{element.local_name!r} is in its own substitution group"
                raise components.error(element, cause)
            if head not in chain:
                chain.append(head)
    return chain[1:]


def _has_own_type(element: XsdElement) -> bool:
    return "type" in element.elem.attrib or len(element.elem) > 0


def _is_blocked(member: XsdElement, head: XsdElement) -> bool:
    blocked, methods = set(head.block.split()), {"substitution"}
    for step in _lineage(member.type):
        if isinstance(step, XsdComplexType) and step is not member.type:
            blocked.update(step.block.split())
        if step is head.type:
            break
        methods.add(step.derivation or "restriction")
    return not blocked.isdisjoint(methods)


def _lineage(declared: XsdType | None) -> Iterator[XsdType]:
    """A type and its bases."""
    while declared is not None:
        yield declared
        declared = None if declared.base_type is declared else declared.base_type
