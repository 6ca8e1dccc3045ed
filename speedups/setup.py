"""Builds the extension on the stable ABI, so that one wheel serves Python 3.11 and later."""

from glob import glob

from setuptools import Extension, setup

setup(
    ext_modules=[
        Extension(
            "scorebind_speedups",
            sources=sorted(glob("src/*.c")),
            depends=sorted(glob("src/*.h")),
            py_limited_api=True,
        )
    ],
    options={"bdist_wheel": {"py_limited_api": "cp311"}},
)
