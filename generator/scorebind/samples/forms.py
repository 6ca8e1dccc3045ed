"""The forms that an element can take in a document: with another type, or nil.

Each form is a definition of its own, under the element's key, a `#` and the type's name or NIL.
"""

from ..grammar.copying import replace
from ..grammar.model import Element, Grammar
from ..runtime.constraints.derivation import ANY_TYPE

NIL = "xsi:nil"


def with_forms(grammar: Grammar) -> Grammar:
    """The grammar with a definition for each form that has other fields than its element."""
    forms: dict[str, Element] = {}
    untyped = False
    for key, element in grammar.elements.items():
        if "#" in key:
            continue
        if element.nillable and not element.fixed and not element.abstract:
            kept = ("attributes", "any_attribute", "identities", "nillable", "position")
            forms[f"{key}#{NIL}"] = Element(element.name, **{x: getattr(element, x) for x in kept})
        selectable = [
            name
            for name, _ in element.type_table
            if name in grammar.types
            and not (grammar.types[name].simple or name in element.type_names)
        ]
        forms |= {f"{key}#{name}": grammar.typed(element, name) for name in selectable}
        if any(test is None and name in selectable for name, test in element.type_table):
            forms[key] = replace(element, abstract=True)  # it never keeps its declared type
            continue
        if ANY_TYPE in element.type_names:
            if untyped:  # every type may stand for each of these, so the first has them all
                continue
            untyped = True
        for name in grammar.alternatives(element):
            typed = grammar.typed(element, name)
            has_room = typed.value is not None or typed.mixed or not typed.fixed
            if has_room and not grammar.types[name].simple:
                forms[f"{key}#{name}"] = typed
    return replace(grammar, elements={**grammar.elements, **forms}) if forms else grammar


def split_form(form: str) -> tuple[str, str, bool]:
    """The element's key, the type's name or "", and whether it is nil."""
    key, _, kind = form.partition("#")
    return key, "" if kind == NIL else kind, kind == NIL
