"""Converting a score in memory, with libxml2 as the judge, and the command run in this process."""

import io
import sys
from types import SimpleNamespace

import pytest
from lxml import etree

import scorebind
from official import complaints, score_judges
from scorebind.cli import main
from support import SHARED


@pytest.fixture
def convert():
    """Gives the result's `root` and `losses`, having checked that it is valid, or is not."""

    def convert(source, to="4.0", *, valid=True, **options):
        output = io.BytesIO()
        source = io.BytesIO(source.encode()) if isinstance(source, str) else source
        done = scorebind.convert(source, f"musicxml-{to}", output, **options)
        root = etree.fromstring(output.getvalue(), etree.XMLParser(remove_blank_text=True))
        assert bool(done.problems) != valid, done.problems
        if SHARED.is_dir():
            assert bool(found := complaints(root, *score_judges(to, root))) != valid, found
        assert all(loss.message.startswith(loss.kind) for loss in done.losses)
        return SimpleNamespace(
            root=root,
            losses=done.losses,
            kinds={loss.kind for loss in done.losses},
            xml=lambda path: "".join(etree.tostring(e, encoding=str) for e in root.xpath(path)),
        )

    return convert


@pytest.fixture
def run(monkeypatch, capsys, tmp_path):
    """Run a command in `tmp_path`, and expect an exit status, or one of several."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0, stdin=b""):
        monkeypatch.setattr(sys, "argv", ["scorebind", *map(str, arguments)])
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        with pytest.raises(SystemExit) as exited:
            main()
        out, err = capsys.readouterr()
        assert exited.value.code in (status if isinstance(status, tuple) else [status]), out + err
        return SimpleNamespace(out=out, err=err, status=exited.value.code)

    return run
