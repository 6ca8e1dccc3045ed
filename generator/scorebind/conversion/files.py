"""Converting one document: the two packages do the reading, the checking and the writing."""

import os
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from ..documents.adapter import Package
from ..documents.detection import current_specs
from ..documents.links import shown
from ..documents.packages import tools_package
from ..documents.sources import STANDARD, Source, output_file
from ..errors import InputError
from ..runtime.xmlio.files import File, name_of
from ..runtime.xmlio.prolog import read_prolog
from ..specs.digests import lock_digest
from ..specs.loading import locked_grammar
from ..specs.model import Spec
from ..specs.official import official_grammars
from ..specs.pins import verified_home
from ..specs.registry import find_spec
from .advice import Suggestion, as_toml
from .document import Converted, convert_xml
from .layouts import keep_layout
from .originals import ConversionSettings, Original, from_element, from_file, is_file
from .result import Conversion, Loss
from .rules.reading import family_of, rules_between
from .suffixes import check_suffix
from .versions import Version


class Done(NamedTuple):
    """A conversion of an `original`, the spec that it went to, and the package of its document."""

    conversion: Conversion
    original: Original
    target: Spec
    package: Package
    suggestions: tuple[Suggestion, ...] = ()


def converted(source: Any, output: File | None, settings: ConversionSettings) -> Done:
    """The conversion of one document, which is not yet written to `output`."""
    target = find_spec(settings.to, settings.specs_dir) if settings.to else None
    family = target.family if target else ""
    if is_file(source):
        _refuse_to_overwrite(source, output)
        original = from_file(
            source if isinstance(source, Source) else Source.of(source), settings, family
        )
    else:
        original = from_element(source, settings, family)
    mended = None
    if original.possible[1:]:
        original, mended = _in_the_version_that_holds_it(original, settings)
    origin, target = original.spec, target or original.spec
    if output is not None:
        check_suffix(name_of(output), original.name, target, current_specs(settings.specs_dir))
    for each in (origin, target):
        verified_home(each)
    result = mended if mended and target == origin else _convert(original, target, settings)
    notes = original.notes + ([] if settings.to or mended else _advice(original, result, settings))
    package = tools_package(target)
    document = package.module.from_xml(result.xml, problems=[])
    before = original.package.surroundings(original.element)
    doctype = _with_subset(result.doctype, before.doctype, package.tag(document))
    if not result.doctype and target == origin and not settings.root:
        doctype = before.doctype  # the spec names none, and the document's own still holds
    package.surround(document, before._replace(doctype=doctype))
    if settings.keep_layout:
        notes += keep_layout(original, settings.encoding, document, package)
    problems = package.module.validate(document)
    if result.problem and not problems:  # one of the official schemas is stricter than the package
        problems = [package.problem(result.problem)]
    losses = (*original.losses, *result.losses, *_members_lost(before.members, target, output))
    rules = as_toml(result.suggestions)
    conversion = Conversion(document, losses, tuple(problems), tuple(notes), result.kept, rules)
    return Done(conversion, original, target, package, result.suggestions)


def is_refused(done: Done, settings: ConversionSettings) -> bool:
    """Whether `strict` forbids writing it."""
    return settings.strict and bool(done.conversion.losses or done.conversion.problems)


def write(done: Done, output: File) -> None:
    """Write the converted document, valid or not."""
    done.package.module.write(done.conversion.document, output_file(output), problems=[])


def in_package(done: Done, package: Package) -> Conversion:
    """The conversion, with its document and its problems in the classes of another package."""
    own = done.conversion
    document = package.module.from_xml(done.package.to_xml(own.document, "the result"), problems=[])
    package.surround(document, done.package.surroundings(own.document))
    package.give_layout(document, done.package.layout(own.document))
    return replace(own, document=document, problems=tuple(map(package.problem, own.problems)))


def _convert(original: Original, target: Spec, settings: ConversionSettings) -> Converted:
    return convert_xml(
        original.xml,
        _version(original.spec, lock_digest(original.spec)),
        _version(target, lock_digest(target), official=True),
        original.name,
        _rules(original.spec, target, current_specs(settings.specs_dir)),
        root=settings.root,
        fragment=not original.is_file,
    )


def _in_the_version_that_holds_it(
    original: Original, settings: ConversionSettings
) -> tuple[Original, Converted]:
    """For a document that states none: the earliest of those that need change it the least."""
    tried: list[tuple[Original, Converted]] = []
    for spec in original.possible:
        taken = replace(original, spec=spec)
        tried.append((taken, result := _convert(taken, spec, settings)))
        if not result.losses and not result.problem:
            break
    taken, result = min(tried, key=lambda each: _harm(each[1]))
    if taken.spec != original.spec:
        note = f"it states no version, and {taken.spec.title} is the earliest that suits it"
        taken = replace(taken, notes=[*taken.notes, note])
    return taken, result


def _harm(result: Converted) -> tuple[float, bool, int]:
    return 1 - result.kept, bool(result.problem), len(result.losses)


def _advice(original: Original, result: Converted, settings: ConversionSettings) -> list[str]:
    """A document may hold more than the version that it states."""
    newest = family_of(original.spec, current_specs(settings.specs_dir))[-1]
    if not _dropped(result) or newest == original.spec:
        return []
    try:
        other = _convert(original, newest, settings)
    except InputError:  # that version has no such root
        return []
    if _dropped(other) >= _dropped(result):
        return []
    return [f"it holds things of a later version; converting to {newest.name} drops less"]


def _dropped(result: Converted) -> int:
    return sum(loss.kind == "dropped" for loss in result.losses)


def _refuse_to_overwrite(source: Any, output: File | None) -> None:
    path = source.file() if isinstance(source, Source) else source
    if not isinstance(path, str | os.PathLike) or not isinstance(output, str | os.PathLike):
        return
    if STANDARD not in (path, output) and os.path.isfile(output) and os.path.samefile(path, output):
        raise InputError(f"{output} is the input file; the output must be another")


def _with_subset(doctype: str | None, earlier: str | None, root: str) -> str | None:
    """The new DOCTYPE, with the declarations that the earlier one held itself."""
    subset = read_prolog(iter([(earlier or "").encode()])).subset.decode()
    return f"{(doctype or f'<!DOCTYPE {root}>')[:-1]} [{subset}]>" if subset.strip() else doctype


def _members_lost(members: dict[str, bytes], spec: Spec, output: File | None) -> list[Loss]:
    """The files of the zip that a plain output has no room for, less the zip's own furniture."""
    form = spec.archive
    if output is None or (form and name_of(output).lower().endswith(form.suffix)):
        return []
    furniture = ("mimetype", form.manifest) if form else ()
    advice = f"; an output named *{form.suffix} would keep it" if form else ""
    return [
        Loss(shown(name), f"dropped: this file of the zip has no place in plain XML{advice}")
        for name in members
        if name not in furniture and not name.endswith("/")
    ]


@lru_cache(maxsize=16)
def _version(spec: Spec, lock: str, *, official: bool = False) -> Version:
    """With `official`, a document must also fit each schema that the package's grammar blends."""
    others = (
        official_grammars(spec).values() if official and spec.is_blend and not spec.lead else ()
    )
    return Version(spec, locked_grammar(spec), [*others])


_rules = lru_cache(maxsize=64)(rules_between)
