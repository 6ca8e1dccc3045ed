# Copied by scorebind from its runtime. Do not edit.
"""Start tags, with the namespace declarations that they need."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from itertools import count

from ..constraints.derivation import XSI_NAMESPACE
from ..nodes import XML_NAMESPACE, split_name
from ..xmlio.escapes import attribute_markup
from ..xmlio.trees import swapped
from .schema import schema


class Scope:
    """The prefixes in force. The namespaces in `alias` change places in the names of elements."""

    def __init__(self, bound: Mapping[str, str], alias: tuple[str, str]) -> None:
        self.bound, self._alias = {"": "", "xml": XML_NAMESPACE, **bound}, alias

    @cached_property
    def usual(self) -> dict[str, str]:
        """The declarations that let each class be written by the name that the schema gives it."""
        return {p: swapped(uri, *self._alias) for p, uri in schema().element_prefixes.items()}

    @cached_property
    def unusual(self) -> frozenset[str]:
        """The prefixes of the schema's classes that mean something else here, or nothing."""
        return frozenset(p for p, uri in self.usual.items() if self.bound.get(p) != uri)

    def open(
        self, tag: str, attributes: Mapping[str, str], declarations: Mapping[str, str]
    ) -> tuple[str, str, Scope]:
        """An element's name, its start tag up to the bracket, and the scope inside it."""
        declared = dict(declarations)
        name = self._qualified(tag, declared, element=True)
        shown = [
            attribute_markup(self._qualified(key, declared, element=False), text)
            for key, text in attributes.items()
        ]
        if not declared:
            return name, f"<{name}{''.join(shown)}", self
        shown[:0] = [
            attribute_markup(f"xmlns:{prefix}" if prefix else "xmlns", uri)
            for prefix, uri in declared.items()
        ]
        return name, f"<{name}{''.join(shown)}", Scope(self.bound | declared, self._alias)

    def _qualified(self, name: str, declared: dict[str, str], *, element: bool) -> str:
        """A name with a prefix for its namespace, which is added to `declared` if it is new."""
        own, local = split_name(name)
        if not own and not element:
            return local
        uri = swapped(own, *self._alias) if element else own
        bound = self.bound | declared
        liked = [prefix for prefix, known in schema().namespaces.items() if known == own]
        liked += ["xsi"] * (own == XSI_NAMESPACE)
        found = (p for p in (*liked, *bound) if bound.get(p) == uri and (p or element))
        prefix = next(found, None)
        if prefix is None:
            free = [p for p in liked if p not in bound] + [""] * (element and "" not in declared)
            spare = (f"ns{n}" for n in count() if f"ns{n}" not in bound)
            prefix = "" if not uri else free[0] if free else next(spare)
            declared[prefix] = uri
        return f"{prefix}:{local}" if prefix else local
