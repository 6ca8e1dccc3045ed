"""Options and names that `generate` cannot work with."""

import shutil

import pytest

import scorebind
from support import ROOT


@pytest.mark.parametrize(
    "options, said",
    [
        ({"roots": ["note"]}, "are for a schema file"),
        ({"docs": True}, "--docs needs the files of musicxml-sounds-3.0"),
    ],
)
def test_an_option_that_does_not_fit_a_spec(options, said, tmp_path):
    with pytest.raises(scorebind.InputError, match=said):
        scorebind.generate("musicxml-sounds-3.0", tmp_path, **options)


@pytest.mark.parametrize("name", ["lower", "Element", "Two words"])
def test_a_name_in_a_spec_that_no_class_can_have(name, tmp_path):
    folder = shutil.copytree(ROOT / "dtds/musicxml-sounds-3.0", tmp_path / "dtds/mine-1.0")
    with open(folder / "spec.toml", "a", encoding="utf-8") as file:
        file.write(f'\n[class_names]\nsound = "{name}"\n')
    with pytest.raises(scorebind.InputError, match=f"spec.toml: '{name}' cannot name a class"):
        scorebind.generate("mine-1.0", tmp_path / "out", specs_dir=folder.parent)
