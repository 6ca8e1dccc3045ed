"""Adds the faults in the music to the verdict on a file."""

from dataclasses import replace

from ...documents.sources import Source
from ...documents.validation import ValidationSettings, Verdict
from ...runtime.problems import ReadError
from ..scores import NoScore, read_tree
from .problems import problems_of


def with_music(found: Verdict, source: Source, settings: ValidationSettings) -> Verdict:
    """They follow the problems against the schema."""
    try:
        tree = read_tree(source.file(), settings.encoding, settings.limits, settings.recover)
    except ReadError as error:
        cause = "it is no MusicXML score" if isinstance(error, NoScore) else error.cause
        return replace(found, notes=(*found.notes, f"its music was not checked, since {cause}"))
    return replace(found, problems=(*found.problems, *problems_of(tree)))
