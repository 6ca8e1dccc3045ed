"""Adding a spec, finding its files, and accepting a change to them."""

import hashlib
import shlex
import shutil
import subprocess
import sys

import pytest

from scorebind.errors import InputError
from scorebind.specs.loading import locked_grammar, resolve, spec_grammar
from scorebind.specs.registry import find_spec
from support import SPECS, needs_shared

XSD = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="tune">
<xs:complexType><xs:sequence><xs:element name="bar" type="xs:int" maxOccurs="unbounded"/>
</xs:sequence></xs:complexType></xs:element></xs:schema>"""


def append(path, text):
    path.write_text(path.read_text() + text)


def test_add_pins_what_a_dtd_includes(tunes, project, run):
    spec = find_spec("tunes-1.0")
    assert (spec.package, spec.version, spec.family) == ("tunes10", "1.0", "tunes")
    assert spec.files == {
        name: hashlib.sha256((project / "source" / name).read_bytes()).hexdigest()
        for name in ("parts/bars.mod", "tune.dtd")
    }
    parsed = spec_grammar(spec)
    assert parsed.files[0] == tunes / "upstream/tune.dtd"
    assert parsed.grammar == locked_grammar(spec)
    assert run("specs").out.splitlines()[-1].endswith(f"in {tunes / 'upstream'}")


def test_where_files_are_looked_for(tunes, project, monkeypatch, run):
    spec = find_spec("tunes-1.0")
    shutil.copytree("source", "store/tunes-1.0")
    monkeypatch.setenv("SCOREBIND_SPECS", "store")
    assert spec_grammar(spec).files[0].parts[0] == "store"
    shutil.rmtree("store")
    (tunes / "upstream/parts/bars.mod").unlink()
    parsed = spec_grammar(spec)
    assert (parsed.files, parsed.grammar) == ((), locked_grammar(spec))
    assert "for want of parts/bars.mod" in parsed.notices[0].message
    shutil.rmtree(tunes / "upstream")
    assert spec_grammar(spec).notices == ()
    assert "the lock is used" in run("specs").out.splitlines()[-1]
    assert "files of tunes-1.0 are absent" in run("add", "tunes-1.0", "--update", status=2).err


@pytest.mark.parametrize("options", [[], ["--specs-dir", "my specs"]])
def test_a_changed_file_is_named_with_the_command_that_accepts_it(project, run, options):
    run("add", "tunes-1.0", "source/tune.dtd", *options)
    spec = find_spec("tunes-1.0", *options[1:])
    append(spec.folder / "spec.toml", "# Mine.\n")
    append(spec.folder / "upstream/parts/bars.mod", "<!ATTLIST bar n CDATA #IMPLIED>")
    assert "changed: bars.mod" in run("specs", *options).out
    with pytest.raises(InputError, match="bars.mod changed since tunes-1.0 was pinned") as caught:
        spec_grammar(spec)
    done = run(*shlex.split(str(caught.value).partition("run: scorebind")[2]))
    assert "1 change" in done.out
    spec = find_spec("tunes-1.0", *options[1:])
    assert spec_grammar(spec).grammar == locked_grammar(spec)
    assert locked_grammar(spec).elements["bar"].attributes[0].name == "n"
    assert (spec.folder / "spec.toml").read_text().endswith("# Mine.\n")


def test_a_spec_written_by_hand_keeps_its_files_beside_it(project, run):
    folder = shutil.copytree("source", project / "dtds/mine")
    (folder / "spec.toml").write_text(
        'format = 1\npackage = "mine"\n[[documents]]\nschema = "tune.dtd"\n'
    )
    with pytest.raises(InputError, match="run: scorebind add mine --update"):
        resolve("mine")
    run("add", "mine", "--update")
    assert resolve("mine")[1].files[0] == folder / "tune.dtd"
    assert not (folder / "upstream").exists()


def test_a_file_that_is_read_but_not_pinned_is_refused(tunes):
    lines = (tunes / "spec.toml").read_text().splitlines(keepends=True)
    (tunes / "spec.toml").write_text("".join(line for line in lines if "bars.mod" not in line))
    with pytest.raises(InputError, match="bars.mod, which is not pinned"):
        resolve("tunes-1.0")


def test_the_next_version_takes_types_from_an_xsd_given_with_it(tunes, project, run):
    (project / "tune.xsd").write_text(XSD)
    files = ["source/parts/bars.mod", "tune.xsd", "source/tune.dtd"]
    assert "tunes-1.0 -> tunes-1.1" in run("add", "tunes-1.1", *files, "--like", "tunes-1.0").out
    spec, parsed = resolve("tunes-1.1")
    assert (spec.package, spec.title, spec.family) == ("tunes11", "tunes-1.1", "tunes")
    assert [(each.schema, each.types) for each in spec.documents] == [("tune.dtd", "tune.xsd")]
    assert parsed.grammar.elements["bar"].value.base == "int"
    done = run("add", "tunes-1.2", "source/tune.dtd", "--like", "tunes-1.1")
    assert "its values are untyped" in done.err


def test_update_with_other_files(tunes, project, run):
    (project / "tune.xsd").write_text(XSD)
    run("add", "tunes-1.0", "tune.xsd", "--update")
    spec, parsed = resolve("tunes-1.0")
    assert (list(spec.files), parsed.grammar.language) == (["tune.xsd"], "xsd")


def test_parts_from_a_catalog_are_pinned_beside_the_dtd(project, run):
    (project / "one").mkdir()
    (project / "one/r.dtd").write_text(
        '<!ENTITY % b PUBLIC "B" "http://example.invalid/bars.mod">%b;'
    )
    (project / "c.xml").write_text(
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">'
        '<public publicId="B" uri="source/parts/bars.mod"/></catalog>'
    )
    run("add", "r-1", "one/r.dtd", "--catalog", "c.xml")
    assert [file.name for file in resolve("r-1")[1].files] == ["r.dtd", "bars.mod"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("tunes-1.0 source/tune.dtd", "to pin it anew, add --update"),
        ("../tunes source/tune.dtd", "cannot name a spec"),
        ("tunes-2", "name the schema files"),
        ("tunes-2 source", "this is a folder"),
        ("tunes-2 gone.dtd", "gone.dtd: no such file"),
        ("tunes-2 broken.dtd", "broken.dtd:1:12: expected"),
        ("tunes-2 whole.dtd", "named by its whole path"),
        ("tunes-2 source/tune.dtd --like tunes10", "did you mean tunes-1.0?"),
        ("tunes-2 source/tune.dtd --package ../x", "package must be letters"),
        ("tunes-10 source/tune.dtd", "tunes-1.0 has the package tunes10"),
        ("tunes-1.0 broken.dtd --update", "broken.dtd:1:12: expected"),
        ("tunes-2 --update", "there is no spec named 'tunes-2'"),
    ],
)
def test_a_refused_add_changes_nothing(tunes, project, run, arguments, message):
    def snapshot():
        return {path: path.is_file() and path.read_bytes() for path in project.rglob("*")}

    (project / "broken.dtd").write_text("<!ELEMENT r>")
    (project / "whole.dtd").write_text(f"<!ENTITY % m SYSTEM '{project}/source/tune.dtd'>%m;")
    before = snapshot()
    assert message in run("add", *arguments.split(), status=2).err
    assert snapshot() == before


def test_unknown_names_and_folders(run):
    with pytest.raises(InputError, match="neither a schema file nor a spec; the specs are"):
        resolve("gone.dtd")
    assert "no such folder of specs" in run("specs", "--specs-dir", "gone", status=2).err


@needs_shared
@pytest.mark.slow
def test_musicxml_4_from_its_xsd_alone(run):
    xsd = SPECS / "musicxml-4.0/musicxml.xsd"
    done = run("add", "musicxml-4.1", xsd, "--like", "musicxml-4.0")
    assert "musicxml-4.0 -> musicxml-4.1" in done.out
    assert "no file is given for them: opus, container" in done.out
    spec = find_spec("musicxml-4.1")
    assert [(each.root, each.public_id) for each in spec.documents[:2]] == [
        ("score-partwise", "-//Recordare//DTD MusicXML 4.1 Partwise//EN"),
        ("score-timewise", "-//Recordare//DTD MusicXML 4.1 Timewise//EN"),
    ]
    assert (spec.title, spec.archive.suffix, spec.url) == ("MusicXML 4.1", ".mxl", "")
    run("generate", "musicxml-4.1", "--no-format")
    script = "import musicxml41 as m; print(m.from_xml('<octave>4</octave>').value + 1)"
    assert (
        subprocess.check_output([sys.executable, "-c", script], cwd="generated/musicxml41")
        == b"5\n"
    )


@needs_shared
@pytest.mark.slow
def test_a_whole_folder_of_official_files_gives_the_bundled_lock(run, monkeypatch):
    monkeypatch.setenv("SCOREBIND_SPECS", str(SPECS))
    files = sorted((SPECS / "musicxml-1.0").iterdir())
    done = run("add", "musicxml-0.9", *files, "--like", "musicxml-1.0")
    assert "license.html: no schema reads this" in done.err
    locks = [find_spec(f"musicxml-{v}").folder / "grammar.json" for v in ("0.9", "1.0")]
    assert locks[0].read_text() == locks[1].read_text()
