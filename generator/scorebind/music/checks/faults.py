"""What a check finds, before it has a line and a path."""

from fractions import Fraction
from typing import Literal, NamedTuple, TypeAlias

from ..elements import Node

Severity: TypeAlias = Literal["error", "warning"]


class Fault(NamedTuple):
    """`node` is an entry of the part list, a part, a measure, or a child of one."""

    node: Node
    kind: str
    severity: Severity
    message: str


def in_quarters(length: Fraction) -> str:
    """As in "1 1/2 quarter notes"."""
    whole, rest = divmod(length.limit_denominator(), 1)
    if not whole and rest:
        return f"{rest} of a quarter note"
    return f"{whole}{f' {rest}' if rest else ''} quarter note{'s' * (length != 1)}"
