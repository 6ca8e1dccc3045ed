"""Fitting an element's attributes and text to the target."""

from collections.abc import Mapping

from ...runtime.constraints.derivation import XSI_NIL, XSI_TYPE
from ...runtime.constraints.lexical import SPACE
from ...runtime.nodes import split_name
from ...runtime.problems import quoted
from ..edits import Edit, own_text
from ..namespaces import LOCATIONS, PLAIN_LOCATION
from ..spelling import mended, number, same_value, translated
from ..versions import Definition, ValueSlot
from .context import Context
from .supplies import supplied_attribute

_TEXT = "/text()"


class ValueFitter:
    """Decides on the values of one element, which is `new` in the target."""

    __slots__ = ("_context", "_edit", "_new", "_repeats")

    def __init__(self, context: Context, edit: Edit, new: Definition) -> None:
        self._context, self._edit, self._new = context, edit, new
        self._repeats: list[tuple[ValueSlot, str]] = []

    def fit(self, attributes: dict[str, str]) -> None:
        """Keep, mend, replace or drop each value, and supply the attributes that are needed."""
        edit, new = self._edit, self._new
        for tag, text in attributes.items():
            if slot := new.attributes.get(tag):
                self._fit_attribute(tag, slot, text)
            elif self._needs_no_declaration(tag):
                edit.attributes[tag] = text
            elif not self._substitute(tag, text, attributes):
                name = split_name(tag)[1]
                reason = f"{self._context.target.title} has no such attribute on {new.name}"
                edit.lose(f"/@{name}", f"dropped {quoted(text)}: {reason}")
                self._judge_loss(f"{new.name}/@{name}", text, None)
        for tag in new.insistent:
            if tag not in attributes and tag not in edit.attributes:
                self._supply(tag, new.attributes[tag])
        if edit.is_nil:
            edit.text = ""
        else:
            self._fit_text()
        for slot, text in self._repeats:
            sequel = edit.sequel()
            sequel.text = text if slot is new.text else edit.value
            sequel.attributes |= {t: text for t, each in new.attributes.items() if each is slot}

    def _fit_attribute(self, tag: str, slot: ValueSlot, text: str) -> None:
        edit, where = self._edit, f"/@{slot.name}"
        fitted = self._fitted(slot, text, where)
        if fitted is not None:
            edit.attributes[tag] = fitted
        elif (is_kept := slot.path in self._context.rules.keep and text.strip()) or slot.required:
            edit.attributes[tag] = text
            edit.invalidate("value", self._refusal(slot, text))
            edit.essential |= bool(is_kept)
        elif self._would_take_all_with_it(slot, text):
            edit.attributes[tag] = text
            edit.invalidate("value", self._refusal(slot, text))
        else:
            edit.lose(where, f"dropped: {self._refusal(slot, text)}")
            self._judge_loss(slot.path, text, slot)

    def _fit_text(self) -> None:
        edit, element, slot = self._edit, self._new.element, self._new.text
        text = own_text(edit.node) if edit.text is None else edit.text
        if not text and edit.old and edit.old.element.default not in (None, element.default):
            text = edit.text = edit.old.element.default or ""  # left empty, it would mean another
        said = bool(text.strip(SPACE))
        edit.size += said
        if slot is None:
            if not element.mixed:
                edit.text = ""
                if said:
                    reason = f"{self._context.target.title} has no text in {element.name}"
                    edit.lose(_TEXT, f"dropped {quoted(text.strip(SPACE))}: {reason}")
        elif text or element.default is None:
            fitted = self._fitted(slot, text, _TEXT)
            if fitted is None and not slot.accepts("") and element.default is None:
                edit.invalidate("value", self._refusal(slot, text))
                return
            if fitted is None:
                edit.text = ""
                if said:
                    edit.lose(_TEXT, f"dropped: {self._refusal(slot, text)}")
                    self._judge_loss(slot.path, text, slot)
            elif fitted != text:
                edit.text = fitted

    def _fitted(self, slot: ValueSlot, text: str, where: str) -> str | None:
        """The same value as the target accepts it."""
        edit, context = self._edit, self._context
        if slot.identity:
            if (edit.node, slot.path) in context.broken:
                return None
            text = self._renamed(slot, text, where)
            if not (slot.required or slot is self._new.text or text.strip(SPACE)):
                return None
            edit.identities += ((slot, text),)  # whether it is valid is judged with all the others
            return text
        if context.renamed:
            text = self._renamed(slot, text, where)
        if slot.accepts(text):
            return text
        old = None
        if edit.old:
            old = edit.old.text if where == _TEXT else edit.old.attribute_named(slot.name)
        if old and (spelt := translated(text, old, slot)) is not None:
            return spelt
        if (spelt := mended(text, slot)) is not None:
            if text.strip(SPACE):
                edit.note("respelt", f"respelt {quoted(text)} as {quoted(spelt)}", where)
            return spelt
        equivalent = self._equivalent(slot, text, where)
        return self._prescribed(slot, old, text, where) if equivalent is None else equivalent

    def _renamed(self, slot: ValueSlot, text: str, where: str) -> str:
        renaming = self._context.renamed.get((self._edit.node, slot.path))
        if renaming is None:
            return text
        message = f"renamed {quoted(text)} to {quoted(renaming.text)}: {renaming.reason}"
        self._edit.note("renamed", message, where)
        return renaming.text

    def _equivalent(self, slot: ValueSlot, text: str, where: str) -> str | None:
        """What a rule gives for a value. If it gives several, the element is repeated."""
        found = _looked_up(self._context.rules.values.get(slot.path, {}), text)
        if not found or not all(map(slot.accepts, found)):
            return None
        self._repeats += [(slot, each) for each in found[1:]]
        self._replace(slot, text, " and ".join(map(quoted, found)), where)
        return found[0]

    def _prescribed(
        self, slot: ValueSlot, old: ValueSlot | None, text: str, where: str
    ) -> str | None:
        """The value that the target fixes. If the source had no choice either, that is no loss."""
        had_no_choice = old is not None and _only_value(old) is not None and old.accepts(text)
        value = _only_value(slot) if slot.fixed or had_no_choice else None
        if value is not None and not had_no_choice:
            self._replace(slot, text, quoted(value), where)
        return value

    def _would_take_all_with_it(self, slot: ValueSlot, text: str) -> bool:
        """Whether a default would falsify this value, in an element that has content to keep."""
        edit, rules = self._edit, self._context.rules
        is_ruled = edit.name in rules.expendable or slot.path in rules.defaults
        if slot.default is None or is_ruled or rules.may_lose(slot.path) or not text.strip():
            return False
        return bool(edit.children or edit.value)

    def _replace(self, slot: ValueSlot, text: str, new: str, where: str) -> None:
        self._edit.note("replaced", f"replaced by {new}: {self._refusal(slot, text)}", where)

    def _substitute(self, tag: str, text: str, given: dict[str, str]) -> bool:
        """Give an attribute that the target lacks the name that a rule has for it."""
        edit, new, name = self._edit, self._new, split_name(tag)[1]
        rule = self._context.rules.substitutes.get(f"{new.name}/@{name}")
        if rule is None or not (rule.when is None or same_value(text, rule.when)):
            return False
        for other, slot in new.attributes.items():
            free = other not in given and other not in edit.attributes
            if slot.name == rule.name and free and slot.accepts(text):
                edit.attributes[other] = text
                reason = f"{self._context.target.title} has no such attribute on {new.name}"
                edit.note("replaced", f"replaced by {slot.name}: {reason}", f"/@{name}")
                return True
        return False

    def _judge_loss(self, path: str, text: str, slot: ValueSlot | None) -> None:
        """Mark the element if it says something else without this value."""
        rules = self._context.rules
        default = rules.defaults.get(path, slot.default if slot and not slot.fixed else None)
        changes = default is not None and bool(text.strip()) and not same_value(text, default)
        if (changes or path in rules.needs) and not rules.may_lose(path):
            lacks = f"{self._context.target.title} has no {path}"
            reason = self._refusal(slot, text) if slot else lacks
            self._edit.misleading = f"{reason}, and without it the element would say something else"

    def _needs_no_declaration(self, tag: str) -> bool:
        target = self._context.target
        if tag in (LOCATIONS, PLAIN_LOCATION):
            return target.allows_schema_location
        if tag in (XSI_TYPE, XSI_NIL):  # what is left of these has been found valid
            return target.grammar.traits.allows_xsi
        return self._new.allows_undeclared(tag)

    def _supply(self, tag: str, slot: ValueSlot) -> None:
        """Spell out an absent attribute where leaving it out is wrong or means something else."""
        edit, where, title = self._edit, f"/@{slot.name}", self._context.target.title
        was = edit.old.attribute_named(slot.name) if edit.old else None
        meant = was.default if was and not (was.fixed and slot.fixed) else None
        if meant is None and slot.fixed and slot.required:
            meant = slot.default
        if meant is not None and (slot.required or meant != slot.default):
            if (fitted := self._fitted(slot, meant, where)) is not None:
                edit.attributes[tag] = fitted
                return
            if not slot.required:
                reason = self._refusal(slot, meant)
                edit.lose(where, f"dropped: {reason}, and its default is {quoted(slot.default)}")
                self._judge_loss(slot.path, meant, slot)
        if not slot.required:
            return
        text = supplied_attribute(self._context, edit, slot)
        if text is not None:
            edit.attributes[tag] = text
            edit.note("supplied", f"supplied {quoted(text)}: {title} requires {slot.path}", where)
        elif not (self._context.tolerant and was and was.required):
            edit.invalidate("attribute", f"{title} requires {slot.path}")

    def _refusal(self, slot: ValueSlot, text: str) -> str:
        broken = self._context.broken.get((self._edit.node, slot.path))
        return (
            broken or f"{self._context.target.title} does not allow {quoted(text)} for {slot.path}"
        )


def _only_value(slot: ValueSlot) -> str | None:
    if slot.fixed:
        return slot.default
    values = slot.type.enumeration
    return values[0] if len(values) == 1 else None


def _looked_up(table: Mapping[str, tuple[str, ...]], text: str) -> tuple[str, ...] | None:
    """By the value itself, a range of numbers such as `1..9`, `*`, or the word in another case."""
    keys = [key for key in table if same_value(key, text)]
    keys += [key for key in table if _is_within(key, text)]
    keys += [key for key in table if key == "*"]
    keys += [key for key in table if key.casefold() == text.strip().casefold()]
    return table[keys[0]] if keys else None


def _is_within(key: str, text: str) -> bool:
    first, _, last = key.partition("..")
    least, most, value = number(first), number(last), number(text)
    return least is not None and most is not None and value is not None and least <= value <= most
