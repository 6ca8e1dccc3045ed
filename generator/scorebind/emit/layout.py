"""Breaks a long line of code just as black does, for the few shapes that fill a package.

Those are imports, the heads of classes, assignments and calls, made of names, strings, unions and
brackets. Black takes a hundred times as long for them.
"""

import re
from functools import lru_cache
from itertools import pairwise

from .literals import WIDTH

INDENT = "    "

_BEYOND_LATIN = re.compile("[^\x00-\u02ff]")  # below, each character takes one column
_STRING_OR_BRACKET = re.compile(r""""(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[][(){}]""")

# These match the outline of a line.
_TERM = r"""(?:[\w.]+|[\w.]*[(\[{]_+[)\]}]|"_*")"""
_ITEM = re.compile(rf"(?:\w+=|{_TERM}: )?{_TERM},?")
_UNION = re.compile(rf"{_TERM}(?: \| {_TERM})+,?")
_STRINGS = re.compile(r'"_*"(?: "_*")+')
_IMPORT = re.compile(r"(from [\w.]+ import )(\w+(?: as \w+)?(?:, \w+(?: as \w+)?)*)")
_ALIAS = re.compile(r"(\w+) = ([\w.]+)")
_CALL = re.compile(rf"class \w+\(_+\):|(?:\w+ = )?{_TERM}")
_FIELD = re.compile(rf"(\w+: )({_TERM}(?: \| {_TERM})*) = [\w.]*[(\[{{]_+[)\]}}]")


class UnknownShape(Exception):
    """Only black can tell how to break this line."""


def fits(line: str) -> bool:
    if line.isascii() or not _BEYOND_LATIN.search(line):
        return len(line) <= WIDTH
    from black.strings import str_width  # slow to import, and most packages can do without

    return str_width(line) <= WIDTH


def statement_lines(margin: str, code: str) -> list[str]:
    """The lines of a statement that is too long for one."""
    outline = _outline(code)
    if found := _IMPORT.fullmatch(outline):
        names = (f"{margin}{INDENT}{name}," for name in found[2].split(", "))
        return [f"{margin}{found[1]}(", *names, f"{margin})"]
    if found := _FIELD.fullmatch(outline):
        return _field_lines(margin, code[: found.end(2)], code[found.end(2) + len(" = ") :])
    if found := _ALIAS.fullmatch(outline):
        lines = [f"{margin}{found[1]} = (", margin + INDENT + found[2], f"{margin})"]
        if all(map(fits, lines)):
            return lines
    elif _CALL.fullmatch(outline):
        return _opened(margin, code)
    raise UnknownShape


def item_lines(margin: str, code: str) -> list[str]:
    """The lines of what stands between brackets or commas."""
    if fits(margin + code):
        return [margin + code]
    outline = _outline(code)
    if ", " in outline:
        return _one_by_one(margin, code)
    if _UNION.fullmatch(outline):
        parts = _split(code, r" (?=\|)")
    elif _STRINGS.fullmatch(outline):
        parts = _split(code, " ")
    elif _ITEM.fullmatch(outline.removeprefix("| ")):
        return _opened(margin, code) if re.search(r"[(\[{]", outline) else [margin + code]
    else:
        raise UnknownShape
    return [line for part in parts for line in item_lines(margin, part)]


def _field_lines(margin: str, target: str, value: str) -> list[str]:
    """`target = value`, where the target has an annotation and the value ends in brackets."""
    head, _, _ = _around_brackets(value)
    if not fits(f"{margin}{target} = {head}"):
        if fits(f"{margin}{target} = ("):
            return [f"{margin}{target} = (", *item_lines(margin + INDENT, value), f"{margin})"]
        name, _, annotation = target.partition(": ")
        if "|" in _outline(annotation) or "[" not in annotation:
            target = f"{name}: ({annotation})"
            if not fits(margin + INDENT + annotation) and "|" not in annotation:
                raise UnknownShape
    return _opened(margin, f"{target} = {value}")


def _opened(margin: str, code: str) -> list[str]:
    """The code with what is in its last brackets on lines of its own, or else in the first."""
    head, inside, tail = _around_brackets(code)
    if not fits(margin + head):
        if first := re.search(r"[)\]}]", _outline(code)[: len(head)]):
            return _first_opened(margin, code[: first.end()], code[first.end() :])
        if " = " in head:
            raise UnknownShape
    is_collection = not re.search(r"\w.\Z", head)  # and no call or subscript
    lay_out = _one_by_one if is_collection and ", " in _outline(inside) else item_lines
    if tail[1:] not in ("", ",", ":") and not fits(margin + tail):
        raise UnknownShape
    return [margin + head, *lay_out(margin + INDENT, inside), margin + tail]


def _first_opened(margin: str, start: str, rest: str) -> list[str]:
    """The `start` ends in brackets, which are opened. Those in the `rest` are too, if they must."""
    *lines, closing = _opened(margin, start)
    if not fits(lines[0]):
        raise UnknownShape
    if fits(closing + rest):
        return [*lines, closing + rest]
    # An outline needs whole brackets, so the closing one is put in afterwards.
    first, *others = _opened(margin, f"_{rest}")
    if not fits(first):
        raise UnknownShape
    return [*lines, closing + first.removeprefix(f"{margin}_"), *others]


def _one_by_one(margin: str, items: str) -> list[str]:
    return [line for item in _split(items, ", ") for line in item_lines(margin, f"{item},")]


def _around_brackets(code: str) -> tuple[str, str, str]:
    """The code up to its last opening bracket, from there to the closing one, and the rest."""
    insides = [*re.finditer(r"(?<=[(\[{])_+", _outline(code))]
    if not insides:
        raise UnknownShape
    start, end = insides[-1].span()
    return code[:start], code[start:end], code[end:]


def _split(code: str, separator: str) -> list[str]:
    """The parts between those matches of a pattern that are in no string and no brackets."""
    cuts = [(0, 0), *(each.span() for each in re.finditer(separator, _outline(code)))]
    return [code[start:end] for (_, start), (end, _) in pairwise([*cuts, (len(code), 0)])]


@lru_cache(maxsize=64)
def _outline(code: str) -> str:
    """The code with `_` for each character inside a string or brackets, and only double quotes."""
    outline: list[str] = []
    depth = done = 0
    for found in _STRING_OR_BRACKET.finditer(code):
        token, (start, end) = found[0], found.span()
        if token in "([{":
            depth += 1
            if depth == 1:
                outline.append(code[done:end])
                done = end
        elif token in ")]}":
            depth -= 1
            if depth == 0:
                outline.append("_" * (start - done))
                done = start
        elif depth == 0:
            outline += [code[done:start], '"', "_" * (len(token) - 2), '"']
            done = end
    if depth:
        raise UnknownShape
    return "".join([*outline, code[done:]])
