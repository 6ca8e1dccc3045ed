"""`scorebind specs`: list the known specs."""

from ..options import SpecsDir
from ..terminal import say


def command(specs_dir: SpecsDir = None) -> None:
    """List the known specs, and where the grammar of each comes from."""
    from ...specs.pins import state
    from ...specs.registry import known_specs

    rows = [("SPEC", "PACKAGE", "TITLE", "FILES")]
    rows += [(s.name, s.package, s.title, state(s)) for s in known_specs(specs_dir).values()]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        say("  ".join(map(str.ljust, row, widths)).rstrip())
