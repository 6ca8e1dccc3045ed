"""Comparing like with like: in a language that both sides have, and over the same documents."""

from collections.abc import Sequence

from ..errors import InputError
from ..grammar.merge import merge
from ..grammar.model import Grammar
from ..runtime.problems import suggestion
from ..specs.carrying import only, part, root_names, roots_of
from ..specs.model import Language
from .compare import Comparison, ranked
from .model import Diff
from .versions import Side

_MAX_SHOWN = 12


def compare_sides(
    old: Side, new: Side, *, against: Language | None = None, elements: Sequence[str] = ()
) -> Diff:
    """The changes from one version to another: all, or those to some elements."""
    language = against or _common_language(old, new)
    grammars = [each.required(language) if language else each.package for each in (old, new)]
    _require_known(elements, [*grammars, old.package, new.package])
    # The documents that a side has, but not in this language.
    apart = [
        name
        for each, grammar in zip((old, new), grammars, strict=True)
        for name in root_names(each.package)
        if name not in root_names(grammar)
    ]
    roots = {name for grammar in grammars for name in root_names(grammar)} - {*apart}
    if language and old.is_file != new.is_file:
        roots -= _in_other_files(*((new, old) if old.is_file else (old, new)), language)
    comparisons = [_comparison(old, new, grammars, roots)]
    notes = []
    if apart and against and not (old.is_file or new.is_file):
        names = ", ".join(dict.fromkeys(apart))
        notes.append(f"Not compared, for want of {against.upper()}s on both sides: {names}")
    elif apart and not (old.is_file or new.is_file):
        before, after = ((each.spec, part(each.package, apart)) for each in (old, new))
        comparisons.append(Comparison(before, after))
    changes = [change for each in comparisons for change in each.changes(elements)]
    if others := comparisons[0].other_breaks(elements):
        notes.append(_note_on_packages(old, new, language, others))
    compared = _in_words(old, new, language)
    return Diff(old.spec.name, new.spec.name, ranked(changes), compared, tuple(notes))


def _common_language(old: Side, new: Side) -> Language | None:
    """The language to compare in, or None for the grammars that give the packages."""
    files = [each.package.language for each in (old, new) if each.is_file]
    if not files and old.package.language == new.package.language == "dtd":
        return None
    language = files[0] if files else "xsd"
    return language if old.alone(language) and new.alone(language) else None


def _require_known(elements: Sequence[str], grammars: list[Grammar]) -> None:
    known = {each.name for grammar in grammars for each in grammar.elements.values()}
    for name in elements:
        if name not in known:
            raise InputError(f"neither schema has an element {name!r}{suggestion(name, known)}")


def _in_other_files(named: Side, file: Side, language: Language) -> set[str]:
    """The roots of a spec whose schema is not the one that a file stands for."""
    spec, roots = named.spec, root_names(file.package)
    homes = {
        root: spec.file_in(document, language)
        for document in spec.documents
        for root in roots_of(document, spec, named.package)
    }
    meant = {homes[name] for name in roots if name in homes}
    return {name for name, home in homes.items() if meant and home not in meant}


def _comparison(old: Side, new: Side, grammars: list[Grammar], roots: set[str]) -> Comparison:
    before, after = (
        grammar if roots.issuperset(root_names(grammar)) else merge([only(grammar, roots)])
        for grammar in grammars
    )
    definitions = old.definitions, new.definitions
    if before is old.package and after is new.package:
        return Comparison((old.spec, before), (new.spec, after), definitions)
    packages = only(old.package, roots), only(new.package, roots)
    return Comparison((old.spec, before), (new.spec, after), definitions, packages)


def _note_on_packages(old: Side, new: Side, language: Language | None, breaks: list[str]) -> str:
    from_dtd = [each.spec.name for each in (old, new) if each.package.language == "dtd"]
    cause = f"for reasons that the {language.upper() if language else 'schema'}s do not show"
    if len(from_dtd) == 1 and language != "dtd":
        cause = f"only because {from_dtd[0]}'s comes from a DTD"
    more = f"; and {len(breaks) - _MAX_SHOWN} more" if breaks[_MAX_SHOWN:] else ""
    return f"The packages also differ, {cause}: {'; '.join(breaks[:_MAX_SHOWN])}{more}"


def _in_words(old: Side, new: Side, language: Language | None) -> str:
    """What was compared. Two files say that themselves."""
    if old.is_file and new.is_file:
        return ""
    if language:
        return f"the {language.upper()}s"
    before, after = (each.package.language.upper() for each in (old, new))
    if before != after:
        return f"the {before} of {old.spec.name} with the {after} of {new.spec.name}"
    typed = any(document.types for each in (old, new) for document in each.spec.documents)
    return f"the {before}s" + ", with the value types of the XSDs" * typed
