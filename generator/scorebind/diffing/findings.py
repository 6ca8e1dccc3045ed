"""Finding what differs between two grammars. Whom it hurts is decided elsewhere."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import filterfalse

from ..grammar.explicit import explicit
from ..grammar.model import Attribute, Element, Grammar, describe
from ..runtime.constraints.assertions import XPath
from ..runtime.constraints.identities import Identity
from ..runtime.constraints.particles import Wildcard
from .choices import choice_texts
from .derivations import further_identities, instance_differences, typed_forms
from .model import NEW_DOCUMENTS, OLD_DOCUMENTS
from .pairing import Pair, pairs
from .parts.content import content_difference
from .parts.wildcards import Opening, Wildcards
from .parts.xpaths import alternative_differences, assertion_differences
from .prefixes import Alignment
from .rules import RULES, Rule
from .value_changes import slot_differences


@dataclass(frozen=True)
class Finding:
    """One difference. `keys` has "" for a side that lacks the element, or if there is none.

    `name` is that of the attribute or the entity, if the difference is in one. `subject` is the
    name of a derived type, or a constraint, that only one side has. `unproved` are the kinds of
    document that it possibly breaks, even if no document proves it. `tests` are the assertions, or
    those of the alternatives, that differ.
    """

    rule: Rule
    description: str
    keys: Pair = ("", "")
    name: str | None = None
    before: str | None = None
    after: str | None = None
    group: str = ""
    subject: str | Identity = ""
    unproved: tuple[str, ...] = ()
    tests: tuple[XPath, ...] = ()


class Finder:
    """Compares two aligned grammars. `old` and `new` are their explicit forms."""

    def __init__(self, aligned: Alignment) -> None:
        self._aligned = aligned
        self.old, self.new = explicit(aligned.old), explicit(aligned.new)
        self.pairs = pairs(self.old, self.new)
        self._wildcards = Wildcards(self.old, self.new)
        self._types = typed_forms(self.old), typed_forms(self.new)
        # A DTD leaves it to the parser to tidy white space, so there that alone is no change.
        self.padding = self.old.traits.types_tidy_space and self.new.traits.types_tidy_space

    def findings(self) -> Iterator[Finding]:
        """Every difference."""
        if moved := self._aligned.moved:
            before, after = (repr(uri) if uri else "none" for uri in moved)
            description = f"the namespace changed from {before} to {after}"
            yield Finding(RULES["namespace-changed"], description, before=before, after=after)
        yield from self._names()
        for pair in self.pairs:
            yield from (replace(each, keys=pair) for each in self._definitions(pair))
        yield from self._entities()

    def element(self, keys: Pair) -> Element | None:
        """The new definition, or else the old one."""
        return self.new.elements.get(keys[1]) or self.old.elements.get(keys[0])

    def _names(self) -> Iterator[Finding]:
        """The elements and the roots that only one side has."""
        old, new = self._aligned.old, self._aligned.new
        for key, element, is_root in _unmatched(old, new):
            if is_root:
                description = f"`{element.name}` is no longer a root"
                yield Finding(RULES["root-removed"], description, (key, ""))
            else:
                description = f"the {_noun(key, old)} `{element.name}` was removed"
                rule, text = RULES["element-removed"], element.content_text
                yield Finding(rule, description, (key, ""), before=text)
        for key, element, is_root in _unmatched(new, old):
            if is_root:
                yield Finding(RULES["root-added"], f"`{element.name}` is now a root", ("", key))
            else:
                description = f"the {_noun(key, new)} `{element.name}` was added"
                rule, text = RULES["element-added"], element.content_text
                yield Finding(rule, description, ("", key), after=text)

    def _definitions(self, pair: Pair) -> Iterator[Finding]:
        old, new = self.old.elements[pair[0]], self.new.elements[pair[1]]
        declared = self._aligned.old.elements[pair[0]], self._aligned.new.elements[pair[1]]
        openings = self._wildcards.of_children(declared[0].model, declared[1].model)
        found = [Finding(RULES[rule], description) for rule, description in self._text(old, new)]
        if content := content_difference(old, new, declared, self.old.namespace_of, openings):
            found.insert(0, Finding(RULES[content[0]], content[1], unproved=_unproved(openings)))
        for finding in found:
            before, after = (content_text(each) for each in declared)
            yield replace(finding, before=before, after=after)
        yield from self._attributes(old, new)
        yield from self._attribute_wildcards(old, new)
        if self.old.traits.prefixes_are_attributes and self.new.traits.prefixes_are_attributes:
            yield from _prefixes(old, new)
        for each in (*assertion_differences(old, new), *alternative_differences(old, new)):
            rule, description = RULES[each.rule], f"`{old.name}` {each.predicate}"
            yield Finding(rule, description, before=each.before, after=each.after, tests=each.tests)
        if texts := choice_texts(old, new):
            before, after = texts
            description = f"`{old.name}` now takes {after}. It took {before}"
            yield Finding(RULES["choices-changed"], description, before=before, after=after)
        if "#" not in pair[0]:
            yield from self._instances(pair, old, new)

    def _attribute_wildcards(self, old: Element, new: Element) -> Iterator[Finding]:
        sides = old.any_attribute, new.any_attribute
        differs = _allowance(sides[0]) != _allowance(sides[1])
        if self.old.knows_strict_attributes and self.new.knows_strict_attributes:
            sides = sides[0] or old.strict_attributes, sides[1] or new.strict_attributes
        openings = self._wildcards.of_attributes(*sides)
        if not differs and not _unproved(openings):
            return
        phrases = [
            f"{each.names('attributes')} may {when} occur on `{old.name}`"
            for each, when in zip(openings, ("no longer", "now"), strict=True)
            if each.scope
        ]
        before, after = (str(each or "none") for each in sides)
        otherwise = f"`{old.name}` now allows {after} as undeclared attributes, not {before}"
        rule, description = RULES["attribute-wildcard-changed"], "; ".join(phrases) or otherwise
        yield Finding(rule, description, before=before, after=after, unproved=_unproved(openings))

    def _instances(self, pair: Pair, old: Element, new: Element) -> Iterator[Finding]:
        """The differences in nil, in `xsi:type` and in keys."""
        types = self.old.knows_types and self.new.knows_types
        for rule, predicate in instance_differences(old, new, types):
            yield Finding(RULES[rule], f"`{old.name}` {predicate}")
        before, after = (side.get(key, []) for side, key in zip(self._types, pair, strict=True))
        one_sided = [name for name in before + after if (name in before) != (name in after)]
        selected = {name for name, _ in old.type_table + new.type_table}
        for name in filterfalse(selected.__contains__, one_sided if types else ()):
            verb, may = ("added", "may now") if name in after else ("removed", "may no longer")
            description = f"`{old.name}` {may} have the xsi:type `{name}`"
            yield Finding(RULES[f"xsi-type-{verb}"], description, subject=name)
        for verb, ours, theirs in (("removed", old, new), ("added", new, old)):
            for each in further_identities(ours, theirs):
                description = f"`{old.name}` {'now' if ours is new else 'no longer'} has the {each}"
                yield Finding(RULES[f"constraint-{verb}"], description, subject=each)

    def _text(self, old: Element, new: Element) -> Iterator[tuple[str, str]]:
        if has_text(old) and has_text(new):
            for rule, predicate in slot_differences(old, new, self.padding):
                yield rule, f"`{old.name}` {predicate}"
        elif has_text(old):
            yield "text-forbidden", f"`{old.name}` may no longer hold text"
        elif has_text(new):
            yield "text-allowed", f"`{old.name}` now holds {new.value or 'text'}"

    def _attributes(self, old: Element, new: Element) -> Iterator[Finding]:
        if old.attributes == new.attributes:
            return
        ours, theirs = ({each.name: each for each in side.attributes} for side in (old, new))
        for name, latest in (ours | theirs).items():
            before, after = ours.get(name), theirs.get(name)
            was, now = (describe(each) if each else None for each in (before, after))
            for rule, predicate in self._attribute(before, after):
                description = f"`{old.name}/@{name}` {predicate}"
                yield Finding(RULES[rule], description, ("", ""), name, was, now, latest.group)

    def _attribute(self, old: Attribute | None, new: Attribute | None) -> Iterator[tuple[str, str]]:
        if new is None:
            yield "attribute-removed", "was removed"
        elif old is None:
            yield "attribute-added", "was added" + " as required" * new.required
        elif old != new:
            if new.required and not old.required:
                yield "attribute-required", "is now required"
            if old.required and not new.required:
                yield "attribute-optional", "is now optional"
            if old.inheritable != new.inheritable:
                when = "now" if new.inheritable else "no longer"
                yield "alternative-changed", f"is {when} seen by the alternatives below it"
            yield from slot_differences(old, new, self.padding)

    def _entities(self) -> Iterator[Finding]:
        old, new = self.old.entities, self.new.entities
        for name in {**old, **new}:
            before, after = (repr(side[name]) if name in side else None for side in (old, new))
            if before != after:
                verb = "added" if before is None else "removed" if after is None else "changed"
                description = f"`&{name};` was {verb}"
                description += f" from {before} to {after}" if before and after else ""
                yield Finding(RULES[f"entity-{verb}"], description, ("", ""), name, before, after)


def has_text(element: Element) -> bool:
    """Whether an element holds text, alone or between children."""
    return element.mixed or element.value is not None


def _unmatched(grammar: Grammar, other: Grammar) -> Iterator[tuple[str, Element, bool]]:
    """The definitions whose name the other grammar lacks, or has but not as a root's."""
    names = {element.name for element in other.elements.values()}
    roots = {other.elements[key].name for key in other.roots}
    for key, element in grammar.elements.items():
        if "#" in key:
            continue
        if element.name not in names or (key in grammar.roots and element.name not in roots):
            yield key, element, element.name in names


def _noun(key: str, grammar: Grammar) -> str:
    name = grammar.elements[key].name
    is_root = any(grammar.elements[root].name == name for root in grammar.roots)
    return "root element" if is_root else "element"


def content_text(element: Element) -> str:
    """The model, or the type of the text with its default."""
    if element.value is None:
        return element.content_text
    return describe(Attribute("", element.value, default=element.default, fixed=element.fixed))


def _unproved(openings: tuple[Opening, Opening]) -> tuple[str, ...]:
    """The kinds of document that a changed wildcard may break, though none can prove it."""
    kinds = zip((OLD_DOCUMENTS, NEW_DOCUMENTS), openings, strict=True)
    return tuple(kind for kind, each in kinds if each.unproved)


def _allowance(wildcard: Wildcard | None) -> tuple[object, ...] | None:
    """What decides which attributes a wildcard lets in. The order of its namespaces does not."""
    if wildcard is None:
        return None
    is_strict = wildcard.process == "strict"
    return frozenset(wildcard.namespaces), wildcard.negated, is_strict, wildcard.excluded


def _prefixes(old: Element, new: Element) -> Iterator[Finding]:
    for verb, ours, theirs in (("removed", old, new), ("added", new, old)):
        for prefix in ours.declares:
            if prefix not in theirs.declares:
                name = f"xmlns:{prefix}".rstrip(":")
                yield Finding(RULES[f"xmlns-{verb}"], f"`{old.name}/@{name}` was {verb}", name=name)
