# Copied by scorebind from its runtime. Do not edit.
"""What to say of a value of the wrong Python type: what it is, and what to write instead."""

from __future__ import annotations

from contextlib import suppress
from decimal import Decimal
from numbers import Real

from ..constraints.converters.typed import lacks_offset
from ..objects.arguments import described, way_out
from ..objects.base import Element, Field, ValueField
from ..objects.fields import SCALARS, needs_nothing, needs_only_text
from ..objects.layout import layout_of
from ..objects.xsd.derived import class_as
from ..problems import listed, quoted


def wrong_value(field: ValueField, value: object) -> str:
    """The message for an attribute or a text."""
    start = f"found {described(value)}; expected {_python_types(field)}"
    if lacks_offset(value):
        return f"{start}: its zone has no offset without a date, so use a `datetime.timezone`"
    if meant := _meant(field, value):
        return f"{start}: write {meant}"
    if field.type.kind == "boolean":
        return f"{start}: write True or False"
    if field.type.enumeration and not field.fixed:
        choices = (_source(field.converter.read(each)[0]) for each in field.type.enumeration)
        return f"{start}: one of {', '.join(choices)}"
    return f"{start}: {field.allowed}"


def wrong_child(owner: Element, field: Field, value: object, *, for_list: bool) -> str:
    """The message for a child or, with `for_list`, for what stands in place of a whole list."""
    start = f"found {described(value)} in {type(owner).__name__}.{field.name}; expected"
    if for_list:
        return f"{start} a list"
    if field.role == "flag":
        return f"{start} bool: write True or False"
    if field.role == "plain" and (text := field.cls._text):
        held = value.__dict__.get("value") if isinstance(value, Element) else None
        advice = way_out(value) if held is None else f": take its `value`, or write {_source(held)}"
        return f"{start} {_python_types(text)}{advice}"
    if field.role == "content" and isinstance(value, Element):
        choices = layout_of(owner).content_classes
        if fitting := [cls.__name__ for cls in choices if class_as(type(value), cls)]:
            return f"{start} {listed(fitting)}: say which, as in as_element(obj, {fitting[0]})"
        if value._element is None:
            return f"{start} an element, not a type: say which with as_element(obj, cls)"
    names = [cls.__name__ for cls in layout_of(owner).item_types(field)]
    return f"{start} {listed(names or ['nothing'])}{way_out(value) or _call(field, value)}"


def _python_types(field: ValueField) -> str:
    return " | ".join(filter(None, (field.converter.python_type, field.converter.also_takes)))


def _call(field: Field, value: object) -> str:
    """The end of a message that shows how to make the child which a plain value was meant as."""
    if field.role == "content" or not isinstance(value, SCALARS):
        return ""
    cls = field.cls
    if value is True and needs_nothing(cls):
        return f": write {cls.__name__}()"
    if value is not True and needs_only_text(cls):
        return f": write {cls.__name__}({_source(value)})"
    text = "..." if value is True else _source(value)
    required = (each for each in cls._arguments.values() if each.required)
    arguments = [text if each is cls._text else f"{each.name}=..." for each in required]
    return f": write {cls.__name__}({', '.join(arguments or ['...'])})"


def _meant(field: ValueField, value: object) -> str:
    """The valid value that is written as this one reads, as Python source; else ""."""
    if isinstance(value, Real) and not isinstance(value, SCALARS):  # such as a Fraction
        with suppress(OverflowError):
            value = float(value)
    if not isinstance(value, SCALARS):
        return ""
    spellings = [str(value)]
    if isinstance(value, float | Decimal) and spellings[0].endswith(".0"):
        spellings.append(spellings[0].removesuffix(".0"))
    if isinstance(value, bool):
        spellings = ["yes", "true"] if value else ["no", "false"]
    for text in spellings:
        meant, valid = field.read(text)
        if valid and (field.type.enumeration or not isinstance(value, bool)):
            return _source(meant)
    return ""


def _source(value: object) -> str:
    return str(value) if isinstance(value, Decimal) and value.is_finite() else quoted(value)
