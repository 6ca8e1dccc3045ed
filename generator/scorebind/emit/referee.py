"""A package in memory as the referee of samples, for the rules that no sampler follows."""

import itertools
from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from ..binding.model import Plan
from ..samples.mending import Fault, Referee
from .trial import Importer

_numbers = itertools.count()


@contextmanager
def refereeing(plan: Plan, files: Mapping[str, str]) -> Iterator[Referee]:
    """The referee of the package that has these files. Nothing stays imported afterwards."""
    importer = Importer(f"_scorebind_referee{next(_numbers)}", plan.spec, files)
    package = importer.load()

    def referee(xml: str, key: str) -> list[Fault]:
        cls = getattr(package, plan.classes[key].name) if key else None
        problems: list[Fault] = []
        try:
            package.from_xml(xml, cls, problems=problems)
        except package.ReadError as error:
            return [Fault("file", str(error))]
        return [Fault(each.kind, each.message) for each in problems]

    try:
        yield referee
    finally:
        importer.forget()
