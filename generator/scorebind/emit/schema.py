"""The facts of a package that belong to no one class, as arguments of the runtime's `Schema`."""

from dataclasses import asdict
from urllib.parse import quote

from ..binding.model import Plan
from .literals import call, literal, string


def schema_arguments(plan: Plan) -> dict[str, str]:
    """The source of each argument that differs from its default."""
    spec, grammar, classes = plan.spec, plan.grammar, plan.classes
    by_name: dict[str, str] = {}
    for key in (*grammar.roots, *classes):
        by_name.setdefault(classes[key].element.name, key)
    facts: dict[str, object] = {
        "title": spec.title,
        "roots": {classes[key].name: _doctype(plan, key) for key in grammar.roots},
        "namespaces": dict(sorted(grammar.namespaces.items())),
        "labels": spec.labels,
        "dtd": grammar.language == "dtd",
        "entities": dict(grammar.entities),
        "other_files": dict(spec.other_files),
    }
    arguments = {name: literal(value) for name, value in facts.items() if value}
    if set(grammar.top_level) != set(by_name.values()):
        arguments["top_level"] = literal(tuple(sorted(classes[k].name for k in grammar.top_level)))
    if spec.archive:
        given = {name: string(text) for name, text in asdict(spec.archive).items() if text}
        arguments["archive"] = call("xml.Archive", **given)
    return arguments


def _doctype(plan: Plan, key: str) -> str | None:
    """The DOCTYPE of a document built in code."""
    name = plan.grammar.elements[key].name
    for document in plan.spec.documents:
        if document.root in (name, ""):
            is_dtd = plan.grammar.language == "dtd"
            system = document.system_id or quote(document.schema.rpartition("/")[2]) * is_dtd
            if document.public_id:
                return f'<!DOCTYPE {name} PUBLIC "{document.public_id}" "{system}">'
            return f'<!DOCTYPE {name} SYSTEM "{system}">' if system else None
    return None
