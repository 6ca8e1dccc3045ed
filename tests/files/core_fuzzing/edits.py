"""Edits a document as the fuzzer's bytes say, in right ways and in wrong ones."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import cache


class Text(str):
    pass


class Number(Decimal):
    pass


class Items(list):
    pass


class Backwards(list):
    def __iter__(self):
        return reversed(self)


_VALUES = [
    *(None, True, False, 0, 1, -1, 10**30, 1.5, float("nan"), b"a", (), date(2020, 1, 1), ...),
    *("", " ", "a", "i", "s", "1", "a b", " a  b", "a:b", "é", "<&>\"'", "]]>", "\t\n\r", "x" * 65),
    *(
        "\0",
        "\x0b",
        "\x7f\x85\u2028",
        "\ud800",
        "a\udfff",
        "\ufffd",
        "\uffff",
        "\U0001d11e",
        Text("a"),
    ),
    *map(Decimal, ["0", "-0", "1.50", "1E+3", "1E-9", "NaN", "sNaN", "-Infinity", "9" * 70]),
    Number(1),
]
_NAMES = ["a", "id", "b c", "{urn:x}a", "{urn:t}d", "xmlns", "xml:lang", "c", "\ud800", ""]
_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"
_NAMES += [f"{_XSI}nil", f"{_XSI}type"]


@cache
def _subclass(cls):
    return type("Own", (cls,), {})


def _force(obj, name, value):
    """Set a field with no conversion. But extras must hear of it, and no key may hold None."""
    if obj._extras or value is None:
        setattr(obj, name, value)
    else:
        vars(obj)[name] = value


class Editor:
    """Each edit takes a few bytes: its kind, its element, and whatever else it needs."""

    def __init__(self, package, root, data):
        self._package, self._bytes = package, iter(data)
        self.elements = [*_elements_in(root, package)]
        self._kinds = [getattr(self, name) for name in dir(self) if name.startswith("_edit_")]

    def run(self):
        for _, kind in zip(range(24), self._bytes, strict=False):
            # What an edit refuses is not the writer's business.
            with suppress(TypeError, ValueError, AttributeError, LookupError, ArithmeticError):
                self._kinds[kind % len(self._kinds)](self._one_of(self.elements))

    def _one_of(self, items):
        return items[next(self._bytes, 0) % len(items)]

    def _field(self, obj):
        return self._one_of([*obj._arguments])

    def _list(self, obj):
        return self._one_of([held for held in vars(obj).values() if isinstance(held, list)])

    def _text(self):
        data = bytes(next(self._bytes, 32) for _ in range(self._one_of(range(8))))
        return data.decode(errors="surrogateescape")

    def _node(self):
        package, text = self._package, self._one_of([self._text(), "a"])
        unknown = package.XmlElement(self._one_of(_NAMES), {"id": text}, [text])
        return self._one_of([package.XmlComment(text), package.XmlInstruction("a", text), unknown])

    def _value(self):
        makers = [
            lambda: self._one_of(_VALUES),
            self._text,
            lambda: Decimal(self._text()),
            lambda: Decimal(self._one_of(range(256))).scaleb(self._one_of(range(-9, 3))),
            lambda: self._one_of(self.elements),  # which may make a cycle
            lambda: object.__new__(type(self._one_of(self.elements))),
            lambda: self._one_of([list, tuple, Items])([self._one_of(_VALUES), 1]),
            self._node,
        ]
        return self._one_of(makers)()

    def _edit_field(self, obj):
        setattr(obj, self._field(obj), self._value())

    def _edit_field_unchecked(self, obj):
        _force(obj, self._field(obj), self._value())

    def _edit_field_away(self, obj):
        delattr(obj, self._field(obj))

    def _edit_all_attributes(self, obj):
        value = self._value()
        for name, field in [*obj._arguments.items()][: self._one_of(range(80))]:
            if field.role == "attribute":
                setattr(obj, name, value)

    def _edit_key(self, obj):
        name = self._field(obj)
        vars(obj)[self._one_of([Text(name), "".join([*name]), "other"])] = vars(obj).pop(name)

    def _edit_insert(self, obj):
        getattr(obj, self._field(obj)).insert(self._one_of(range(4)), self._value())

    def _edit_order(self, obj):
        self._one_of([(items := self._list(obj)).reverse, items.clear, items.pop])()

    def _edit_list_class(self, obj):
        name = self._field(obj)
        _force(obj, name, self._one_of([list, tuple, Items, Backwards])(getattr(obj, name)))

    def _edit_class(self, obj):
        """Give it a subclass of the user's, or the class of its type."""
        bases = [cls for cls in type(obj).__mro__[1:] if getattr(cls, "_name", "")]
        if (
            cls := self._one_of([_subclass(type(obj)), *bases])
        )._fields.keys() >= obj._fields.keys():
            object.__setattr__(obj, "__class__", cls)

    def _edit_node(self, obj):
        before = self._one_of([None, self._field(obj), self._one_of(self.elements)])
        self._package.extras(obj).add(self._node(), before=before)

    def _edit_unknown_attribute(self, obj):
        field = self._one_of([None, None, self._field(obj)])
        self._package.extras(obj, field).attributes[self._one_of(_NAMES)] = self._value()

    def _edit_depth(self, obj):
        """Nest an element in new ones of its class. If it has extras, each of those gets some."""
        name, inner = self._field(obj), obj
        for _ in range(self._one_of([1, 2, 12, 140]) if len(self.elements) < 100 else 0):
            outer = object.__new__(type(obj))
            if obj._extras:
                self._package.extras(outer).add(self._package.XmlComment("a"))
            _force(outer, name, [inner] if obj._arguments[name].many else inner)
            self.elements.append(inner := outer)


def _elements_in(obj, package):
    """An element and all below it."""
    yield obj
    held = [vars(obj)[name] for name in obj._arguments if name in vars(obj)]
    items = [item for each in held for item in (each if isinstance(each, list) else [each])]
    for item in [*items, *(obj._extras.nodes if obj._extras else ())]:
        if isinstance(item, package.Element):
            yield from _elements_in(item, package)
