"""What is to become of each element, decided before anything is changed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..runtime.constraints.derivation import XSI_NIL
from ..runtime.nodes import split_name
from .result import Kind
from .rules.model import Steps
from .versions import Definition, ValueSlot


class Note(NamedTuple):
    """A change at an lxml `node` of the original. `where` is the end of its path, if any."""

    node: Any
    where: str
    kind: Kind
    message: str


@dataclass(slots=True, eq=False)
class Edit:
    """The plan for one lxml `node`, which is `old` in the source and `new` in the target.

    An element that the conversion adds has no `node`. One without `new` can only be kept as it is,
    under a wildcard.

    `children` are those that stay, in their new order. `sequels` are added siblings, which hold
    what it has no room for. `text`, unless None, replaces all its own text.

    `invalid` says why the element would be invalid even so, and `problem_kind` is the kind of that
    problem. `misleading` says why it would be valid, but say something else.

    It is `essential` if it must never be dropped, `is_worth_keeping` if it is invalid but not to be
    dropped for that, `may_repeat` if its parent takes several, and `is_substitute` if it stands
    for a `node` of another name. `size` counts its elements, attributes and texts, and `lost`
    those of them that go.
    """

    node: Any
    tag: str
    old: Definition | None
    new: Definition | None
    attributes: dict[str, str] = field(default_factory=dict)
    text: str | None = None
    children: list["Edit"] = field(default_factory=list)
    sequels: tuple["Edit", ...] = ()
    notes: list[Note] = field(default_factory=list)
    identities: tuple[tuple[ValueSlot, str], ...] = ()
    invalid: str = ""
    problem_kind: str = "content"
    misleading: str = ""
    essential: bool = False
    is_worth_keeping: bool = False
    may_repeat: bool = False
    is_substitute: bool = False
    size: int = 1
    lost: int = 0

    @property
    def name(self) -> str:
        """The element's name, as rules and messages spell it."""
        known = self.new or self.old
        return known.name if known else split_name(self.tag)[1]

    @property
    def value(self) -> str:
        """The text that it is to have, less surrounding space."""
        return (own_text(self.node) if self.text is None else self.text).strip()

    @property
    def is_blank(self) -> bool:
        """Whether it holds nothing at all."""
        return self.size == 1

    @property
    def is_unusable(self) -> bool:
        """Whether it is invalid, and should go for that."""
        return bool(self.invalid) and not self.is_worth_keeping

    @property
    def has_content(self) -> bool:
        """Whether it keeps a value or a child of the original that says something."""
        node, new = self.node, self.new
        if node is None or new is None:
            return node is not None
        if any(child.says_something for child in self.children):
            return True
        if new.text and self.invalid and not new.text.accepts(self.value):
            # Its attributes only describe the value that it cannot have.
            return False
        slots = (new.attributes.get(tag) for tag in self.attributes)
        given = {split_name(tag)[1] for tag in node.attrib}
        return bool(self.value) or any(
            slot.name.rpartition(":")[2] in given and slot.accepts(text)
            for slot, text in zip(slots, self.attributes.values(), strict=True)
            if slot and not slot.identity and not slot.fixed
        )

    @property
    def says_something(self) -> bool:
        """Whether its parent is worth keeping for it. What is whole counts even if it is empty."""
        if self.invalid:
            return self.is_worth_keeping
        return self.node is not None and (not self.lost or self.has_content)

    @property
    def is_nil(self) -> bool:
        """Whether it says with `xsi:nil` that it has no content."""
        return self.attributes.get(XSI_NIL, "").strip() in ("true", "1")

    def note(self, kind: Kind, message: str, where: str = "", at: "Edit | None" = None) -> None:
        """List a change to this element, or to the child `at`."""
        node = self.node if at is None or at.node is None else at.node
        self.notes.append(Note(node, where, kind, message))

    def lose(self, where: str, message: str) -> None:
        """List the dropping of an attribute or of the text."""
        self.note("dropped", message, where)
        self.lost += 1

    def invalidate(self, kind: str, reason: str) -> None:
        """Note that the element cannot be made valid, by a problem of this kind."""
        self.problem_kind, self.invalid = kind, reason

    def sequel(self) -> "Edit":
        """Add an empty element of the same kind after this one, with its attributes but no ID."""
        ids = self.new.ids if self.new else ()
        attributes = {tag: text for tag, text in self.attributes.items() if tag not in ids}
        self.sequels += (Edit(None, self.tag, None, self.new, attributes, ""),)
        return self.sequels[-1]

    def walk(self) -> Iterator["Edit"]:
        """This edit and all that stay below it, in their new order."""
        waiting = [self]
        while waiting:
            yield (edit := waiting.pop())
            waiting += reversed(edit.children)


def expanded(uri: str, local: str) -> str:
    """A name as lxml spells it."""
    return f"{{{uri}}}{local}" if uri else local


def any_namespace(name: str) -> str:
    """The pattern with which lxml finds an element that a rule names."""
    return f"{{*}}{name.rpartition(':')[2]}"


def lineage(node: Any) -> Steps:
    """The names from the root down to an lxml element."""
    return tuple(split_name(each.tag)[1] for each in (node, *node.iterancestors()))[::-1]


def own_text(node: Any) -> str:
    """An lxml element's text, with that after each child."""
    if node is None:
        return ""
    text: str = node.text or ""
    return "".join([text, *[child.tail or "" for child in node]]) if len(node) else text
