"""The command line. Each module in `commands` defines the `command` that is named after it."""

import sys
from importlib import import_module
from pkgutil import iter_modules

import typer

from ..errors import InputError
from ..runtime.problems import ReadError
from . import commands
from .terminal import UNUSABLE, complain


def application() -> typer.Typer:
    """All the commands."""
    app = typer.Typer(
        help="Typed Python bindings for music notation formats, made from their schemas.",
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
    )
    app.callback()(lambda: None)
    for module in iter_modules(commands.__path__):
        app.command(module.name)(import_module(f"{commands.__name__}.{module.name}").command)
    return app


def main() -> None:
    """Run the command line, turning faults of the input into a message and exit status 2."""
    try:
        application()(prog_name="scorebind")
    except (InputError, ReadError) as error:
        complain(f"error: {error}")
        sys.exit(UNUSABLE)
    except OSError as error:
        complain(
            f"error: {error.filename}: {error.strerror}" if error.filename else f"error: {error}"
        )
        sys.exit(UNUSABLE)
