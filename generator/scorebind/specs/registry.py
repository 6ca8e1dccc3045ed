"""Which specs there are: the bundled ones, and the user's own, which take precedence."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import TypeAlias

from ..errors import InputError
from ..resources import BUNDLED_SPECS
from ..runtime.problems import nearest
from .model import Spec
from .specfile import SPEC_FILE, read_spec

SpecsDir: TypeAlias = str | os.PathLike[str] | None


def known_specs(specs_dir: SpecsDir = None) -> Mapping[str, Spec]:
    """Every spec by name, each family from its oldest version to its newest."""
    specs = map(read_spec, spec_folders(specs_dir).values())
    return {spec.name: spec for spec in sorted(specs, key=_rank)}


def find_spec(name: str, specs_dir: SpecsDir = None) -> Spec:
    """The spec of this name."""
    folders = spec_folders(specs_dir)
    if name not in folders:
        raise InputError(f"there is no spec named {name!r}; {spec_hint(name, specs_dir)}")
    return read_spec(folders[name])


def spec_hint(name: str, specs_dir: SpecsDir) -> str:
    """What may have been meant by an unknown name."""
    known = sorted(spec_folders(specs_dir))
    bare = {each.replace(".", "").replace("-", ""): each for each in known}
    close = bare.get(name) or nearest(name, known, cutoff=0.95)
    return f"did you mean {close}?" if close else f"the specs are {', '.join(known)}"


def spec_folders(specs_dir: SpecsDir = None) -> dict[str, Path]:
    """The folder of each spec, without reading any."""
    if specs_dir is not None and not os.path.isdir(specs_dir):
        raise InputError(f"{os.fspath(specs_dir)}: there is no such folder of specs")
    return {
        file.parent.name: file.parent
        for home in (BUNDLED_SPECS, own_specs(specs_dir))
        for file in sorted(home.glob(f"[!.]*/{SPEC_FILE}"))
    }


def own_specs(specs_dir: SpecsDir) -> Path:
    """The folder of the user's specs, which need not exist."""
    return Path("dtds" if specs_dir is None else specs_dir).absolute()


def existing(specs_dir: SpecsDir) -> SpecsDir:
    """Where to look for specs when the user's folder is yet to be made."""
    return specs_dir if own_specs(specs_dir).exists() else None


def is_bundled(spec: Spec) -> bool:
    return spec.folder is not None and spec.folder.parent.resolve() == BUNDLED_SPECS


def _rank(spec: Spec) -> tuple[str, list[int], str]:
    return spec.family or spec.name, [int(part) for part in spec.version.split(".")], spec.name
