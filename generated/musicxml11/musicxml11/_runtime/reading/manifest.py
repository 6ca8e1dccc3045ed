# Copied by scorebind from its runtime. Do not edit.
"""Checks the manifest of a zip, where the package's schema covers that too."""

from __future__ import annotations

from collections.abc import Callable

from ..objects.base import CLASSES, Element
from ..objects.schema import schema
from ..problems import Problem, ReadError
from ..xmlio.files import Opened
from ..xmlio.prolog import read_prolog


def check_manifest(file: Opened, problems_of: Callable[[type[Element]], list[Problem]]) -> None:
    """Give an invalid manifest its problem, and a valid one in its place among the members.

    `problems_of` reads the manifest as a document of a class.
    """
    from ..xmlio.zips.manifests import renewed  # slow to import

    (form,) = schema().archives
    root = read_prolog(iter([form.manifest_text.encode()])).root_name
    for cls in (CLASSES[name] for name in schema().roots):
        if cls._tag.rpartition(":")[2] != root:
            continue
        try:
            cause = next((f"{each.path}: {each.message}" for each in problems_of(cls)), "")
        except ReadError as error:
            cause = error.cause
        if cause:
            file.problem = file.problem or f"in {form.manifest}: {cause}"
        if cause and form.manifest in file.members:
            file.members[form.manifest] = renewed(file.member, file.manifest, form, file.members)
