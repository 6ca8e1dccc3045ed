"""The pages of `--help`.

Typer's own differ from version to version, and the later ones show Python's types, as in `<bool>`.
Typer no longer has public classes for a context, a formatter or a parameter, hence the `Any`s.
"""

from typing import Any

from typer.core import TyperCommand, TyperGroup


class Command(TyperCommand):
    """One command."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *map(_argument, _parameters(self, ctx, "argument"))]

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_page(self, ctx, formatter)


class Group(TyperGroup):
    """The tool as a whole."""

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write_page(self, ctx, formatter)
        rows = [
            (name, (each.help or "").partition("\n")[0]) for name, each in self.commands.items()
        ]
        _write_section(formatter, "Commands", rows)


def _write_page(command: Command | Group, ctx: Any, formatter: Any) -> None:
    command.format_usage(ctx, formatter)
    formatter.write_paragraph()
    with formatter.indentation():
        formatter.write_text(command.help)
    for title, kind, spelt in (
        ("Arguments", "argument", _argument),
        ("Options", "option", _option),
    ):
        rows = [(spelt(each), _described(each)) for each in _parameters(command, ctx, kind)]
        _write_section(formatter, title, rows)


def _write_section(formatter: Any, title: str, rows: list[tuple[str, str]]) -> None:
    if rows:
        with formatter.section(title):
            formatter.write_dl(rows)


def _parameters(command: Command | Group, ctx: Any, kind: str) -> list[Any]:
    return [each for each in command.get_params(ctx) if each.param_type_name == kind]


def _value_name(parameter: Any) -> str:
    return str(parameter.metavar or parameter.name.upper())


def _argument(argument: Any) -> str:
    name = _value_name(argument) if argument.required else f"[{_value_name(argument)}]"
    return name if argument.nargs == 1 else f"{name}..."


def _option(option: Any) -> str:
    flags = " / ".join([", ".join(sorted(option.opts, key=len)), *option.secondary_opts])
    return flags if option.is_flag else f"{flags} {_value_name(option)}"


def _described(parameter: Any) -> str:
    """Its help, with its default where that tells something."""
    text, default = parameter.help or "", parameter.default
    if parameter.required:
        return f"{text} [required]"
    if isinstance(parameter.show_default, str):
        default = parameter.show_default
    elif isinstance(default, bool) and parameter.secondary_opts:
        default = (parameter.opts if default else parameter.secondary_opts)[0]
    elif default is None or isinstance(default, bool):
        return text
    return f"{text} [default: {default}]"
