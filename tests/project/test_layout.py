"""The rules for the source's folders that `lint-imports` does not hold."""

import ast
import re
from collections import Counter
from typing import get_args

import scorebind
from scorebind.front_ends import FRONT_ENDS
from scorebind.runtime.constraints.particles import Particle
from support import ROOT

SOURCE = ROOT / "generator/scorebind"
MODULES = sorted(SOURCE.rglob("*.py"))
ELEMENT = SOURCE / "runtime/objects/base.py"
ADAPTER = SOURCE / "documents/adapter.py"


def test_no_folder_has_more_than_twenty_modules():
    counts = Counter(path.parent for path in MODULES)
    assert [folder for folder, count in counts.items() if count > 20] == []


def test_no_public_name_hides_a_folder_or_module():
    assert {path.stem for path in SOURCE.iterdir()} & set(scorebind.__all__) == set()


def test_every_module_opens_with_a_line_on_its_job():
    assert [path for path in MODULES if not ast.get_docstring(parsed(path))] == []


def test_no_module_uses_the_private_fields_of_another():
    # Those of named tuples, lxml and `os` are public. Those of `Element` are the whole runtime's.
    shared = {"_replace", "_asdict", "_make", "_fields", "_Element", "_exit"}
    of_elements = defined(ELEMENT)
    used = [
        f"{path.relative_to(SOURCE)}:{node.lineno} {node.attr}"
        for path in MODULES
        for allowed in [shared | defined(path) | (of_elements if in_runtime(path) else set())]
        if path != ADAPTER
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.Attribute) and node.attr[0] == "_" and node.attr[1] != "_"
        if node.attr not in allowed and getattr(node.value, "id", "") != "self"
    ]
    assert used == []


def test_every_match_over_a_particle_ends_in_assert_never():
    # Then mypy names each of them that a new kind of particle would pass through.
    kinds = {kind.__name__ for kind in get_args(Particle)}
    last_cases = {
        f"{path.relative_to(SOURCE)}:{node.lineno}": ast.unparse(node.cases[-1].body)
        for path in MODULES
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.Match)
        if any(classes_in(case.pattern) & kinds for case in node.cases)
    }
    assert last_cases
    assert [at for at, body in last_cases.items() if not body.startswith("assert_never(")] == []


def test_only_the_adapter_names_the_private_parts_of_a_package():
    """The test above finds attributes. This one finds them as texts, and private modules too."""
    fields = {name for name in defined(ELEMENT) if name[0] == "_"}
    fields = {name for name in fields if not name.startswith("__")} | {"_member"}
    # These plan, write or show the code of packages, so they have to spell its names.
    writers = [SOURCE / "binding", SOURCE / "emit", SOURCE / "show"]
    named = {
        path
        for path in MODULES
        if not in_runtime(path) and not any(map(path.is_relative_to, writers))
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.Constant) and isinstance(node.value, str)
        if node.value in fields or re.search(r"\b_(runtime|schema|values)\b", node.value)
    }
    assert named == {ADAPTER}


def test_the_guide_to_the_architecture_names_every_folder():
    guide = (ROOT / "docs/architecture.md").read_text("utf-8")
    folders = {path.parent for path in MODULES} - {SOURCE}
    main = [each for each in folders if each.parent in (SOURCE, SOURCE / "runtime")]
    assert [each.name for each in main if f"`{each.name}/`" not in guide] == []


def test_only_the_table_of_front_ends_tells_the_languages_apart():
    # To an XSD's documents, "xsd" is also a customary prefix.
    free = [SOURCE / "front_ends.py", SOURCE / "runtime/objects/xsd/prefixes.py"]
    free += [path for name in FRONT_ENDS for path in (SOURCE / name).rglob("*.py")]
    asking = [
        f"{path.relative_to(SOURCE)}:{node.lineno}"
        for path in MODULES
        if path not in free
        for node in ast.walk(parsed(path))
        if names_a_language(node)
    ]
    assert asking == []


def names_a_language(node):
    """Whether it is a language's name or title, a test of a suffix, or a flag such as `is_dtd`."""
    if isinstance(node, ast.Constant):
        return str(node.value).lower() in FRONT_ENDS
    if isinstance(node, ast.Compare):
        suffixes = {suffix for each in FRONT_ENDS.values() for suffix in each.suffixes}
        return any(x.value in suffixes for x in ast.walk(node) if is_text(x))
    names = "|".join(FRONT_ENDS)
    if isinstance(node, ast.Attribute):
        return bool(re.fullmatch(rf"_?((is|has|from)_)?({names})", node.attr))
    return isinstance(node, ast.Name) and bool(re.fullmatch(rf"_?(is|has|from)_({names})", node.id))


def is_text(node):
    return isinstance(node, ast.Constant) and isinstance(node.value, str)


def in_runtime(path):
    return path.is_relative_to(SOURCE / "runtime")


def parsed(path):
    return ast.parse(path.read_text("utf-8"))


def classes_in(pattern):
    """The names of the classes that a pattern tests its whole subject for."""
    match pattern:
        case ast.MatchClass(cls):
            return {ast.unparse(cls).rpartition(".")[2]}
        case ast.MatchOr(patterns):
            return set().union(*map(classes_in, patterns))
        case ast.MatchAs(inner):
            return classes_in(inner)
    return set()


def defined(path):
    """The names that a module assigns or defines."""
    return {
        getattr(node, "attr", None) or getattr(node, "id", None) or node.name
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.FunctionDef)
        or (isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store))
        if not isinstance(node, ast.Attribute) or getattr(node.value, "id", "") in ("self", "cls")
    }
