"""One automaton for the children that each of several content models allows."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from ..grammar.algebra import simplified
from ..grammar.languages import automaton
from ..runtime.constraints import automaton as single
from ..runtime.constraints.particles import Leaf, Particle, Repeat, map_parts
from ..runtime.constraints.search import Search
from ..runtime.nodes import split_name

# The state of each model. It is empty once any of them has refused.
State: TypeAlias = tuple[single.State, ...]

_MAX_REMEMBERED_STEPS = 4096
_MAX_STATES_AHEAD = 200


class Machine:
    """Walks lxml's tags. `names` gives each model's own name for a tag.

    A `lenient` machine also lets any child be missing.
    """

    def __init__(
        self,
        models: Sequence[Particle],
        names: Sequence[Mapping[str, str]],
        *,
        lenient: bool = False,
    ) -> None:
        distinct = dict(zip(models, names, strict=True))
        walked = [simplified(_all_optional(each)) if lenient else each for each in distinct]
        self._automata = [automaton(each) for each in walked]
        self._names = list(distinct.values())
        self._steps: dict[tuple[State, str], State] = {}
        self._ahead: dict[State, frozenset[str] | None] = {}
        self.start: State = tuple(each.start for each in self._automata)

    def step(self, state: State, tag: str) -> State:
        """The state after one more child."""
        after = self._steps.get((state, tag))
        if after is None:
            if len(self._steps) >= _MAX_REMEMBERED_STEPS:
                self._steps.clear()
                self._ahead.clear()
            after = tuple(
                each.step(part, names.get(tag, ""), *split_name(tag))
                for each, part, names in zip(self._automata, state, self._names, strict=False)
            )
            after = self._steps[state, tag] = after if all(after) else ()
        return after

    def accepts(self, state: State) -> bool:
        """Whether the children may end here."""
        return bool(state) and all(map(single.Automaton.accepts, self._automata, state))

    def matches(self, tags: Iterable[str]) -> bool:
        """Whether these children are valid."""
        state = self.start
        for tag in tags:
            state = self.step(state, tag)
        return self.accepts(state)

    def may_follow(self, state: State, tag: str) -> bool:
        """Whether a child may still come, now or later. It errs towards yes."""
        if state not in self._ahead:
            self._ahead[state] = self._tags_ahead(state)
        ahead = self._ahead[state]
        return ahead is None or tag in ahead or tag not in self._names[0]

    def _tags_ahead(self, state: State) -> frozenset[str] | None:
        if any(each.wildcards(part) for each, part in zip(self._automata, state, strict=True)):
            return None
        tags = set()
        search: Search[int, State, None] = Search(_MAX_STATES_AHEAD)
        search.add(0, state)
        search.seen.add(state)
        for _, each in search:
            search.spent += 1
            for tag in self._names[0]:
                if after := self.step(each, tag):
                    tags.add(tag)
                    if search.is_new(after):
                        search.add(0, after)
        return None if search.gave_up else frozenset(tags)


def _all_optional(model: Particle) -> Particle:
    if isinstance(model, Leaf):
        return Repeat(model, 0, 1)
    if isinstance(model, Repeat):
        model = Repeat(model.item, 0, model.max)
    return map_parts(model, _all_optional)
