# Copied by scorebind from its runtime. Do not edit.
"""Which declaration each element is checked against: wildcards, `xsi:type` and `xsi:nil`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from ..constraints.assertions import ERROR_TYPE
from ..constraints.automaton import DEAD, Automaton
from ..constraints.derivation import XSI_NIL, XSI_TYPE
from ..constraints.lexical import SPACE
from ..constraints.particles import parse_model
from ..nodes import XmlComment, XmlElement, XmlInstruction, split_name
from ..objects.base import CLASSES, Element
from ..objects.children import arranged
from ..objects.layout import layout_of
from ..objects.schema import schema
from ..objects.stored import spelling
from ..objects.xsd.alternatives import handed_down, selected_type, states_type
from ..objects.xsd.derived import typed_class
from ..objects.xsd.prefixes import prefixes_of
from ..objects.xsd.types import allowed_types, chosen_type, is_simple
from ..objects.xsd.undeclared import root_name
from ..problems import Numbering, listed, quoted
from .as_read import as_raw, attribute_texts, element_as_read
from .paths import Child

Scope = Mapping[str, str]  # the prefixes in force, and any attributes that were handed down


def scope_inside(node: Element | XmlElement, scope: Scope) -> Scope:
    """The prefixes in force in an element, given those around it."""
    holder = node if isinstance(node, XmlElement) else node._extras
    return {**scope, **holder.namespaces} if holder and holder.namespaces else scope


def scope_below(obj: Element | XmlElement, scope: Scope) -> Scope:
    """The scope for an element's children, given that inside it."""
    if isinstance(obj, Element) and obj._declared.inheritable:
        return {**scope, **handed_down(type(obj), attribute_texts(obj))}
    return scope


def as_declared(
    parent: Element, children: Sequence[Child], scope: Scope
) -> Iterator[tuple[object, str]]:
    """Each child as an object of the class that reading would give it, where there is one.

    It comes with the "strict", "lax" or "skip" of the wildcard that matches it, if one does.
    """
    layout = layout_of(parent)
    state, exact = layout.automaton.start, _exact_classes(parent, [each.tag for each in children])
    for (slot, tag, _), cls in zip(children, exact, strict=True):
        node, process = slot.node, ""
        if layout.wildcards:
            state, process = layout.wildcard_step(state, tag)
        if process:
            cls = None if process == "skip" else schema().global_classes.get(tag)
        elif cls is None and not slot.field and tag in layout.children:
            cls = layout.children[tag][1]
        if isinstance(node, Element) and cls and node._element not in (cls, None):
            node = element_as_read(as_raw(node), cls, scope, like=node)
        elif isinstance(node, XmlElement) and (cls or process in ("lax", "strict")):
            node = _declared_raw(node, scope, cls)
        yield node, process


def raw_children(
    node: XmlElement, scope: Scope
) -> Iterator[tuple[Element | XmlElement, str, int | None]]:
    """The children of an undeclared element, each with its tag and its number in a path."""
    content = node.content if isinstance(node.content, list) else []
    children = [each for each in content if isinstance(each, XmlElement)]
    numbering = Numbering(each.name for each in children)
    for raw in children:
        child = _declared_raw(raw, scope, schema().global_classes.get(raw.name))
        yield child, raw.name, numbering.next(raw.name, may_repeat=False)


def _declared_raw(
    node: XmlElement, scope: Scope, cls: type[Element] | None
) -> Element | XmlElement:
    """A raw element as an object of its declared class or of its `xsi:type`, if it has either."""
    text = node.attributes.get(XSI_TYPE)
    if cls is None and isinstance(text, str) and schema().types is not None:
        name = chosen_type(None, text, scope_inside(node, scope))
        cls = typed_class("", name) if _has_class(name) else None
    return element_as_read(node, cls, scope) if cls else node


def as_typed(obj: Element, scope: Scope) -> tuple[Element, str]:
    """An object with the class for its `xsi:type`, and what is wrong with that attribute."""
    element, text = obj._element, obj._extras.attributes.get(XSI_TYPE) if obj._extras else None
    selected = ""
    if element and element._declared.alternatives:
        selected = selected_type(element, attribute_texts(obj), scope)
        if selected == ERROR_TYPE or (text is None and not states_type(obj)):
            return _as_selected(obj, element, selected, scope)
    if schema().types is None or (text is None and not obj._declared.abstract and not obj._type):
        return obj, ""
    if root_name(obj):  # it got its class from its type
        return obj, ""
    allowed = allowed_types(element, selected)
    if obj._xsi_type:
        problem = "" if obj._xsi_type in allowed else f"found the xsi:type {quoted(obj._xsi_type)}"
    elif text is None:
        problem = f"<{obj._tag}> has an abstract type, and no xsi:type" * obj._declared.abstract
    elif name := chosen_type(element, text, prefixes_of(obj, scope), selected):
        if (name,) != obj._declared.types and _has_class(name):
            cls = typed_class(element._name if element else "", name)
            obj = element_as_read(as_raw(obj), cls, scope, like=obj)
        problem = ""
    else:
        problem = f"found the xsi:type {quoted(text)}"
    expected = [repr(each) for each in allowed] or ["none, as no named type can stand here"]
    return obj, problem and f"{problem}; expected {listed(expected)}"


def _as_selected(
    obj: Element, element: type[Element], selected: str, scope: Scope
) -> tuple[Element, str]:
    """As `as_typed`, where the element's alternatives alone decide."""
    subject = f"the attributes of <{obj._tag}> select"
    declared = element._declared.types[0] if element._declared.types else ""
    name = selected or declared
    if selected == ERROR_TYPE:
        return obj, f"{subject} the type xs:error, which no element may have"
    if obj._xsi_type and obj._xsi_type != name:
        return obj, f"{subject} the type {name!r}, but it has the class of {obj._xsi_type!r}"
    if name not in allowed_types(element, selected):
        return obj, f"{subject} the abstract type {name!r}, and it has no xsi:type"
    if not obj._xsi_type and name != declared and _has_class(name):
        obj = element_as_read(as_raw(obj), typed_class(element._name, name), scope, like=obj)
    return obj, ""


def namesake_problem(parent: Element, node: object, tag: str, scope: Scope) -> str:
    """What is wrong with the type of a wildcard's child, if the model has that name too."""
    if not schema().wildcards_keep_types or tag not in layout_of(parent).children:
        return ""
    local = layout_of(parent).children[tag][1]
    if not isinstance(node, Element) or node._element is local:
        return ""
    typed = as_typed(node, scope_inside(node, scope))[0]
    types = (typed._xsi_type,) if typed._xsi_type else typed._declared.types
    if not allowed_types(local).keys().isdisjoint(types):
        return ""
    return f"<{local._tag}> has a type here that does not derive from its type in <{parent._tag}>"


def nil_problem(obj: Element) -> str:
    """What is wrong with an object's `xsi:nil`."""
    text = obj._extras.attributes.get(XSI_NIL) if obj._extras else None
    declared = obj._declared
    if text is None or (schema().types is None and not declared.nillable):
        return ""
    if obj._element is not None and not declared.nillable:
        return f"<{obj._tag}> is not nillable, so it may not have xsi:nil"
    if text.strip(SPACE) not in ("true", "false", "1", "0"):
        return f"found the xsi:nil {quoted(text)}; expected true or false"
    if obj._is_nil() and (obj._text.fixed if obj._text else declared.fixed):
        return f"<{obj._tag}> has a fixed value, so it cannot be nil"
    return f"<{obj._tag}> is nil, so it must be empty" if obj._is_nil() and _content(obj) else ""


def fixed_problem(obj: Element) -> str:
    """What is wrong with mixed content that has a fixed value."""
    content, wanted = _content(obj), obj._declared.default
    texts = [each for each in content if isinstance(each, str)]
    if len(texts) < len(content):
        return f"found an element in <{obj._tag}>; expected the fixed text {quoted(wanted)}"
    found = "".join(texts)
    return f"found {quoted(found)}; expected {quoted(wanted)}" if found not in ("", wanted) else ""


def undeclared_problems(node: XmlElement, process: str, scope: Scope) -> Iterator[tuple[str, str]]:
    """The kind and message of each problem of an element that only a wildcard matches."""
    name, text = schema().shown(node.name), node.attributes.get(XSI_TYPE)
    if node.name in map(schema().expanded, schema().abstract_elements):
        yield "content", f"<{name}> is abstract; expected an element of its substitution group"
    elif isinstance(text, str) and schema().types is not None:
        if not chosen_type(None, text, scope):
            expected = "a known type that is not abstract"
            yield "type", f"found the xsi:type {quoted(text)}; expected {expected}"
    elif process == "strict":
        yield "content", f"unknown element <{name}>; expected a declared one"


def _has_class(type_name: str) -> bool:
    return type_name in schema().type_classes or is_simple(type_name)


def _content(obj: Element) -> list[object]:
    """The texts and the children of an element."""
    nodes: list[object] = [slot.node for slot in arranged(obj)]
    if obj._text is not None and "value" in obj.__dict__:
        nodes.append(spelling(obj, obj._text) or "")
    kept = (x for x in nodes if not isinstance(x, XmlComment | XmlInstruction))
    return [x for x in kept if not isinstance(x, str) or x]


def _exact_classes(parent: Element, tags: list[str]) -> Iterator[type[Element] | None]:
    """The class that each child has in its place, where its name does not tell."""
    if not (model := parent._declared.exact_model):
        yield from [None] * len(tags)
        return
    automaton = _automaton(model)
    state = automaton.start
    for tag in tags:
        names = [x for x in automaton.names(state) if layout_of(CLASSES[x]).tag == tag]
        steps = (automaton.step(state, name, *split_name(tag)) for name in names or [""])
        state = DEAD.union(*steps) or state
        # Where the place does not tell either, the child keeps the class that it has by its name.
        yield CLASSES[names[0]] if len(names) == 1 else None


@cache  # at most one entry per generated class
def _automaton(model: str) -> Automaton:
    return Automaton(parse_model(model))
