"""Each official schema of a spec alone: its DTDs with no types from an XSD, or its XSDs."""

from dataclasses import replace

from ..errors import InputError
from ..front_ends import language_named, title
from ..grammar.model import Grammar
from ..grammar.schemas import Definitions
from . import pins
from .assembling import parse_alone
from .locks import DEFINITIONS_FILE, Grammars, load_definitions, lock_path, read_lock
from .model import Spec
from .parsing import Files


def locked_grammars(spec: Spec, files: Files) -> Grammars:
    """All that a spec has locked. An older spec has fewer locks, so `files` reads the rest."""
    alone = official_grammars(spec, files)
    return Grammars(read_lock(spec), alone, official_definitions(spec, files))


def official_grammars(spec: Spec, files: Files | None = None) -> dict[str, Grammar]:
    """The grammar in each language that the spec has, where that is locked or can be read."""
    found = {language: official_grammar(spec, language, files) for language in spec.languages}
    return {language: grammar for language, grammar in found.items() if grammar}


def official_grammar(spec: Spec, language: str, files: Files | None = None) -> Grammar | None:
    """The grammar in one language. An older spec has no lock for it, so its files are read."""
    if language not in spec.languages:
        return None
    if lock_path(spec, language).is_file() or not spec.is_blend:
        return read_lock(spec, language)
    if (home := pins.intact_home(spec)) is None:
        return None
    return parse_alone(spec, language, (files or Files()).pinned_in(home, home), None).grammar


def required_grammar(spec: Spec, language: str) -> Grammar:
    """As `official_grammar`, but an error says why there is none."""
    require_language(spec, language)
    if grammar := official_grammar(spec, language):
        return grammar
    raise InputError(
        f"{spec.name} has no lock for its {title(language)} alone, and its files are absent or "
        f"changed; with the files in place, run: {pins.update_command(spec)}"
    )


def against(spec: Spec, language: str | None) -> Spec:
    """The spec whose grammar and package go by one language alone; for None, the spec itself."""
    if language is None:
        return spec
    require_language(spec, language)
    if not spec.is_blend:
        return spec
    return replace(spec, against=language, package=f"{spec.package}__{language}_alone")


def official_definitions(spec: Spec, files: Files) -> Definitions:
    """The named types and groups of the spec's schemas, as far as they are known."""
    if spec.folder and (spec.folder / DEFINITIONS_FILE).is_file():
        return load_definitions(spec.folder / DEFINITIONS_FILE)
    if (home := pins.intact_home(spec)) is None:
        return {}
    files = files.pinned_in(home, home)
    parts = [parse_alone(spec, language, files, None) for language in spec.languages]
    return files.definitions(file for each in parts for file in each.files)


def require_language(spec: Spec, language: str) -> None:
    """Refuse a language in which the spec has no schema of its own."""
    if language_named(language) not in spec.languages:
        has = " and ".join(map(title, spec.languages))
        raise InputError(f"{spec.name} has no {title(language)}; its only schema is its {has}")
