"""The border between the tool and a generated package, whichever release made that.

A package has its own copy of the runtime, and so its own classes of problems and errors. They are
turned into the tool's here. No other module may use a package's private names, which differ by
revision, the last part of its `__version__`:

1  The name of a document in its zip is kept in the public `Extras` object.
2  It is kept in the element's stored extras.
3  A `Problem` has a `kind`, and `_schema.MADE_FROM` is a digest of the spec.
"""

import copy
import os
import re
import sys
from collections.abc import Iterable, Iterator
from importlib import import_module
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple, Self

from ..errors import InputError
from ..resources import REVISION
from ..runtime.problems import Problem, ReadError
from ..runtime.xmlio.files import File
from ..specs.digests import made_from
from ..specs.locks import lock_path
from ..specs.model import Spec
from ..specs.registry import is_bundled


class Surroundings(NamedTuple):
    """A document's DOCTYPE, its name in a zip (`member`), and the other `members` of that zip."""

    doctype: str | None
    member: str
    members: dict[str, bytes]


def is_generated(origin: str) -> bool:
    """Whether this `__init__.py` is that of a generated package."""
    return Path(origin).with_name("_schema.py").exists()


def private_name(spec: Spec, fingerprint: str) -> str:
    """The module name of one of the tool's builds. No package's own name starts with "_"."""
    return f"_{spec.package}_{fingerprint}"


class Package:
    """An imported package. Its public functions may also be called on `module` directly."""

    def __init__(self, module: ModuleType) -> None:
        self.module, self.name = module, re.sub("^_(.*)_.*", r"\1", module.__name__)
        last_part = str(getattr(module, "__version__", "")).rpartition(".")[2]
        self.revision = int(last_part) if last_part.isdecimal() else 0

    @classmethod
    def of(cls, element: object) -> Self | None:
        """The package that an object is an element of, if it is one."""
        for base in type(element).__mro__:
            module = sys.modules.get(base.__module__.partition(".")[0])
            if module and hasattr(module, "to_xml") and base is getattr(module, "Element", None):
                return cls(module)
        return None

    def is_stale(self, spec: Spec) -> bool:
        """Whether this installed package was made from another spec, or before this one changed."""
        schema = sys.modules[f"{self.module.__name__}._schema"]
        if hasattr(schema, "MADE_FROM"):
            return bool(made_from(spec) != schema.MADE_FROM)
        # Only its age can tell. A bundled spec keeps its schema, but is as young as the tool.
        if is_bundled(spec) or not lock_path(spec).is_file():
            return False
        return os.path.getmtime(str(schema.__file__)) < os.path.getmtime(lock_path(spec))

    def read(self, file: File, **options: Any) -> tuple[Any, tuple[Problem, ...]]:
        """The root and the problems. `options` are those of the package's `read`."""
        found: list[Any] = []
        try:
            root = self.module.read(file, problems=found, **options)
        except self.module.ReadError as error:
            raise ReadError(error.cause, error.source, error.line) from None
        return root, tuple(map(for_the_tool, found))

    def to_xml(self, element: Any, name: str) -> bytes:
        """The XML of an element, valid or not, in the usual layout. An error calls it by `name`."""
        if self.layout(element):
            element = copy.copy(element)
            element._extras.source = None
        try:
            return bytes(self.module.to_xml(element, problems=[]))
        except self.module.ValidationError as error:
            raise InputError(f"{name} cannot be written as XML: {error.problems[0]}") from None

    def tree(
        self, file: File, cls: type | None, encoding: str | None = None, recover: bool = False
    ) -> tuple[Any, Any]:
        """A document's lxml root, and its `Description`."""
        if self.revision != REVISION:
            raise InputError(f"{self.name} was made by another release; generate it again")
        descriptions = import_module(f"{self.module.__name__}._runtime.reading.descriptions")
        try:
            root, description = descriptions.described_tree(file, cls, encoding, recover)
        except self.module.ReadError as error:
            raise ReadError(error.cause, error.source, error.line) from None
        return root, description

    def problem(self, problem: Problem) -> Any:
        """One of the tool's problems, in the package's class."""
        kind = {"kind": problem.kind} if self.revision >= 3 else {}
        return self.module.Problem(problem.line, problem.path, problem.message, **kind)

    def tag(self, element: Any) -> str:
        """An element's name in XML."""
        self._check_revision()
        return str(element._tag)

    def lines(self, root: Any, parent: str, tag: str) -> list[int | None]:
        """Where the elements of this name were read, of those whose parent has that name."""
        if self.revision < 2:  # it has no `walk`
            return []
        places = self._places(root, tag)
        return [each.line for each in places if each.parent and each.parent.element._tag == parent]

    def attributes(self, root: Any, tag: str, name: str) -> Iterator[tuple[str, str, int | None]]:
        """Each value of an element's attribute, with its path and line. For the tool's builds."""
        for place in self._places(root, tag):
            for field, about in place.element._arguments.items():
                is_it = about.role == "attribute" and about.xml_name == name
                if is_it and (value := getattr(place.element, field)) is not None:
                    yield str(value), place.path, place.line

    def surroundings(self, root: Any) -> Surroundings:
        """What a document has beside its elements, and a conversion carries over."""
        self._check_revision()
        extras = self.module.extras(root)
        if self.revision == 1:
            member = extras._member
        else:
            member = root._extras.member if root._extras else ""
        return Surroundings(extras.doctype, member, dict(extras.members))

    def surround(self, root: Any, given: Surroundings) -> None:
        """Give a document these surroundings."""
        self._check_revision()
        extras = self.module.extras(root)
        extras.doctype, extras.members = given.doctype, given.members
        if self.revision == 1:
            extras._member = given.member
        else:
            root._extras.member = given.member

    def layout(self, root: Any) -> dict[str, Any]:
        """What a document that was read with `keep_layout` has kept for that. Others have none."""
        kept = self.revision >= 3 and root._extras and root._extras.source
        names = ("source", "doctype_at") if kept else ()
        return {name: getattr(root._extras, name) for name in names}

    def give_layout(self, root: Any, layout: dict[str, Any]) -> None:
        """Give one to a document that has its surroundings, if this release can keep a layout."""
        if self.revision >= 3:
            vars(root._extras).update(layout)

    def pickled_classes(self) -> list[type]:
        """The classes that a pickle of its objects may start with. Only for the tool's builds."""
        public = (getattr(self.module, name) for name in self.module.__all__)
        zoned_date = sys.modules[f"{self.module.__name__}._runtime.constraints.zoned"].ZonedDate
        return [*(each for each in public if isinstance(each, type)), zoned_date]

    def _places(self, root: Any, tag: str) -> Iterable[Any]:
        public = (getattr(self.module, name) for name in self.module.__all__)
        classes = tuple(each for each in public if getattr(each, "_tag", "") == tag)
        return self.module.walk(root, classes) if classes else []

    def _check_revision(self) -> None:
        if not 1 <= self.revision <= REVISION:
            raise InputError(
                f"{self.name} was made by a release that this scorebind does not know; "
                "upgrade scorebind, or generate the package again"
            )


def for_the_tool(problem: Any) -> Problem:
    """A package's problem in the tool's class, which any process can unpickle."""
    return Problem(problem.line, problem.path, problem.message, getattr(problem, "kind", "other"))
