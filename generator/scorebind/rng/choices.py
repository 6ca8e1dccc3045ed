"""An element's attributes, and the choices that tie them to each other and to its content."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..grammar.model import Attribute
from ..runtime.constraints.options import OTHERS, TEXT, Option, Options
from ..runtime.constraints.particles import Particle
from ..runtime.constraints.valuetypes import ValueType
from .branches import Branch, Branches, Content, all_attributes
from .models import ANY_TEXTS, has_text, has_text_anywhere
from .shapes import Shape


def attributes_of(shape: Shape) -> tuple[Attribute, ...]:
    """All that an element of this shape may have. A required one has no default."""
    found = (x for each in (*shape.factors, shape.body) for x in all_attributes(each))
    named = (each for each in found if each.name != OTHERS)
    return tuple(replace(x, default=None) if x.required and x.default else x for x in named)


def choices_of(shape: Shape, by_names: Callable[[Particle], Particle]) -> Iterator[Options]:
    """`by_names` gives a model the names of its children."""
    for branches in shape.factors:
        if _says_more(branches):
            yield tuple(_options(branches))
    contents = [each.content for each in shape.body]
    if contents[1:] or _places_text(contents[0]):
        options = []
        for option, content in zip(_options(shape.body), contents, strict=True):
            if isinstance(content, ValueType):
                values = (*option.values, (TEXT, content))
                options.append(option._replace(values=values, model=str(ANY_TEXTS)))
            else:
                options.append(option._replace(model=str(by_names(content))))
        yield tuple(dict.fromkeys(options))
    elif _says_more(shape.body):
        yield tuple(_options(shape.body))


def without_others(shape: Shape) -> Shape:
    """The shape in which nothing depends on the attributes that only a wildcard takes."""

    def freed(branches: Branches) -> Branches:
        return tuple(
            Branch(tuple(x for x in each.attributes if x.name != OTHERS), each.content)
            for each in branches
        )

    return replace(shape, body=freed(shape.body), factors=tuple(map(freed, shape.factors)))


def _places_text(content: Content) -> bool:
    """Whether it allows text only in some places, which mixed content does not say."""
    if isinstance(content, ValueType):
        return False
    return has_text(content) and not has_text_anywhere(content)


def _says_more(branches: Branches) -> bool:
    """Whether they say something that the element's list of attributes does not."""
    return len(branches) > 1 or any(x.name == OTHERS and x.required for x in branches[0].attributes)


def _options(branches: Branches) -> Iterator[Option]:
    """An attribute that is the same in all branches is left to the element."""
    widest = {each.name: each for each in all_attributes(branches)}
    settled = {
        name
        for name, each in widest.items()
        if all(branch.by_name.get(name) == each for branch in branches)
        if name != OTHERS or not each.required
    }
    for branch in branches:
        own = [each for each in branch.attributes if each.name not in settled]
        yield Option(
            tuple(each.name for each in own if each.required),
            tuple(each.name for each in own if not each.required),
            tuple((each.name, each.type) for each in own if each.type != widest[each.name].type),
        )
