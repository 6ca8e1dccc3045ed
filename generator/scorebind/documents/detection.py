"""Which spec a file declares itself to follow."""

import os
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, lru_cache
from pathlib import Path
from typing import NamedTuple

from ..runtime.limits import DEFAULT_LIMITS, Limits
from ..runtime.nodes import split_name
from ..runtime.problems import ReadError
from ..runtime.xmlio.entities import entity_declarations
from ..runtime.xmlio.files import File, name_of
from ..runtime.xmlio.opening import opened
from ..runtime.xmlio.parser import ParserInput, Supplied
from ..runtime.xmlio.prolog import Prolog
from ..specs.digests import file_digests, lock_digest
from ..specs.loading import locked_grammar
from ..specs.model import Spec
from ..specs.registry import SpecsDir, is_bundled, known_specs, spec_folders
from ..specs.specfile import SPEC_FILE

_FIRST_VERSION = "1.0"
_PIECE = 512
_REFERENCE_IN_TAG = re.compile(rb"<[^<&]*+&")
_MODEL = re.compile(rb"""<\?xml-model\s[^>]*?\bhref\s*=\s*["']([^"'>]*)""")
_NUMBER = "[0-9]{1,9}"
_DOTTED = rf"{_NUMBER}(?:\.{_NUMBER}){{1,5}}"


@dataclass(frozen=True)
class DeclaredVersion:
    """What a file says of its version, "" where it is silent, and the specs that it may follow."""

    family: tuple[Spec, ...]
    attribute: str
    doctype: str
    namespace: str
    root: str  # as `{uri}local`

    @cached_property
    def spec(self) -> Spec:
        """The version that the file states, or the nearest one; of two as near, the later."""
        nearest = self._nearest_of(self.family)
        if self._stated == nearest.version and self._has_its_root(nearest):
            return nearest  # so the locks of the others need not be loaded
        return self._nearest_of(self._candidates)

    @property
    def possible(self) -> tuple[Spec, ...]:
        """`spec` alone, or all that it may be if the file states no version, oldest first."""
        return (self.spec,) if self._stated else self._candidates

    @property
    def notes(self) -> list[str]:
        """What a user should know about the choice of `spec`."""
        notes = []
        if _differ(self.attribute, self.doctype):
            notes.append(f"its DOCTYPE says {self.doctype}, but its version is {self.attribute}")
        if self.spec.family and _differ(self._stated, taken := self.spec.version):
            notes.append(f"version {self._stated} has no package, so it was taken for {taken}")
        return notes

    @property
    def _stated(self) -> str:
        return self.attribute or self.doctype or self.namespace

    @cached_property
    def _candidates(self) -> tuple[Spec, ...]:
        """The versions that have the root in its namespace, or all if none has."""
        return tuple(filter(self._has_its_root, self.family)) or self.family

    def _has_its_root(self, spec: Spec) -> bool:
        namespace, name = split_name(self.root)
        return _names(spec).elements.get(name) == namespace

    def _nearest_of(self, specs: tuple[Spec, ...]) -> Spec:
        versions = tuple(spec.version for spec in specs)
        return specs[_nearest(self._stated or _FIRST_VERSION, versions)]


def declared(
    source: File,
    specs_dir: SpecsDir = None,
    encoding: str | None = None,
    limits: Limits = DEFAULT_LIMITS,
    preferred: str = "",
    *,
    recover: bool = False,
) -> DeclaredVersion:
    """Read a file as far as its root's start tag. The `preferred` family wins where several fit."""
    if isinstance(source, str | os.PathLike) and Path(source).is_fifo():
        raise ReadError("a pipe can be read only once, so its spec must be named", name_of(source))
    specs = current_specs(specs_dir)
    archives = list(dict.fromkeys(spec.archive for spec in specs if spec.archive))
    other_files = {kind: start for spec in specs for kind, start in spec.other_files.items()}

    def is_root(name: str) -> bool:
        return any(_has_root(spec, name) for spec in specs)

    with opened(source, archives, is_root, limits, members=False) as file:
        text = ParserInput(file.chunks, limits, encoding, other_files=other_files, recover=recover)
        if _REFERENCE_IN_TAG.match(text.prolog.head, text.prolog.end):
            text.supplied = _entities(specs)
        tag, attributes = _root(text)
        namespace, name = split_name(tag)
        family = _family(tag, specs, preferred)
        if not family:
            cause = f"no spec has the root element <{name}>"
            kind = text.seems_to_be()
            raise ReadError(f"{kind}: {cause}" if kind else cause)
    stated = (attributes.get(spec.version_attribute, "") for spec in family)
    public_id = re.search(r"""\sPUBLIC\s+("[^"]*"|'[^']*')""", text.prolog.doctype or "")
    return DeclaredVersion(
        family,
        _last(rf"^\s*({_DOTTED}|{_NUMBER})", next(filter(None, stated), "")),
        _last(_DOTTED, public_id[1] if public_id else ""),
        _last(rf"/({_DOTTED})", namespace) or _version_of_model(text.prolog),
        tag,
    )


def _version_of_model(prolog: Prolog) -> str:
    """The version in the address of the schema that an `xml-model` instruction names."""
    found = _MODEL.search(prolog.head, 0, prolog.end)
    return _last(rf"/({_DOTTED})/", found[1].decode(errors="replace") if found else "")


def current_specs(specs_dir: SpecsDir) -> tuple[Spec, ...]:
    """The known specs, which are read again only when one has changed."""
    files = [folder / SPEC_FILE for folder in spec_folders(specs_dir).values()]
    folder = None if specs_dir is None else os.fspath(specs_dir)
    return _specs(folder, tuple((file, file_digests(file)) for file in files))


@lru_cache(maxsize=4)
def _specs(specs_dir: str | None, stamps: tuple[object, ...]) -> tuple[Spec, ...]:
    return tuple(known_specs(specs_dir).values())


def _entities(specs: tuple[Spec, ...]) -> Supplied:
    """Those of any spec, since it is not yet known whose DTD the file names."""
    known = {name: text for spec in specs for name, text in locked_grammar(spec).entities.items()}
    return Supplied(entity_declarations(known))


def _root(text: ParserInput) -> tuple[str, dict[str, str]]:
    """The root's tag and attributes. Damage further on is for the package to report."""
    # In small pieces, so that the parser does little more than it must.
    pieces = (
        each[at : at + _PIECE] for each in text.chunks() for at in range(0, len(each), _PIECE)
    )
    for events in text.events(("start",), chunks=pieces):
        for _, root in events:
            return root.tag, dict(root.items())
    raise ReadError("there is no root element")


def _family(tag: str, specs: tuple[Spec, ...], preferred: str) -> tuple[Spec, ...]:
    """The versions of the format that has this root, or else such an element.

    Among formats, the namespace decides, whatever its numbers. Then a user's own comes first.
    """
    namespace, name = split_name(tag)
    found = [spec for spec in specs if _has_root(spec, name)]
    if namespace and found and all(_is_foreign(spec, name, namespace) for spec in found):
        # The name of one format's root may be that of another's inner element.
        found = [spec for spec in specs if not _is_foreign(spec, name, namespace)] or found
    found = found or [spec for spec in specs if name in _names(spec).elements]
    families = {spec.family or spec.name for spec in found}

    def rank(spec: Spec) -> tuple[bool, bool, bool]:
        return _is_foreign(spec, name, namespace), spec.family != preferred, is_bundled(spec)

    if len(families) > 1:
        best = min(found, key=rank)
        families = {best.family or best.name}
    return tuple(spec for spec in found if (spec.family or spec.name) in families)


def _is_foreign(spec: Spec, name: str, namespace: str) -> bool:
    """Whether a spec has no such element in this namespace, whatever its numbers."""
    own = _names(spec).elements.get(name, "")
    return re.sub("[0-9.]", "", own) != re.sub("[0-9.]", "", namespace)


def _has_root(spec: Spec, name: str) -> bool:
    named = [each.root.rpartition(":")[2] for each in spec.documents]
    return name in named or (not all(named) and name in _names(spec).roots)


class _Names(NamedTuple):
    """Local names. `elements` gives the namespace of each."""

    roots: frozenset[str]
    elements: dict[str, str]


def _names(spec: Spec) -> _Names:
    return _names_in(spec, lock_digest(spec))


@lru_cache(maxsize=64)
def _names_in(spec: Spec, lock: str) -> _Names:
    grammar = locked_grammar(spec)
    tags = {key: split_name(grammar.expanded(each.name)) for key, each in grammar.elements.items()}
    roots = frozenset(tags[key][1] for key in grammar.roots)
    return _Names(roots, {name: namespace for namespace, name in tags.values()})


def _last(pattern: str, text: str) -> str:
    return str(["", *re.findall(pattern, text)][-1])


@lru_cache(maxsize=64)
def _nearest(stated: str, versions: tuple[str, ...]) -> int:
    wanted, *values = _values(stated, *versions)
    distances = [(abs(value - wanted), -value) for value in values]
    return distances.index(min(distances))


def _differ(one: str, other: str) -> bool:
    """Whether both versions are given, and are not the same."""
    return bool(one and other) and one != other and len({*_values(one, other)}) > 1


def _values(*versions: str) -> list[Fraction]:
    """Versions as numbers, in a base large enough for 1.10 to come after 1.9."""
    parts = [[*map(int, version.split("."))] for version in versions]
    base = max([10, *(part + 1 for each in parts for part in each[1:])])
    return [Fraction(sum(Fraction(p, base**at) for at, p in enumerate(each))) for each in parts]
