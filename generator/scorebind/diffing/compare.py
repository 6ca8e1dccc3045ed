"""From two grammars to their changes: finding, judging, and one entry for each element."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from functools import partial
from itertools import compress
from pathlib import PurePath
from urllib.parse import quote

from ..binding.planner import plan
from ..grammar.model import Grammar
from ..grammar.schemas import Definitions
from ..samples.forms import split_form
from ..samples.mending import Referee, needs_referee
from ..samples.sampler import Sample
from ..samples.serializing import to_xml
from ..specs.model import Spec
from .findings import Finder, Finding
from .judge import DocumentBreak, Judge
from .model import BY_GRAVITY, NEW_DOCUMENTS, OLD_DOCUMENTS, PYTHON_API, Change, merged
from .origins import Origins
from .pairing import Pair
from .parts.phrases import listed
from .prefixes import Alignment
from .programs.code_effects import CodeEffects
from .rules import RULES, Topic


def ranked(changes: Iterable[Change]) -> tuple[Change, ...]:
    """The gravest first."""
    rules = list(RULES)
    return tuple(sorted(changes, key=lambda c: (BY_GRAVITY.index(c.worst), rules.index(c.rule))))


class Comparison:
    """Finds, judges and describes the changes between two grammars.

    `packages` are the grammars that the packages are made from, if those are other ones.
    """

    def __init__(
        self,
        old: tuple[Spec, Grammar],
        new: tuple[Spec, Grammar],
        definitions: tuple[Definitions, Definitions] = ({}, {}),
        packages: tuple[Grammar, Grammar] | None = None,
    ) -> None:
        self._spec = old[0]
        aligned = Alignment(old[1], new[1])
        self._finder = finder = Finder(aligned)
        self._versions, self._has_moved = (old, new), bool(aligned.moved)
        self._spared = list(compress((OLD_DOCUMENTS, NEW_DOCUMENTS), aligned.harmless))
        self._origins = Origins(finder.old, finder.new, definitions)
        self._effects = CodeEffects(old, new, list(finder.findings()), packages)

    def other_breaks(self, elements: Sequence[str] = ()) -> list[str]:
        """How code may fail for reasons that these grammars do not show."""
        return [text for name, text in self._effects.others if not elements or name in elements]

    def changes(self, elements: Sequence[str] = ()) -> Iterator[Change]:
        """All the changes, or those to some elements."""
        finder = self._finder
        with ExitStack() as stack:
            referees = None
            if any(needs_referee(grammar) for _, grammar in self._versions):
                old, new = (self._referee(each, stack) for each in self._versions)
                referees = old, new
            judge = partial(Judge, padding=finder.padding)
            self._forwards = judge(finder.old, finder.new, referees=referees)
            self._backwards = judge(finder.new, finder.old, referees=referees and referees[::-1])
            yield from self._changes(elements)

    def _referee(self, version: tuple[Spec, Grammar], stack: ExitStack) -> Referee:
        # Slow to import, and few comparisons need it.
        from ..emit.project import package_files
        from ..emit.referee import refereeing

        planned = plan(version[1], version[0])
        referee = stack.enter_context(refereeing(planned, package_files(planned)))
        # All samples are in the old namespace, which a package reads as its own with a problem.
        return lambda xml, key: [
            each for each in referee(xml, key) if not (self._has_moved and each.kind == "root")
        ]

    def _changes(self, elements: Sequence[str]) -> Iterator[Change]:
        # The same change to several definitions of one name is told once.
        alike: dict[tuple[str, str | None, str], list[tuple[Pair, Change]]] = {}
        for finding, python in self._effects.findings:
            element = self._finder.element(finding.keys)
            if elements and not (element and element.name in elements):
                continue
            change = self._judged(finding, python)
            entries = alike.setdefault((change.rule, change.element, change.description), [])
            entries.append((finding.keys, change))
        definitions = Counter(
            self._finder.old.elements[key].name for key, _ in self._finder.pairs if "#" not in key
        )
        for entries in alike.values():
            change = merged([each for _, each in entries])
            pairs = [keys for keys, _ in entries]
            plain = [keys for keys in pairs if "#" not in keys[0]]
            if not plain:
                key, name, _ = split_form(pairs[0][0])
                is_selected = name in dict(self._finder.old.elements[key].type_table)
                types = listed(dict.fromkeys(split_form(old)[1] for old, _ in pairs))
                where = f"with {'the type' if is_selected else 'xsi:type'} {types}"
                yield replace(change, description=f"{change.description} ({where})")
            elif all(plain[0]) and len(plain) < definitions[change.element or ""]:
                yield _located(change, plain)
            else:
                yield change

    def _judged(self, finding: Finding, python: tuple[str, ...]) -> Change:
        rule, keys = finding.rule, finding.keys
        spared = self._spared if rule.topic is Topic.NAMESPACE else ()
        unproved = dict.fromkeys(finding.unproved, DocumentBreak())
        verdicts = {
            kind: verdict
            for kind, judge, sides in (
                (OLD_DOCUMENTS, self._forwards, keys),
                (NEW_DOCUMENTS, self._backwards, (keys[1], keys[0])),
            )
            if kind in rule.may_break
            and kind not in spared
            and (verdict := judge.verdict(finding, sides) or unproved.get(kind))
        }
        proof = verdicts[OLD_DOCUMENTS].document if OLD_DOCUMENTS in verdicts else None
        element, breaks_code = self._finder.element(keys), python or rule.topic is Topic.PYTHON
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
            origin=self._origins.of(finding),
        )

    def _example(self, document: Sample, finding: Finding) -> str:
        sampler = self._forwards.sampler
        stating, version = self._spec.version_attribute, self._spec.version
        is_refereed = any(needs_referee(grammar) for _, grammar in self._versions)
        if (
            finding.name != stating
            and not is_refereed
            and sampler.both_accept(document.form, stating, version)
        ):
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


def _located(change: Change, pairs: Iterable[Pair]) -> Change:
    """The change, saying to which of a name's definitions it applies."""
    keys = list(dict.fromkeys(new if "/" in new else old for old, new in pairs))
    if keys == [change.element]:
        return change
    return replace(change, description=f"{change.description} (as {listed(keys)})")
