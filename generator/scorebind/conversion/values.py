"""Fitting an element's attributes and text to the target."""

from collections.abc import Container
from decimal import Decimal
from functools import lru_cache
from typing import Any

from ..runtime.constraints.converters import converter
from ..runtime.constraints.lexical import SPACE
from ..runtime.constraints.valuetypes import ValueType
from ..runtime.nodes import split_name
from ..runtime.problems import quoted
from .edits import Edit
from .versions import Definition, Version

XSI = "http://www.w3.org/2001/XMLSchema-instance"
# Writing out a huge exponent in full would fill the memory.
_MAX_EXPONENT = 1000


class Values:
    """Decides on values. `broken` are the IDs and references, by node and name, that cannot stay.

    With `tolerant`, an attribute that the source's version also misses is no fault.
    """

    def __init__(
        self, target: Version, broken: Container[tuple[Any, str | None]], tolerant: bool
    ) -> None:
        self._target, self._broken, self._tolerant = target, broken, tolerant
        self._title = target.spec.title

    def fit_attributes(self, edit: Edit, new: Definition, given: dict[str, str]) -> None:
        """Keep, respell or drop each attribute, and supply those that can no longer be implied."""
        for tag, text in given.items():
            declared = new.attributes.get(tag)
            if declared is None:
                if self._is_free(new, tag):
                    edit.attributes[tag] = text
                else:
                    reason = f"{self._title} has no such attribute on {new.element.name}"
                    edit.lose(f"/@{split_name(tag)[1]}", f"dropped {quoted(text)}: {reason}")
            elif (fitted := self._fitted(edit, new, declared.name, text)) is not None:
                edit.attributes[tag] = fitted
            elif declared.required:
                edit.attributes[tag] = text
                edit.fault = self._refusal(edit, new, declared.name, text)
            else:
                reason = self._refusal(edit, new, declared.name, text)
                edit.lose(f"/@{declared.name}", f"dropped: {reason}")
        for tag in new.insistent:
            if tag not in given:
                self._supply(edit, new, tag)

    def fit_text(self, edit: Edit, new: Definition) -> None:
        """Keep, respell or drop the element's own text."""
        node, element = edit.node, new.element
        text = "".join([node.text or "", *[child.tail or "" for child in node]])
        if not text and edit.old and edit.old.element.default not in (None, element.default):
            text = edit.text = edit.old.element.default or ""  # left empty, it would mean another
        said = bool(text.strip(SPACE))
        edit.size += said
        if element.value is None:
            if not element.mixed:
                edit.text = ""
                if said:
                    reason = f"{self._title} has no text in {element.name}"
                    edit.lose("/text()", f"dropped {quoted(text.strip(SPACE))}: {reason}")
        elif text or element.default is None:
            fitted = self._fitted(edit, new, None, text)
            if fitted is not None:
                edit.text = edit.text if fitted == text else fitted
            elif element.default is None and not converter(new.types[None]).accepts(""):
                edit.fault = self._refusal(edit, new, None, text)
            else:
                edit.text = ""
                if said:
                    edit.lose("/text()", f"dropped: {self._refusal(edit, new, None, text)}")

    def _is_free(self, new: Definition, tag: str) -> bool:
        """Whether an attribute needs no declaration."""
        namespace, wildcard = split_name(tag)[0], new.element.any_attribute
        if namespace == XSI and self._target.grammar.language == "xsd":
            return True
        return wildcard is not None and wildcard.allows(namespace)

    def _supply(self, edit: Edit, new: Definition, tag: str) -> None:
        """Spell out an absent attribute where leaving it out is wrong or means something else."""
        now = new.attributes[tag]
        was = edit.old.attribute_named(now.name) if edit.old else None
        meant = was.default if was else None
        if meant is None and now.fixed and now.required:
            meant = now.default
        if meant is not None and (now.required or meant != now.default):
            fitted = self._fitted(edit, new, now.name, meant)
            if fitted is not None:
                edit.attributes[tag] = fitted
                return
            if not now.required:
                reason = self._refusal(edit, new, now.name, meant)
                edit.lose(f"/@{now.name}", f"now defaults to {quoted(now.default)}: {reason}")
        if now.required and not (self._tolerant and was and was.required):
            edit.fault = f"{self._title} requires {new.element.name}/@{now.name}"

    def _fitted(self, edit: Edit, new: Definition, name: str | None, text: str) -> str | None:
        """The text for an attribute, or for None the element, as the target accepts it."""
        declared = new.types[name]
        fitted = _respelt(text, edit.old.types.get(name) if edit.old else None, declared)
        if fitted is not None and (role := declared.identity):
            if (edit.node, name) in self._broken:
                return None
            edit.identities.append((name, role, fitted))
        return fitted

    def _refusal(self, edit: Edit, new: Definition, name: str | None, text: str) -> str:
        what = new.element.name if name is None else f"{new.element.name}/@{name}"
        if (edit.node, name) not in self._broken:
            return f"{self._title} does not allow {quoted(text)} for {what}"
        if new.types[name].identity == "ID":
            return f"{quoted(text)} in {what} is already the ID of another element"
        return f"{quoted(text)} in {what} refers to an ID that the result does not have"


@lru_cache(maxsize=8192)
def _respelt(text: str, old: ValueType | None, new: ValueType) -> str | None:
    """The text if the new type takes it, or else another spelling of the same value."""
    target = converter(new)
    if target.accepts(text):
        return text
    if old is None:
        return None
    value = converter(old).read(text)[0]
    if isinstance(value, Decimal) and value.is_finite():
        if abs(value.adjusted()) > _MAX_EXPONENT:
            return None
        value = int(value) if value == int(value) else value
    spelt = target.spell(value)
    return spelt if spelt is not None and target.accepts(spelt) else None
