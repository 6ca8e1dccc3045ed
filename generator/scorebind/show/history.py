"""The version of a format in which each of its parts first appeared."""

from collections.abc import Callable, Sequence

from ..grammar.model import Element, Grammar
from ..grammar.slots import slots
from ..runtime.constraints.converters import converter
from ..specs.model import Spec


class History:
    """The versions of one format, oldest first, up to the one that is asked about."""

    def __init__(self, versions: Sequence[tuple[Spec, Grammar]]) -> None:
        self._versions = versions
        self.spec, self.grammar = versions[-1]
        self.numbers = list(dict.fromkeys(spec.version for spec, _ in versions))

    def element(self, key: str) -> str:
        """The first version with an element of this name."""
        return self._first(key, lambda _: True)

    def child(self, key: str, name: str) -> str:
        """The first version in which the element may hold this child."""
        return self._first(key, lambda element: name in element.children)

    def attribute(self, key: str, name: str) -> str:
        """The first version in which the element has this attribute."""
        return self._first(key, lambda element: name in slots(element))

    def value(self, key: str, attribute: str | None, text: str) -> str:
        """The first version that allows a value for an attribute, or for None as the text."""

        def allows(element: Element) -> bool:
            declared = slots(element).get(attribute)
            return declared is not None and converter(declared).accepts(text)

        return self._first(key, allows)

    def _first(self, key: str, holds: Callable[[Element], bool]) -> str:
        name = self.grammar.elements[key].name
        for spec, grammar in self._versions:
            namesakes = (each for each in grammar.elements.values() if each.name == name)
            if any(map(holds, [grammar.elements[key]] if key in grammar.elements else namesakes)):
                return spec.version
        return self.spec.version
