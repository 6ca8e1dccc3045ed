"""Links to an element's entry, and to the publisher's page about it."""

import re
from collections import Counter
from typing import NamedTuple
from urllib.parse import quote

from ...binding.model import Class, Plan
from ...specs.model import Reference


class Link(NamedTuple):
    """An entry, whose anchor is its class's name. It is `shared` if others have its `name` too."""

    name: str
    anchor: str
    shared: bool


def entry_links(plan: Plan) -> dict[str, Link]:
    """The link for each element key."""
    counts = Counter(cls.element.name for cls in plan.classes.values())
    return {
        key: Link(cls.element.name, cls.name, counts[cls.element.name] > 1)
        for key, cls in plan.classes.items()
    }


def publishers_page(cls: Class, reference: Reference) -> str:
    """The address of the publisher's page, or "" if there is none."""
    page = reference.pages.get(cls.key, cls.element.name)
    if re.match("https?://", page):
        return page
    return reference.url.replace("{name}", quote(page, safe="")) if page else ""
