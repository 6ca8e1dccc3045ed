"""A schema as it was at a revision of the git repository around the working folder."""

import os
import posixpath
import re
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

from ..errors import InputError
from ..grammar.limits import SchemaLimits

# What may be a file's name in a schema or catalog: the last part of a text in quotes.
_MENTION = re.compile(r"""(?<=["'/\\])[^"'/\\<>?#\n]+(?=["'?#])""")


@dataclass(frozen=True)
class Checkout:
    """Copies of a schema and its catalogs. Their paths start with `prefix`."""

    schema: Path
    catalogs: list[Path]
    prefix: str
    revision: str

    def relabelled(self, text: str) -> str:
        """A message with each copy named as REV:PATH."""
        return text.replace(self.prefix, f"{self.revision}:")


def names_revision(given: str) -> bool:
    """Whether a text that names no file has the form REV:PATH, and is no drive or address."""
    return ":" in given and not re.match(r"[A-Za-z]:[/\\]|[A-Za-z]+://", given)


@contextmanager
def checked_out(given: str, catalogs: Sequence[Path]) -> Iterator[Checkout]:
    """The schema at REV:PATH, with every file of that revision that it may include."""
    revision, path = _split(given)
    if not revision or revision.startswith("-") or not given.isprintable():
        raise InputError(
            f"{given}: {revision!r} is not a revision; write REV:PATH, as in main:a.xsd"
        )
    tree = _Tree(given, revision)
    main = tree.find(path)
    own = {catalog: name for catalog in catalogs if (name := tree.name_of(catalog))}
    with TemporaryDirectory() as scratch:
        home = Path(scratch).resolve()
        tree.copy([main, *own.values()], home)
        copies = [home / own[each] if each in own else each for each in catalogs]
        checkout = Checkout(home / main, copies, f"{home}{os.sep}", revision)
        try:
            yield checkout
        except InputError as error:
            raise InputError(checkout.relabelled(str(error))) from None


def _split(given: str) -> tuple[str, str]:
    """REV and PATH. As in git, a colon between braces is the revision's: `main@{10:30}`."""
    whole = re.match(r"((?:[^:{]|\{[^}]*\})*):", given)
    revision = whole[1] if whole else given.partition(":")[0]
    return revision, given[len(revision) + 1 :]


class _Tree:
    def __init__(self, given: str, revision: str) -> None:
        self._given, self._revision = given, revision
        outside = "there is no such file, and no git repository to take it from"
        self._top = Path(os.fsdecode(self._git(outside, "rev-parse", "--show-toplevel"))[:-1])
        unknown = f"git knows no revision {revision!r}; a shallow clone may have to fetch it"
        asked = ("rev-parse", "--verify", "--quiet", "--end-of-options")
        found = self._git(unknown, *asked, revision).decode().strip()
        self._id = self._git(unknown, *asked, f"{found}^{{tree}}").decode().strip()
        listing = self._git(unknown, "ls-tree", "-r", "-z", "--full-tree", "--name-only", self._id)
        names = map(os.fsdecode, listing.split(b"\0"))
        self._files = {name for name in names if _is_plain(name)}

    def find(self, path: str) -> str:
        """The file at a path from the top, as git takes it, or else from the working folder."""
        from_top = posixpath.normpath(path.replace(os.sep, "/"))
        if from_top in self._files and not path.startswith(("./", "../")):
            return from_top
        if name := self.name_of(Path(path)):
            return name
        is_folder = any(name.startswith(f"{from_top}/") for name in self._files)
        cause = "is a folder; name the schema in it" if is_folder else "is not a file"
        raise InputError(f"{self._given}: at {self._revision}, {path!r} {cause}")

    def name_of(self, path: Path) -> str | None:
        """The revision's name for a path in the working tree, if it has that file."""
        whole, top = path.absolute().parent.resolve() / path.name, self._top.resolve()
        name = whole.relative_to(top).as_posix() if whole.is_relative_to(top) else None
        return name if name in self._files else None

    def copy(self, names: list[str], home: Path) -> None:
        """Copy these files, and each whose name one of the copies mentions."""
        by_last_part: dict[str, list[str]] = {}
        for name in sorted(self._files):
            by_last_part.setdefault(posixpath.basename(name), []).append(name)
        most = SchemaLimits.from_environment().expansion
        for name in names:
            if (data := self._read(name)) is None:
                continue
            (home / name).parent.mkdir(parents=True, exist_ok=True)
            (home / name).write_bytes(data)
            text = data[:most].replace(b"\0", b"").decode(errors="replace")
            for mention in set(_MENTION.findall(text)):
                for spelling in (mention.strip(), unquote(mention)):
                    names += by_last_part.pop(spelling, ())

    def _read(self, name: str) -> bytes | None:
        """A file's bytes, or None for a submodule or a link that leads nowhere."""
        query = os.fsencode(f"{self._id}:{name}\n")
        failure = f"git cannot read {name}"
        answer = self._git(failure, "cat-file", "--batch", "--follow-symlinks", stdin=query)
        heading, _, data = answer.partition(b"\n")
        return data[:-1] if re.fullmatch(rb"\w+ blob \d+", heading) else None

    def _git(self, failure: str, *arguments: str, stdin: bytes = b"") -> bytes:
        try:
            done = subprocess.run(["git", *arguments], input=stdin, capture_output=True)
        except FileNotFoundError:
            raise InputError(f"{self._given}: there is no such file, and git is absent") from None
        if done.returncode:
            said = done.stderr.decode(errors="replace").strip().partition("\n")[0]
            raise InputError(f"{self._given}: {failure}" + (f" ({said})" if said else ""))
        return done.stdout


def _is_plain(name: str) -> bool:
    """Whether a copy under this name stays inside its folder, on any system."""
    return not {"", ".", ".."} & {*name.split("/")} and not re.search(r"[\\\n]|^.:", name)
