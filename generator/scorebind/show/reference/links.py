"""Links to an element's entry, and to the publisher's page about it."""

import re
from collections import Counter
from typing import NamedTuple
from urllib.parse import quote

from ...binding.model import Class, Plan
from ...specs.model import Reference


class Link(NamedTuple):
    """The XML name of an element or type. It is `unclear` if it needs its class beside it."""

    name: str
    unclear: bool


def entry_links(plan: Plan) -> dict[str, Link]:
    """The link for each class, whose name is also its entry's anchor."""
    names = {name: c.element.name if c.key else c.type_name for name, c in plan.by_name.items()}
    counts = Counter(names.values())
    return {
        anchor: Link(name, counts[name] > 1 or not plan.by_name[anchor].key)
        for anchor, name in names.items()
    }


def publishers_page(cls: Class, reference: Reference) -> str:
    """The address of the publisher's page, or "" if there is none."""
    page = reference.pages.get(cls.key, cls.element.name)
    if re.match("https?://", page):
        return page
    return reference.url.replace("{name}", quote(page, safe="")) if page else ""
