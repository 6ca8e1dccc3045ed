"""The packages for `schemas.py`."""

import pytest

from bindings import bind
from speedups.schemas import BOOKS, SHOPS


@pytest.fixture(scope="session")
def books(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("books"), BOOKS, ".dtd")


@pytest.fixture(scope="session")
def shops(tmp_path_factory):
    return bind(tmp_path_factory.mktemp("shops"), SHOPS)
