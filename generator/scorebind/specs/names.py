"""The names in a `spec.toml` that its grammar does not have, and that so have no effect."""

from collections.abc import Iterable, Iterator

from ..errors import Notice, Position
from ..grammar.model import Grammar
from ..runtime.problems import suggestion
from .model import Spec
from .specfile import SPEC_FILE


def unknown_names(spec: Spec, grammar: Grammar) -> Iterator[Notice]:
    """A warning for each. It is no error, since a new version may have dropped the name."""
    if spec.folder is None:
        return
    elements = grammar.elements
    fields = [f"{key}/{name}" for key, each in elements.items() for name in each.children]
    fields += [f"{key}/@{a.name}" for key, each in elements.items() for a in each.attributes]
    attributes = [f"{each.name}/@{a.name}" for each in elements.values() for a in each.attributes]
    on_roots = [a.name for key in grammar.roots for a in elements[key].attributes]
    settings: dict[str, tuple[Iterable[str], list[str]]] = {
        "essential": (spec.essential, [each.name for each in elements.values()]),
        "class_names": (spec.class_names, [*elements]),
        "field_names": (spec.field_names, fields),
        "links": (spec.links, attributes),
        # The first version of a format often cannot state its number.
        "version_attribute": ([spec.version_attribute] * bool(on_roots), ["", *on_roots]),
    }
    for key, (given, known) in settings.items():
        for name in (name for name in given if name not in known):
            near = suggestion(name, known)
            message = f"{key} names {name!r}, which the schema does not have{near}"
            yield Notice(Position(str(spec.folder / SPEC_FILE)), message)
