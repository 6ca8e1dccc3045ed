"""The stream of a DTD's text, with parameter entities opened as they are met."""

import re
from bisect import bisect_right
from dataclasses import dataclass
from operator import attrgetter
from pathlib import Path

from ..errors import Position, SchemaError
from ..grammar.limits import SchemaLimits
from ..grammar.schemas import AbsentInclude
from ..inputs.catalogs import Catalog
from . import hints
from .declarations import Entity
from .sources import Source, locate, read_source

# What a name, a declaration or a reference counts against the limit, beside its characters.
ITEM_COST = 40
_HINT_COST = 100_000

# The names of XML 1.0, fifth edition.
_NAME_START = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
# Big character classes are slow to compile, so every other pattern leaves names to these two.
_NAME_TOKEN = re.compile(f"[{_NAME_START}0-9.\xb7\u0300-\u036f\u203f\u2040-]+")
_NOT_A_START = re.compile("[0-9.\xb7\u0300-\u036f\u203f\u2040-]")

WORD = r"""[^ \t\r\n%&;<>"'()|,]+"""
_LITERAL = re.compile(r""""[^"]*"|'[^']*'""")
_GAP = re.compile(rf"[ \t\r\n]*(?:%({WORD});)?")
_START = attrgetter("start")


def is_name(text: str) -> bool:
    """Whether `text` is an XML name, colons allowed."""
    return bool(_NAME_TOKEN.fullmatch(text)) and not _NOT_A_START.match(text)


@dataclass(eq=False, slots=True)
class Frame:
    """An open file or entity. `opened_at` is the offset of the reference in the frame below."""

    text: str
    offset: int
    source: Source | None
    entity: Entity | None = None
    opened_at: int = 0


class Scanner:
    """Reads tokens from the innermost open frame, which is `frame`."""

    def __init__(self, path: Path, catalog: Catalog, limits: SchemaLimits) -> None:
        self.limits = limits
        self.entities: dict[str, Entity] = {}
        self._catalog = catalog
        self._budget = limits.expansion
        source = read_source(path, limits.expansion)
        self.sources = {path: source}
        self._located: dict[str, Source] = {}
        self.frame = Frame(source.text, source.start, source)
        self._frames = [self.frame]
        # A declaration or section cannot outlast the frame in which it began.
        self.floor = self.frame
        self.spend(len(source.text))

    def skip(self, undefined: list[SchemaError] | None = None) -> bool:
        """Pass white space and the edges of entities, and say whether there were any.

        With the list `undefined`, undefined entities are passed too, and it gets the first's error.
        """
        skipped = False
        while True:
            frame = self.frame
            gap = _GAP.match(frame.text, frame.offset)
            assert gap
            end = gap.end()
            if name := gap[1]:
                frame.offset = gap.start(1) - 1
                if name in self.entities or undefined is None:
                    self.open(name, end)
                else:
                    self.spend(ITEM_COST if undefined else _HINT_COST)
                    undefined[:] = undefined or [self._undefined(name)]
                    frame.offset = end
            elif end == len(frame.text) and frame is not self.floor:
                self.close()
            else:
                skipped = skipped or end > frame.offset
                frame.offset = end
                return skipped
            skipped = True

    def space(self, before: str) -> None:
        """Pass the white space that must come here."""
        if not self.skip():
            raise self.unexpected(f"a space before {before}")

    def take(self, text: str) -> bool:
        """Pass `text` if it comes next."""
        frame = self.frame
        if frame.text.startswith(text, frame.offset):
            frame.offset += len(text)
            return True
        return False

    def match(self, pattern: re.Pattern[str]) -> str:
        """Pass what the pattern matches next, and return it."""
        frame = self.frame
        if found := pattern.match(frame.text, frame.offset):
            frame.offset = found.end()
            return found[0]
        return ""

    def token(self, what: str) -> str:
        """Read a name token."""
        if not (token := self.match(_NAME_TOKEN)):
            raise self.unexpected(what)
        self.spend(ITEM_COST)
        return token

    def name(self, what: str) -> str:
        """Read a name."""
        name = self.token(what)
        if not name[0].isalpha() and not is_name(name):
            self.frame.offset -= len(name)
            raise self.unexpected(what)
        return name

    def literal(self, what: str) -> str:
        """Read a quoted text, and return it without its quotes."""
        if quoted := self.match(_LITERAL):
            return quoted[1:-1]
        if self.ahead(1) in ("'", '"'):
            raise self.error(f"the quote that opens {what} is never closed")
        raise self.unexpected(f"{what} in quotes")

    def ahead(self, count: int) -> str:
        """The next characters of the current frame."""
        return self.frame.text[self.frame.offset : self.frame.offset + count]

    def open(self, name: str, end: int) -> Frame:
        """Enter the parameter entity whose reference starts here and ends at `end`."""
        entity = self.entities.get(name)
        if entity is None:
            raise self._undefined(name)
        source = self._source(entity) if entity.external else None
        for depth, frame in enumerate(self._frames):
            if frame.entity is entity or (source and frame.source is source):
                loop = [f"%{each.entity.name};" for each in self._frames[depth:] if each.entity]
                what = source.path.name if source else f"%{name};"
                raise self.error(f"{what} includes itself: {' -> '.join([*loop, f'%{name};'])}")
        self.check_depth(len(self._frames), "entities")
        text, start = (source.text, source.start) if source else (entity.text, 0)
        self.spend(len(text) + ITEM_COST + len(self._frames))
        opened = Frame(text, start, source, entity, self.frame.offset)
        self.frame.offset, self.frame = end, opened
        self._frames.append(opened)
        return opened

    def close(self) -> None:
        """Leave the current entity."""
        self._frames.pop()
        self.frame = self._frames[-1]

    def trail(self) -> tuple[str, ...]:
        """The internal entities that the next character came through, outermost first."""
        names: list[str] = []
        ends = [frame.opened_at for frame in self._frames[1:]] + [self.frame.offset]
        for frame, offset in zip(self._frames, ends, strict=True):
            entity = frame.entity
            if frame.source:
                names.clear()
            while entity and not entity.external:
                names.append(entity.name)
                index = bisect_right(entity.spans, offset, key=_START) - 1
                if index < 0 or offset >= entity.spans[index].end:
                    break
                entity, offset = entity.spans[index].entity, offset - entity.spans[index].start
        return tuple(names)

    def spend(self, cost: int) -> None:
        """Count work against the limit on expansion."""
        self._budget -= cost
        if self._budget < 0:
            raise self.error(
                f"the DTD expands past the limit of {self.limits.expansion:,} characters "
                "(SCOREBIND_MAX_EXPANSION)"
            )

    def check_depth(self, depth: int, what: str) -> None:
        if depth > self.limits.nesting:
            raise self.error(
                f"{what} are nested deeper than the limit of {self.limits.nesting} "
                "(SCOREBIND_MAX_NESTING)"
            )

    def position(self) -> Position:
        """The place in the innermost file. Inside an internal entity, that of its reference."""
        frame = self.frame
        return frame.source.position(frame.offset) if frame.source else self._places()[0]

    def error(self, cause: str) -> SchemaError:
        """An error at the current place."""
        if (entity := self.frame.entity) and not entity.external:
            cause += f" (in %{entity.name};, declared at {entity.position})"
        position, *chain = self._places()
        return SchemaError(position, cause, tuple(chain))

    def unexpected(self, what: str) -> SchemaError:
        """An error that says what should have come here, and what did."""
        return self.error(f"expected {what}, found {hints.found(self.ahead(60))}")

    def _undefined(self, name: str) -> SchemaError:
        hint = hints.undefined_entity(name, self.entities, next(iter(self.sources.values())))
        return self.error(f"the parameter entity %{name}; is not defined; {hint}")

    def _places(self) -> list[Position]:
        places, offset = [], self.frame.offset
        for frame in reversed(self._frames):
            if frame.source:
                places.append(frame.source.position(offset))
            offset = frame.opened_at
        return places

    def _source(self, entity: Entity) -> Source:
        if entity.name not in self._located:
            assert entity.external
            path = locate(entity.external, Path(entity.position.file), self._catalog)
            if path is None:
                fault = self.error(
                    f"cannot find {entity.external.system_id!r} for %{entity.name};. Nothing is "
                    f"fetched: put the file beside {Path(entity.position.file).name}, or give "
                    "a catalog with --catalog"
                )
                raise AbsentInclude(fault.position, fault.cause, fault.chain)
            if path not in self.sources:
                try:
                    self.sources[path] = read_source(path, self.limits.expansion)
                except SchemaError as error:
                    raise SchemaError(error.position, error.cause, tuple(self._places())) from None
            self._located[entity.name] = self.sources[path]
        return self._located[entity.name]
