"""Which difference between two grammars accounts for each break in their packages."""

from ...binding.planner import plan
from ...grammar.model import Grammar, local_name
from ...samples.forms import split_form
from ...specs.model import Spec
from ..findings import Finding
from ..model import PYTHON_API
from ..pairing import Pair
from ..rules import RULES
from .python_breaks import CodeBreak, breakages


class CodeEffects:
    """Matches the breaks in code with the differences that cause them.

    `findings` are the differences, each with the ways in which it may make code fail.
    Where the packages are made from other grammars than those compared, `others` has the breaks
    that the compared ones do not bring about, each after its element's name.
    """

    def __init__(
        self,
        old: tuple[Spec, Grammar],
        new: tuple[Spec, Grammar],
        findings: list[Finding],
        packages: tuple[Grammar, Grammar] | None,
    ) -> None:
        self._by_name = packages is not None
        as_compared = _breakages(old, new)
        real = _breakages((old[0], packages[0]), (new[0], packages[1])) if packages else as_compared
        source = packages[0] if packages else old[1]
        by_place: dict[object, list[CodeBreak]] = {}
        for each in real:
            by_place.setdefault(self._place(each.keys, source), []).append(each)
        self.findings: list[tuple[Finding, tuple[str, ...]]] = []
        explained: set[CodeBreak] = set()
        for finding in findings:
            may_break = PYTHON_API in finding.rule.may_break
            near = by_place.get(self._place(finding.keys, old[1]), []) if may_break else []
            caused = [each for each in near if each.is_caused_by(finding)]
            explained.update(caused)
            self.findings.append((finding, tuple(each.text for each in caused)))
        self.others: list[tuple[str, str]] = []
        keys_by_text = {each.text: each.keys for each in as_compared}
        for each in (each for each in real if each not in explained and not each.conditional):
            if keys := keys_by_text.get(each.text) if packages else each.keys:
                self.findings.append((Finding(RULES["python-changed"], each.text, keys), ()))
            else:
                self.others.append((_name(each.keys, source), each.text))

    def _place(self, keys: Pair, old: Grammar) -> object:
        """The keys of one language's grammar say nothing in another's, but the names do."""
        if self._by_name and keys[0]:
            return local_name(_name(keys, old)), bool(keys[1])
        return keys


def _name(keys: Pair, old: Grammar) -> str:
    return old.elements[split_form(keys[0])[0]].name if keys[0] else ""


def _breakages(old: tuple[Spec, Grammar], new: tuple[Spec, Grammar]) -> list[CodeBreak]:
    return list(breakages(plan(old[1], old[0]), plan(new[1], new[0])))
