"""Whether a version's DTDs have kept up with its XSDs. If not, the XSDs must give the package."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..diffing.findings import Finder, Finding
from ..diffing.prefixes import Alignment
from ..diffing.rules import Topic
from ..grammar.model import Grammar
from ..specs.carrying import only, root_names
from ..specs.locks import Grammars


@dataclass(frozen=True)
class Lag:
    """The changes to the XSDs that the DTDs lack, in words."""

    missed: tuple[str, ...] = ()
    loses_lead: bool = False


def lag(old: Grammars, new: Grammars, lender: str) -> Lag:
    """How the DTDs that gave `new` its package have followed the changes to its XSDs.

    `lender` is the language of those: the one from which the package has its value types.
    """
    if lender not in old.alone or lender not in new.alone:
        return Lag()
    roots = {*root_names(old.alone[lender])} & {*root_names(old.package)}
    roots |= {*root_names(new.alone[lender])} - {*root_names(old.package)}
    of_lender, of_package = (
        _findings(only(before, roots), only(after, roots))
        for before, after in ((old.alone[lender], new.alone[lender]), (old.package, new.package))
    )
    followed = _structure(of_package) if old.package.language == new.package.language else {}
    if not followed.keys() & _structure(of_lender).keys():
        # The DTDs have stood still. They take values from the XSDs, but only within their own.
        shown = {finding.description for _, finding in of_package}
        missed = _descriptions(each for _, each in of_lender if each.description not in shown)
        return Lag(missed, bool(missed))
    gap = _findings(new.package, new.alone[lender])
    apart, unlisted = _structure(gap), _new_values(gap)
    behind = [f for at, f in _structure(of_lender).items() if at in apart and at not in followed]
    behind += [each for at, each in _new_values(of_lender).items() if at in unlisted]
    lacks_element = any(each.rule.id == "element-added" for each in behind)
    return Lag(_descriptions(behind), lacks_element or len(behind) >= len(followed))


def _findings(old: Grammar, new: Grammar) -> list[tuple[str, Finding]]:
    """Each difference, with its element's name."""
    finder = Finder(Alignment(old, new))
    return [(each.name if (each := finder.element(f.keys)) else "", f) for f in finder.findings()]


def _structure(findings: list[tuple[str, Finding]]) -> dict[object, Finding]:
    """The differences other than in values, by their place."""
    return {
        (element, each.name, each.rule.topic): each
        for element, each in findings
        if each.rule.topic not in (Topic.VALUES, Topic.ENTITY, Topic.PREFIX)
    }


def _new_values(findings: list[tuple[str, Finding]]) -> dict[object, Finding]:
    added = "enumeration-value-added"
    return {(element, each.name): each for element, each in findings if each.rule.id == added}


def _descriptions(findings: Iterable[Finding]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(each.description for each in findings))
