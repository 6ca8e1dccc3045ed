"""The values that an attribute or an element's text may have. Either of them is a slot."""

from ..runtime.constraints.lexical import tidied
from ..runtime.constraints.valuetypes import ValueType
from .copying import replace
from .model import Attribute, Element

# The schema's own spelling comes first: it is the only one that libxml2 takes as a fixed text.
_SAME_BOOLEAN = {"true": "true|1", "1": "1|true", "false": "false|0", "0": "0|false"}


def type_of(slot: Attribute | Element) -> ValueType:
    """The declared type of an attribute or of an element's text."""
    return slot.type if isinstance(slot, Attribute) else slot.value or ValueType()


def allowed(slot: Attribute | Element) -> ValueType:
    """The values that an attribute or an element's text may have, a fixed value considered."""
    declared = type_of(slot)
    if not slot.fixed or slot.default is None:
        return declared
    if declared.base == "boolean":  # it takes no enumeration
        spellings = _SAME_BOOLEAN.get(slot.default.strip(), "false|0")
        return replace(declared, patterns=(*declared.patterns, spellings))
    return replace(declared, enumeration=(tidied(slot.default, declared.spacing),))


def slots(element: Element) -> dict[str | None, ValueType]:
    """The values that each attribute may have, and under None those of the text."""
    text: dict[str | None, ValueType] = {} if element.value is None else {None: allowed(element)}
    return {**{each.name: allowed(each) for each in element.attributes}, **text}
