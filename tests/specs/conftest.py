"""A user's project with a small format of its own, and the command line run in it."""

import sys
from types import SimpleNamespace

import pytest

from scorebind.cli import main

TUNE = """<!ENTITY % bars SYSTEM "parts/bars.mod"> %bars;
<!ELEMENT tune (bar+)> <!ATTLIST tune version CDATA #IMPLIED>
"""


@pytest.fixture(autouse=True)
def project(tmp_path, monkeypatch):
    """The working folder, with tune.dtd and its module in `source`."""
    monkeypatch.delenv("SCOREBIND_SPECS", raising=False)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "source/parts").mkdir(parents=True)
    (tmp_path / "source/tune.dtd").write_text(TUNE)
    (tmp_path / "source/parts/bars.mod").write_text("<!ELEMENT bar (#PCDATA)>\n")
    return tmp_path


@pytest.fixture
def run(monkeypatch, capsys):
    """Run a command in this process, and expect an exit status."""

    def run(*arguments, status=0):
        monkeypatch.setattr(sys, "argv", ["scorebind", *map(str, arguments)])
        with pytest.raises(SystemExit) as exited:
            main()
        out, err = capsys.readouterr()
        assert exited.value.code == status, out + err
        return SimpleNamespace(out=out, err=err)

    return run


@pytest.fixture
def tunes(project, run):
    """The folder of the spec tunes-1.0, which has been added."""
    run("add", "tunes-1.0", "source/tune.dtd")
    return project / "dtds/tunes-1.0"
