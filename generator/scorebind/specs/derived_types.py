"""Which of an XSD's derived types are meant for `xsi:type`.

A type that an element is declared with is mostly derived only to share parts, and documents do not
name it, unless it is needed in the place of an abstract one.
"""

from ..grammar.copying import replace
from ..grammar.merge import merge
from ..grammar.model import Element, Grammar
from ..grammar.outlines import without_types


def complex_alternatives(element: Element, grammar: Grammar) -> list[str]:
    """The complex types that may stand in for an element's, if that is one of the schema's own."""
    if not grammar.types or all(name.startswith("xs:") for name in element.type_names):
        return []
    return [name for name in grammar.alternatives(element) if not grammar.types[name].simple]


def declared_types(grammar: Grammar) -> set[str]:
    """The types that some element is declared with."""
    return {name for each in grammar.elements.values() for name in each.type_names} & {
        *grammar.types
    }


def needed_types(grammar: Grammar) -> set[str]:
    """The types that stand in for abstract ones."""
    abstract = (each for each in grammar.elements.values() if each.abstract)
    return {name for each in abstract for name in grammar.alternatives(each)}


def has_meant_types(grammar: Grammar) -> bool:
    """Whether a document has any use for `xsi:type`."""
    offered = {x for each in grammar.elements.values() for x in complex_alternatives(each, grammar)}
    return bool(needed_types(grammar) or offered - declared_types(grammar))


def without_derived_types(grammar: Grammar) -> Grammar:
    """The grammar for documents that never use `xsi:type`."""
    plain = without_types(grammar)
    # Definitions that differed only in their types become one, which is no variant of itself.
    elements = {key: replace(each, variant_of="") for key, each in plain.elements.items()}
    return merge([replace(plain, elements=elements)])
