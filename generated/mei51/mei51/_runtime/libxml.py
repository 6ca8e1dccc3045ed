# Copied by scorebind from its runtime. Do not edit.
"""lxml, hidden from type checkers, so that a package checks alike with any stubs or none."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    etree: Any
else:
    from lxml import etree

__all__ = ["etree"]
