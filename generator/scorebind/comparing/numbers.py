"""Gives each element a number, which is the same for two that do not differ."""

from __future__ import annotations

import re
from collections.abc import Hashable
from functools import cached_property
from typing import Any, NamedTuple

from ..runtime.constraints.lexical import SPACE
from .shapes import Attribute, Shape

IGNORED = -1  # the number of an element, or of an attribute, that does not count

_SPACES = re.compile(f"[{SPACE}]+")


class Record(NamedTuple):
    """All that counts of an element. `text` is its value's key, or else its prose, if any."""

    name: str
    attributes: frozenset[int]
    text: Hashable
    children: tuple[int, ...]


class Numbers:
    """Numbers the elements of both sides. `records` says what each number stands for."""

    def __init__(self) -> None:
        self.records: list[Any] = []
        self._numbers: dict[Hashable, int] = {}
        self._blank: set[str | None] = {None}

    def of(self, node: Any, shape: Shape) -> int:
        """The number of an element. This runs once for each, and so it is one flat function."""
        shape, attributes = shape.known_starts.get(tuple(node.items())) or self.start(node, shape)
        if shape.ignored:
            return IGNORED
        if not len(node):
            number = shape.known_leaves.get(leaf := (node.text, attributes))
            if number is None:
                number = self._number((shape.name, attributes, self._text(node, shape), ()))
                if not shape.has_names:
                    shape.known_leaves[leaf] = number
            return number
        children, known, blank = [], shape.children, self._blank
        has_text = shape.has_value or node.text not in blank
        for child in node:
            if child.tail not in blank:
                has_text = True
            inner = known.get(tag := child.tag)
            if inner is None and isinstance(tag, str):
                inner = shape.child(tag)
            if inner is not None and (number := self.of(child, inner)) != IGNORED:
                children.append(number)
        text = self._text(node, shape) if has_text else None
        return self._number((shape.name, attributes, text, tuple(children)))

    def start(self, node: Any, declared: Shape) -> tuple[Shape, frozenset[int]]:
        """The shape that an element has with its attributes, and the numbers of those."""
        given = tuple(node.items())
        if found := declared.known_starts.get(given):
            return found
        shape, numbers, lasts = declared.at(node), set(), True
        for pair in given:
            if (number := shape.known_attributes.get(pair)) is None:
                attribute = shape.attribute(pair[0])
                number = self._attribute(attribute, pair[1], node) if attribute else IGNORED
                if attribute and attribute.has_names:  # their meaning depends on the place
                    lasts = False
                else:
                    shape.known_attributes[pair] = number
            numbers.add(number)
        found = shape, frozenset(numbers - {IGNORED})
        if lasts:
            declared.known_starts[given] = found
        return found

    def contents(self, node: Any, shape: Shape) -> tuple[list[tuple[Any, Shape]], list[str]]:
        """The children that count, and the text before each and after the last."""
        children, texts = [], [[node.text or ""]]
        for child in node:
            if isinstance(child.tag, str):
                inner = self.start(child, shape.child(child.tag))[0]
                if not inner.ignored:
                    children.append((child, inner))
                    texts.append([])
            texts[-1].append(child.tail or "")
        return children, [*map("".join, texts)]

    def _attribute(self, attribute: Attribute, text: str, node: Any) -> int:
        key = attribute.value(text, node).key
        default = attribute.default if attribute.has_one_default else None
        if default is not None and key == attribute.value(default, node).key:
            return IGNORED
        return self._number((attribute.name, key))

    def _text(self, node: Any, shape: Shape) -> Hashable:
        texts = self.contents(node, shape)[1] if len(node) else [node.text or ""]
        if shape.has_value:
            return shape.value("".join(texts), node).key
        if "".join(texts).strip(SPACE):
            return tuple(as_prose(texts))
        self._blank.update([node.text, *(child.tail for child in node)])
        return None

    def _number(self, record: Hashable) -> int:
        number = self._numbers.setdefault(record, len(self.records))
        if number == len(self.records):
            self.records.append(record)
        return number


class Child:
    """An element, as an item for `aligning`."""

    def __init__(self, numbers: Numbers, node: Any, shape: Shape, key: int) -> None:
        self._numbers, self.node, self.shape, self.key = numbers, node, shape, key
        self.kind = shape.name

    @cached_property
    def record(self) -> Record:
        return Record(*self._numbers.records[self.key])

    @cached_property
    def inside(self) -> int | None:
        return hash(self.record.children) if self.record.children else None

    @cached_property
    def label(self) -> tuple[str, str] | None:
        return next(((each.name, text) for each, text in self.shape.labels(self.node)), None)

    @cached_property
    def features(self) -> set[Hashable]:
        _, attributes, text, children = self.record
        return {*attributes, *children, *([] if text is None else [(text,)])}

    def contents(self) -> tuple[list[Child], list[str]]:
        """As `Numbers.contents`."""
        found, texts = self._numbers.contents(self.node, self.shape)
        pairs = zip(found, self.record.children, strict=True)
        return [Child(self._numbers, *each, key) for each, key in pairs], texts


def as_prose(texts: list[str]) -> list[str]:
    """The texts of an element, with one space for each run of white space, and none at its ends."""
    texts = [_SPACES.sub(" ", text) for text in texts]
    texts[0] = texts[0].lstrip(" ")
    texts[-1] = texts[-1].rstrip(" ")
    return texts
