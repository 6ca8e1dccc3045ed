# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""The operations that elementpath would do too slowly, without a bound, or outside the element."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from copy import copy
from decimal import Decimal
from itertools import islice
from typing import Any, TypeAlias

from elementpath.collations import UNICODE_CODEPOINT_COLLATION
from elementpath.datatypes import AnyURI, QName, UntypedAtomic
from elementpath.xpath_nodes import XPathNode

from ...nodes import XML_NAMESPACE
from ..derivation import XSD_NAMESPACE
from .meter import meter
from .nodes import Node
from .regexes import backtracking_steps, search

Select: TypeAlias = Callable[[Any, Any], Iterator[Any]]

_NEED_ITEM = frozenset({".", "position", "last"})
# The place of the collation among a function's arguments. Any other would change the locale.
_COLLATIONS = {
    **dict.fromkeys(("min", "max", "distinct-values"), 1),
    **dict.fromkeys(("compare", "contains", "starts-with", "ends-with", "index-of"), 2),
    **dict.fromkeys(("substring-before", "substring-after", "deep-equal"), 2),
}


def prepare(token: Any, context: Any) -> None:
    """Refuse what a test may not do, and count beforehand the work that could not be stopped."""
    symbol = token.symbol
    if symbol in ("/", "//") and len(token) < 2:
        raise token.error("XPDY0050", "a path may not start at the document's root")
    if symbol in _NEED_ITEM and context.item is NO_ITEM:
        raise token.error("XPDY0002", "a simple type's assertion has only $value to go by")
    if symbol == "to":
        start, stop = token.get_operands(context, cls=int)
        meter().spend(0 if start is None or stop is None else max(stop - start, 0))
    elif symbol == "round-half-to-even" and len(token) > 1:
        meter().spend(abs(token.get_argument(context, 1, default=0, cls=int)))
    elif symbol in ("replace", "tokenize"):
        text, pattern = (token.get_argument(context, at, default="", cls=str) for at in (0, 1))
        meter().spend(backtracking_steps(pattern, len(text)))
        if symbol == "replace":
            meter().spend(len(text) * len(token.get_argument(context, 2, default="", cls=str)) / 20)
    elif symbol in _COLLATIONS and len(token) > _COLLATIONS[symbol]:
        collation = token.get_argument(context, _COLLATIONS[symbol])
        if collation != UNICODE_CODEPOINT_COLLATION:
            raise token.error("FOCH0002", "texts are compared by their code points only")


# What stands for the context item where there is none.
NO_ITEM = UntypedAtomic("")


def _no_document(token: Any, context: Any) -> Any:
    raise token.error("FODC0002", "a test cannot read other documents")


def _matches(token: Any, context: Any) -> bool:
    text, pattern, *flags = (
        token.get_argument(context, at, default="", cls=str) for at in range(len(token))
    )
    return search(pattern, "".join(flags), text)


def _root(token: Any, context: Any) -> Any:
    return context.root if not len(token) or token.get_argument(context) is not None else []


def _resolve_qname(token: Any, context: Any) -> Any:
    text, holder = token.get_argument(context, cls=str), token.get_argument(context, 1, cls=Node)
    if text is None:
        return []
    prefix = text.strip().rpartition(":")[0]
    return QName(holder.nsmap[prefix] if prefix else holder.nsmap.get(""), text.strip())


def _lang(token: Any, context: Any) -> bool:
    wanted = token.get_argument(context, default="", cls=str).lower()
    node = token.get_argument(context, 1) if len(token) > 1 else context.item
    while node is not None:
        for each in node.attributes if isinstance(node, Node) else ():
            if each.name == f"{{{XML_NAMESPACE}}}lang":
                return f"{each.value.lower()}-".startswith(f"{wanted}-")
        node = node.parent
    return False


def _deep_equal(token: Any, context: Any) -> bool:
    first, second = ([*map(_key, each.select(copy(context)))] for each in token[:2])
    return first == second


def _key(item: Any) -> Hashable:
    """What is equal for two items just when XPath takes them as deeply equal."""
    if isinstance(item, Node):
        inside = tuple(map(_key, item)) if not item.is_simple else (*item.iter_typed_values,)
        return item.name, frozenset(map(_key, item.attributes)), inside
    if isinstance(item, XPathNode):
        return item.node_kind, item.name, *map(_key, item.iter_typed_values)
    if isinstance(item, str | UntypedAtomic | AnyURI):
        return str(item)
    if isinstance(item, int | float | Decimal) and not isinstance(item, bool):
        return "number", item if item == item else "NaN"
    return "other", item


def _distinct_values(token: Any, context: Any, plain: Select) -> Iterator[Any]:
    return iter({_key(each): each for each in token[0].atomization(context)}.values())


def _filtered(token: Any, context: Any, plain: Select) -> Iterator[Any]:
    """A predicate. `following-sibling::a[1]` and its like need not visit all the siblings."""
    axis, number = token
    if axis.symbol.endswith("-sibling") and number.symbol == "(integer)" and number.value > 0:
        found = (each for each in _siblings(axis, context) if _passes(axis[0], each, context))
        return islice(found, number.value - 1, number.value)
    return plain(token, context)


def _elements(token: Any, context: Any, plain: Select) -> Iterator[Any]:
    """The test `element(...)`. For `*` with `xs:untyped`, elementpath finds nothing."""
    if len(token) == 2 and token[1].name == f"{{{XSD_NAMESPACE}}}untyped":
        return (x for x in token[0].select(context) if isinstance(x, Node) and x.is_untyped)
    return plain(token, context)


def _siblings(axis: Any, context: Any) -> Iterator[Any]:
    """Those on an axis, the nearest first."""
    node = context.item
    if isinstance(node, XPathNode) and node.parent and node.node_kind != "attribute":
        position: Any = node.position
        nodes, at = node.parent.children, position[-1]
        places = range(at - 1, -1, -1) if axis.reverse_axis else range(at + 1, len(nodes))
        yield from map(nodes.__getitem__, places)


def _passes(test: Any, node: Any, context: Any) -> bool:
    context = copy(context)
    context.item, context.axis = node, "self"
    return any(True for _ in test.select(context))


EVALUATE: dict[str, Callable[[Any, Any], Any]] = {
    "doc": _no_document,
    "collection": _no_document,
    "doc-available": lambda token, context: False,
    "matches": _matches,
    "resolve-QName": _resolve_qname,
    "lang": _lang,
    "root": _root,
    "deep-equal": _deep_equal,
}
# These also get elementpath's own way.
SELECT: dict[str, Callable[[Any, Any, Select], Iterator[Any]]] = {
    "distinct-values": _distinct_values,
    "[": _filtered,
    "element": _elements,
}
