"""Parsing the definitions in an attribute list."""

import re
from collections.abc import Iterator, Mapping
from itertools import takewhile

from ..errors import SchemaError
from .declarations import AttributeDefinition, Entity
from .literals import attribute_value
from .scanner import ITEM_COST, Scanner

_TYPES = ["CDATA", "ID", "IDREF", "IDREFS", "ENTITY", "ENTITIES", "NMTOKEN", "NMTOKENS", "NOTATION"]
_TYPE = re.compile(rf"(?:{'|'.join(_TYPES)})\b")


class AttributeReader:
    """Reads attribute lists. One in an entity is parsed once, however many elements share it."""

    def __init__(self, scanner: Scanner, entities: Mapping[str, Entity]) -> None:
        self._scanner = scanner
        self._entities = entities
        self._known: dict[tuple[Entity | None, int], tuple[AttributeDefinition, int]] = {}

    def definitions(self, undefined: list[SchemaError] | None) -> Iterator[AttributeDefinition]:
        """Read up to the end of the declaration. `undefined` is as for `Scanner.skip`."""
        scanner = self._scanner
        while scanner.skip(undefined) and scanner.ahead(1) != ">":
            frame = scanner.frame
            place = frame.entity, frame.offset
            if place in self._known:
                definition, frame.offset = self._known[place]
                scanner.spend(ITEM_COST)
            else:
                definition = self._definition()
                if scanner.frame is frame:
                    self._known[place] = definition, frame.offset
            yield definition

    def _definition(self) -> AttributeDefinition:
        scanner = self._scanner
        around_name = scanner.trail()
        name = scanner.name("an attribute's name or '>'")
        scanner.space(f"the type of {name}")
        around_type = scanner.trail()
        keyword, values = self._type(name)
        scanner.space(f"#REQUIRED, #IMPLIED or the default of {name}")
        required, fixed, default = scanner.take("#REQUIRED"), False, None
        if not required and not scanner.take("#IMPLIED"):
            if fixed := scanner.take("#FIXED"):
                scanner.space("the fixed value")
            default = attribute_value(scanner, self._entities)
            if keyword != "CDATA":
                default = " ".join(filter(None, default.split(" ")))
        pairs = zip(around_name, around_type, strict=False)
        groups = tuple(entity for entity, _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
        typed_by = around_type[len(groups) :]
        return AttributeDefinition(
            name, keyword, values, required, fixed, default, groups, typed_by
        )

    def _type(self, name: str) -> tuple[str, tuple[str, ...]]:
        scanner = self._scanner
        keyword = scanner.match(_TYPE)
        if keyword == "NOTATION":
            scanner.space("the notations")
        elif keyword:
            return keyword, ()
        if not scanner.take("("):
            allowed = "" if keyword else f"{', '.join(_TYPES)} or "
            raise scanner.unexpected(f"the type of {name}: {allowed}values in parentheses")
        values: list[str] = []
        while not values or scanner.take("|"):
            scanner.skip()
            values.append(scanner.token("a value without quotes"))
            scanner.skip()
        if not scanner.take(")"):
            raise scanner.unexpected("'|' or ')'")
        return keyword, tuple(dict.fromkeys(values))
