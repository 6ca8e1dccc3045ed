"""What the commands print with: exit statuses, safe text and progress."""

import io
import os
import re
import sys
from collections.abc import Iterable, Iterator
from typing import TextIO, TypeVar

T = TypeVar("T")

FINDINGS = 1
UNUSABLE = 2
# As a shell reports the end of a program by SIGINT and by SIGPIPE.
INTERRUPTED = 130
PIPE_CLOSED = 141

_CONTROLS = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: str) -> str:
    """`text` with the characters that could steer a terminal spelt out as escapes."""
    return _CONTROLS.sub(lambda found: ascii(found[0])[1:-1], text)


def one_line(text: str) -> str:
    """`text` with its line feeds spelt out, for a report in which each line is one finding."""
    return text.replace("\n", "\\n")


def with_options(message: str) -> str:
    """A reader's message, with the options of the commands in place of Python's arguments."""
    message = re.sub(r'(?<=as in )encoding="([\w-]+)"', r"--encoding \1", message)
    return message.replace("; recover=True ", "; --recover ")


def use_utf8() -> None:
    """Print to a file or a pipe as Linux does, where Windows would use a code page and CRLF."""
    encoding = None if os.environ.get("PYTHONIOENCODING") else "utf-8"
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not stream.isatty():
            stream.reconfigure(encoding=encoding, errors=stream.errors, newline="\n")


def shows_colour() -> bool:
    """Whether standard output is a terminal that takes the codes for colours."""
    if not _is_terminal(sys.stdout) or os.environ.get("TERM") == "dumb":
        return False
    from rich.console import Console

    return not Console().legacy_windows


def say(text: str, *, at_once: bool = False) -> None:
    """Print a result; `at_once` also where the output is a log or a pipe."""
    _print(text, sys.stdout)
    if at_once and sys.stdout:
        sys.stdout.flush()


def complain(text: str) -> None:
    """Print an error, a warning or a remark."""
    _print(text, sys.stderr)


def counted(count: int, noun: str, plural: str = "") -> str:
    """As in "1 file" and "2 files"."""
    return f"{count} {noun if count == 1 else plural or noun + 's'}"


def progress(
    items: Iterable[T], description: str, total: int, *, named: bool = False
) -> Iterator[T]:
    """The items, with a progress bar where a person is watching. It may name the one at hand."""
    if not _is_terminal(sys.stderr):
        yield from items
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(console=console, transient=True, redirect_stdout=_is_terminal(sys.stdout)) as bar:
        task = bar.add_task(description, total=total)
        for item in bar.track(items, total=total, task_id=task):
            if named:
                bar.update(task, description=f"{description} {escape(printable(str(item)))}")
            yield item


def is_standard_output(path: str) -> bool:
    """Whether a document that is written to `path` would be mixed with what `say` prints."""
    if path == "-":
        return True
    if os.path.normcase(path) == os.devnull:
        return False
    try:
        return os.path.samestat(os.stat(path), os.fstat(sys.stdout.fileno()))
    except (OSError, ValueError, AttributeError):  # there is no such file, or no standard output
        return False


def _is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _print(text: str, stream: TextIO | None) -> None:
    if stream is None:  # the shell has closed it
        return
    encoding = getattr(stream, "encoding", None) or "utf-8"
    print(printable(text).encode(encoding, "backslashreplace").decode(encoding), file=stream)
