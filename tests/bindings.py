"""Generates and imports a package, for tests that run what was generated."""

import importlib
import itertools
import sys
import warnings

import scorebind

_numbers = itertools.count()


def bind(folder, schema, suffix=".xsd", **options):
    """The package for the text of a schema."""
    path = folder / f"schema{next(_numbers)}{suffix}"
    path.write_text(schema, encoding="utf-8")
    return bind_file(folder, path, **options)


def bind_file(folder, path, **options):
    """The package for a schema file, under a name that no other test has."""
    name = f"bound{next(_numbers)}"
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        project = scorebind.generate(path, folder, name=name, **{"format": False} | options)
    sys.path.insert(0, str(project))
    try:
        return importlib.import_module(name)
    finally:
        sys.path.remove(str(project))
