"""What breaks in Python code, found by comparing the plans of two packages."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...binding.model import Class, Field, Plan
from ...binding.value_names import value_sets
from ...runtime.constraints.converters import converter
from ...runtime.constraints.valuetypes import ValueType
from ...samples.forms import split_form
from ..derivations import typed_forms
from ..findings import Finder, Finding, has_text
from ..pairing import Pair
from ..parts.phrases import listed
from ..prefixes import Alignment
from ..rules import Topic

_SHAPE = (Topic.ATTRIBUTE, Topic.ANY_ATTRIBUTE, Topic.TEXT, Topic.CONTENT)
_USE = (Topic.USE, Topic.CONTENT)
_VALUE_SET = (Topic.ELEMENT, Topic.ATTRIBUTE, Topic.TEXT, Topic.VALUES)


@dataclass(frozen=True)
class CodeBreak:
    """One way in which code may fail, with where to look for the change that caused it.

    That change is in the definitions `keys`, on one of `topics`, and unless `anywhere` it is to
    the attribute `name` (None for the content). `narrowing` rules out a change that adds values.
    `subject` is the derived type that the change must be about. A `conditional` one is
    no break without such a change.
    """

    text: str
    keys: Pair
    topics: tuple[Topic, ...] = ()
    name: str | None = None
    anywhere: bool = False
    narrowing: bool = False
    subject: str = ""
    conditional: bool = False

    def is_caused_by(self, finding: Finding) -> bool:
        """Whether a finding in the same definitions accounts for it."""
        return (
            finding.rule.topic in self.topics
            and (self.anywhere or finding.name == self.name)
            and self.subject in ("", finding.subject)
            and not (self.narrowing and finding.rule.id == "enumeration-value-added")
        )


def breakages(old: Plan, new: Plan) -> Iterator[CodeBreak]:
    """All that may fail."""
    aligned = Alignment(old.grammar, new.grammar)
    pairs, forms = Finder(aligned).pairs, typed_forms(aligned.old)
    paired = {key for key, _ in pairs}
    names = {name for each in new.by_name.values() for name in (each.name, *each.aliases)}
    types = {aligned.type_name(name): each for name, each in new.types.items()}
    lost = {name: each for name, each in old.shared.items() if each.name not in names}

    def spelling(field: Field) -> str:
        return aligned.name(field.xml_name, attribute=field.role == "attribute")

    for key, cls in old.classes.items():
        if key not in paired and cls.name not in names:
            yield CodeBreak(f"the class `{cls.name}` is gone", (key, ""), (Topic.ELEMENT,))
    for keys in pairs:
        if name := split_form(keys[0])[1]:
            yield from _classes(old.types[name], types[name], keys, spelling)
            continue
        yield from _classes(old.classes[keys[0]], new.classes[keys[1]], keys, spelling)
        for name in old.classes[keys[0]].element.type_names:
            if (shared := lost.pop(name, None)) is not None:
                yield CodeBreak(f"the class `{shared.name}` is gone", keys)
        for name in forms.get(keys[0], ()) if new.grammar.knows_types else ():
            if name not in types and (gone := old.types[name].name) not in names:
                yield CodeBreak(
                    f"the class `{gone}` is gone", keys, (Topic.XSI_TYPE,), subject=name
                )
    yield from _value_sets(old, new, dict(pairs))


def _value_sets(old: Plan, new: Plan, partners: dict[str, str]) -> Iterator[CodeBreak]:
    """Each set that is gone from `values`, at the first attribute or text that had it, if any."""
    places: dict[tuple[ValueType, str], tuple[str, str | None]] = {}
    for key, cls in old.classes.items():
        for field in cls.fields:
            if field.type and field.role in ("attribute", "text"):
                for each in _with_members(field.type):
                    places.setdefault((each, each.name), (key, field.xml_name or None))
    kept = value_sets(new)
    for name, declared in value_sets(old).items():
        if name not in kept:
            key, attribute = places.get((declared, declared.name), ("", None))
            yield CodeBreak(
                f"the set of values `values.{name}` is gone",
                (key, partners.get(key, "")),
                _VALUE_SET,
                attribute if key in partners else None,
                narrowing=True,
            )


def _classes(
    old: Class, new: Class, keys: Pair, spelling: Callable[[Field], str]
) -> Iterator[CodeBreak]:
    # A variant's class inherits from the plain one, which is accepted in its place.
    if old.name not in (new.name, *new.aliases, new.element.variant_of and new.base):
        yield CodeBreak(f"the class `{old.name}` is now `{new.name}`", keys)
    if old.element.mixed and not has_text(new.element):
        yield CodeBreak(f"`{old.name}.content` no longer holds `str`", keys, (Topic.TEXT,))
    if old.fields == new.fields:
        return
    before = {(_family(field), field.xml_name): field for field in old.fields}
    after = {(_family(field), field.xml_name and spelling(field)): field for field in new.fields}
    for (family, xml_name), field in (before | after).items():
        ours, theirs = before.get((family, xml_name)), after.get((family, xml_name))
        label, name = f"`{old.name}.{(ours or field).name}`", None
        topics = (Topic.CONTENT,) if family == "child" else (Topic.CONTENT, Topic.TEXT)
        if family == "attribute":
            topics, name = (Topic.ATTRIBUTE,), xml_name
        if theirs is None:
            yield CodeBreak(f"{label} is gone", keys, topics, name)
        elif ours is None:
            if theirs.required:
                yield CodeBreak(f"{label} is a new required argument", keys, topics, name)
        elif ours != theirs:
            yield from _fields(label, ours, theirs, (old, new), keys)


def _fields(
    label: str, old: Field, new: Field, owners: tuple[Class, Class], keys: Pair
) -> Iterator[CodeBreak]:
    held = keys
    name = old.xml_name if old.role == "attribute" else None
    if _family(old) == "child":
        held = owners[0].element.children[old.xml_name], owners[1].element.children[new.xml_name]
    retyped = f"{label} is now `{_annotation(new)}`, not `{_annotation(old)}`"
    if new.holds_objects and not old.holds_objects and old.role == new.role:
        text = f"{label} may now be an object, for a child that is nil"
        yield CodeBreak(text, held, (Topic.NIL,), conditional=True)
    if old.name not in (new.name, new.alias):
        yield CodeBreak(f"{label} is now named `{new.name}`", keys, _SHAPE, anywhere=True)
    if (old.many, old.role == "view") != (new.many, new.role == "view"):
        yield CodeBreak(retyped, keys, (Topic.CONTENT, Topic.TEXT))
    elif old.role != new.role:
        yield CodeBreak(retyped, held, _SHAPE, anywhere=True)
    elif old.required != new.required and (new.required or new.optional):
        causes = (Topic.VALUES, Topic.DEFAULT, Topic.FIXED) if old.role == "text" else _USE
        text = f"{label} is now a required argument" if new.required else f"{label} may now be None"
        yield CodeBreak(text, keys, causes, name)
    if old.type and new.type:
        if _python_types(old.type) != _python_types(new.type):
            yield CodeBreak(retyped, held, (Topic.VALUES,), name)
        elif unconverted := sorted(_conversions(old.type) - _conversions(new.type)):
            text = f"{label} no longer converts to and from {listed(unconverted)}"
            yield CodeBreak(text, held, (Topic.VALUES,), name)
        elif lost := _lost_literals(old.type, new.type):
            yield CodeBreak(f"{label} {lost}", held, (Topic.VALUES,), name, narrowing=True)


def _family(field: Field) -> str:
    return field.role if field.role in ("attribute", "text", "content") else "child"


def _annotation(field: Field) -> str:
    """A field's type in short: an enumeration shows as `str`."""
    item = converter(field.type).python_type if field.type else " | ".join(field.classes)
    if field.role in ("flag", "view"):
        return "bool" if field.role == "flag" else f"tuple[{item}, ...]"
    return f"list[{item}]" if field.many else f"{item} | None" if field.optional else item


def _python_types(declared: ValueType) -> set[str]:
    if declared.base == "union":
        return set().union(*map(_python_types, declared.members))
    return {converter(declared).python_type}


def _conversions(declared: ValueType) -> set[str]:
    """The Python types, such as `bytes`, that a field takes and that its texts can give."""
    plain = (each for each in _with_members(declared) if not each.members)
    return {converter(each).also_takes for each in plain} - {""}


def _with_members(declared: ValueType) -> list[ValueType]:
    return [declared, *(each for member in declared.members for each in _with_members(member))]


def _literals(declared: ValueType) -> list[str] | None:
    """The strings that a type's annotation lists, or None if it takes any."""
    if declared.kind == "text":
        return list(declared.enumeration) or None
    parts = [_literals(member) for member in declared.members]
    return None if None in parts else [text for part in parts for text in part or ()]


def _lost_literals(old: ValueType, new: ValueType) -> str:
    before, after = _literals(old), _literals(new)
    if after is None:
        return ""
    if before is None:
        return "is now a `Literal`, not any `str`"
    lost = ", ".join(repr(text) for text in before if text not in after)
    return lost and f"no longer takes {lost}"
