"""Guarding a schema in CI: sides from git, baselines, annotations, and the manual's recipes."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from install.repository import repository
from support import ROOT

PAGE = (ROOT / "docs/diff-in-ci.md").read_text("utf-8")
WORKFLOW, HOOKS = re.findall(r"```yaml\n(.*?)```", PAGE, re.DOTALL)
PAIR = ["HEAD:source/tune.dtd", "source/tune.dtd"]
GUARD = ["diff", *PAIR, "--fail-on", "old-documents"]


def git(*arguments):
    settings = ["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]
    return subprocess.check_output(["git", *settings, *map(str, arguments)], text=True).strip()


def commit():
    git("add", ".")
    git("commit", "-qm", "Work")


def edit(path, old, new):
    text = Path(path).read_text()
    assert old in text
    Path(path).write_text(text.replace(old, new))


@pytest.fixture(autouse=True)
def history(project, monkeypatch):
    """A repository in which `bar` has lost its text since the last commit."""
    for name in [name for name in os.environ if name.startswith(("GIT_", "GITHUB_"))]:
        monkeypatch.delenv(name)
    git("init", "-q")
    commit()
    edit("source/parts/bars.mod", "(#PCDATA)", "EMPTY")


def test_a_side_from_git_has_its_includes_from_that_revision(run, monkeypatch):
    before = git("status", "--porcelain")
    assert "`bar` may no longer hold text" in run(*GUARD, status=1).out
    assert git("status", "--porcelain") == before
    monkeypatch.chdir("source")
    for path in ("source/tune.dtd", "./tune.dtd", "tune.dtd", "../source/tune.dtd"):
        assert f"HEAD:{path} -> tune.dtd: 1 change" in run("diff", f"HEAD:{path}", "tune.dtd").out


def test_a_revision_may_hold_a_colon(run):
    assert ": 1 change" in run("diff", "HEAD^{/^W[:o]rk}:source/tune.dtd", PAIR[1]).out


def test_a_catalog_and_a_link_are_taken_from_the_revision_too(run, project):
    (project / "one").mkdir()
    (project / "one/r.dtd").write_text('<!ENTITY % b PUBLIC "B" "absent.mod">%b;')
    (project / "one/link.mod").symlink_to("../source/parts/bars.mod")
    (project / "c.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<public publicId="B" uri="one/link.mod"/></catalog>'
    )
    commit()
    edit("source/parts/bars.mod", "EMPTY", "(#PCDATA)")
    assert "now holds text" in run("diff", "HEAD:one/r.dtd", "one/r.dtd", "--catalog", "c.xml").out


@pytest.mark.parametrize(
    ("side", "message"),
    [
        ("nowhere:source/tune.dtd", "git knows no revision 'nowhere'"),
        ("HEAD..HEAD:source/tune.dtd", "git knows no revision"),
        ("HEAD:source/gone.dtd", "at HEAD, 'source/gone.dtd' is not a file"),
        ("HEAD:../../outside.dtd", "is not a file"),
        ("HEAD:source", "is a folder"),
        (":source/tune.dtd", "'' is not a revision"),
        ("--output=written:source/tune.dtd", "is not a revision"),
        ("HEAD:broken.dtd", "error: HEAD:broken.dtd:1:12: expected"),
    ],
)
def test_a_bad_side_is_a_clear_error(run, project, side, message):
    (project / "broken.dtd").write_text("<!ELEMENT r>")
    commit()
    assert message in run("diff", "--", side, "source/tune.dtd", status=2).err
    assert git("status", "--porcelain") == ""


def test_outside_a_repository(run, project, monkeypatch):
    shutil.rmtree(".git")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(project.parent))
    assert "no git repository" in run("diff", *PAIR, status=2).err


def test_a_baseline_accepts_its_own_changes_and_no_others(run):
    run("diff", *PAIR, "--format", "json", "--no-examples", "-o", "ok.json")
    done = run(*GUARD, "--baseline", "ok.json")
    assert "may no longer hold text" in done.out and "1 breaking change accepted" in done.err
    edit("source/tune.dtd", "#IMPLIED", "#REQUIRED")
    done = run(*GUARD, "--baseline", "ok.json", status=1)
    assert done.err.endswith("1 not:\n- `tune/@version` is now required\n")
    run(*GUARD, "--baseline", "ok.json", "--ignore", "attribute-required")
    run(*GUARD, "--ignore", "attribute-required", status=1)


def test_a_baseline_does_not_cover_a_further_break_in_the_same_place(run):
    edit("source/tune.dtd", "CDATA", "(a | b | c)")
    commit()
    edit("source/tune.dtd", " | c", "")
    run("diff", *PAIR, "--format", "json", "-o", "ok.json")
    edit("source/tune.dtd", "(a", "(d | a")
    run(*GUARD, "--baseline", "ok.json")
    edit("source/tune.dtd", " | b", "")
    run(*GUARD, "--baseline", "ok.json", status=1)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "no such file"),
        ("", "ok.json:1:1: Expecting value"),
        ("[]", "must be a table"),
        ("{}", "changes is missing"),
        (json.dumps({"changes": [{"rule": 1}]}), "changes[1].rule must be text"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep"),
    ],
)
def test_a_bad_baseline_is_a_clear_error(run, project, text, message):
    if text is not None:
        (project / "ok.json").write_text(text)
    said = run(*GUARD, "--baseline", "ok.json", status=2).err
    assert message in said and "diff --format json" in said


def test_accepting_changes_where_none_would_fail_gives_a_warning(run):
    assert "without --fail-on" in run("diff", *PAIR, "--ignore", "text-forbidden").err
    assert run(*GUARD, "--ignore", "text-forbidden").err == "1 breaking change accepted\n"


def test_an_unknown_rule_is_an_error(run):
    assert "text-forbidden" in run(*GUARD, "--ignore", "text-forbiden", status=2).err


def test_annotations_name_the_place_and_keep_to_their_lines(run, project):
    edit("source/tune.dtd", "#IMPLIED", '"100%&#10;::error::"')
    lines = run(*GUARD, "--format", "github", status=1).out.splitlines()
    assert [line.split("::")[1] for line in lines] == [
        "error file=source/parts/bars.mod,line=1,title=text-forbidden",
        "notice file=source/tune.dtd,line=2,title=default-added",
        "notice title=scorebind diff",
    ]
    assert "invalid now:%0A<tune" in lines[0] and "100%25" in lines[1]
    (project / "a,b:c.xml").write_text("<score-partwise version='4.0'>\n<x/></score-partwise>")
    lines = run("validate", "a,b:c.xml", "--format", "github", status=1).out.splitlines()
    assert any(line.startswith("::error file=a%2Cb%3Ac.xml,line=2,") for line in lines)


def test_a_checkout_that_changes_the_ends_of_lines_keeps_the_pins(tunes, run, monkeypatch):
    commit()
    git("clone", "-q", "-c", "core.autocrlf=true", ".", "windows")
    monkeypatch.chdir("windows")
    assert b"\r\n" in Path("source/tune.dtd").read_bytes()
    assert "changed" not in run("specs").out


@pytest.fixture
def setlists(project, run):
    """The project that the manual's recipes are for, with all in order."""
    shutil.copytree(ROOT / "examples/setlist/1.0", project / "schema")
    (project / "concerts").mkdir()
    (project / "concerts/a.xml").write_text(
        '<setlist version="1.0"><venue>V</venue><song><title>T</title></song></setlist>'
    )
    (project / "accepted.json").write_text('{"changes": []}')
    run("add", "setlist-1.0", "schema/setlist.xsd")
    run("generate", "setlist-1.0")
    commit()


def spoil_documents_and_package():
    edit("concerts/a.xml", "<title>T</title>", "")
    edit("generated/setlist10/README.md", "setlist", "edited")


@pytest.mark.slow
def test_the_workflow_of_the_manual(setlists):
    git("update-ref", "refs/remotes/origin/trunk", "HEAD")

    def steps():
        program = f'scorebind() {{ "{sys.executable}" -m scorebind "$@"; }}; GITHUB_BASE_REF=trunk'
        return [
            subprocess.run(["bash", "-c", f"{program}; {step['run']}"], capture_output=True)
            for step in yaml.safe_load(WORKFLOW)
        ]

    assert [each.returncode for each in steps()] == [0, 0, 0]
    spoil_documents_and_package()
    edit("schema/setlist.xsd", '<xs:enumeration value="shuffle"/>', "")
    guard, documents, package = steps()
    assert [each.returncode for each in (guard, documents, package)] == [1, 1, 1]
    assert guard.stdout.startswith(b"::error file=schema/setlist.xsd,line=34,")
    assert documents.stdout.startswith(b"::error file=concerts/a.xml,line=1,")


@pytest.mark.slow
def test_the_hooks_through_pre_commit(setlists, tmp_path_factory):
    home = tmp_path_factory.mktemp("hooks")
    parts = ["pyproject.toml", "README.md", "LICENSE", "NOTICE", "generator", "templates", "dtds"]
    repository(home / "scorebind", ".pre-commit-hooks.yaml", *parts)
    revision = git("-C", home / "scorebind", "rev-parse", "HEAD")
    config = HOOKS.replace("REPOSITORY", str(home / "scorebind")).replace("COMMIT", repr(revision))
    Path(".pre-commit-config.yaml").write_text(config)
    commit()
    # pre-commit installs scorebind without the network, and its dependencies are lent from here.
    offline = dict.fromkeys(["PIP_NO_INDEX", "PIP_NO_DEPS", "PIP_IGNORE_INSTALLED"], "1")
    environment = os.environ | offline | {"PIP_NO_BUILD_ISOLATION": "0", "PIP_NO_COMPILE": "0"}
    lent = os.pathsep.join(path for path in sys.path if "site-packages" in path)
    environment |= {"PRE_COMMIT_HOME": str(home / "store"), "PYTHONPATH": lent}
    environment |= {"VIRTUALENV_OVERRIDE_APP_DATA": str(home / "data")}

    def hooks():
        command = [sys.executable, "-m", "pre_commit", "run", "--all-files"]
        return subprocess.run(command, env=environment, capture_output=True, text=True)

    done = hooks()
    assert (done.returncode, done.stdout.count("Passed")) == (0, 2), done.stdout
    spoil_documents_and_package()
    done = hooks()
    assert (done.returncode, done.stdout.count("Failed")) == (1, 2), done.stdout
    assert "concerts/a.xml:1" in done.stdout and "out of date in README.md" in done.stdout
