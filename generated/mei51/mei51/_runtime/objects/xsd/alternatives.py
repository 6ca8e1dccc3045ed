# Copied by scorebind from its runtime. Do not edit.
"""Type alternatives, by which an element's attributes select its type.

An object of such a type has the class that an `xsi:type` would give it, but is written without one.
"""

from __future__ import annotations

from collections.abc import Mapping

from ...constraints.derivation import XSI_TYPE
from ..base import Element
from ..layout import layout_of
from ..schema import schema

# A scope maps prefixes to namespaces. After this mark, it also has the attributes handed down.
INHERITED = "@"


def selected_type(
    element: type[Element], attributes: Mapping[str, str], scope: Mapping[str, str]
) -> str:
    """The type that an element's alternatives select, or "" if it keeps its declared one."""
    table = element._declared.alternatives
    if not table or table[0][1] is None:
        return table[0][0] if table else ""
    from ...constraints.xpath import chosen  # only a package with tests has elementpath

    inherited = {name[1:]: text for name, text in scope.items() if name.startswith(INHERITED)}
    return chosen(table, layout_of(element).tag, inherited | dict(attributes), prefixes_in(scope))


def prefixes_in(scope: Mapping[str, str]) -> dict[str, str]:
    """A scope, less the attributes that were handed down."""
    return {prefix: uri for prefix, uri in scope.items() if not prefix.startswith(INHERITED)}


def handed_down(cls: type[Element], attributes: Mapping[str, str]) -> dict[str, str]:
    """What an element with these attributes adds to the scope of its children."""
    names = (schema().expanded(name, attribute=True) for name in cls._declared.inheritable)
    texts = {name: attributes.get(name, layout_of(cls).attributes[name].implied) for name in names}
    return {INHERITED + name: text for name, text in texts.items() if text is not None}


def states_type(obj: Element) -> bool:
    """Whether an object's class calls for an `xsi:type`."""
    if obj._xsi_type and any(obj._xsi_type == name for name, _ in obj._declared.alternatives):
        return obj._extras is not None and XSI_TYPE in obj._extras.attributes
    return bool(obj._xsi_type)
