"""Each official schema of a spec alone: its DTDs with no types from an XSD, or its XSDs."""

from dataclasses import replace

from ..errors import InputError
from ..grammar.model import Grammar
from . import pins
from .definitions import Definitions, load_definitions, read_definitions
from .locks import DEFINITIONS_FILE, Grammars, lock_path, read_lock
from .model import LANGUAGES, Language, Spec


def locked_grammars(spec: Spec) -> Grammars:
    """All that a spec has locked."""
    return Grammars(read_lock(spec), official_grammars(spec), official_definitions(spec))


def official_grammars(spec: Spec) -> dict[Language, Grammar]:
    """The grammar in each language that the spec has, where that is locked or can be read."""
    found = {language: official_grammar(spec, language) for language in spec.languages}
    return {language: grammar for language, grammar in found.items() if grammar}


def official_grammar(spec: Spec, language: Language) -> Grammar | None:
    """The grammar in one language. An older spec has no lock for it, so its files are read."""
    if language not in spec.languages:
        return None
    if lock_path(spec, language).is_file() or not spec.is_blend:
        return read_lock(spec, language)
    if (home := pins.intact_home(spec)) is None:
        return None
    from .assembling import Files, parse_alone

    return parse_alone(spec, language, Files(home, home), None).grammar


def required_grammar(spec: Spec, language: Language) -> Grammar:
    """As `official_grammar`, but an error says why there is none."""
    require_language(spec, language)
    if grammar := official_grammar(spec, language):
        return grammar
    raise InputError(
        f"{spec.name} has no lock for its {language.upper()} alone, and its files are absent or "
        f"changed; with the files in place, run: {pins.update_command(spec)}"
    )


def against(spec: Spec, language: str | None) -> Spec:
    """The spec whose grammar and package go by one language alone; for None, the spec itself."""
    if language is None:
        return spec
    chosen = language_named(language)
    require_language(spec, chosen)
    if not spec.is_blend:
        return spec
    return replace(spec, against=chosen, package=f"{spec.package}__{chosen}_alone")


def language_named(name: str) -> Language:
    for language in LANGUAGES:
        if language == name:
            return language
    raise InputError(f"against must be 'dtd' or 'xsd', not {name!r}")


def official_definitions(spec: Spec) -> Definitions:
    """The named types and groups of the spec's schemas, as far as they are known."""
    if spec.folder and (spec.folder / DEFINITIONS_FILE).is_file():
        return load_definitions(spec.folder / DEFINITIONS_FILE)
    home = pins.intact_home(spec)
    return read_definitions(home / name for name in spec.files) if home else {}


def require_language(spec: Spec, language: str) -> None:
    """Refuse a language in which the spec has no schema of its own."""
    if language not in spec.languages:
        has = " and ".join(each.upper() for each in spec.languages)
        raise InputError(f"{spec.name} has no {language.upper()}; its only schema is its {has}")
