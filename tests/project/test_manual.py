"""The README and the manual are true: their examples run, and their links lead somewhere."""

import doctest
import re
import shlex
import shutil

import musicxml40 as mx
import pytest

from support import ROOT, scorebind

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


@pytest.fixture
def clone(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    return tmp_path


def test_the_example_of_the_readme_raises_the_tune(clone):
    exec(blocks("README.md", "python")[0], {})
    measures = mx.read("higher.mxl", strict=True).part[0].measure
    octaves = [note.pitch and note.pitch.octave for each in measures for note in each.note]
    assert octaves == [5, 5, 5, None]


def test_the_readme_makes_a_table_of_notes(clone):
    _, example = blocks("README.md", "python")
    exec(example, names := {})
    assert names["table"][["onset", "midi"]].values.tolist() == [[0, 62], [2, 69], [3, 67]]


def test_the_readme_shows_real_output():
    (block,) = blocks("README.md", "console")
    command, output = block.split("\n", 1)
    assert scorebind(*shlex.split(command)[2:]).stdout == output


@pytest.mark.parametrize("page", ["bindings.md", "editing.md", "files.md", "music.md"])
def test_the_guides_to_the_bindings_run_as_written(clone, page):
    result = doctest.testfile(str(ROOT / "docs" / page), module_relative=False)
    assert result.attempted and not result.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_to_a_file_and_a_heading(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-").lower() for h in headings]


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
