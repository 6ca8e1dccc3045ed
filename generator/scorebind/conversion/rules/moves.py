"""Reading the rules `rename`, `wrap`, `unwrap` and `move`, each of which makes a `Move`."""

from collections.abc import Iterable, Iterator

from ...inputs.checked_tables import Table
from ...runtime.problems import quoted
from .model import ANY, TEXT, Move, Steps, steps_of
from .names import Names


def is_substitute(path: str, given: object) -> bool:
    """Whether an entry of `rename` says more than a new name."""
    return isinstance(given, dict) or path.endswith(f"/{ANY}")


def read_moves(top: Table, names: Names) -> tuple[Move, ...]:
    """The moves of a `[convert]` table."""
    written, renames = list(_written(top)), top.data.get("rename")
    # An element that a rule renames may be called by either name in the others.
    aliases = _aliases((was, now) for table, _, was, now in written if table.data is renames)
    any_names = _aliases((was, now) for _, _, was, now in written)
    moves = []
    for table, key, was, now in written:
        if was == now:
            raise table.error(key, "leads to the place that it starts from")
        names.steps(table, key, was, any_names)
        if table is not top:  # `unwrap` names one place only
            names.steps(table, key, now, any_names)
        if (was[-1] == ANY) != (now[-1] == ANY):
            raise table.error(key, f"must end in {ANY} on both sides, or on neither")
        within: list[frozenset[str]] = []
        while was[1:] and now[1:] and now[0] in aliases.get(was[0], was[:1]):
            within += [] if was[0] == ANY else [aliases.get(was[0], frozenset(was[:1]))]
            was, now = was[1:], now[1:]
        if was != now:  # else a `rename` says it already
            moves.append(Move(tuple(within), was, now))
    return tuple(moves)


def _aliases(pairs: Iterable[tuple[Steps, Steps]]) -> dict[str, frozenset[str]]:
    """For the last name of each of these paths, all the names that it has."""
    found: dict[str, frozenset[str]] = {}
    for was, now in pairs:
        names = frozenset({was[-1], now[-1]} - {ANY})
        names = names.union(*(found.get(each, ()) for each in names))
        found |= dict.fromkeys(names, names)
    return found


def _written(top: Table) -> Iterator[tuple[Table, str, Steps, Steps]]:
    """Each rule's table and key, and its two paths in full."""
    table = top.table("rename")
    for key in (key for key, given in table.data.items() if not is_substitute(key, given)):
        was, name = steps_of(key), steps_of(table.need(key, str))
        if name[1:] or TEXT in (was[-1], *name):
            raise table.error(key, "must give one name for another; `move` takes paths")
        mark = "@" * (was[-1].startswith("@") and not name[0].startswith("@"))
        yield table, key, was, (*was[:-1], mark + name[0])
    table = top.table("wrap")
    for key in table.data:
        was, wrappers = _long(table, key, key), steps_of(table.need(key, str))
        yield table, key, was, (*was[:-1], *wrappers, *[was[-1]] * (was[-1] != TEXT))
    for key, item in top.items("unwrap"):
        was = _long(top, key, top.checked(key, item, str))
        yield top, key, was, (*was[:-2], was[-1])
    table = top.table("move")
    for key in table.data:
        was, now = _long(table, key, key), _long(table, key, table.need(key, str))
        renamed = {steps_of(k)[-1]: v for k, v in top.table("rename").data.items()}
        if now[0] != was[0] and renamed.get(was[0]) != now[0] and renamed.get(now[0]) != was[0]:
            raise table.error(key, f"must lead to a path that also begins with {quoted(was[0])}")
        yield table, key, was, now


def _long(table: Table, key: str, path: str) -> Steps:
    if "/" not in path:
        raise table.error(key, f"must have the form parent/child, not {quoted(path)}")
    return steps_of(path)
