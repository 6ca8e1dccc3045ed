"""Reading a spec's files into all the grammars that it locks, and settling which one leads."""

from dataclasses import dataclass, replace

from ..errors import Notice, Position
from ..front_ends import FRONT_ENDS, LENDERS, language_of, title
from ..grammar.model import Parsed, local_name
from ..specs.assembling import parse_alone, parse_for_package
from ..specs.carrying import root_names
from ..specs.locks import Grammars
from ..specs.model import Spec
from ..specs.parsing import Files
from .leading import lag

_MAX_SHOWN = 3


@dataclass(frozen=True)
class Reading:
    """`parsed` is the package's grammar, with every file that any of the grammars needs.

    `gains` are the changes to the XSDs for which they have just been given the lead.
    """

    spec: Spec
    grammars: Grammars
    parsed: Parsed
    gains: str = ""


def read_files(spec: Spec, files: Files, earlier: Grammars | None) -> Reading:
    """`earlier` are the grammars of the version that the spec follows, or its own last ones."""
    first = language_of(next(each.schema for each in spec.documents if not each.carried))
    if earlier and not {*LENDERS} & {*spec.languages}:
        spec = replace(spec, lead="")
    elif earlier and first == FRONT_ENDS[earlier.package.language].types_from:
        spec = replace(spec, lead=first)
    reading = _read(spec, files, earlier)
    language = reading.grammars.package.language
    lender = FRONT_ENDS[language].types_from
    if earlier is None or spec.lead or not lender:
        return reading
    behind = lag(earlier, reading.grammars, lender)
    gains = "; ".join(behind.missed[:_MAX_SHOWN])
    gains += f"; and {len(more)} more" if (more := behind.missed[_MAX_SHOWN:]) else ""
    if behind.loses_lead:
        roots = root_names(reading.grammars.alone[lender])
        documents = tuple(
            each
            for each in spec.documents
            if each.carried or not each.types or local_name(each.root) in ("", *roots)
        )
        led = replace(spec, lead=lender, documents=documents)
        return replace(_read(led, files, earlier), gains=gains)
    if not behind.missed:
        return reading
    message = (
        f"the {title(language)}s give the package, but lack changes to the {title(lender)}: "
        f"{gains}. To go by the {title(lender)}, "
        f'put lead = "{lender}" into spec.toml and run add with --update'
    )
    notices = (*reading.parsed.notices, Notice(Position(spec.name), message))
    return replace(reading, parsed=replace(reading.parsed, notices=notices))


def _read(spec: Spec, files: Files, earlier: Grammars | None) -> Reading:
    parsed = parse_for_package(spec, files, earlier.package if earlier else None)
    grammar, read = parsed.grammar, [*parsed.files]
    alone = dict.fromkeys(spec.languages, grammar)
    for language in spec.languages if spec.is_blend else ():
        before = earlier.alone.get(language) if earlier else None
        each = parse_alone(spec, language, files, before)
        alone[language] = each.grammar
        read += each.files
    for language in spec.outranked:
        grammar = replace(grammar, entities={**grammar.entities, **alone[language].entities})
    parsed = Parsed(grammar, parsed.notices, tuple(dict.fromkeys(read)))
    return Reading(spec, Grammars(grammar, alone, files.definitions(read)), parsed)
