"""Every file of a generated project, by its path."""

import json
import re
import shlex
from contextlib import nullcontext
from functools import cache

from jinja2 import Environment

from ..binding.model import Plan
from ..binding.names import API_CLASSES, API_FUNCTIONS, escaped
from ..binding.views import VIEWS_MODULE
from ..errors import InputError
from ..resources import REVISION, RUNTIME, templates
from ..samples.mending import Mender, Referee, needs_referee
from ..samples.references import linked
from ..samples.sampler import Sampler
from ..samples.serializing import to_xml
from ..specs.digests import made_from
from ..specs.model import Spec
from ..suite import suite_files
from .formatting import formatted
from .literals import docstring, string, visible, wrapped
from .modules import import_order, loading_order, module_sources
from .referee import refereeing
from .schema import schema_arguments
from .values import Constants

_COPIED = "# Copied by scorebind from its runtime. Do not edit.\n"
_XPATH_FOLDER = "constraints/xpath/"
_UNUSED = (
    "# This package's schema has no XPath tests, so it neither runs this nor needs elementpath.\n"
    "# mypy: ignore-errors\n"
)


def package_files(plan: Plan, *, docs: bool = False) -> dict[str, str]:
    """What Python imports, unformatted."""
    spec, constants = plan.spec, Constants()
    modules = module_sources(plan, constants, docs=docs)
    arguments = schema_arguments(plan, constants)
    uses_values = bool(plan.grammar.attributes) or len(plan.types) < len(plan.grammar.types)
    exports = {
        module.name: import_order([*(cls.name for cls in module.classes), *module.aliases])
        for module in loading_order(modules)
        if module.classes and module.name != VIEWS_MODULE
    }
    about = [f"Typed, lossless bindings for {spec.title}.", spec.remark, spec.credit]
    lines = [line for text in about if text for line in ("", *wrapped(text, 0))][1:]
    classes = {name for names in exports.values() for name in names}
    has_nil = any(each.nillable for each in plan.grammar.elements.values())
    functions = [
        "find_all",
        "walk",
        *["as_element"] * bool(plan.types or plan.shared),
        *["is_nil", "nil"] * has_nil,
    ]
    place = escaped("Place", classes)  # an element's class had that name first
    # A part of the schema that is named "values" has moved, and its classes are still found here.
    moved = exports.get("values_", [])
    aliases = import_order({each.alias for each in constants.all if each.alias} - {*moved})
    files = {
        "__init__.py": _render(
            "init.py",
            spec,
            docstring=docstring(lines, 0),
            version=_version(spec),
            exports=exports,
            place=place,
            functions=functions,
            names=import_order(
                [*API_CLASSES, *API_FUNCTIONS, *classes, place, *functions, "values"]
            ),
        ),
        "_schema.py": _render(
            "schema.py",
            spec,
            arguments=arguments,
            uses_values=uses_values,
            made_from=spec.folder and made_from(spec),
        ),
        "_values.py": _render("values.py", spec, constants=constants.all),
        "values.py": _render("literals.py", spec, aliases=aliases, moved=moved),
        **{f"{module.name}.py": _render("module.py", spec, module=module) for module in modules},
    }
    return {f"{spec.package}/{name}": text for name, text in files.items()}


def copied_files(plan: Plan) -> dict[str, str]:
    """The runtime, which is the same in every package."""
    package = plan.spec.package
    files = {f"{package}/py.typed": ""}
    for path in sorted(RUNTIME.rglob("*.py")):
        name = path.relative_to(RUNTIME).as_posix()
        is_unused = name.startswith(_XPATH_FOLDER) and not plan.grammar.has_tests
        head = _COPIED + (_UNUSED if is_unused else "")
        files[f"{package}/_runtime/{name}"] = head + path.read_text(encoding="utf-8")
    return files


def project_files(plan: Plan, *, docs: bool, format: bool) -> dict[str, str]:
    """The package, its tests and all that makes it installable."""
    spec = plan.spec
    files = package_files(plan, docs=docs)
    with refereeing(plan, files) if needs_referee(plan.grammar) else nullcontext() as referee:
        files = files | suite_files(plan, referee)
        example = _example(plan, referee)
    if format:
        files |= {name: formatted(text) for name, text in files.items() if name.endswith(".py")}
    return {
        **files,
        **copied_files(plan),
        "pyproject.toml": _render(
            "pyproject.toml", spec, version=_version(spec), has_tests=plan.grammar.has_tests
        ),
        "README.md": _render("README.md", spec, example=example, version=_version(spec)),
        "LICENSE": _render("LICENSE", spec),
    }


def _version(spec: Spec) -> str:
    return f"{spec.version}.{REVISION}"


def _example(plan: Plan, referee: Referee | None) -> dict[str, str] | None:
    """The smallest whole document, as a literal that no Markdown fence can end, and its class."""
    sampler = Sampler(plan.grammar)
    forms = (form for key in plan.grammar.roots for form in sampler.forms(key))
    for form in filter(sampler.is_possible, forms):
        try:
            document = sampler.document(sampler.smallest(form))
            if document and referee:
                document = Mender(sampler, referee).mended(document)
            document = document and linked(sampler, document)
        except InputError:  # even the smallest is huge
            continue
        if document is not None:
            lines = to_xml(document, plan.grammar).strip().split("\n")
            cls = plan.classes[document.key].name
            return {"cls": cls, "xml": docstring(lines, 0).replace("`", r"\x60")}
    return None


def _render(name: str, spec: Spec, **values: object) -> str:
    options = [] if spec.folder else ["--name", spec.package]
    others = [] if spec.folder else [each.schema for each in spec.documents[1:]]
    command = shlex.join(["scorebind", "generate", spec.name, *others, *options])
    template = _environment().get_template(f"{name}.jinja")
    return template.render(spec=spec, command=visible(command), **values)


@cache
def _environment() -> Environment:
    environment = templates("package", keep_last_newline=True)
    environment.filters["string"] = string
    environment.filters["toml"] = lambda text: json.dumps(text, ensure_ascii=False)
    environment.filters["markdown"] = lambda text: re.sub(r"[\\`*_<>\[\]#]", r"\\\g<0>", text)
    return environment
