"""The named sets of values that one package has in its `values`, and the next has not."""

from collections.abc import Iterator

from ...binding.model import Plan
from ...binding.value_names import value_sets
from ...runtime.constraints.valuetypes import ValueType
from ..findings import Finder
from ..prefixes import Alignment
from ..rules import Topic
from .python_breaks import Breakage

_CAUSES = (Topic.ELEMENT, Topic.ATTRIBUTE, Topic.TEXT, Topic.VALUES)


def lost_value_sets(old: Plan, new: Plan) -> Iterator[Breakage]:
    """A break for each, at the first attribute or text that had the set, if any had."""
    kept = value_sets(new)
    lost = {name: declared for name, declared in value_sets(old).items() if name not in kept}
    if not lost:
        return
    partners = dict(Finder(Alignment(old.grammar, new.grammar)).pairs)
    places: dict[tuple[ValueType, str], tuple[str, str | None]] = {}
    for key, cls in old.classes.items():
        for field in cls.fields:
            if field.type and field.role in ("attribute", "text"):
                for each in _with_members(field.type):
                    places.setdefault((each, each.name), (key, field.xml_name or None))
    for name, declared in lost.items():
        key, attribute = places.get((declared, declared.name), ("", None))
        yield Breakage(
            f"the set of values `values.{name}` is gone",
            (key, partners.get(key, "")),
            _CAUSES,
            attribute if key in partners else None,
            narrowing=True,
        )


def _with_members(declared: ValueType) -> list[ValueType]:
    return [declared, *(each for member in declared.members for each in _with_members(member))]
