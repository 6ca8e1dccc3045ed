"""The command line. Each module in `commands` defines the `command` that is named after it."""

import atexit
import errno
import gc
import os
import sys
from importlib import import_module
from pkgutil import iter_modules
from typing import Annotated

import typer

from ..errors import InputError
from ..runtime.problems import ReadError
from . import commands
from .help import Command, Group
from .terminal import INTERRUPTED, PIPE_CLOSED, UNUSABLE, complain, say, use_utf8, with_options


def application() -> typer.Typer:
    """All the commands."""
    app = typer.Typer(
        help="Typed Python bindings for music notation formats, made from their schemas.",
        cls=Group,
        rich_markup_mode=None,  # with rich, typer would not print our help for a bare `scorebind`
        add_completion=False,
        no_args_is_help=True,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_options)
    for module in iter_modules(commands.__path__):
        function = import_module(f"{commands.__name__}.{module.name}").command
        app.command(module.name, cls=Command)(function)
    return app


def main() -> None:
    """Run the command line, turning bad input into a message and exit status 2."""
    if sys.platform == "win32":
        use_utf8()
    atexit.register(gc.freeze)  # Python's last collections would go through every object, in vain
    try:
        _run()
    except KeyboardInterrupt:
        sys.exit(INTERRUPTED)
    except BrokenPipeError:
        sys.exit(PIPE_CLOSED)
    except (InputError, ReadError) as error:
        complain(f"error: {with_options(str(error))}")
        sys.exit(UNUSABLE)
    except OSError as error:
        if sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename:
            sys.exit(PIPE_CLOSED)  # as Windows reports it
        place = f"{error.filename}: " if error.filename else ""
        complain(f"error: {place}{error.strerror or error}")
        sys.exit(UNUSABLE)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"scorebind {version('scorebind')}")
        raise typer.Exit


def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    pass


def _run() -> None:
    try:
        application()(prog_name="scorebind")
    except SystemExit as stop:
        # Typer turns a closed pipe into status 1, which would mean findings.
        if isinstance(stop.__context__, BrokenPipeError):
            raise stop.__context__ from None
        raise
    finally:
        _flush()


def _flush() -> None:
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        # Python would try again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        raise
