# Copied by scorebind from its runtime. Do not edit.
"""Checks an element against its choices, which tie its attributes and its content together."""

from __future__ import annotations

from collections.abc import Iterator

from ..constraints.lexical import SPACE
from ..constraints.options import OTHERS, TEXT, Facts, Options, attribute_names, described, unmet
from ..objects.base import Element
from ..objects.children import arranged
from ..objects.layout import layout_of
from ..objects.stored import spelling
from ..objects.xsd.prefixes import prefixes_of
from ..problems import listed, quoted
from .declarations import Scope, scope_inside
from .paths import tag_of

_LONGEST_DESCRIPTION = 400


def choice_problems(obj: Element, scope: Scope) -> Iterator[tuple[str, str]]:
    """The kind and message of each choice that is not met, unless that has another cause."""
    facts = _facts(obj, scope)
    for choice in unmet(obj._declared.choices, facts):
        if _has_faulty_part(obj, choice, facts):
            continue
        present = [name for name in attribute_names(choice) if name in facts.attributes]
        found = [
            "other attributes" if name == OTHERS else f"{name}={quoted(facts.attributes[name])}"
            for name in present
        ]
        is_about_content = any(option.model for option in choice)
        if is_about_content:
            found.append(_content(facts))
        expected = described(choice)
        if len(expected) > _LONGEST_DESCRIPTION:
            expected = f"{expected[:_LONGEST_DESCRIPTION]} ..."
        has = " and ".join(found) or f"no {listed([repr(x) for x in attribute_names(choice)])}"
        kind = "content" if is_about_content else "attribute"
        yield kind, f"<{obj._tag}> has {has}; expected {expected}"


def _facts(obj: Element, scope: Scope) -> Facts:
    layout = layout_of(obj)
    fields = (field for field in layout.attributes.values() if field.name in obj.__dict__)
    attributes = {field.xml_name: spelling(obj, field) or "" for field in fields}
    if obj._extras and obj._extras.attributes:
        attributes[OTHERS] = ""
    nodes = [spelling(obj, obj._text)] if obj._text else [slot.node for slot in arranged(obj)]
    children: list[tuple[str, ...]] = []
    for node in nodes:
        if isinstance(node, str) and node.strip(SPACE):
            children.append((TEXT, ""))
        elif tag := tag_of(node):
            children.append(layout.symbol(tag))
    text = "".join(node for node in nodes if isinstance(node, str))
    return Facts(attributes, children, text, prefixes_of(obj, scope_inside(obj, scope)))


def _has_faulty_part(obj: Element, choice: Options, facts: Facts) -> bool:
    """Whether a value or the children are wrong for every option, which is reported already."""
    layout, names = layout_of(obj), attribute_names(choice)
    for field in layout.attributes.values():
        text = facts.attributes.get(field.xml_name)
        if field.xml_name in names and text is not None and not field.read(text)[1]:
            return True
    if not any(option.model for option in choice):
        return False
    if obj._text is not None:
        return not obj._text.read(facts.text)[1]
    children = [child for child in facts.children if not (obj._mixed and child[0] == TEXT)]
    return not layout.automaton.matches(children)


def _content(facts: Facts) -> str:
    if not facts.children:
        return "no content"
    if all(name == TEXT for name, *_ in facts.children):
        return f"the text {quoted(facts.text)}"
    names = [name or "#any" for name, *_ in facts.children]
    return f"the content ({', '.join(names[:8])}{', ...' * bool(names[8:])})"
