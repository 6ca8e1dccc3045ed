"""The places where the grammar accepts more than the schema does."""

from ..errors import Notice, Position


class Widenings:
    """Gives one warning for each cause, at its first place."""

    def __init__(self) -> None:
        self._places: dict[str, set[Position]] = {}

    def add(self, position: Position, cause: str) -> None:
        self._places.setdefault(cause, set()).add(position)

    def notices(self) -> list[Notice]:
        notices = []
        for cause, places in self._places.items():
            first, *others = sorted(places, key=lambda place: (place.file, place.line))
            shown = [str(x.line if x.file == first.file else x) for x in others[:_MOST_PLACES]]
            if hidden := len(others) - len(shown):
                shown[-1] += f" and {hidden} more"
            also = f" (also at line {', '.join(shown)})" if shown else ""
            notices.append(Notice(first, cause + also))
        return notices


_MOST_PLACES = 8
