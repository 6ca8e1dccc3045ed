"""The settings of a new spec: from its name, and from the spec that it follows."""

import re
from dataclasses import replace

from ..errors import InputError
from ..specs.loading import package_name
from ..specs.model import Reference, Spec
from ..specs.registry import SpecsDir, own_specs
from ..specs.specfile import NAME, NAME_RULE
from .discovery import with_version


def new_spec(name: str, like: Spec | None, specs_dir: SpecsDir) -> Spec:
    """The settings of a new spec, which has no documents yet."""
    if not NAME.fullmatch(name):
        raise InputError(f"{name!r} cannot name a spec: use {NAME_RULE}, as in musicxml-4.1")
    numbered = re.fullmatch(r"(.*)[-_]v?([0-9]+(?:\.[0-9]+)*)(?:[-_].*)?", name)
    version = numbered[2] if numbered else like.version if like else Spec.version
    folder, package = own_specs(specs_dir) / name, package_name(name)
    if like is None:
        family = numbered[1] if numbered else name
        return Spec(name, package, name, version, family, folder=folder)
    title = with_version(like.title, like.version, version)
    return replace(
        like,
        name=name,
        package=package,
        title=name if title == like.title else title,
        version=version,
        family=like.family or like.name,
        remark="",
        credit=with_version(like.credit, like.version, version),
        types_from="",
        like=like.name,
        reference=like.reference if version == like.version else _unversioned(like),
        url="",
        commit="",
        files={},
        folder=folder,
    )


def _unversioned(spec: Spec) -> Reference:
    """The spec's reference, less an address that has its version in it, as 4.0, 4-0 or 40."""
    number = "[._-]?".join(spec.version.split("."))
    named = re.search(f"(?<![0-9]){number}(?![0-9])", spec.reference.url)
    return replace(spec.reference, url="") if named else spec.reference
