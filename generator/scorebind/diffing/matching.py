"""Comparing like with like: in a language that both sides have, and over the same documents."""

from collections.abc import Sequence

from ..errors import InputError
from ..front_ends import FRONT_ENDS, title
from ..grammar.merge import merge
from ..grammar.model import Grammar
from ..runtime.problems import suggestion
from ..specs.carrying import only, part, root_names, roots_of
from .compare import Comparison, ranked
from .model import Diff
from .versions import Side

_MAX_SHOWN = 12
_LATER_VALUES = "whose built-in types also take the year 0, +INF and any text as a URI"


def compare_sides(
    old: Side, new: Side, *, against: str | None = None, elements: Sequence[str] = ()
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
        notes.append(f"Not compared, for want of {title(against)}s on both sides: {names}")
    elif apart and not (old.is_file or new.is_file):
        before, after = ((each.spec, part(each.package, apart)) for each in (old, new))
        comparisons.append(Comparison(before, after))
    changes = [change for each in comparisons for change in each.changes(elements)]
    if others := comparisons[0].other_breaks(elements):
        notes.append(_note_on_packages(old, new, language, others))
    if len({each.edition for each in grammars}) > 1:
        later = next(x for x, grammar in zip((old, new), grammars, strict=True) if grammar.edition)
        notes.append(f"Only {later.spec.name} is in XSD 1.1, {_LATER_VALUES}")
    compared = _in_words(old, new, language)
    return Diff(old.spec.name, new.spec.name, ranked(changes), compared, tuple(notes))


def _common_language(old: Side, new: Side) -> str | None:
    """The language to compare in, or None for the grammars that give the packages."""
    files = [each.package.language for each in (old, new) if each.is_file]
    whole = [each.package.language for each in (old, new) if not _borrows_types(each)]
    language = next(iter(files + whole), None)
    return language if language and old.alone(language) and new.alone(language) else None


def _borrows_types(side: Side) -> bool:
    """Whether its package is from a language that needs another for the types of values."""
    return bool(FRONT_ENDS[side.package.language].types_from)


def _require_known(elements: Sequence[str], grammars: list[Grammar]) -> None:
    known = {each.name for grammar in grammars for each in grammar.elements.values()}
    for name in elements:
        if name not in known:
            raise InputError(f"neither schema has an element {name!r}{suggestion(name, known)}")


def _in_other_files(named: Side, file: Side, language: str) -> set[str]:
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


def _note_on_packages(old: Side, new: Side, language: str | None, breaks: list[str]) -> str:
    borrowing = [each for each in (old, new) if _borrows_types(each)]
    cause = f"for reasons that the {title(language) if language else 'schema'}s do not show"
    if len(borrowing) == 1 and language != (its := borrowing[0].package.language):
        cause = f"only because {borrowing[0].spec.name}'s comes from a {title(its)}"
    more = f"; and {len(breaks) - _MAX_SHOWN} more" if breaks[_MAX_SHOWN:] else ""
    return f"The packages also differ, {cause}: {'; '.join(breaks[:_MAX_SHOWN])}{more}"


def _in_words(old: Side, new: Side, language: str | None) -> str:
    """What was compared. Two files say that themselves."""
    if old.is_file and new.is_file:
        return ""
    if language:
        return f"the {title(language)}s"
    before, after = (title(each.package.language) for each in (old, new))
    if before != after:
        return f"the {before} of {old.spec.name} with the {after} of {new.spec.name}"
    typed = any(document.types for each in (old, new) for document in each.spec.documents)
    return f"the {before}s" + ", with the value types of the XSDs" * typed
