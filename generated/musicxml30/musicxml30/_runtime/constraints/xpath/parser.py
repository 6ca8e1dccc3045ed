# Copied by scorebind from its runtime. Do not edit.
# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.
# mypy: ignore-errors
"""elementpath's parser, with every operation metered and some replaced."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from elementpath import XPath2Parser
from elementpath.collations import UNICODE_CODEPOINT_COLLATION

from ..assertions import XPathFacts
from .meter import meter
from .operations import EVALUATE, SELECT, prepare


def _metered(symbol: str, token: Any) -> Any:
    """A subclass of the class for one operator or function."""
    plain_evaluate, plain_select = token.evaluate, token.select

    def evaluate(self: Any, context: Any = None) -> Any:
        if context is None:  # the parser tries to work out what it can, which may take long
            raise self.missing_context()
        prepare(self, context)
        if symbol in SELECT:
            result: Any = list(SELECT[symbol](self, context, plain_select))
        else:
            result = EVALUATE.get(symbol, plain_evaluate)(self, context)
        meter().spend_on(result)
        return result

    def select(self: Any, context: Any = None) -> Iterator[Any]:
        spend_on = meter().spend_on
        spend_on(None)
        prepare(self, context)
        own = SELECT.get(symbol)
        for item in own(self, context, plain_select) if own else plain_select(self, context):
            spend_on(item)
            yield item

    def iter_comparison_data(self: Any, context: Any) -> Iterator[Any]:
        for pair in token.iter_comparison_data(self, context):
            meter().spend(0.1)
            yield pair

    members = {each.__name__: each for each in (evaluate, select, iter_comparison_data)}
    return type(token)(token.__name__, (token,), {**members, "__module__": __name__})


class _Parser(XPath2Parser):
    symbol_table = {name: _metered(name, x) for name, x in XPath2Parser.symbol_table.items()}


@lru_cache(maxsize=4096)
def parsed(test: XPathFacts) -> Any:
    """The root token of a test."""
    text, prefixes = test[0], dict(test[1])
    parser = _Parser(
        prefixes,
        default_namespace=prefixes.get("", ""),
        default_collation=UNICODE_CODEPOINT_COLLATION,
        xsd_version="1.1",
    )
    return parser.parse(text)
