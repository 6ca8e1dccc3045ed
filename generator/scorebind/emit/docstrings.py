"""What the docstrings of a class and of its fields say.

They give facts from the grammar and, on request, the schema's comments. Editors show a field's
docstring, but Python drops it. So the class's repeats the values, for `help` to show.
"""

from dataclasses import replace
from functools import lru_cache
from itertools import accumulate
from typing import assert_never

from ..binding.model import Class, Field
from ..grammar.algebra import occurrences
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.slots import allowed
from ..runtime.constraints.particles import (
    EMPTY,
    All,
    Choice,
    Particle,
    Ref,
    Repeat,
    Sequence,
    Wildcard,
)
from ..runtime.constraints.valuetypes import ValueType
from .allowed import allowed_values, declaration, default_source, is_obvious, text_source
from .literals import docstring, wrapped

_INDENT = 4
_WIDTH = 88  # of the text in a class's docstring
_LISTED_WIDTH = 100  # of the values that a field's docstring lists
_SEPARATORS = {Sequence: ",", Choice: " |", All: " &"}


def class_docstring(cls: Class, *, docs: bool, grammar: Grammar) -> str:
    """The content of the element, and those values of which the annotation does not say all."""
    lines = _content(cls)
    if docs:
        for paragraph in filter(str.strip, cls.element.doc.split("\n\n")):
            lines += ["", *wrapped(" ".join(paragraph.split()), _INDENT)]
    return _with_values(lines, cls, docs, grammar)


def group_docstring(cls: Class, *, docs: bool, grammar: Grammar) -> str:
    """The same for the class of a group of attributes or views."""
    if any(field.role == "view" for field in cls.fields):
        return docstring(["Views of `content` that many classes have."], _INDENT)
    lines = wrapped(f"The attributes of the group `{cls.element.name}`.", _INDENT)
    return _with_values(lines, cls, docs, grammar)


def _with_values(lines: list[str], cls: Class, docs: bool, grammar: Grammar) -> str:
    facts = [
        line
        for field in cls.fields
        if field.role in ("attribute", "plain") and field.type
        for line in _field_lines(field, declaration(field, cls, grammar), docs)
    ]
    return docstring([*lines, "", *facts] if facts else lines, _INDENT)


def field_docstrings(cls: Class, grammar: Grammar) -> list[str]:
    """One line for each field: its name in XML, how often it occurs, its values and its default."""
    counts, found = occurrences(cls.model), []
    for field in cls.fields:
        if field.role == "content":
            text = "and the text " * cls.element.mixed
            line = f"The children {text}whose order matters, as they stand in the document"
        elif field.role == "text":
            line = f"The element's text: {_values(field, cls.element)}"
        elif field.attribute:
            use = "required" if field.attribute.required else "optional"
            line = f"`@{field.xml_name}`, {use}: {_values(field, field.attribute)}"
        else:
            child = grammar.elements[cls.element.children[field.xml_name]]
            line = f"`<{field.xml_name}>`, {_times(*counts[field.xml_name])}"
            if child.value is not None:
                line += f": {_values(field, child)}"
            elif field.role == "flag":
                line += ": True if it is there"
            if field.role == "view":
                line += ". A read-only view of `content`"
        found.append(docstring([f"{line}."], _INDENT))
    return found


def _content(cls: Class) -> list[str]:
    element = cls.element
    subject = f"`<{element.name}>`" if cls.key else f"The type `{cls.type_name}`"
    if element.value is not None:
        facts = _joined(str(allowed_values(allowed(element))), _default(element))
        return wrapped(f"{subject} holds {facts}.", _INDENT)
    if cls.model == EMPTY:
        return wrapped(f"{subject} {'holds text' if element.mixed else 'is empty'}.", _INDENT)
    lead = f"{subject} holds {'text mixed with ' * element.mixed}"
    if len(line := f"{lead}{cls.model}.") <= _WIDTH:
        return [line]
    # Editors read a docstring as Markdown, which keeps the lines only between fences.
    return [*wrapped(f"{lead}these children:", _INDENT), "```", *_broken(cls.model, _WIDTH), "```"]


def _broken(model: Particle, room: int) -> list[str]:
    """A model's text in lines. A group that does not fit in one has its items indented."""
    if len(text := str(model)) <= room:
        return [text]
    match model:
        case Ref() | Wildcard():
            return [text]
        case Repeat(item):
            before, _, after = text.partition(str(item))
            lines = _broken(item, room - len(before + after))
            lines[0] = before + lines[0]
            lines[-1] += after
            return lines
        case Sequence() | Choice() | All():
            # However deep the group is, some room is left.
            inner = _item_lines(model, max(room - _INDENT, _WIDTH // 2))
            return ["(", *(" " * _INDENT + line for line in inner), ")"]
        case _:
            assert_never(model)


def _item_lines(group: Sequence | Choice | All, room: int) -> list[str]:
    """Short items share a line, but a branch of a choice that is a group has one to itself."""
    lines: list[str] = []
    separator, may_join = _SEPARATORS[type(group)], False
    for item in group.items:
        first, *others = _broken(item, room - len(separator))
        is_short = not others and not (isinstance(group, Choice) and first.startswith("("))
        if lines:
            lines[-1] += separator
        if may_join and is_short and len(f"{lines[-1]} {first}{separator}") <= room:
            lines[-1] += f" {first}"
        else:
            lines += [first, *others]
        may_join = is_short
    return lines


def _field_lines(field: Field, slot: Attribute | Element, docs: bool) -> list[str]:
    text = _joined(
        _unless_obvious(allowed(slot)),
        _preset(field, slot),
        _default(slot),
        " ".join(field.attribute.doc.split()) if field.attribute and docs else "",
    )
    return _wrapped(f"{field.name}: {text}") if text else []


@lru_cache(maxsize=4096)
def _unless_obvious(declared: ValueType) -> str:
    return "" if is_obvious(declared) else str(allowed_values(declared))


@lru_cache(maxsize=4096)
def _wrapped(text: str) -> list[str]:
    return wrapped(text, _INDENT, "    ")


def _values(field: Field, slot: Attribute | Element) -> str:
    """The values and the default in one line, in which a long list is cut short."""
    return _joined(_shortened(allowed(slot)), _preset(field, slot), _default(slot))


@lru_cache(maxsize=4096)
def _shortened(declared: ValueType) -> str:
    takes = allowed_values(declared)
    widths = accumulate(len(f"{source}, ") for source, _ in takes.listed)
    shown = max(2, sum(width <= _LISTED_WIDTH for width in widths))
    if (more := len(takes.listed) - shown) > 1:
        takes = replace(takes, listed=takes.listed[:shown], others=(f"{more} more", *takes.others))
    return str(takes) or "no value is valid"


def _times(least: int, most: int | None) -> str:
    def times(count: int) -> str:
        return "once" if count == 1 else f"{count} times"

    if most is None:
        return f"at least {times(least)}" if least else "any number of times"
    if least == most:
        return f"exactly {times(most)}"
    return f"{least} to {most} times" if least else f"at most {times(most)}"


def _preset(field: Field, slot: Attribute | Element) -> str:
    return f"{text_source(allowed(slot), field.preset)} unless given" if field.preset else ""


def _default(slot: Attribute | Element) -> str:
    absent = "None" if isinstance(slot, Attribute) else "an empty element"
    source = default_source(slot)
    return source and f"{absent} means {source}"


def _joined(*facts: str) -> str:
    return "; ".join(filter(None, facts))
