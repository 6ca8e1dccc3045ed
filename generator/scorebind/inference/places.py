"""What the samples hold in one place: a new one, or one that the spec defines."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, Self, TypeAlias, TypeVar

from ..grammar.languages import Word, accepts
from ..grammar.model import Element
from ..runtime.constraints.converters import converter
from ..runtime.constraints.valuetypes import ValueType
from .orders import Orders
from .values import SPACE, Values

T = TypeVar("T", bound=str | Word)

# In the place of an attribute's name, these stand for the text of an element with no children,
# for text beside children, and for a row of children.
TEXT_ALONE, TEXT_BESIDE, CHILDREN = "#text", "#mixed", "#children"
# And these for an element that is nil, and for one that is empty, without even a CDATA section.
NIL, NOTHING_INSIDE = "#nil", "#empty"

# What an element with no children holds, or a part and its text, or `CHILDREN` and their names.
Fact: TypeAlias = str | None | tuple[str, ...]

_MOST_KEPT = 200


def part_of(fact: Fact) -> str:
    return NOTHING_INSIDE if fact is None else TEXT_ALONE if isinstance(fact, str) else fact[0]


def value_of(fact: Fact) -> Any:
    if fact is None or isinstance(fact, str):
        return fact or ""
    return fact[1:] if fact[0] == CHILDREN else fact[1]


class Address(NamedTuple):
    """A name within a parent's name or key. A root has no parent, and a type has `OF_TYPE`."""

    parent: str
    name: str


OF_TYPE = "#type"


@dataclass
class Refused(Generic[T]):
    """The shortest of the texts or rows that a spec refuses, whatever order they came in."""

    kept: list[T] = field(default_factory=list)
    is_whole: bool = True

    def add(self, items: Iterable[T]) -> None:
        ordered = sorted({*self.kept, *items}, key=lambda item: (len(item), item))
        self.is_whole &= len(ordered) <= _MOST_KEPT
        self.kept = ordered[:_MOST_KEPT]


@dataclass(eq=False)
class Place:
    """All the elements at one address, or of one `definition` of the spec.

    `typed` are the names in their `xsi:type`. Such an element is counted in the place of its type.
    """

    name: str
    definition: Element | None = None
    children: dict[str, "Place"] = field(default_factory=dict)
    count: int = 0
    orders: Orders = field(default_factory=Orders)
    text: Values = field(default_factory=Values)
    attributes: defaultdict[str, Values] = field(default_factory=lambda: defaultdict(Values))
    has_space: bool = False
    has_empty_section: bool = False
    with_prose: int = 0
    nillable: bool = False
    typed: set[str] = field(default_factory=set)
    refused_rows: Refused[Word] = field(default_factory=Refused)
    refused_values: defaultdict[str, Refused[str]] = field(
        default_factory=lambda: defaultdict(Refused[str])
    )
    # Those of the present file, and those of earlier ones that are yet to be summed up.
    facts: list[Fact] = field(default_factory=list)
    _each_use: list[Fact] = field(default_factory=list)
    _once_a_file: list[Fact] = field(default_factory=list)
    _uses: Counter[Fact] = field(default_factory=Counter)
    _files: Counter[Fact] = field(default_factory=Counter)

    def end_file(self) -> None:
        self._each_use += self.facts
        self._once_a_file += set(self.facts)
        self.facts.clear()

    def sum_up(self, beyond: int = 0) -> None:
        """Count the facts, and take them in if there are more than so many different ones."""
        if self._each_use:
            self._uses.update(self._each_use)
            self._files.update(self._once_a_file)
            self._each_use, self._once_a_file = [], []
        if len(self._uses) <= beyond:
            return
        uses: defaultdict[str, dict[Any, int]] = defaultdict(dict)
        files: defaultdict[str, dict[Any, int]] = defaultdict(dict)
        for fact, times in self._uses.items():
            part, value = part_of(fact), value_of(fact)
            uses[part][value], files[part][value] = times, self._files[fact]
        self._add_rows(uses.pop(CHILDREN, {}))
        for part in uses:
            self._add_texts(part, uses[part], files[part])
        self._uses.clear()
        self._files.clear()

    def _add_rows(self, rows: Mapping[Word, int]) -> None:
        for word, times in rows.items():
            self.count += times
            self.orders.add(word, times)
        if self.definition:
            self.refused_rows.add(x for x in rows if not accepts(self.definition.model, x))

    def _add_texts(self, part: str, uses: Mapping[str, int], files: Mapping[str, int]) -> None:
        """Take in texts of one of the parts that are named above, or of an attribute."""
        times = sum(uses.values())
        if part == NIL:
            self.count += times
        elif part == TEXT_BESIDE:
            self.with_prose += times
        elif part in (TEXT_ALONE, NOTHING_INSIDE):
            self._add_rows({(): times})
            self.text.add(uses, files)
            self.has_space |= part == TEXT_ALONE
            self.has_empty_section |= part == TEXT_ALONE and "" in uses
            if self.definition and self.definition.value:
                filled_in = self.definition.default is not None and part == NOTHING_INSIDE
                self._check(TEXT_ALONE, self.definition.value, () if filled_in else uses)
        else:
            self.attributes[part].add(uses, files)
            for each in self.definition.attributes if self.definition else ():
                if each.name == part:
                    self._check(part, each.type, uses, each.default if each.fixed else None)

    def join(self, other: Self) -> None:
        """Take in the elements of another new place."""
        self.children |= other.children
        self.count += other.count
        self.orders.join(other.orders)
        self.text.join(other.text)
        for name, values in other.attributes.items():
            self.attributes[name].join(values)
        self.has_space |= other.has_space
        self.has_empty_section |= other.has_empty_section
        self.with_prose += other.with_prose
        self.nillable |= other.nillable

    @property
    def has_text(self) -> bool:
        """Whether a model alone would refuse some text. libxml2 takes any CDATA as such."""
        return bool(self.with_prose) or not self.text.are_blank or self.has_empty_section

    def _check(
        self, part: str, declared: ValueType, texts: Iterable[str], fixed: str | None = None
    ) -> None:
        if part == TEXT_ALONE and self.definition and self.definition.fixed:
            fixed = self.definition.default
        allows = converter(declared).accepts
        refused = [x for x in texts if not allows(x) or fixed not in (None, x.strip(SPACE))]
        if refused:
            self.refused_values[part].add(refused)
