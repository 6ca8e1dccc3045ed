"""The reference of a package, as one page of HTML."""

import re

from markupsafe import Markup

from ...binding.planner import plan
from ...diffing.report.entries import grouped
from ...resources import templates
from ..history import History
from .entries import entries, entry_links
from .relatives import Relatives

_SHORT = 16
_BETWEEN_WORDS = re.compile(r"(?<=[a-z0-9])(?=[A-Z.])|(?<=[_\]])(?=.)")


def reference_page(history: History) -> str:
    """A page that needs no other file, about the last version of the history."""
    package = plan(history.grammar, history.spec)
    relatives, links = Relatives(package), entry_links(package)
    listed = entries(package, history, relatives)
    environment = templates("reference")
    environment.filters["breakable"] = _breakable
    environment.globals |= {"links": links, "relatives": relatives, "grammar": package.grammar}
    page = environment.get_template("page.html.j2").render(
        spec=history.spec,
        basis=history.basis,
        entries=listed,
        index=grouped(
            listed, lambda entry: entry.cls.element.name[0].upper() if entry.cls.key else "Types"
        ),
    )
    return page.encode("ascii", "xmlcharrefreplace").decode()


def _breakable(name: str) -> Markup:
    """A name that, if it is long, may go on in another line between its words."""
    return Markup("<wbr>").join(_BETWEEN_WORDS.split(name) if len(name) > _SHORT else [name])
