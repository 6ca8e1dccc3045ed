"""From two grammars to their changes: finding, judging, and one entry for each element."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import compress
from pathlib import PurePath
from urllib.parse import quote

from ..binding.planner import plan
from ..errors import InputError
from ..grammar.model import Element, Grammar
from ..runtime.problems import suggestion
from ..samples.sampler import Sample
from ..samples.serializing import to_xml
from ..specs.model import Spec
from .findings import Finder, Finding
from .judge import Judge
from .model import BY_GRAVITY, KINDS, NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API, Change, Diff
from .pairing import Pair
from .phrases import listed
from .prefixes import Alignment
from .python_breaks import Breakage, breakages
from .rules import RULES, Topic


def compare(
    old: tuple[Spec, Grammar], new: tuple[Spec, Grammar], *, elements: Sequence[str] = ()
) -> Diff:
    """The changes from one version to another: all, or those to some elements."""
    known = {each.name for _, grammar in (old, new) for each in grammar.elements.values()}
    for name in elements:
        if name not in known:
            raise InputError(f"neither schema has an element {name!r}{suggestion(name, known)}")
    changes = [c for c in _Comparison(old, new).changes() if not elements or c.element in elements]
    return Diff(old[0].name, new[0].name, tuple(sorted(changes, key=_rank)))


class _Comparison:
    def __init__(self, old: tuple[Spec, Grammar], new: tuple[Spec, Grammar]) -> None:
        self._spec = old[0]
        aligned = Alignment(old[1], new[1])
        self._finder = finder = Finder(aligned)
        self._forwards = Judge(finder.old, finder.new, padding=finder.padding)
        self._backwards = Judge(finder.new, finder.old, padding=finder.padding)
        self._spared = list(compress((OLD_DOCUMENTS, NEW_DOCUMENTS), aligned.harmless))
        self._breakages: dict[Pair, list[Breakage]] = {}
        for each in breakages(
            plan(old[1], old[0]),
            plan(new[1], new[0]),
            finder.pairs,
            lambda field: aligned.name(field.xml_name, attribute=field.role == "attribute"),
        ):
            self._breakages.setdefault(each.keys, []).append(each)

    def changes(self) -> Iterator[Change]:
        findings = [(each, self._caused_by(each)) for each in self._finder.findings()]
        explained = {each for _, caused in findings for each in caused}
        findings += [
            (Finding(RULES["python-changed"], each.text, keys), [])
            for keys, found in self._breakages.items()
            for each in found
            if each not in explained
        ]
        alike: dict[tuple[str, str | None, str], list[tuple[Pair, Change]]] = {}
        for finding, caused in findings:
            change = self._judged(finding, tuple(each.text for each in caused))
            entries = alike.setdefault((change.rule, change.element, change.description), [])
            entries.append((finding.keys, change))
        definitions = Counter(self._finder.old.elements[key].name for key, _ in self._finder.pairs)
        for entries in alike.values():
            change = _merged([each for _, each in entries])
            pairs = [keys for keys, _ in entries]
            partial = all(pairs[0]) and len(pairs) < definitions[change.element or ""]
            yield _located(change, pairs) if partial else change

    def _caused_by(self, finding: Finding) -> list[Breakage]:
        if PYTHON_API not in finding.rule.may_break:
            return []
        return [b for b in self._breakages.get(finding.keys, ()) if b.is_caused_by(finding)]

    def _judged(self, finding: Finding, python: tuple[str, ...]) -> Change:
        rule, keys = finding.rule, finding.keys
        spared = self._spared if rule.topic is Topic.NAMESPACE else ()
        verdicts = {
            kind: verdict
            for kind, judge, sides in (
                (OLD_DOCUMENTS, self._forwards, keys),
                (NEW_DOCUMENTS, self._backwards, (keys[1], keys[0])),
            )
            if kind in rule.may_break
            and kind not in spared
            and (verdict := judge.verdict(finding, sides))
        }
        proof = verdicts[OLD_DOCUMENTS].document if OLD_DOCUMENTS in verdicts else None
        element, breaks_code = self._element(keys), python or rule.topic is Topic.PYTHON
        return Change(
            rule=rule.id,
            element=element.name if element else None,
            attribute=finding.name if element else None,
            description=finding.description,
            breaks=(*verdicts, PYTHON_API) if breaks_code else tuple(verdicts),
            possibly=tuple(kind for kind, each in verdicts.items() if each.document is None),
            example=self._example(proof, finding) if proof else None,
            python=python,
            module=element.module or None if element else None,
            group=finding.group or None,
            before=finding.before,
            after=finding.after,
        )

    def _element(self, keys: Pair) -> Element | None:
        return self._finder.new.elements.get(keys[1]) or self._finder.old.elements.get(keys[0])

    def _example(self, document: Sample, finding: Finding) -> str:
        sampler = self._forwards.sampler
        stating, version = self._spec.version_attribute, self._spec.version
        if finding.name != stating and sampler.both_accept(document.key, stating, version):
            document = document.with_value(stating, version)
        grammar = sampler.grammar
        if not sampler.binds_namespace(document.key):  # a DTD goes by the bare names
            grammar = replace(grammar, namespaces={**grammar.namespaces, "": ""})
        if finding.rule.topic is not Topic.ENTITY:
            return to_xml(document, grammar)
        # An entity is only known to a document that names its DTD.
        schemas = [each.schema for each in self._spec.documents if each.root in ("", document.name)]
        file = quote(PurePath(schemas[0] if schemas else f"{self._spec.name}.dtd").name)
        body = to_xml(document, grammar, entity=finding.name)
        return f'<!DOCTYPE {document.name} SYSTEM "{file}">\n{body}'


def _merged(changes: list[Change]) -> Change:
    """One entry for the same change to several definitions of a name."""
    if len(changes) == 1:
        return changes[0]
    breaks = tuple(kind for kind in KINDS if any(kind in each.breaks for each in changes))
    certain = {kind for each in changes for kind in each.breaks if kind not in each.possibly}
    return replace(
        changes[0],
        breaks=breaks,
        possibly=tuple(kind for kind in breaks if kind not in certain),
        example=next((each.example for each in changes if each.example), None),
        python=tuple(dict.fromkeys(text for each in changes for text in each.python)),
    )


def _located(change: Change, pairs: Iterable[Pair]) -> Change:
    """The change, saying to which of a name's definitions it applies."""
    keys = list(dict.fromkeys(new if "/" in new else old for old, new in pairs))
    if keys == [change.element]:
        return change
    return replace(change, description=f"{change.description} (as {listed(keys)})")


def _rank(change: Change) -> tuple[int, int]:
    return BY_GRAVITY.index(change.worst), list(RULES).index(change.rule)
