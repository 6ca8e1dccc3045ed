"""What keeps a short script quick."""

import os
import subprocess
import sys
from pathlib import Path

import musicxml40 as mx

from scores import note, score

DROP_THE_PACKAGE = """
import gc, sys, weakref
import musicxml40 as mx

root = mx.from_xml(sys.argv[1])
mx.find_all(root, mx.Note), list(mx.walk(root)), mx.extras(root).doctype, mx.to_xml(root)
note_class = weakref.ref(mx.Note)
del root, mx
for name in [name for name in sys.modules if name.startswith("musicxml40")]:
    del sys.modules[name]
gc.collect()
print(note_class())
"""


def test_nothing_outside_a_package_keeps_its_classes():
    """Else Python scans them twice more as it exits: see `objects/hints.py`."""
    done = subprocess.run(
        [sys.executable, "-c", DROP_THE_PACKAGE, score(note())],
        env=os.environ | {"PYTHONPATH": str(Path(mx.__file__).parents[1])},
        capture_output=True,
        text=True,
    )
    assert (done.stdout, done.stderr) == ("None\n", "")


def test_classes_share_equal_declarations():
    assert mx.Note._fields["color"] is mx.Stem._fields["color"]
    assert mx.Note._fields["footnote"] is mx.Forward._fields["footnote"]
    assert mx.Tie._fields["type"] is not mx.Slur._fields["type"]
