"""Following `xsi:type`, `xsi:nil` and type alternatives, which override a declaration."""

from collections.abc import Iterator

from ...runtime.constraints.derivation import XSI_NIL, XSI_TYPE, expanded_type
from ...runtime.nodes import split_name
from ...runtime.problems import quoted
from ..edits import Edit, expanded, own_text
from ..versions import Definition, Version

_UNBOUND = "?"  # the namespace of a prefix that is not declared, in which no type is found


class Overrides:
    """`namespaces` gives the target's URI for each of the source's."""

    def __init__(self, source: Version, target: Version, namespaces: dict[str, str]) -> None:
        self._source, self._target, self._namespaces = source, target, namespaces

    def follow(self, edit: Edit, attributes: dict[str, str]) -> None:
        """Give the edit the definitions that hold for it, and take out the invalid `attributes`."""
        grammar, declared = self._target.grammar, edit.new
        if declared is None or not grammar.traits.allows_xsi:
            return
        if not grammar.knows_types:
            if XSI_TYPE in attributes or attributes.get(XSI_NIL) in ("true", "1"):
                edit.new = None  # the grammar cannot tell what it may hold, so all of it stays
            return
        self._follow_alternatives(edit, attributes)
        if XSI_TYPE in attributes:
            self._follow_type(edit, declared, attributes)
        if edit.new and edit.new.element.abstract:
            edit.invalidate(
                "type", f"{self._target.title} requires a type that it knows on {edit.name}"
            )
        if XSI_NIL in attributes:
            self._follow_nil(edit, declared, attributes)

    def _follow_alternatives(self, edit: Edit, attributes: dict[str, str]) -> None:
        """Let the attributes select the type, with those that each side lets an element inherit."""
        prefixes = {prefix or "": uri for prefix, uri in edit.node.nsmap.items()}
        if edit.old:
            inherited = _inherited(edit, self._source)
            edit.old = edit.old.selected(inherited | dict(edit.node.items()), prefixes)
        if edit.new:
            edit.new = edit.new.selected(_inherited(edit, self._target) | attributes, prefixes)

    def _follow_type(self, edit: Edit, declared: Definition, attributes: dict[str, str]) -> None:
        """Keep the type, or else use the nearest of its bases that the target allows."""
        text = attributes[XSI_TYPE]
        prefix, _, local = text.strip().rpartition(":")
        name = expanded(edit.node.nsmap.get(prefix or None, _UNBOUND if prefix else ""), local)
        edit.old = edit.old and (edit.old.typed(name) or edit.old)
        reason = f"{self._target.title} does not allow the type {quoted(text)} for {edit.name}"
        for each in self._with_bases(name):
            uri, local = split_name(each)
            uri = self._namespaces.get(uri, uri)
            typed = declared.typed(expanded(uri, local))
            spelt = self._spelt(edit, prefix, uri, local)
            if typed and spelt:
                edit.new, attributes[XSI_TYPE] = typed, spelt
                if each != name:
                    edit.note("replaced", f"replaced by {quoted(spelt)}: {reason}", "/@xsi:type")
                return
        del attributes[XSI_TYPE]
        edit.lose("/@xsi:type", f"dropped: {reason}")

    def _with_bases(self, name: str) -> Iterator[str]:
        yield name
        grammar = self._source.grammar
        bases = {
            expanded_type(each, grammar.namespaces): expanded_type(type.base, grammar.namespaces)
            for each, type in grammar.types.items()
        }
        while name in bases:
            yield (name := bases.pop(name))

    def _spelt(self, edit: Edit, prefix: str, uri: str, local: str) -> str | None:
        """A type's name, with a prefix that the result will have: `prefix` if it can be."""
        scope = {p or "": self._namespaces.get(u, u) for p, u in edit.node.nsmap.items()}
        if not edit.node.prefix:
            scope[""] = split_name(edit.tag)[0]
        fitting = (p for p in (prefix, "", *scope) if scope.get(p, "") == uri and (uri or not p))
        return next((f"{p}:{local}" if p else local for p in fitting), None)

    def _follow_nil(self, edit: Edit, declared: Definition, attributes: dict[str, str]) -> None:
        text, title = attributes[XSI_NIL].strip(), self._target.title
        has_content = own_text(edit.node).strip() or edit.node.find("*") is not None
        is_nil = text in ("true", "1")
        if not declared.element.nillable or (is_nil and declared.element.fixed):
            reason = f"{title} does not let {edit.name} be nil"
            edit.misleading = reason if is_nil and not has_content else ""
        elif is_nil and has_content:
            reason = f"this {edit.name} has content"
        elif not is_nil and text not in ("false", "0"):
            reason = f"{title} does not allow {quoted(text)} for it"
        else:
            return
        del attributes[XSI_NIL]
        edit.lose("/@xsi:nil", f"dropped: {reason}")


def _inherited(edit: Edit, version: Version) -> dict[str, str]:
    """The attributes above an element that some definition of their owner lets it inherit."""
    found: dict[str, str] = {}
    for above in reversed(list(edit.node.iterancestors())) if version.inheritable else ():
        own = version.inheritable.get(split_name(above.tag)[1], ())
        found |= {name: text for name, text in above.items() if name in own}
    return found
