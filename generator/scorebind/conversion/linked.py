"""Converting a zip as a whole: its document, and each other one that it links to."""

import io
from dataclasses import replace
from typing import Any

from ..documents.adapter import for_the_tool
from ..documents.links import Link, LinkedMembers, Member, links_in
from ..documents.packages import tools_package
from ..errors import InputError
from ..runtime.limits import DEFAULT_LIMITS
from ..runtime.problems import Problem
from ..runtime.xmlio.files import File, name_of
from .advice import as_toml
from .files import Done, converted
from .originals import ConversionSettings


def converted_whole(
    source: Any, output: File | None, settings: ConversionSettings, *, nested: bool = False
) -> Done:
    """As `converted`, with the linked members converted too. A `nested` zip is in another."""
    done = converted(source, output, settings)
    own, form = done.conversion, done.target.archive
    zip = done.package.surroundings(own.document)
    is_kept = output is None or (form and name_of(output).lower().endswith(form.suffix))
    if not zip.member or not is_kept:
        return done
    members = LinkedMembers(zip, done.target, settings.specs_dir, DEFAULT_LIMITS, nested=nested)
    members.follow(_links(done, settings))
    losses, notes, problems = [*own.losses], [*own.notes], [*map(for_the_tool, own.problems)]
    kept, suggestions = own.kept, dict.fromkeys(done.suggestions)
    for member in members:
        try:
            part = _converted_member(member, done, settings)
        except InputError as error:
            cause = str(error).removeprefix(member.source.name).lstrip(",: ")
            problems += member.problems([Problem(None, "", f"not converted: {cause}", "file")])
            continue
        zip.members[member.source.name] = _written(part, zipped=member.is_zip)
        losses += (replace(x, path=member.place(x.path)) for x in part.conversion.losses)
        problems += member.problems(map(for_the_tool, part.conversion.problems))
        notes += member.notes(part.conversion.notes)
        kept = min(kept, part.conversion.kept)
        suggestions |= dict.fromkeys(part.suggestions)
        if not member.is_zip:
            members.follow(_links(part, settings), member)
    done.package.surround(own.document, zip)
    whole = replace(
        own,
        losses=tuple(losses),
        problems=tuple(map(done.package.problem, problems + members.problems)),
        notes=(*notes, *members.notes),
        kept=kept,
        suggested_rules=as_toml(suggestions),
    )
    return done._replace(conversion=whole, suggestions=tuple(suggestions))


def _converted_member(member: Member, main: Done, settings: ConversionSettings) -> Done:
    """It gets the new root only if it had the same root as the main document."""

    def attempt(root: str | None) -> Done:
        how = replace(settings, root=root)
        if member.is_zip:
            return converted_whole(member.source, None, how, nested=True)
        return converted(member.source, None, how)

    part = attempt(None)
    return attempt(settings.root) if settings.root and _root(part) == _root(main) else part


def _root(done: Done) -> str:
    return done.original.package.tag(done.original.element)


def _links(done: Done, settings: ConversionSettings) -> list[Link]:
    """A link that the conversion has dropped need not hold, but its member is still in the zip."""
    original = done.original
    package, root = tools_package(original.spec), original.element
    if package is not original.package:
        root = package.module.from_xml(original.xml, problems=[])
    before = links_in(root, package, original.spec, settings.specs_dir)
    after = links_in(done.conversion.document, done.package, done.target, settings.specs_dir)
    return [*after, *(Link(each.target) for each in before)]


def _written(done: Done, *, zipped: bool) -> bytes:
    buffer = io.BytesIO()
    done.package.module.write(done.conversion.document, buffer, problems=[], zipped=zipped)
    return buffer.getvalue()
