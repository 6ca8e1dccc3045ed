"""Model groups as content models."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from xmlschema import XsdElement
from xmlschema.validators import XsdAnyElement, XsdGroup

from ..grammar import algebra
from ..runtime.constraints.particles import All, Leaf, Particle, Ref, Wildcard, leaves, map_leaves
from .components import Components
from .substitution import Substitutions
from .wildcards import OpenContent, in_model, wildcard


class Content(NamedTuple):
    """A model, the declarations of the children that it names, and how many leaves it has."""

    model: Particle
    children: tuple[XsdElement, ...]
    size: int


class Models:
    """Translates each group once, however many types share it. `label` names a child."""

    def __init__(
        self,
        components: Components,
        label: Callable[[XsdElement], str],
        substitutions: Substitutions,
    ) -> None:
        self._components = components
        self._label, self._substitutions = label, substitutions
        self._known: dict[XsdGroup, Content] = {}

    def of(self, particle: XsdGroup | XsdElement | XsdAnyElement) -> Content:
        """What a particle allows, with its occurrence bounds."""
        if isinstance(particle, XsdGroup):
            if particle not in self._known:
                self._known[particle] = self._group(particle)
            once = self._known[particle]
        elif isinstance(particle, XsdAnyElement):
            once = Content(wildcard(self._components, particle), (), 1)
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


def whole_model(content: Content, opening: OpenContent | None, *, ranked: bool) -> Particle:
    """A type's model with its open content. With `ranked`, wildcards give way as in XSD 1.1."""
    siblings = [each.name for each in content.children]

    def placed(leaf: Leaf) -> Leaf:
        return in_model(leaf, siblings, 1) if isinstance(leaf, Wildcard) else leaf

    model = map_leaves(content.model, placed) if ranked else content.model
    if opening is None:
        return model
    last = in_model(opening.wildcard, siblings, 2)
    if any(isinstance(leaf, Wildcard) for leaf in leaves(model)):
        last = replace(last, rank=2)
    join = _any_order if opening.interleaves else algebra.sequence
    return join([model, algebra.repeat(last, 0, None)])


def _any_order(items: list[Particle]) -> Particle:
    """`xs:all`, which in XSD 1.1 may hold other such groups and particles that repeat."""
    flat = [part for item in items for part in (item.items if isinstance(item, All) else [item])]
    return algebra.any_order(flat)
