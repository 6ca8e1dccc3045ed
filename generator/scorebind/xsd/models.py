"""Model groups as content models."""

from collections.abc import Callable
from typing import NamedTuple

from xmlschema import XsdElement
from xmlschema.validators import XsdAnyElement, XsdGroup

from ..grammar import algebra
from ..runtime.constraints.particles import All, Particle, Ref, Repeat
from .substitution import Substitutions
from .wildcards import wildcard


class Content(NamedTuple):
    """A model, the declarations of the children that it names, and how many leaves it has."""

    model: Particle
    children: tuple[XsdElement, ...]
    size: int


class Models:
    """Translates each group once, however many types share it. `label` names a child."""

    def __init__(self, label: Callable[[XsdElement], str], substitutions: Substitutions) -> None:
        self._label, self._substitutions = label, substitutions
        self._known: dict[XsdGroup, Content] = {}

    def of(self, particle: XsdGroup | XsdElement | XsdAnyElement) -> Content:
        """What a particle allows, with its occurrence bounds."""
        if isinstance(particle, XsdGroup):
            if particle not in self._known:
                self._known[particle] = self._group(particle)
            once = self._known[particle]
        elif isinstance(particle, XsdAnyElement):
            once = Content(wildcard(particle), (), 1)
        else:
            members = self._substitutions.of(particle)
            model = algebra.choice(Ref(self._label(each)) for each in members)
            once = Content(model, tuple(members), len(members))
        return once._replace(
            model=algebra.repeat(once.model, particle.min_occurs, particle.max_occurs)
        )

    def _group(self, group: XsdGroup) -> Content:
        # A particle that may not occur at all is absent, so it does not make a choice optional.
        parts = [self.of(item) for item in group if item.max_occurs != 0]
        build = {"sequence": algebra.sequence, "choice": algebra.choice, "all": _any_order}
        return Content(
            build[group.model]([part.model for part in parts]),
            tuple(dict.fromkeys(child for part in parts for child in part.children)),
            sum(part.size for part in parts),
        )


def _any_order(items: list[Particle]) -> Particle:
    """`xs:all`, which in XSD 1.1 may hold other such groups and particles that repeat."""
    flat = [part for item in items for part in (item.items if isinstance(item, All) else [item])]
    if len(flat) > 1 and any(isinstance(item, Repeat) and item.max != 1 for item in flat):
        each_once = (item.item if isinstance(item, Repeat) else item for item in flat)
        return algebra.repeat(algebra.choice(each_once), 0, None)
    return algebra.any_order(flat)
