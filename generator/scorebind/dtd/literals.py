"""The references inside quoted text: entity values and attribute defaults."""

import re
from collections.abc import Mapping

from ..errors import SchemaError
from ..grammar.limits import SchemaLimits
from ..runtime.constraints.lexical import NOT_XML
from .declarations import Entity, Span
from .scanner import ITEM_COST, WORD, Scanner, is_name

PREDEFINED = {"lt": "<", "gt": ">", "amp": "&", "apos": "'", "quot": '"'}

_IN_VALUE = re.compile(rf"[%&](?:({WORD});)?")
_IN_DEFAULT = re.compile(rf"<|&(?:({WORD});)?")
_GENERAL_REFERENCE = re.compile(rf"&({WORD});")
_CHARACTER = re.compile("#(?:0*([0-9]{1,7})|x0*([0-9a-fA-F]{1,6}))")
_TO_SPACE = str.maketrans("\t\r\n", "   ")


def entity_value(scanner: Scanner) -> tuple[str, tuple[Span, ...]]:
    """Read an entity's value: its replacement text, and the entities that went into it."""
    frame = scanner.frame
    start = frame.offset + 1
    scanner.literal("the entity's value")
    end, frame.offset = frame.offset, start
    value = _replacement(scanner, end - 1)
    frame.offset = end
    return value


def attribute_value(scanner: Scanner, entities: Mapping[str, Entity]) -> str:
    """Read an attribute's default, with its references resolved and white space as spaces."""

    def expand(text: str, trail: tuple[str, ...]) -> str:
        scanner.check_depth(len(trail), "entities")
        scanner.spend(len(text) + ITEM_COST)
        return _IN_DEFAULT.sub(lambda found: resolve(found, trail), text.translate(_TO_SPACE))

    def resolve(found: re.Match[str], trail: tuple[str, ...]) -> str:
        name = found[1]
        if not name:
            escape = "&lt;" if found[0] == "<" else "&amp;"
            raise scanner.error(f"a default cannot hold {found[0]!r}; write {escape}")
        if name.startswith("#") or name in PREDEFINED:
            return PREDEFINED.get(name) or _character(scanner, name)
        if name in trail:
            raise scanner.error(f"the entity &{name}; includes itself")
        if name not in entities or entities[name].external:
            raise scanner.error(f"&{name}; in a default must be an internal entity declared above")
        return expand(entities[name].text, (*trail, name))

    return expand(scanner.literal("#REQUIRED, #IMPLIED, #FIXED or a default"), ())


def check_expansion(entities: Mapping[str, Entity], limits: SchemaLimits) -> None:
    """Refuse general entities that no document could expand."""
    measured: dict[str, tuple[int, int]] = {}

    def measure(entity: Entity, trail: tuple[str, ...]) -> tuple[int, int]:
        """The length of the full expansion, and the depth of its nesting."""
        subject = f"the entity &{entity.name};"
        if entity.name in trail:
            raise SchemaError(entity.position, f"{subject} includes itself")
        if entity.name not in measured and len(trail) < limits.nesting:
            inner = [
                measure(entities[name], (*trail, entity.name))
                for name in _GENERAL_REFERENCE.findall(entity.text)
                if name in entities and name not in PREDEFINED
            ]
            size = len(entity.text) + sum(size for size, _ in inner)
            measured[entity.name] = size, 1 + max((depth for _, depth in inner), default=0)
        size, depth = measured.get(entity.name, (0, 1))
        if len(trail) + depth > limits.nesting:
            cause = f"is nested deeper than the limit of {limits.nesting} (SCOREBIND_MAX_NESTING)"
            raise SchemaError(entity.position, f"{subject} {cause}")
        if size > limits.expansion:
            cause = f"expands past the limit of {limits.expansion:,} (SCOREBIND_MAX_EXPANSION)"
            raise SchemaError(entity.position, f"{subject} {cause}")
        return size, depth

    for entity in entities.values():
        measure(entity, ())


def _replacement(scanner: Scanner, end: int) -> tuple[str, tuple[Span, ...]]:
    """Expand the current frame up to `end`. General entities are left for a document to expand."""
    frame = scanner.frame
    pieces: list[str] = []
    spans: list[Span] = []
    length = 0
    for found in _IN_VALUE.finditer(frame.text, frame.offset, end):
        before, mark, name = frame.text[frame.offset : found.start()], found[0][0], found[1]
        frame.offset = found.start()
        scanner.spend(ITEM_COST)
        if mark == "&" and name and name.startswith("#"):
            piece = _character(scanner, name)
        elif not name or not is_name(name):
            raise scanner.error(
                f"{mark!r} starts a reference, which needs a name and a ';'. "
                f"For the character itself write &#{ord(mark)};"
            )
        elif mark == "&":
            piece = found[0]
        else:
            opened = scanner.open(name, found.end())
            piece, _ = _replacement(scanner, len(opened.text))
            scanner.close()
            assert opened.entity
            start = length + len(before)
            spans.append(Span(start, start + len(piece), opened.entity))
        pieces += before, piece
        length += len(before) + len(piece)
        frame.offset = found.end()
    return "".join([*pieces, frame.text[frame.offset : end]]), tuple(spans)


def _character(scanner: Scanner, reference: str) -> str:
    if found := _CHARACTER.fullmatch(reference):
        code = int(found[1]) if found[1] else int(found[2], 16)
        if code <= 0x10FFFF and not NOT_XML.match(chr(code)):
            return chr(code)
    raise scanner.error(f"&{reference[:20]}; is not a character that XML allows")
