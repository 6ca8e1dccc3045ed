"""Streams in place of paths, and the habits of the command line."""

import io
import os
import signal
import subprocess
import sys
from functools import partial
from importlib.metadata import version

import musicxml40 as mx
import pytest

import scorebind
import support
from scorebind.documents.batches import documents
from scores import score, words, zipped

OLD = score(root=' version="3.0"').encode()
COMMAND = [sys.executable, "-m", "scorebind"]


class Pipe(io.BytesIO):
    def seekable(self):
        return False


@pytest.mark.parametrize("kind", [io.BytesIO, Pipe])
@pytest.mark.parametrize("data", [OLD, zipped({"a.xml": OLD})], ids=["plain", "zipped"])
def test_the_version_of_a_binary_file_is_found(kind, data):
    assert scorebind.binding_for(kind(data)).__name__ == "musicxml30"
    assert type(scorebind.read(kind(data), problems=[])).__module__.startswith("musicxml30")


def test_binding_for_puts_a_file_back_where_it_stood():
    file = io.BytesIO(b"junk" + OLD)
    file.seek(4)
    assert scorebind.binding_for(file).read(file, strict=True).version == "3.0"


def test_the_root_may_use_an_entity_of_the_dtd():
    data = score(root=' version="3.0" by="&eacute;"').encode()
    read = scorebind.read(io.BytesIO(data), problems=[])
    assert scorebind.binding_for(io.BytesIO(data)).extras(read).attributes == {"by": "é"}


def test_the_tool_recovers_too():
    data = b"junk" + OLD[:-20]
    assert scorebind.binding_for(io.BytesIO(data)).__name__ == "musicxml30"
    assert scorebind.read(io.BytesIO(data), recover=True, problems=[]).version == "3.0"


@pytest.mark.parametrize("read", [mx.read, scorebind.read, scorebind.binding_for])
@pytest.mark.parametrize("document", [OLD, OLD.decode()], ids=["bytes", "str"])
def test_a_document_in_place_of_a_path_points_to_from_xml(read, document):
    with pytest.raises(TypeError, match="use from_xml"):
        read(document)


def test_a_path_in_place_of_a_document_points_to_read(tmp_path):
    for source in (tmp_path, io.BytesIO(OLD)):
        with pytest.raises(TypeError, match="use read"):
            mx.from_xml(source)
    with pytest.raises(mx.ReadError, match="use read"):
        mx.from_xml("scores/song.mxl")


def test_version_and_short_help():
    assert support.scorebind("--version").stdout == f"scorebind {version('scorebind')}\n"
    assert "--recover" in support.scorebind("validate", "-h", NO_COLOR=1, TERM="dumb").stdout


def test_standard_input_and_the_advice_of_a_command(tmp_path):
    (tmp_path / "-").write_text(score(words("a & b")))
    (tmp_path / "b.xml").write_bytes(score(words("é")).encode("cp1252"))
    newer = score(prolog="", root=' version="4.1"').encode()

    def validate(*arguments):
        command = [*COMMAND, "validate", *arguments]
        return subprocess.run(command, input=newer, cwd=tmp_path, capture_output=True, timeout=600)

    lines = validate("-", "./-", "b.xml").stdout.decode().splitlines()
    assert lines[0].startswith("<stdin>: checked as musicxml-4.0")
    assert lines[0].endswith("version 4.1 has no package, so it was taken for 4.0")
    assert lines[1].startswith("-:5: error: ") and "; --recover " in lines[1]
    assert lines[2].endswith("as in --encoding windows-1252")
    done = validate("./-", "b.xml", "--recover", "--encoding", "windows-1252")
    assert done.returncode == 1 and done.stdout.endswith(b"1 valid, 1 invalid\n")


def test_a_report_stays_out_of_a_document_on_standard_output():
    command = [*COMMAND, "convert", "-", "-o", "/dev/stdout"]
    done = subprocess.run(command, input=OLD, capture_output=True, timeout=600)
    assert mx.from_xml(done.stdout, strict=True).version == "3.0" and b"wrote" in done.stderr


def test_a_limit_on_standard_input_names_its_option():
    command = [*COMMAND, "validate", "-", "--max-size", "9"]
    done = subprocess.run(command, input=OLD, capture_output=True, timeout=600)
    assert done.returncode == 2 and done.stderr.endswith(b"9 bytes (--max-size)\n")


def test_standard_error_may_be_closed():
    command = [*COMMAND, "validate", "-"]
    closed = partial(os.close, 2)
    done = subprocess.run(
        command, input=OLD, stdout=subprocess.PIPE, preexec_fn=closed, timeout=600
    )
    assert done.returncode == 0 and done.stdout.endswith(b"1 file: 1 valid\n")


def missing(count):
    """Files that each give a long line of output."""
    return [f"{number:0200}.xml" for number in range(count)]


@pytest.mark.parametrize("count", [1, 100])
def test_a_closed_pipe_ends_quietly(count):
    reading, writing = os.pipe()
    os.close(reading)
    with open(writing, "wb") as output:
        command = [*COMMAND, "validate", *missing(count)]
        done = subprocess.run(command, stdout=output, stderr=subprocess.PIPE, timeout=600)
    assert (done.returncode, done.stderr) == (141, b"")


@pytest.mark.slow
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_ends_quietly(jobs):
    with subprocess.Popen(
        [*COMMAND, "validate", *missing(1000), "--jobs", jobs],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        errors = process.communicate(timeout=600)[1]
    assert (process.returncode, errors) == (130, b"")


def test_a_folder_gives_each_document_with_its_place(tmp_path):
    (tmp_path / "deep").mkdir()
    for name in ("b.mxl", "deep/a.xml", "deep/._a.xml", "c.txt"):
        (tmp_path / name).touch()
    found = documents([str(tmp_path), str(tmp_path / "b.mxl")], None)
    assert [each.relative.as_posix() for each in found] == ["b.mxl", "deep/a.xml"]


def test_a_process_that_dies_costs_only_its_own_item(tmp_path):
    code = """import os
from scorebind.documents.batches import results
def work(number):
    return os._exit(1) if number == 3 else number
if __name__ == "__main__":
    print(*results(work, range(100), 2, lambda number: "killed"))"""
    # Unless they are forked, the workers import the program from its file.
    (program := tmp_path / "program.py").write_text(code)
    said = subprocess.check_output([sys.executable, program], text=True, timeout=600).split()
    assert said == ["killed" if number == 3 else str(number) for number in range(100)]
