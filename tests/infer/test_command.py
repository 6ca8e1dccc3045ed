"""The files that `infer` takes, and what it says of them."""

import tracemalloc
import zipfile

import pytest

import scorebind
from support import scorebind as run


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")


def write_zip(path, files):
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)


def test_folders_and_zips_of_any_suffix(tmp_path):
    write(tmp_path, {"in/1.tune": "<r><a/></r>", "in/deep/2.tune": "<r><b/></r>"})
    write(tmp_path, {"in/notes.txt": "no XML", "in/.git/x.xml": "<no/>", "in/old.xsd": "<no/>"})
    write_zip(tmp_path / "in/many.zip", {"3.tune": "<r><c/></r>", "x/4.tune": "<r><d/></r>"})
    manifest = '<container><rootfiles><rootfile full-path="5.tune"/></rootfiles></container>'
    one = {"META-INF/container.xml": manifest, "5.tune": "<r><e/></r>", "style.xml": "<no/>"}
    write_zip(tmp_path / "in/one.tunez", one)
    done = run("infer", "in", "-o", "out.xsd", cwd=tmp_path)
    assert (done.returncode, done.stdout, done.stderr) == (
        0,
        "wrote out.xsd from 5 documents\n",
        "",
    )
    text = (tmp_path / "out.xsd").read_text("utf-8")
    assert [x for x in [*"abcde", "no"] if f'name="{x}"' in text] == [*"abcde"]


def test_an_unreadable_file_is_named_and_leaves_no_trace(tmp_path):
    write(tmp_path, {"in/1.tune": "<r/>", "in/2.tune": "<r><half/>\n<", "in/3.tune": "junk"})
    write_zip(tmp_path / "in/4.zip", {"5.xml": "<r>"})
    done = run("infer", "in", "absent.xml", "-o", "out.xsd", cwd=tmp_path)
    named = [line.split()[1].strip(":,") for line in done.stderr.splitlines()]
    assert named == ["in/2.tune", "in/3.tune", "in/4.zip/5.xml", "absent.xml"]
    assert done.returncode == 1 and "half" not in (tmp_path / "out.xsd").read_text("utf-8")
    with pytest.warns(UserWarning, match="2.tune"):
        scorebind.infer([tmp_path / "in/1.tune", tmp_path / "in/2.tune"], tmp_path / "out.xsd")


@pytest.mark.parametrize(
    "files, output, words",
    [
        (
            {"1.xml": "<r/>", "2.xml": '<r xmlns="urn:b"/>'},
            "o.xsd",
            ["no namespace: 1", "urn:b: 2"],
        ),
        ({"1.xml": "<r>"}, "o.xsd", ["skipped 1.xml", "none of the files"]),
        ({"1.txt": "text"}, "o.xsd", ["no file that holds XML"]),
        ({"1.xml": "<r/>"}, "1.xml", ["must end in .xsd"]),
    ],
)
def test_errors_write_nothing(tmp_path, files, output, words):
    write(tmp_path, files)
    done = run("infer", ".", "-o", output, cwd=tmp_path)
    assert done.returncode == 2 and [each for each in words if each not in done.stderr] == []
    assert {path.name: path.read_text("utf-8") for path in tmp_path.iterdir()} == files


def test_memory_does_not_grow_with_the_files(tmp_path):
    paths = [tmp_path / f"{number}.xml" for number in range(400)]
    for number, path in enumerate(paths):
        path.write_text(f"<r>{''.join(f'<v>text {number} {x}</v>' for x in range(50))}</r>")

    def peak(files):
        tracemalloc.start()
        try:
            scorebind.infer(files, tmp_path / "out.xsd")
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    peak(paths[:1])
    assert peak(paths) < 1.5 * peak(paths[:100])
