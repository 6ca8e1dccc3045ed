"""What a file seems to be, where a format's `spec.toml` describes it."""

import re
import shutil
from pathlib import Path

import pytest

from bindings import bind_file
from scorebind.errors import InputError
from scorebind.specs.specfile import parse_spec, read_spec, spec_text
from support import ROOT

FROZEN = Path(__file__).parent / "frozen/tunes-1.0"


def with_other_files(tmp_path, table):
    folder = shutil.copytree(FROZEN, tmp_path / "dtds" / FROZEN.name)
    text = re.sub("types_from = .*", "", (folder / "spec.toml").read_text("utf-8"))
    (folder / "spec.toml").write_text(f"{text}[other_files]\n{table}\n", "utf-8")
    return folder


def test_a_package_names_the_files_of_its_spec_and_no_others(tmp_path):
    folder = with_other_files(tmp_path, """"a tune in ABC" = 'X:\\d'""")
    package = bind_file(tmp_path, folder.name, specs_dir=folder.parent)
    with pytest.raises(package.ReadError, match="the file seems to be a tune in ABC"):
        package.from_xml(b"X:1\nT:Round")
    with pytest.raises(package.ReadError, match="before the XML starts"):
        package.from_xml(b"ENIGMA BINARY FILE")
    assert parse_spec(spec_text(read_spec(folder)), folder) == read_spec(folder)


def test_a_broken_pattern_is_an_error_with_its_key(tmp_path):
    with pytest.raises(InputError, match="other_files.'odd' is not a regular expression"):
        read_spec(with_other_files(tmp_path, "odd = '('"))


def test_the_code_names_no_notation_program():
    programs = re.compile("Sibelius|Finale|MuseScore|Guitar Pro|capella")
    sources = (ROOT / "generator").rglob("*.py")
    assert [path for path in sources if programs.search(path.read_text("utf-8"))] == []
