"""Which spec a file declares itself to follow."""

import os
import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from itertools import chain
from pathlib import Path

from .runtime.filetypes import guess
from .runtime.limits import DEFAULT_LIMITS, Limits
from .runtime.nodes import split_name
from .runtime.parsing import Text
from .runtime.problems import ReadError
from .runtime.sources import opened
from .specs.loading import locked_grammar
from .specs.model import Spec
from .specs.registry import SpecsDir, known_specs, spec_folders
from .specs.specfile import SPEC_FILE

_FIRST_VERSION = "1.0"
_NUMBER = "[0-9]{1,6}"


@dataclass(frozen=True)
class Declared:
    """What a file says of its version, "" where it is silent, and the specs that it may follow."""

    family: tuple[Spec, ...]
    attribute: str
    doctype: str
    namespace: str

    @property
    def spec(self) -> Spec:
        """The version that the file states, or the nearest one; of two as near, the later."""
        stated = _value(self.attribute or self.doctype or self.namespace or _FIRST_VERSION)
        return min(self.family, key=lambda s: (abs(_value(s.version) - stated), -_value(s.version)))

    @property
    def disagrees(self) -> bool:
        return bool(self.attribute and self.doctype) and _value(self.attribute) != _value(
            self.doctype
        )


def spec_for(path: str | os.PathLike[str], specs_dir: SpecsDir = None) -> Spec:
    """The spec of a file."""
    return declared(path, specs_dir).spec


def declared(
    path: str | os.PathLike[str],
    specs_dir: SpecsDir = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
) -> Declared:
    """Read a file as far as its root's start tag."""
    specs = current_specs(specs_dir)
    archives = list(dict.fromkeys(spec.archive for spec in specs if spec.archive))
    with opened(path, archives, limits, members=False) as file:
        text = Text(file.chunks, limits, encoding)
        tag, attributes = _root(text)
        namespace, name = split_name(tag)
        family = _family(name, specs)
        if not family:
            cause = f"no spec has the root element <{name}>"
            kind = guess(text.prolog.head)
            raise ReadError(f"{kind}: {cause}" if kind else cause)
    stated = (attributes.get(spec.version_attribute, "") for spec in family)
    public_id = re.search(r"""\sPUBLIC\s+("[^"]*"|'[^']*')""", text.prolog.doctype or "")
    return Declared(
        family,
        _last(rf"^\s*({_NUMBER}(?:\.{_NUMBER})?)", next(filter(None, stated), "")),
        _last(rf"{_NUMBER}\.{_NUMBER}", public_id[1] if public_id else ""),
        _last(rf"/({_NUMBER}\.{_NUMBER})", namespace),
    )


def current_specs(specs_dir: SpecsDir) -> tuple[Spec, ...]:
    """The known specs, which are read again only when one has changed."""
    files = [folder / SPEC_FILE for folder in spec_folders(specs_dir).values()]
    folder = None if specs_dir is None else os.fspath(specs_dir)
    return _specs(folder, tuple((file, file.stat().st_mtime_ns) for file in files))


@lru_cache(maxsize=4)
def _specs(specs_dir: str | None, stamps: tuple[tuple[Path, int], ...]) -> tuple[Spec, ...]:
    return tuple(known_specs(specs_dir).values())


def _root(text: Text) -> tuple[str, dict[str, str]]:
    """The root's tag and attributes. A fault further on is for the package to report."""
    parser = text.parser(events=("start",))
    for chunk in chain(text.chunks(), [None]):
        failure = None
        try:
            with text.errors():
                parser.close() if chunk is None else parser.feed(chunk)
        except ReadError as error:
            failure = error
        for _, root in parser.read_events():
            return root.tag, dict(root.items())
        if failure:
            raise failure
    raise ReadError("there is no root element")


def _family(root: str, specs: tuple[Spec, ...]) -> tuple[Spec, ...]:
    """The versions of the format that has this root, or else such an element."""
    found = [spec for spec in specs if any(each.root == root for each in spec.documents)]
    found = found or [spec for spec in specs if root in _element_names(spec)]
    return tuple(
        spec for spec in found if (spec.family or spec.name) == (found[0].family or found[0].name)
    )


@lru_cache(maxsize=64)
def _element_names(spec: Spec) -> frozenset[str]:
    elements = locked_grammar(spec).elements.values()
    return frozenset(element.name.rpartition(":")[2] for element in elements)


def _last(pattern: str, text: str) -> str:
    return str(["", *re.findall(pattern, text)][-1])


def _value(version: str) -> Decimal:
    return Decimal(".".join(version.split(".")[:2]))
