"""`write` treats permissions, owners, links and devices as `open` does."""

import os
import resource
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

import musicxml40 as mx
import pytest

NOBODY = 65534
WORDS = mx.Words("la")
XML = mx.to_xml(WORDS)

as_root = pytest.mark.skipif(os.geteuid() != 0, reason="only root can make another user's file")


@pytest.fixture
def old():
    """A file in a folder that any user may enter, which `tmp_path` is not."""
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o777)
        path = Path(folder, "song.xml")
        path.write_text("old")
        yield path
        assert [each for each in os.listdir(folder) if each.endswith(".tmp")] == []


@contextmanager
def ordinary_user():
    """Root may write anything."""
    user = os.geteuid()
    mx.write(WORDS, os.devnull)  # imports what another user may not be able to read
    os.seteuid(user or NOBODY)
    try:
        yield
    finally:
        os.seteuid(user)


def test_standard_output_is_appended_to(old):
    code = """import musicxml40 as mx
for name in ("/dev/stdout", "/dev/fd/1"):
    print("+", end="")
    mx.write(mx.Words("la"), name)"""
    with old.open("ab") as output:
        subprocess.run([sys.executable, "-c", code], stdout=output, check=True)
    assert old.read_bytes() == b"old" + (b"+" + XML) * 2


def test_a_file_without_write_permission_is_refused(old):
    old.chmod(0o444)
    with ordinary_user(), pytest.raises(PermissionError, match="song.xml"):
        mx.write(WORDS, old)
    assert old.read_text() == "old"


def test_a_writable_file_in_a_read_only_folder_is_written(old):
    old.chmod(0o666)
    old.parent.chmod(0o555)
    with ordinary_user():
        mx.write(WORDS, old)
    assert old.read_bytes() == XML


def test_the_folders_above_the_current_one_may_be_closed(old, monkeypatch):
    (inner := old.parent / "closed/inner").mkdir(parents=True)
    inner.chmod(0o777)
    monkeypatch.chdir(inner)
    inner.parent.chmod(0)
    try:
        with ordinary_user():
            mx.write(WORDS, "new.xml")
    finally:
        inner.parent.chmod(0o700)
    assert (inner / "new.xml").read_bytes() == XML


@as_root
def test_the_owner_stays_whoever_writes(old):
    os.chown(old, 1234, 4321)
    old.chmod(0o666)
    mx.write(mx.Words("by root"), old)
    assert (old.stat().st_uid, old.stat().st_gid) == (1234, 4321)
    with ordinary_user():
        mx.write(WORDS, old)
    assert (old.stat().st_uid, old.stat().st_gid, old.read_bytes()) == (1234, 4321, XML)


@pytest.mark.parametrize("before", ["old", "old" * 1000], ids=["shorter", "longer"])
def test_hard_links_stay(old, before):
    old.write_text(before)
    os.link(old, twin := old.with_name("twin.xml"))
    mx.write(WORDS, old)
    assert twin.read_bytes() == XML and twin.samefile(old)


@pytest.mark.parametrize("linked", [False, True])
def test_a_full_disk_leaves_the_old_file_whole(old, linked):
    if linked:
        os.link(old, old.with_name("twin.xml"))
    mx.write(WORDS, os.devnull)
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (20, limits[1]))
    try:
        with pytest.raises(OSError, match="too large.*song.xml"):
            mx.write(WORDS, old)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert old.read_text() == "old"


def test_an_interrupt_puts_back_what_was_overwritten(old, monkeypatch):
    os.link(old, old.with_name("twin.xml"))

    def interrupted(descriptor):
        if old.read_bytes() == XML:
            raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupted)
    with pytest.raises(KeyboardInterrupt):
        mx.write(WORDS, old)
    assert old.read_text() == "old"


def test_extended_attributes_stay(old):
    try:
        os.setxattr(old, "user.label", b"red")
    except (AttributeError, OSError):
        pytest.skip("the file system has no extended attributes")
    mx.write(WORDS, old)
    assert os.getxattr(old, "user.label") == b"red"


def test_a_new_file_is_made_as_by_open(old):
    (link := old.with_name("link.xml")).symlink_to("new.xml")
    mx.write(WORDS, link)
    assert link.is_symlink() and link.stat().st_mode == old.stat().st_mode
    for name in ("", "missing/", "missing/a.xml", "missing/.", "missing/../a.xml"):
        with pytest.raises((IsADirectoryError, FileNotFoundError)):
            mx.write(WORDS, f"{old.parent}/{name}")
