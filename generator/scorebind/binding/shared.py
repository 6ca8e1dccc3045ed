"""The classes of the named types that several elements have, and what inherits from them.

This step comes after every other class has its name, so that it takes no name from any of them.
"""

from collections import defaultdict
from collections.abc import Iterable

from ..grammar.copying import replace
from ..grammar.model import Element
from .class_names import ClassNames
from .fields import Fields
from .model import TYPES_MODULE, Class, Field, Plan, ancestors


def with_shared_types(plan: Plan, names: ClassNames, fields: Fields) -> Plan:
    """The plan in which the classes of elements inherit from those of their types."""
    return _Sharing(plan, names, fields).plan()


class _Sharing:
    """A type's *base class* is the one that its elements inherit from.

    That is the type's own class if it has one. But `isinstance` must still tell elements apart, so
    where that class is an element's too, or inherits from one, the type gets a second class.
    """

    def __init__(self, plan: Plan, names: ClassNames, fields: Fields) -> None:
        self._plan, self._names, self._fields = plan, names, fields
        self._classes = dict(plan.by_name)
        self._parents: dict[str, list[Element]] = defaultdict(list)
        self._bearers: dict[str, list[Class]] = defaultdict(list)
        for cls in plan.classes.values():
            for child in cls.element.children.values():
                self._parents[child].append(cls.element)
            for name in cls.element.type_names if _is_object(cls.element) else ():
                if not name.startswith("xs:"):
                    self._bearers[name].append(cls)
        self._base_classes = {
            name: cls.name
            for name, cls in plan.types.items()
            if not any(self._classes[each].key for each in ancestors([cls.name], self._classes))
        }

    def plan(self) -> Plan:
        shared = [name for name, bearers in self._bearers.items() if self._is_shared(name, bearers)]
        lacking = [name for name in shared if name not in self._base_classes]
        self._base_classes |= {name: self._names.of_type(name) for name in lacking}
        for name in lacking:
            self._add_base_class(name)
        for name in lacking:
            if own := self._plan.types.get(name):
                self._inherit(own.name, [self._base_classes[name]])
        held_as = self._link_elements(set(shared))
        self._gather_bases()
        new_names = self._new_names()
        final = {name: _finished(cls, held_as, new_names) for name, cls in self._classes.items()}
        return replace(
            self._plan,
            classes={key: final[cls.name] for key, cls in self._plan.classes.items()},
            types={name: final[cls.name] for name, cls in self._plan.types.items()},
            shared={name: final[self._base_classes[name]] for name in lacking},
        )

    def _is_shared(self, type_name: str, bearers: list[Class]) -> bool:
        """Whether several elements have a type. Those of one name may have just one class."""
        cls = bearers[0]
        if len({each.element.variant_of or each.key for each in bearers}) > 1:
            return True
        if cls.name == self._names.wanted_by_type(type_name):
            return False
        if self._is_misnamed(cls):
            return True
        declarations = {each.type_names or id(each) for each in self._parents[cls.key]}
        is_local = cls.key not in self._plan.grammar.top_level
        return is_local and len(declarations) > 1 and len(cls.element.type_names) == 1

    def _is_misnamed(self, cls: Class) -> bool:
        """Whether a class is named after just one of several parents."""
        parents = {each.name for each in self._parents[cls.key]}
        qualifier = cls.key.split("/")[-2:-1]
        return len(parents) > 1 and not parents.isdisjoint(qualifier)

    def _add_base_class(self, type_name: str) -> None:
        grammar, first = self._plan.grammar, self._bearers[type_name][0]
        if own := self._plan.types.get(type_name):
            definition = grammar.types[type_name].definition
            fields = tuple(
                replace(each, preset=None) if each.attribute else each for each in own.fields
            )
        else:
            definition = _as_type(first.element)
            fields = self._fields.of(definition, "")
        base = type_name
        while base in grammar.types:
            base = grammar.types[base].base
            if base in self._base_classes:
                break
        name = self._base_classes[type_name]
        self._classes[name] = Class(
            name,
            "",
            first.module,
            definition,
            first.model,
            fields,
            type_name=type_name,
            bases=(self._base_classes[base],) if own and base in self._base_classes else (),
        )

    def _link_elements(self, shared: set[str]) -> dict[str, str]:
        """Give elements their bases. The result has the type's class that stands for each."""
        held_as: dict[str, str] = {}
        # A variant inherits from another element, whose bases must be known by then.
        for cls in sorted(self._plan.classes.values(), key=lambda x: bool(x.element.variant_of)):
            types = cls.element.type_names if _is_object(cls.element) else ()
            bases = [self._base_classes[name] for name in types if name in self._base_classes]
            bases = [name for name in bases if _have_same_fields(cls, self._classes[name])]
            self._inherit(cls.name, bases)
            head = self._plan.classes.get(cls.element.variant_of, cls)
            is_shared = bases and len(types) == 1 and types[0] in shared
            if is_shared and (head is cls or held_as.get(head.name) == bases[0]):
                held_as[cls.name] = bases[0]
        return held_as

    def _inherit(self, name: str, more: list[str]) -> None:
        """Add to the bases of a class. One that another inherits from is left out."""
        cls = self._classes[name]
        bases = dict.fromkeys([*cls.bases, *more])
        above = ancestors((x for each in bases for x in self._classes[each].bases), self._classes)
        self._classes[name] = replace(cls, bases=tuple(x for x in bases if x not in above))

    def _gather_bases(self) -> None:
        """Move each base that another module needs to one that is loaded before the others."""
        classes = self._classes
        needed = (
            x for cls in classes.values() for x in cls.bases if classes[x].module != cls.module
        )
        for name in ancestors(needed, classes):
            former = classes[name].module if name in self._plan.by_name else ""
            classes[name] = replace(classes[name], module=TYPES_MODULE, former_module=former)

    def _new_names(self) -> dict[str, str]:
        """A name that goes by a type, for each class that has that of one parent among several."""
        new_names = {}
        for key, cls in self._plan.classes.items():
            is_fixed = cls.type_name or key in self._plan.spec.class_names
            if is_fixed or not _is_object(cls.element) or not self._is_misnamed(cls):
                continue
            own = [name for name in cls.element.type_names if name in self._bearers]
            around = {each.type_names[:1] for each in self._parents[key]}
            if own and cls.name != self._names.wanted_by_type(own[0]):
                new_names[cls.name] = self._names.of_element_with_type(key, own[0])
            elif not own and len(around) == 1 and (types := around.pop()):
                new_names[cls.name] = self._names.of_element_in_type(key, types[0])
        return {old: new for old, new in new_names.items() if old != new}


def _is_object(element: Element) -> bool:
    """Whether an element is more than a value or `True`. Its type is then a complex one."""
    has_children = element.value is None and not element.is_empty
    return has_children or bool(element.attributes or element.any_attribute)


def _as_type(element: Element) -> Element:
    """A definition, less all that its declaration adds to its type."""
    return replace(
        element,
        default=None,
        fixed=False,
        type_names=(),
        block=(),
        nillable=False,
        identities=(),
        type_table=(),
        variant_of="",
        doc="",
    )


def _have_same_fields(one: Class, other: Class) -> bool:
    """Whether an object of one class can be written as the other. A spec may rename a field."""
    first, second = ({(x.name, x.role, x.xml_name) for x in cls.fields} for cls in (one, other))
    return first == second


def _finished(cls: Class, held_as: dict[str, str], new_names: dict[str, str]) -> Class:
    """A class whose fields hold the classes of shared types, with every name as it is now."""

    def now(names: Iterable[str]) -> tuple[str, ...]:
        return tuple(new_names.get(name, name) for name in names)

    def finished(field: Field) -> Field:
        types = [held_as.get(name, "") for name in field.classes]
        # In `content`, only its own class tells which of several elements of a type an item is.
        held = [x if types.count(x) == 1 else "" for x in types]
        return replace(field, classes=now(field.classes), held_as=tuple(held) if any(held) else ())

    return replace(
        cls,
        name=new_names.get(cls.name, cls.name),
        aliases=(*cls.aliases, cls.name) if cls.name in new_names else cls.aliases,
        base=new_names.get(cls.base, cls.base),
        bases=now(cls.bases),
        fields=tuple(map(finished, cls.fields)),
    )
