"""Reading the tables of a TOML or JSON file, with errors that name the file and the key."""

from collections.abc import Collection
from pathlib import Path
from typing import Any, TypeVar

from ..errors import Position, SchemaError
from ..runtime.constraints.lexical import NOT_XML
from ..runtime.problems import nearest
from ..runtime.xmlio.decoding import marked_encoding
from .toml_lines import line_of

T = TypeVar("T")

_KINDS: dict[type, str] = {
    str: "text",
    int: "a whole number",
    float: "a number with a point",
    bool: "true or false",
    list: "a list",
    dict: "a table",
    type(None): "null",
}


class Table:
    """The table at the dotted `path` of the file `source`. With its `toml`, errors have lines."""

    def __init__(self, data: object, source: str, path: str = "", toml: str = "") -> None:
        self._source, self._path, self._toml = source, path, toml
        self.data: dict[str, Any] = self.checked("", data, dict)

    def error(self, key: str, cause: str) -> SchemaError:
        position = Position(self._source, line_of(self._toml, self._place(key)))
        return SchemaError(position, f"{self._place(key) or 'the file'} {cause}")

    def checked(self, key: str, value: object, kind: type[T]) -> T:
        """`value`, which was found at `key`, if it is of this kind."""
        if type(value) is not kind:
            found = _KINDS.get(type(value), "a date or time")
            raise self.error(key, f"must be {_KINDS[kind]}, not {found}")
        if isinstance(value, str) and (odd := NOT_XML.search(value)):
            raise self.error(key, f"holds U+{ord(odd[0]):04X}, which XML does not allow")
        return value

    def require_format(self, newest: int) -> None:
        """Refuse a file from a later scorebind, before its new keys are taken for mistakes."""
        number = self.need("format", int)
        if number > newest:
            cause = f"is {number}, but this scorebind reads up to {newest}: upgrade scorebind"
            raise self.error("format", cause)
        if number < 1:
            raise self.error("format", "must be at least 1")

    def allow(self, keys: Collection[str]) -> "Table":
        """Refuse any other key."""
        for key in self.data:
            if key not in keys:
                close = nearest(key, keys)
                hint = f"did you mean {close}?" if close else f"the keys are {', '.join(keys)}"
                raise self.error(key, f"is an unknown key; {hint}")
        return self

    def need(self, key: str, kind: type[T]) -> T:
        if key not in self.data:
            raise self.error(key, "is missing")
        return self.checked(key, self.data[key], kind)

    def get(self, key: str, kind: type[T]) -> T | None:
        return self.need(key, kind) if key in self.data else None

    def text(self, key: str) -> str:
        return self.get(key, str) or ""

    def items(self, key: str) -> list[tuple[str, object]]:
        """The items of a list, each with its own key, such as `roots[1]`."""
        return [(f"{key}[{n}]", item) for n, item in enumerate(self.get(key, list) or (), 1)]

    def texts(self, key: str) -> tuple[str, ...]:
        return tuple(self.checked(place, item, str) for place, item in self.items(key))

    def texts_by_key(self, key: str) -> dict[str, str]:
        table = self.table(key)
        return {table.checked(name, name, str): table.need(name, str) for name in table.data}

    def table(self, key: str) -> "Table":
        """The table at `key`, which is empty if absent."""
        return self.inner(key, self.data.get(key, {}))

    def inner(self, key: str, data: object) -> "Table":
        return Table(data, self._source, self._place(key), self._toml)

    def _place(self, key: str) -> str:
        return ".".join(filter(None, (self._path, key)))


def read_text(path: Path) -> str:
    """The text of a file in UTF-8, or in what its byte-order mark says."""
    if not path.is_file():
        raise SchemaError(Position(str(path)), "there is no such file")
    data = path.read_bytes()
    encoding = marked_encoding(data).upper() or "UTF-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        position = Position(str(path), data.count(b"\n", 0, error.start) + 1)
        cause = f"the byte 0x{data[error.start]:02X} is not valid {encoding}; save it as UTF-8"
        raise SchemaError(position, cause) from None
    if "\0" in text:
        raise SchemaError(Position(str(path)), "this is not UTF-8 text; save it as UTF-8")
    return text.removeprefix("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
