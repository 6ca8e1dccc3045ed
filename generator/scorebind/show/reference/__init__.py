"""The reference of a package, as one page of HTML."""

from .page import reference_page

__all__ = ["reference_page"]
