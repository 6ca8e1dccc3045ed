"""A user's own specs, beside each other and beside the bundled ones."""

import pytest

from scorebind.documents.detection import declared
from scorebind.specs.registry import find_spec


def configure(folder, settings):
    (folder / "spec.toml").write_text(f"{settings}\n{(folder / 'spec.toml').read_text()}")


def spec_of(project, xml):
    (project / "a.xml").write_text(xml)
    return declared(project / "a.xml").spec.name


def test_every_part_of_a_version_counts(tunes, project, run):
    configure(tunes, 'version_attribute = "version"')
    versions = ["1.1", "1.9", "1.10", "2.0.1", "2.0.2"]
    for version in versions:
        run("add", f"tunes-{version}", "source/tune.dtd", "--like", "tunes-1.0")
    for stated, nearest in [*zip(versions, versions, strict=True), ("2.0.7", "2.0.2")]:
        assert spec_of(project, f'<tune version="{stated}"/>') == f"tunes-{nearest}"


def test_the_namespace_tells_formats_with_one_root_apart(project, run):
    (project / "mine.dtd").write_text("<!ELEMENT score EMPTY>")
    run("add", "mine-1.0", "mine.dtd")
    assert spec_of(project, "<score/>") == "mine-1.0"
    assert spec_of(project, '<score xmlns="http://www.capella.de/CapXML/2.0"/>') == "capxml-2.0"


@pytest.mark.parametrize(
    "setting, near",
    [
        ('version_attribute = "verison"', "version"),
        ('essential = ["baar"]', "bar"),
        ('links = { "tune/@versoin" = "document" }', "tune/@version"),
        ('class_names = { tuen = "Song" }', "tune"),
        ('field_names = { "tune/baar" = "bars" }', "tune/bar"),
    ],
)
def test_a_misspelt_name_gives_a_warning(tunes, run, setting, near):
    assert run("generate", "tunes-1.0", "--no-format").err == ""
    configure(tunes, setting)
    assert f"did you mean {near!r}?" in run("generate", "tunes-1.0", "--no-format").err


def test_the_doctype_follows_a_renamed_file(tunes, project, run):
    path, schema = tunes / "spec.toml", 'schema = "tune.dtd"'
    path.write_text(path.read_text().replace(schema, f'{schema}\nsystem_id = "tunes/1.0/a.dtd"'))
    (project / "source/tune.dtd").rename(project / "source/next.dtd")
    assert run("add", "tunes-1.1", "source/next.dtd", "--like", "tunes-1.0").err == ""
    assert find_spec("tunes-1.1").documents[0].system_id == "tunes/1.1/a.dtd"
    (project / "a.xml").write_text("<tune><bar/></tune>")
    run("convert", "a.xml", "--to", "tunes-1.1", "-o", "b.xml")
    assert '<!DOCTYPE tune SYSTEM "tunes/1.1/a.dtd">' in (project / "b.xml").read_text()


def test_convert_refuses_a_changed_pinned_file(tunes, project, run):
    (tunes / "upstream/parts/bars.mod").write_text("<!ELEMENT bar EMPTY>")
    (project / "a.xml").write_text("<tune><bar/></tune>")
    assert "--update" in run("convert", "a.xml", "--to", "tunes-1.0", "-o", "b.xml", status=2).err


def test_a_name_that_python_has_points_to_the_option(run):
    assert "--package" in run("add", "json", "source/tune.dtd", status=2).err
