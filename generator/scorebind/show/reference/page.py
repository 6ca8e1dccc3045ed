"""The page: every entry, laid out by the template."""

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from ...binding.planner import plan
from ...diffing.report.entries import grouped
from ...resources import TEMPLATES
from ..history import History
from .entries import entries, main_roots
from .links import entry_links


def reference_page(history: History) -> str:
    """A page that needs no other file, about the last version of the history."""
    package = plan(history.grammar, history.spec)
    listed, links = entries(package, history), entry_links(package)
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES / "reference"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template("page.html.j2").render(
        spec=history.spec,
        basis=history.basis,
        entries=listed,
        letters=grouped(listed, lambda entry: entry.link.name[0].upper()),
        roots=[links[key] for key in main_roots(package.grammar)],
        other_roots=len(package.grammar.roots) - len(main_roots(package.grammar)),
    )
    return page.encode("ascii", "xmlcharrefreplace").decode()
