"""Checking that what a rule names exists in some version of the format."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from ...grammar.model import Element, local_name
from ...grammar.slots import slots
from ...inputs.checked_tables import Table
from ...runtime.constraints.converters import converter
from ...runtime.problems import listed, quoted, suggestion
from .model import ANY, TEXT, Steps, steps_of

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

    def steps(
        self, table: Table, key: str, steps: Steps, aliases: Mapping[str, frozenset[str]]
    ) -> Steps:
        """`steps`, if each is a part of the one before, or of one of that one's `aliases`."""
        begins_anywhere = steps[0] == ANY and steps[1:2] not in ((), (ANY,))
        for name in steps[begins_anywhere:-1] if steps[1:] else steps:
            if name == ANY or not any(self._called(name)):
                known = {local_name(each.name) for version in self._versions for each in version()}
                hint = suggestion(name, known)
                raise table.error(key, f"names the unknown element {quoted(name)}{hint}")
        for name, step in zip(steps, steps[1:], strict=False):
            names = aliases.get(name, {name})
            if step != ANY and not any(step in _steps(each) for each in self._called(*names)):
                hint = suggestion(step, {s for each in self._called(*names) for s in _steps(each)})
                owner = name.replace(ANY, "element")
                raise table.error(key, f"names {quoted(step)}, which no {owner} has{hint}")
        return steps

    def value(self, table: Table, key: str, path: str, text: str) -> str:
        """`text`, if some version allows it for the element or attribute at `path`."""
        if not self.allows(path, text):
            raise table.error(key, f"gives {quoted(text)}, which no version allows for {path}")
        return text

    def allows(self, path: str, text: str) -> bool:
        """Whether some version allows this value for the element or attribute at `path`."""
        name, _, attribute = path.partition("/@")
        return any(_allows(each, attribute, text) for each in self._called(steps_of(name)[-1]))

    def _called(self, *names: str) -> Iterator[Element]:
        """The elements with one of these names, whatever their prefix."""
        elements = self._elements(ANY)
        return (each for each in elements if ANY in names or local_name(each.name) in names)

    def _elements(self, name: str) -> Iterator[Element]:
        return (
            each for version in self._versions for each in version() if name in (each.name, "*")
        )


def _allows(element: Element, attribute: str, text: str) -> bool:
    found = {local_name(name or ""): declared for name, declared in slots(element).items()}
    if declared := found.get(local_name(attribute)):
        return converter(declared).accepts(text)
    return not attribute and (element.mixed or not text)


def _steps(element: Element) -> list[str]:
    has_text = element.mixed or element.value is not None
    return [*(steps_of(part)[0] for part in _parts(element)), *[TEXT] * has_text]


def _parts(element: Element) -> list[str]:
    return [*element.children, *(f"@{each.name}" for each in element.attributes)]
