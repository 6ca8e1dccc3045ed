"""What a class's docstring says: facts from the grammar and, on request, the schema's comments."""

from functools import lru_cache

from ..binding.model import Class, Field
from ..grammar.model import Attribute, Element, Grammar
from ..grammar.slots import allowed, type_of
from ..runtime.constraints.particles import EMPTY
from .allowed import allowed_values, declaration, is_obvious, text_source
from .literals import docstring, wrapped

_INDENT = 4


def class_docstring(cls: Class, *, docs: bool, grammar: Grammar) -> str:
    """The content of the element, and those values of which the annotation does not say all."""
    subject = f"`<{cls.element.name}>`" if cls.key else f"The type `{cls.type_name}`"
    lines = wrapped(f"{subject}{_content(cls)}.", _INDENT)
    if docs:
        for paragraph in filter(str.strip, cls.element.doc.split("\n\n")):
            lines += ["", *wrapped(" ".join(paragraph.split()), _INDENT)]
    facts = [
        line
        for field in cls.fields
        if field.role in ("attribute", "plain") and field.type
        for line in _field_lines(field, declaration(field, cls, grammar), docs)
    ]
    return docstring([*lines, "", *facts] if facts else lines, _INDENT)


def _content(cls: Class) -> str:
    element = cls.element
    if element.value is not None:
        facts = [str(allowed_values(allowed(element))), _default(element)]
        return f" holds {'; '.join(filter(None, facts))}"
    if cls.model == EMPTY:
        return " holds text" if element.mixed else " is empty"
    return f" holds {'text mixed with ' * element.mixed}{cls.model}"


def _field_lines(field: Field, slot: Attribute | Element, docs: bool) -> list[str]:
    declared = allowed(slot)
    facts = ["" if is_obvious(declared) else str(allowed_values(declared))]
    if field.preset is not None:
        facts.append(f"{text_source(declared, field.preset)} unless given")
    facts.append(_default(slot))
    if field.attribute and docs:
        facts.append(" ".join(field.attribute.doc.split()))
    text = "; ".join(filter(None, facts))
    return _wrapped(f"{field.name}: {text}") if text else []


@lru_cache(maxsize=4096)
def _wrapped(text: str) -> list[str]:
    return wrapped(text, _INDENT, "    ")


def _default(slot: Attribute | Element) -> str:
    if slot.default is None or (isinstance(slot, Attribute) and slot.required):
        return ""
    absent = "None" if isinstance(slot, Attribute) else "an empty element"
    return f"{absent} means {text_source(type_of(slot), slot.default)}"
