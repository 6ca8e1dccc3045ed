"""Parsing a DTD into its declarations."""

import re
from collections.abc import Sequence
from functools import lru_cache
from inspect import cleandoc
from pathlib import Path

from ..errors import Notice, Position, SchemaError
from ..grammar.algebra import names
from ..grammar.limits import SchemaLimits
from ..inputs.catalogs import Catalog
from . import hints
from .attributes import AttributeReader
from .declarations import AttributeList, Dtd, ElementDeclaration, Entity, ExternalId
from .literals import check_expansion, entity_value
from .models import content
from .scanner import ITEM_COST, Frame, Scanner

_OPENING = re.compile(r"<!--|<!\[|<\?|<!(?:ELEMENT|ATTLIST|ENTITY|NOTATION)")
_SECTION_EDGE = re.compile(r"<!\[|\]\]>")
_SAME_LINE_COMMENT = re.compile(r"[ \t]*<!--")
_NOT_IN_PUBLIC_ID = re.compile(r"[^-a-zA-Z0-9 \r\n'()+,./:=?;!*#@$_%]")
_SENTENCE = re.compile(r"\w\s+\S+\s+\w")
_RULE = re.compile(r"[=*.#~_-]{4,}")


def parse_dtd(path: Path, *, catalogs: Sequence[Path] = ()) -> Dtd:
    """The declarations of a DTD and of all that it includes."""
    scanner = Scanner(path, Catalog(catalogs), SchemaLimits.from_environment())
    try:
        return _Parser(scanner).parse()
    except RecursionError:  # the limit on nesting was raised beyond Python's own
        raise scanner.error("the DTD is nested too deeply") from None


class _Parser:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._elements: dict[str, ElementDeclaration] = {}
        self._lists: list[AttributeList] = []
        self._entities: dict[str, Entity] = {}
        self._notices: list[Notice] = []
        self._incomplete: dict[str, list[SchemaError]] = {}
        self._attributes = AttributeReader(scanner, self._entities)
        self._comment_above: tuple[Frame | None, str] = (None, "")
        self._declared_in: Frame | None = None

    def parse(self) -> Dtd:
        scanner = self._scanner
        self._declarations(0)
        if scanner.ahead(1):
            raise scanner.error("']]>' closes no conditional section")
        check_expansion(self._entities, scanner.limits)
        self._judge_incomplete()
        return Dtd(
            self._elements,
            tuple(self._lists),
            self._entities,
            {path: source.data for path, source in scanner.sources.items()},
            tuple(self._notices),
        )

    def _judge_incomplete(self) -> None:
        """A DTD may include a module for a part of it, and not define what the rest needs."""
        used = {name for each in self._elements.values() for name in names(each.model)}
        for name, errors in self._incomplete.items():
            for error in errors:
                if name in used:
                    raise error
                cause = error.cause.partition(" is not defined")[0]
                message = f"{cause} is not defined, so the unused element {name} lacks attributes"
                self._notices.append(Notice(error.position, message))

    def _declarations(self, depth: int) -> None:
        """Read to the end of the current frame, or of the conditional section in it."""
        scanner = self._scanner
        home = scanner.floor
        while True:
            scanner.floor = home
            scanner.skip()
            if scanner.frame is home and scanner.ahead(3) in ("", "]]>"):
                return
            scanner.floor = scanner.frame
            scanner.spend(ITEM_COST)
            position = scanner.position()
            match scanner.match(_OPENING):
                case "<!--":
                    self._remember(self._comment())
                case "<?":
                    self._instruction()
                case "<![":
                    self._section(position, depth + 1)
                case "<!ELEMENT":
                    self._element(position)
                case "<!ATTLIST":
                    self._attribute_list(position)
                case "<!ENTITY":
                    self._entity(position)
                case "<!NOTATION":
                    self._notation()
                case _:
                    at_top = self._declared_in is None or position.line == 1 == position.column
                    raise scanner.error(hints.stray_text(scanner.ahead(60), at_top))

    def _comment(self) -> str:
        scanner, frame = self._scanner, self._scanner.frame
        start, end = frame.offset, frame.text.find("--", frame.offset)
        if end < 0:
            raise scanner.error("the comment is never closed")
        frame.offset = end
        if not scanner.take("-->"):
            raise scanner.error("a comment cannot hold '--'; is the end of a comment missing?")
        return frame.text[start:end]

    def _remember(self, comment: str) -> None:
        """Keep a comment for the next declaration. A short heading does not displace one."""
        frame, earlier = self._comment_above
        if frame is not self._scanner.frame or not earlier or _SENTENCE.search(comment, 0, 400):
            self._comment_above = self._scanner.frame, comment

    def _instruction(self) -> None:
        scanner, frame = self._scanner, self._scanner.frame
        if scanner.name("the target of a processing instruction").lower() == "xml":
            frame.offset -= len("<?xml")
            raise scanner.error(
                'a text declaration must open the file, as <?xml version="1.0" encoding="UTF-8"?>'
            )
        end = frame.text.find("?>", frame.offset)
        if end < 0:
            raise scanner.error("the processing instruction is never closed")
        frame.offset = end + 2

    def _section(self, position: Position, depth: int) -> None:
        scanner = self._scanner
        scanner.check_depth(depth, "conditional sections")
        scanner.skip()
        included = scanner.take("INCLUDE")
        if not included and not scanner.take("IGNORE"):
            raise scanner.unexpected("INCLUDE or IGNORE")
        scanner.skip()
        if not scanner.take("["):
            raise scanner.unexpected("'['")
        if included:
            self._declarations(depth)
        else:
            self._ignore()
        if not scanner.take("]]>"):
            raise scanner.error(f"the conditional section of line {position.line} is never closed")

    def _ignore(self) -> None:
        frame, depth = self._scanner.frame, 1
        for edge in _SECTION_EDGE.finditer(frame.text, frame.offset):
            depth += 1 if edge[0] == "<![" else -1
            if not depth:
                frame.offset = edge.start()
                return
        frame.offset = len(frame.text)

    def _element(self, position: Position) -> None:
        scanner = self._scanner
        name = self._name("the element's name")
        scanner.space(f"the content of {name}")
        typed_by = scanner.trail()
        kind, model = content(scanner)
        declaration = ElementDeclaration(name, position, self._end(name), kind, model, typed_by)
        first = self._elements.setdefault(name, declaration)
        if first is not declaration:
            message = f"{name} is declared again; the declaration at {first.position} holds"
            self._notices.append(Notice(position, message))

    def _attribute_list(self, position: Position) -> None:
        name = self._name("the element's name")
        included = position.file != str(next(iter(self._scanner.sources)))
        undefined = self._incomplete.setdefault(name, []) if included else None
        attributes = tuple(self._attributes.definitions(undefined))
        self._lists.append(AttributeList(name, position, self._end(name), attributes))

    def _entity(self, position: Position) -> None:
        scanner = self._scanner
        scanner.space("the entity's name")
        if parameter := scanner.take("%"):
            scanner.space("the entity's name")
        name = scanner.name("the entity's name")
        scanner.space(f"the value of {name}")
        if external := self._external_id(system_optional=False):
            notation = ""
            if not parameter and scanner.skip() and scanner.take("NDATA"):
                notation = self._name("the notation's name")
            entity = Entity(name, position, self._end(name), external=external, notation=notation)
        else:
            text, spans = entity_value(scanner)
            depth = 1 + max((span.entity.depth for span in spans), default=0)
            scanner.check_depth(depth, "entities")
            entity = Entity(name, position, self._end(name), text, spans, depth)
        (scanner.entities if parameter else self._entities).setdefault(name, entity)

    def _notation(self) -> None:
        """Check a notation's declaration. A grammar has no use for it."""
        name = self._name("the notation's name")
        self._scanner.space("SYSTEM or PUBLIC")
        if not self._external_id(system_optional=True):
            raise self._scanner.unexpected("SYSTEM or PUBLIC")
        self._end(name)

    def _external_id(self, system_optional: bool) -> ExternalId | None:
        scanner, public_id = self._scanner, None
        if scanner.take("PUBLIC"):
            scanner.space("the public id")
            public_id = scanner.literal("the public id")
            if found := _NOT_IN_PUBLIC_ID.search(public_id):
                raise scanner.error(f"a public id cannot hold {found[0]!r}")
        elif not scanner.take("SYSTEM"):
            return None
        spaced = scanner.skip()
        if system_optional and public_id is not None and scanner.ahead(1) == ">":
            return ExternalId(public_id, None)
        if not spaced:
            raise scanner.unexpected("a space and the system id")
        return ExternalId(public_id, scanner.literal("the system id"))

    def _name(self, what: str) -> str:
        self._scanner.space(what)
        return self._scanner.name(what)

    def _end(self, name: str) -> str:
        """Close a declaration and give its comment: the one on its last line, else that above."""
        scanner = self._scanner
        scanner.skip()
        if not scanner.take(">"):
            raise scanner.unexpected(f"'>' to end the declaration of {name}")
        frame, comment = self._comment_above
        self._comment_above, self._declared_in = (None, ""), scanner.floor
        if scanner.match(_SAME_LINE_COMMENT):
            comment = self._comment()
        elif frame is not scanner.floor:
            return ""
        return _tidied(comment)


@lru_cache(maxsize=1024)  # the main files of one format mostly include the same modules
def _tidied(comment: str) -> str:
    lines = cleandoc(_RULE.sub("", comment)).split("\n")
    return "\n".join(line.rstrip() for line in lines).strip()
