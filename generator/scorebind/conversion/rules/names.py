"""Checking that what a rule names exists in some version of the format."""

from collections.abc import Callable, Iterator, Sequence

from ...grammar.model import Element
from ...grammar.slots import slots
from ...inputs.checked_tables import Table
from ...runtime.constraints.converters import converter
from ...runtime.problems import listed, quoted, suggestion

ELEMENT, CHILD, ATTRIBUTE = "element", "parent/child", "element/@attribute"
ANY_ATTRIBUTE = "*/@attribute"


class Names:
    """`versions` give their elements when called, which is only done as far as need be."""

    def __init__(self, versions: Sequence[Callable[[], Sequence[Element]]]) -> None:
        self._versions = versions

    def path(self, table: Table, key: str, path: str, *forms: str) -> str:
        """`path`, which was found at `key`, if it has one of these forms and exists."""
        name, _, part = path.partition("/")
        form = ATTRIBUTE if part.startswith("@") else CHILD if "/" in path else ELEMENT
        form = ANY_ATTRIBUTE if path.startswith("*/@") else form
        if form not in forms:
            raise table.error(key, f"must have the form {listed(forms)}, not {quoted(path)}")
        if form != ANY_ATTRIBUTE and not (name != "*" and any(self._elements(name))):
            known = {each.name for version in self._versions for each in version()}
            raise table.error(
                key, f"names the unknown element {quoted(name)}{suggestion(name, known)}"
            )
        if form != ELEMENT and not any(part in _parts(each) for each in self._elements(name)):
            hint = suggestion(part, {p for each in self._elements(name) for p in _parts(each)})
            raise table.error(
                key, f"names {quoted(part)}, which no {name.replace('*', 'element')} has{hint}"
            )
        return path

    def value(self, table: Table, key: str, path: str, text: str) -> str:
        """`text`, if some version allows it for the element or attribute at `path`."""
        if not self.allows(path, text):
            raise table.error(key, f"gives {quoted(text)}, which no version allows for {path}")
        return text

    def allows(self, path: str, text: str) -> bool:
        """Whether some version allows this value for the element or attribute at `path`."""
        name, _, attribute = path.partition("/@")
        elements = self._elements(name.rpartition("/")[2])
        return any(
            converter(declared).accepts(text) if declared else not (attribute or text)
            for declared in (slots(each).get(attribute or None) for each in elements)
        )

    def _elements(self, name: str) -> Iterator[Element]:
        return (
            each for version in self._versions for each in version() if name in (each.name, "*")
        )


def _parts(element: Element) -> list[str]:
    return [*element.children, *(f"@{each.name}" for each in element.attributes)]
