"""The rules for the source's folders that `lint-imports` does not hold."""

import ast
from collections import Counter

import scorebind
from support import ROOT

SOURCE = ROOT / "generator/scorebind"
MODULES = sorted(SOURCE.rglob("*.py"))


def test_no_folder_has_more_than_twenty_modules():
    counts = Counter(path.parent for path in MODULES)
    assert [folder for folder, count in counts.items() if count > 20] == []


def test_no_public_name_hides_a_folder_or_module():
    assert {path.stem for path in SOURCE.iterdir()} & set(scorebind.__all__) == set()


def test_every_module_opens_with_a_line_on_its_job():
    assert [path for path in MODULES if not ast.get_docstring(parsed(path))] == []


def test_no_module_uses_the_private_fields_of_another():
    # Those of named tuples and lxml are public. Those of `Element` belong to the whole runtime.
    shared = {"_replace", "_asdict", "_make", "_Element"}
    shared |= defined(SOURCE / "runtime/objects/element.py")
    used = [
        f"{path.relative_to(SOURCE)}:{node.lineno} {node.attr}"
        for path in MODULES
        for allowed in [shared | defined(path)]
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.Attribute) and node.attr[0] == "_" and node.attr[1] != "_"
        if node.attr not in allowed and getattr(node.value, "id", "") != "self"
    ]
    assert used == []


def test_the_guide_to_the_architecture_names_every_folder():
    guide = (ROOT / "docs/architecture.md").read_text("utf-8")
    folders = {path.parent for path in MODULES} - {SOURCE}
    main = [each for each in folders if each.parent in (SOURCE, SOURCE / "runtime")]
    assert [each.name for each in main if f"`{each.name}/`" not in guide] == []


def parsed(path):
    return ast.parse(path.read_text("utf-8"))


def defined(path):
    """The names that a module assigns or defines."""
    return {
        getattr(node, "attr", None) or getattr(node, "id", None) or node.name
        for node in ast.walk(parsed(path))
        if isinstance(node, ast.FunctionDef)
        or (isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store))
        if not isinstance(node, ast.Attribute) or getattr(node.value, "id", "") in ("self", "cls")
    }
