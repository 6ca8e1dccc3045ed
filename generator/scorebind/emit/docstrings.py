"""What a class's docstring says: facts from the grammar and, on request, the schema's comments."""

from functools import lru_cache

from ..binding.model import Class, Field
from ..runtime.constraints.particles import EMPTY
from ..runtime.constraints.valuetypes import ValueType
from .literals import docstring, wrapped

_INDENT = 4


def class_docstring(cls: Class, *, docs: bool) -> str:
    """The content of the element, and those values of which the annotation does not say all."""
    lines = wrapped(f"`<{cls.element.name}>`{_content(cls)}.", _INDENT)
    if docs:
        for paragraph in filter(str.strip, cls.element.doc.split("\n\n")):
            lines += ["", *wrapped(" ".join(paragraph.split()), _INDENT)]
    facts = [line for field in cls.fields for line in _field_lines(field, docs)]
    return docstring([*lines, "", *facts] if facts else lines, _INDENT)


def _content(cls: Class) -> str:
    element = cls.element
    if element.value is not None:
        default = "" if element.default is None else f"; {_default(element.default, element.fixed)}"
        return f" holds {element.value}{default}"
    if cls.model == EMPTY:
        return " holds text" if element.mixed else " is empty"
    return f" holds {'text mixed with ' * element.mixed}{cls.model}"


def _field_lines(field: Field, docs: bool) -> list[str]:
    attribute = field.attribute
    if field.type is None or field.role == "text":
        return []
    facts = [_allowed(field.type)]
    if attribute and attribute.default is not None:
        facts.append(_default(attribute.default, attribute.fixed))
    if attribute and docs:
        facts.append(" ".join(attribute.doc.split()))
    text = "; ".join(filter(None, facts))
    return _wrapped(f"{field.name}: {text}") if text else []


@lru_cache(maxsize=4096)
def _wrapped(text: str) -> list[str]:
    return wrapped(text, _INDENT, "    ")


@lru_cache(maxsize=4096)
def _allowed(declared: ValueType) -> str:
    """The values, unless they are all that the Python type has."""
    plain = declared.base in ("string", "token", "normalizedString", "decimal", "integer", "date")
    obvious = declared.kind == "boolean" or (plain and declared == ValueType(declared.base))
    return "" if obvious else str(declared)


def _default(text: str, fixed: bool) -> str:
    return f"{'fixed at' if fixed else 'by default'} {text!r}"
