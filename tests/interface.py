"""The public interface as data, and the ways in which a later one may not differ from it.

To freeze a release: python tests/interface.py tests/release/frozen/VERSION
"""

import dataclasses
import enum
import hashlib
import importlib
import inspect
import json
import sys
import tomllib
import typing
from pathlib import Path

import tomli_w
from typer.main import get_command

ROOT = Path(__file__).resolve().parent.parent
_MARKS = {"POSITIONAL_ONLY": "/", "KEYWORD_ONLY": "*", "VAR_KEYWORD": "**", "VAR_POSITIONAL": "..."}
# Attributes that constructors set, which looking at a class does not show.
_ATTRIBUTES = {
    "Extras": ["attributes", "doctype", "epilog", "members", "prolog"],
    "ReadError": ["cause", "line", "source"],
    "ValidationError": ["problems"],
    "ConversionError": ["conversion"],
}


def describe(name):
    """The interface of the tool, of its command line, or of a package."""
    if name == "commands":
        from scorebind.cli import application

        commands = get_command(application()).commands
        return {title: _command(command) for title, command in commands.items()}
    module = importlib.import_module(name)
    return {each: _public(getattr(module, each), module) for each in module.__all__}


def breaks(released, current):
    """Each way in which a program written for `released` could fail with `current`."""
    for name, before in released.items():
        if name not in current:
            yield f"{name} is gone"
            continue
        now = current[name]
        for fact in before.keys() - {"takes"}:
            lost = [each for each in before[fact] if each not in now.get(fact, ())]
            yield from (f"{name} has lost {each} from its {fact}" for each in lost)
        yield from _argument_breaks(name, before.get("takes", []), now.get("takes", []))


def _argument_breaks(name, before, now):
    """An argument may become optional, and new ones must be. Positions and defaults stay."""
    old, new = ([each.partition("=")[0] for each in side] for side in (before, now))
    for position, (argument, whole) in enumerate(zip(old, before, strict=True)):
        if argument not in new or ("=" in whole and whole not in now):
            yield f"{name} no longer takes {whole}"
        elif not argument.startswith(("*", "-")) and new.index(argument) != position:
            yield f"{name} has moved {argument}"
    for argument in now:
        if "=" not in argument and argument not in before and not argument.startswith("**"):
            yield f"{name} now requires {argument}"


def _public(thing, module):
    if inspect.ismodule(thing):
        return {"members": [name for name in vars(thing) if not name.startswith("_")]}
    if not inspect.isclass(thing):
        return {"takes": _arguments(thing)}
    members = {name for name in dir(thing) if not name.startswith("_")} - set(dir(ValueError))
    facts = {"bases": [each.__name__ for each in thing.__mro__[1:-1]]}
    if issubclass(thing, getattr(module, "Element", ())):
        # Pickles name an element's class by its module.
        facts["module"] = [thing.__module__] * (thing is not module.Element)
        facts["takes"] = _arguments(thing)
    else:
        if dataclasses.is_dataclass(thing):
            members |= {f.name for f in dataclasses.fields(thing) if not f.name.startswith("_")}
        if "__init__" in vars(thing):
            facts["takes"] = _arguments(thing)
            members |= {each for each in _ATTRIBUTES.get(thing.__name__, ()) if _sets(thing, each)}
        methods = [(name, getattr(thing, name, None)) for name in sorted(members)]
        facts["method arguments"] = [
            f"{name}({argument})"
            for name, method in methods
            if inspect.isfunction(method)
            for argument in _arguments(method)[1:]
        ]
    facts["members"] = sorted(members)
    return {fact: found for fact, found in facts.items() if found}


def _sets(cls, attribute):
    return hasattr(cls, attribute) or attribute in cls.__init__.__code__.co_names


def _arguments(function):
    return [
        _MARKS.get(each.kind.name, "")
        + each.name
        + ("" if each.default is each.empty else f"={_default(each.default)}")
        for each in inspect.signature(function).parameters.values()
        if not each.name.startswith("_")
    ]


def _default(value):
    # A record, such as the default limits, may gain fields.
    return type(value).__name__ if dataclasses.is_dataclass(value) else repr(value)


def _command(command):
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    options = [each for each in command.params if each.param_type_name == "option"]
    hints = typing.get_type_hints(command.callback)
    flags = [
        flag + ("" if option.required else "=")
        for option in options
        for flag in (*option.opts, *option.secondary_opts)
    ]
    return {
        "takes": [f"#{at}{'' if x.required else '='}" for at, x in enumerate(arguments)] + flags,
        "choices": [
            f"{option.opts[0]} {choice}"
            for option in options
            for choice in _choices(hints[option.name])
        ],
    }


def _choices(hint):
    if inspect.isclass(hint) and issubclass(hint, enum.Enum):
        return [each.value for each in hint]
    if typing.get_origin(hint) is typing.Literal:
        return typing.get_args(hint)
    return [choice for each in typing.get_args(hint) for choice in _choices(each)]


def projects(root=ROOT):
    return sorted(path.parent for path in root.glob("generated/*/pyproject.toml"))


def whole_interface():
    """Each part of the interface, by the name of its frozen file."""
    names = ["scorebind", "commands", *(project.name for project in projects())]
    return {name: json.loads(json.dumps(describe(name))) for name in names}


def versions(root=ROOT):
    """The tool's version, and each package's with a digest of its code."""
    found = {"scorebind": {"version": _version(root)}}
    for project in projects(root):
        digest = hashlib.sha256()
        for path in sorted((project / project.name).rglob("*.py"), key=Path.as_posix):
            name = path.relative_to(project).as_posix()
            digest.update(f"{name}\0{path.read_text('utf-8')}\0".encode())
        found[project.name] = {"version": _version(project), "code": digest.hexdigest()}
    return found


def _version(project):
    return tomllib.loads((project / "pyproject.toml").read_text("utf-8"))["project"]["version"]


def freeze_versions(folder, root=ROOT):
    Path(folder, "versions.toml").write_text(tomli_w.dumps(versions(root)))


def freeze(folder):
    """Write the versions, and a file for each part of the interface with a line for each name."""
    sys.path[:0] = map(str, projects())
    Path(folder).mkdir(exist_ok=True)
    freeze_versions(folder)
    for name, part in whole_interface().items():
        lines = [f"{json.dumps(k)}: {json.dumps(v)}" for k, v in part.items()]
        Path(folder, f"{name}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    freeze(sys.argv[1])
