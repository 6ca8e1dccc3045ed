"""Getting pinned files from their publisher, a mirror or a folder."""

import hashlib
import re
import time
from collections.abc import Sequence
from datetime import UTC
from email.utils import parsedate_to_datetime
from http.client import HTTPException
from pathlib import Path
from queue import Empty, SimpleQueue
from threading import Thread
from urllib import request
from urllib.error import HTTPError, URLError
from urllib.parse import quote, urlsplit

from ..errors import InputError
from ..grammar.limits import SchemaLimits
from . import pins
from .model import Spec
from .registry import SpecsDir, find_spec, known_specs

_MOST_TRIES = 5
_BUSY = (429, 503)  # the statuses that ask a client to come back later


class _Absent(InputError):
    """A source that answers, but lacks the file."""


def specs_to_fetch(names: Sequence[str], specs_dir: SpecsDir) -> list[Spec]:
    """The named specs and those that lend them types, or with no names all."""
    if not names:
        return list(known_specs(specs_dir).values())
    named = [find_spec(name, specs_dir) for name in names]
    lenders = [find_spec(spec.types_from, specs_dir) for spec in named if spec.types_from]
    return list({spec.name: spec for spec in [*named, *lenders]}.values())


def wanted(spec: Spec) -> dict[str, Path]:
    """The files that `upstream/` lacks or has in another form, with the place of each."""
    assert spec.folder
    if len(pins.present(spec, spec.folder)) == len(spec.files):
        return {}  # the spec's own files, which are kept with it
    folder = spec.folder / pins.UPSTREAM
    sound = {*pins.present(spec, folder)} - {*pins.changed(spec, folder)}
    return {name: folder / name for name in spec.files if name not in sound}


def download(spec: Spec, name: str, source: str | None, timeout: float) -> bytes:
    """One file, as it was pinned. `source` takes the place of the spec's own address."""
    base = (source or spec.url).replace("{commit}", spec.commit)
    if not base:
        raise InputError(f"{spec.name} has no url to fetch from; give a folder or URL with --from")
    most = SchemaLimits.from_environment().expansion
    faults: list[InputError] = []
    for place in [name, f"{spec.name}/{name}"] if source else [name]:
        try:
            address, data = _read(base, place, timeout, most + 1)
        except _Absent as error:
            faults.append(error)
            continue
        if len(data) > most:
            raise InputError(f"{address} is over {most:,} bytes long (SCOREBIND_MAX_EXPANSION)")
        if (digest := hashlib.sha256(data).hexdigest()) == spec.files[name]:
            return data
        cause = f"its SHA-256 is {digest}, not {spec.files[name]}"
        faults.insert(0, InputError(f"{address} is not the file that {spec.name} pins: {cause}"))
    raise faults[0]


def _read(base: str, name: str, timeout: float, most: int) -> tuple[str, bytes]:
    """The address of a file, and its first `most` bytes."""
    if re.match("(?i)https?://", base):
        url = f"{base.rstrip('/')}/{quote(name)}"
        return url, _get(url, timeout, most)
    folder = Path(request.url2pathname(urlsplit(base).path) if base[:5] == "file:" else base)
    if not folder.is_dir():
        raise InputError(f"{base} is neither a folder nor an http or https address")
    if not (folder / name).is_file():
        raise _Absent(f"{folder / name}: there is no such file")
    with (folder / name).open("rb") as file:
        return str(folder / name), file.read(most)


def _get(url: str, timeout: float, most: int) -> bytes:
    """Ask for an address, and again while its server is busy. `timeout` is for all of that."""
    deadline, tries = time.monotonic() + timeout, 1
    result = _ask(url, timeout, most)
    while isinstance(result, HTTPError) and result.code in _BUSY:
        if tries == _MOST_TRIES:
            raise _failure(url, result, timeout, f", also after {tries} tries")
        wait = _seconds_until(result.headers.get("Retry-After", ""), otherwise=2 ** (tries - 1))
        if (left := deadline - time.monotonic() - wait) <= 0:
            why = f"waiting {wait:.0f} seconds more would pass the {timeout:g} allowed (--timeout)"
            raise _failure(url, result, timeout, f", and {why}")
        time.sleep(wait)
        result, tries = _ask(url, left, most), tries + 1
    if isinstance(result, Exception):
        raise _failure(url, result, timeout)
    return result


def _seconds_until(retry_after: str, otherwise: float) -> float:
    """The wait that a `Retry-After` header asks for, in seconds or by a date."""
    if re.fullmatch(r"\s*[0-9]+\s*", retry_after):
        return float(retry_after)
    try:
        date = parsedate_to_datetime(retry_after)
        return max(date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time(), 0)
    except (ValueError, OverflowError):
        return otherwise


def _ask(url: str, timeout: float, most: int) -> bytes | Exception:
    outcome: SimpleQueue[bytes | Exception] = SimpleQueue()

    def work() -> None:
        try:
            with _opener().open(url, timeout=timeout) as response:
                data = response.read(most)
                if len(data) < most and response.length:
                    raise HTTPException("the answer was cut short")
                outcome.put(data)
        except (OSError, HTTPException, ValueError, OverflowError) as error:
            outcome.put(error)

    # A socket's time-out is for each read, so a server that trickles would never meet it.
    Thread(target=work, daemon=True).start()
    try:
        return outcome.get(timeout=timeout)
    except Empty:
        return TimeoutError()


def _failure(url: str, error: Exception, timeout: float, remark: str = "") -> InputError:
    if isinstance(error, HTTPError):
        kind = _Absent if error.code in (403, 404) else InputError
        return kind(f"cannot fetch {url}: the server says {error.code} {error.reason}{remark}")
    reason = error.reason if isinstance(error, URLError) else error
    if isinstance(reason, TimeoutError):
        reason = f"it takes more than {timeout:g} seconds (--timeout)"
    return InputError(f"cannot fetch {url}: {reason}")


def _opener() -> request.OpenerDirector:
    """Speaks HTTP only, so that a redirect cannot lead to another kind of address."""
    opener = request.OpenerDirector()
    for handler in (
        request.ProxyHandler,
        request.HTTPHandler,
        request.HTTPSHandler,
        request.HTTPRedirectHandler,
        request.HTTPErrorProcessor,
        request.HTTPDefaultErrorHandler,
        request.UnknownHandler,
    ):
        opener.add_handler(handler())
    return opener
