"""What `--help` shows, with whichever version of typer is installed."""

import re
from pkgutil import iter_modules

import pytest
from typer.main import get_command
from typer.testing import CliRunner

from scorebind.cli import application, commands
from support import scorebind

NAMES = [module.name for module in iter_modules(commands.__path__)]
# As the later and the earlier versions of typer spell a type.
PLACEHOLDER = r"<[^>]*>|\b(TEXT|INTEGER|FLOAT|BOOLEAN|RANGE|None)\b|list\["


def page(*command):
    done = CliRunner().invoke(application(), [*command, "--help"], prog_name="scorebind")
    assert done.exit_code == 0, done.output
    return " ".join(done.output.split())


def test_the_bare_command_shows_the_first_page():
    done = scorebind()
    assert " ".join((done.stdout + done.stderr).split()).startswith(page()[:60])


def test_the_first_page_lists_the_commands():
    shown = page()
    assert not re.search(PLACEHOLDER, shown)
    assert [name for name in [*NAMES, "--version"] if f" {name} " not in shown] == []


@pytest.mark.parametrize("name", NAMES)
def test_a_command_shows_every_flag_and_no_placeholder(name):
    shown = page(name)
    assert not re.search(PLACEHOLDER, shown)
    for each in get_command(application()).commands[name].params:
        flags = [*each.opts, *each.secondary_opts] if each.param_type_name == "option" else []
        assert [flag for flag in flags if flag not in shown] == []
        assert (each.help or "").partition(" ")[0] in shown


def test_values_choices_and_defaults_are_named():
    assert "Usage: scorebind validate [OPTIONS] PATH... " in page("validate")
    assert "-j, --jobs N How many processes; 0 is one per core. [default: 1]" in page("validate")
    assert "--format text|json The form of the report. [default: text]" in page("convert")
    assert "--against dtd|xsd|rng " in page("diff")
    assert "--examples / --no-examples Show" in page("diff")
    assert "Usage: scorebind show [OPTIONS] SPEC [ELEMENT] " in page("show")
