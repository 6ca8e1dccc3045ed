"""The files of a package's test suite: one module, and two tables of samples."""

import json

from ..binding.model import Plan
from ..grammar.graph import reach
from ..resources import templates
from ..samples.mending import Referee
from ..samples.sampler import Sample
from ..samples.serializing import Serializer
from .cases import Cases
from .expected import expected_fields
from .instances import class_of


def suite_files(plan: Plan, referee: Referee | None = None) -> dict[str, str]:
    """The text of each file, by its path in the generated project.

    Any `referee` has the last word on each sample.
    """
    valid = ["class\tpurpose\tsample\tfields\n"]
    invalid = ["class\tfault\tsample\n"]
    sampled: set[str] = set()
    cases, serializer = Cases(plan.grammar, referee), Serializer(plan.grammar)
    for key, cls in plan.classes.items():
        for case in cases.of(key):
            sampled |= {cls.name, class_of(case.sample, plan).name}
            cells = [cls.name, case.purpose, one_line(case.sample, serializer)]
            if case.valid:
                cells += expected_fields(case.sample, plan)
            (valid if case.valid else invalid).append("\t".join(cells) + "\n")
    sampled = {*reach(sampled, lambda name: plan.by_name[name].bases)}
    unsampled = [name for name in plan.by_name if name not in sampled]
    package = plan.spec.package
    return {
        # Its own name lets one pytest run collect the suites of several packages.
        f"tests/test_{package}.py": _module(package, unsampled),
        "tests/valid.tsv": "".join(valid),
        "tests/invalid.tsv": "".join(invalid),
    }


def one_line(sample: Sample, serializer: Serializer) -> str:
    """The sample as XML that fits in a cell."""
    compact = serializer.xml(sample, indented=False)
    return compact.replace("\n", "&#10;").replace("\t", "&#9;")


def _module(package: str, unsampled: list[str]) -> str:
    template = templates("suite", keep_last_newline=True).get_template("test_package.py.jinja")
    return template.render(package=package, unsampled=json.dumps(unsampled, ensure_ascii=False))
