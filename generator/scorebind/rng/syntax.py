"""Reads the full syntax into patterns: sections 3 and 4.1 to 4.18 of RELAX NG's specification."""

import unicodedata
from collections import Counter
from dataclasses import dataclass, field
from functools import reduce
from operator import or_
from pathlib import Path

from ..runtime.constraints.lexical import SPACE, is_name
from ..runtime.nodes import XML_NAMESPACE
from .datatypes import data_type, value_type
from .files import Files, Node
from .names import ANY_NAME, Name, NameClass
from .patterns import (
    Attribute,
    Choice,
    Data,
    Define,
    Element,
    Empty,
    Group,
    List,
    NotAllowed,
    OneOrMore,
    Pattern,
    Ref,
    Text,
)

_START = "#start"  # a grammar's start is kept among its defines
_XMLNS_NAMESPACES = ("http://www.w3.org/2000/xmlns", "http://www.w3.org/2000/xmlns/")
_LEAVES: dict[str, type[Empty | NotAllowed | Text]] = {
    "empty": Empty,
    "notAllowed": NotAllowed,
    "text": Text,
}


@dataclass
class _Scope:
    """One `grammar`. `references` has the first reference to each name."""

    parent: "_Scope | None"
    defines: dict[str, Define] = field(default_factory=dict)
    references: dict[str, Node] = field(default_factory=dict)


class Parser:
    """Parses one schema."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._labels = Counter[str]()

    def schema(self, path: Path) -> Pattern:
        return self._pattern(self._files.main(path), None)

    def _pattern(self, node: Node, scope: _Scope | None) -> Pattern:
        kind, place = node.kind, node.position
        match kind:
            case "element" | "attribute":
                return self._named(node, scope)
            case "group" | "interleave":
                return Group(place, self._patterns(node, scope), kind == "interleave")
            case "choice":
                return Choice(place, self._patterns(node, scope))
            case "optional" | "zeroOrMore" | "oneOrMore" | "mixed" | "list":
                return _wrapped(node, Group(place, self._patterns(node, scope)))
            case "data":
                return self._data(node, scope)
            case "grammar":
                return self._grammar(node, scope)
        if node.children():
            raise node.error(f"<{kind}> cannot hold <{node.children()[0].kind}>")
        match kind:
            case "value":
                return Data(place, value_type(node))
            case "ref" | "parentRef":
                return self._reference(node, scope)
            case "externalRef":
                return self._pattern(self._files.referred(node), scope)
        if kind not in _LEAVES:
            raise node.error(f"found <{kind}>; expected a pattern, such as <element> or <text>")
        return _LEAVES[kind](place)

    def _patterns(
        self, node: Node, scope: _Scope | None, children: list[Node] | None = None
    ) -> list[Pattern]:
        """The patterns in a node, or in these of its children. There must be one at least."""
        found = [
            self._pattern(x, scope) for x in (node.children() if children is None else children)
        ]
        if not found:
            raise node.error(f"<{node.kind}> needs a pattern, such as <empty/> or <text/>")
        return found

    def _named(self, node: Node, scope: _Scope | None) -> Pattern:
        children, is_attribute = node.children(), node.kind == "attribute"
        if (spelt := node.get("name")) is not None:
            namespace = node.node.get("ns", "") if is_attribute else node.ns
            names = _one_name(node, spelt, namespace, is_attribute)
        elif children:
            names = _name_class(children.pop(0), is_attribute, ())
        else:
            raise node.error(f"<{node.kind}> needs a name")
        place = node.position
        if not is_attribute:
            content = Group(place, self._patterns(node, scope, children))
            return Element(place, names, content, node.doc)
        if children[1:]:
            raise children[1].error("<attribute> may hold only one pattern")
        value = self._pattern(children[0], scope) if children else Text(place)
        return Attribute(place, names, value, node.default, node.doc)

    def _data(self, node: Node, scope: _Scope | None) -> Pattern:
        children, excepted = node.children(), None
        if children and children[-1].kind == "except":
            last = children.pop()
            excepted = Choice(last.position, self._patterns(last, scope))
        for each in children:
            if each.kind != "param":
                raise each.error(f"found <{each.kind}>; <data> holds <param>s, then one <except>")
        return Data(node.position, data_type(node, children), excepted)

    def _reference(self, node: Node, scope: _Scope | None) -> Pattern:
        name = _checked_name(node, node.need("name"))
        home = scope.parent if scope and node.kind == "parentRef" else scope
        if home is None:
            wanted = "a grammar" if node.kind == "ref" else "a grammar within a grammar"
            raise node.error(f"<{node.kind}> to {name!r} must stand in {wanted}")
        home.references.setdefault(name, node)
        return Ref(node.position, self._define(name, home))

    def _define(self, name: str, scope: _Scope) -> Define:
        if name not in scope.defines:
            self._labels[name] += 1
            number = self._labels[name]
            scope.defines[name] = Define(name, name if number == 1 else f"{name}/{number}")
        return scope.defines[name]

    def _grammar(self, node: Node, parent: _Scope | None) -> Pattern:
        scope = _Scope(parent)
        for component in self._components(node, may_include=True):
            self._add(component, scope)
        for name, reference in scope.references.items():
            if not scope.defines[name].parts:
                raise reference.error(f"there is no <define> of {name!r}")
        if _START not in scope.defines:
            raise node.error("the grammar has no <start>; if it is a module, name the main file")
        return Ref(node.position, scope.defines[_START])

    def _components(self, node: Node, *, may_include: bool) -> list[Node]:
        """The starts and defines in a node, with those of its `div`s and includes."""
        found = []
        for child in node.children():
            if child.kind in ("start", "define"):
                found.append(child)
            elif child.kind == "div":
                found += self._components(child, may_include=may_include)
            elif child.kind == "include" and may_include:
                found += self._included(child)
            else:
                expected = "<start>, <define>, <include>" if may_include else "<start>, <define>"
                raise child.error(f"found <{child.kind}>; expected {expected} or <div>")
        return found

    def _included(self, link: Node) -> list[Node]:
        """The components of an included grammar, with those in the link in place of namesakes."""
        root = self._files.referred(link)
        if root.kind != "grammar":
            raise root.error(f"found <{root.kind}>; an included file must be a <grammar>")
        included = self._components(root, may_include=True)
        overrides = self._components(link, may_include=False)
        present = set(map(_defined_name, included))
        for each in overrides:
            if (name := _defined_name(each)) not in present:
                raise each.error(f"{root.path.name} has no {_shown(name)} to override")
        replaced = set(map(_defined_name, overrides))
        return [each for each in included if _defined_name(each) not in replaced] + overrides

    def _add(self, node: Node, scope: _Scope) -> None:
        name, combine = _defined_name(node), node.get("combine")
        define, patterns = self._define(name, scope), self._patterns(node, scope)
        if name == _START and patterns[1:]:
            raise node.error("<start> may hold only one pattern")
        if combine is None:
            if define.plain:
                cause = f"{_shown(name)} is there twice without 'combine'"
                raise node.error(f"{cause}; the first is at {define.plain}")
            define.plain = node.position
        elif combine not in ("choice", "interleave"):
            raise node.error(f"'combine' must be 'choice' or 'interleave', not {combine!r}")
        elif define.combine not in ("", combine):
            raise node.error(f"{_shown(name)} is combined both by choice and by interleave")
        define.combine = combine or define.combine
        define.parts.append(Group(node.position, patterns))


def _wrapped(node: Node, item: Pattern) -> Pattern:
    place = node.position
    match node.kind:
        case "list":
            return List(place, item)
        case "mixed":
            return Group(place, [item, Text(place)], interleaved=True)
        case "optional":
            return Choice(place, [item, Empty(place)])
        case "zeroOrMore":
            return Choice(place, [OneOrMore(place, item), Empty(place)])
    return OneOrMore(place, item)


def _defined_name(node: Node) -> str:
    return _START if node.kind == "start" else _checked_name(node, node.need("name"))


def _shown(name: str) -> str:
    return "<start>" if name == _START else f"<define> of {name!r}"


def _checked_name(node: Node, name: str) -> str:
    # RELAX NG goes by an edition of XML in which no name starts with a combining mark.
    if not is_name(name) or unicodedata.category(name[0]).startswith("M"):
        raise node.error(f"{name!r} is not an XML name without a colon")
    return name


def _one_name(node: Node, spelt: str, namespace: str, is_attribute: bool) -> NameClass:
    prefix, colon, local = spelt.rpartition(":")
    if colon:
        known = {**node.node.nsmap, "xml": XML_NAMESPACE}
        if _checked_name(node, prefix) not in known:
            raise node.error(f"the prefix of {spelt!r} is not declared")
        namespace = known[prefix]
    name = Name(namespace, _checked_name(node, local))
    if is_attribute and (name == ("", "xmlns") or namespace in _XMLNS_NAMESPACES):
        raise node.error("a declaration of a namespace cannot be named as an attribute")
    return NameClass((name,))


def _name_class(node: Node, is_attribute: bool, barred: tuple[str, ...]) -> NameClass:
    """`barred` are the kinds that cannot stand here, within an `except`."""
    kind, children = node.kind, node.children()
    if kind in barred:
        raise node.error(f"<{kind}> cannot stand in the <except> of <{barred[-1]}>")
    if kind == "name":
        return _one_name(node, node.text.strip(SPACE), node.ns, is_attribute)
    if kind == "choice":
        return _any_of(node, is_attribute, barred)
    if kind not in ("anyName", "nsName"):
        raise node.error(f"found <{kind}>; expected a 'name' attribute, or a name class")
    if kind == "nsName" and is_attribute and node.ns in _XMLNS_NAMESPACES:
        raise node.error("a declaration of a namespace cannot be named as an attribute")
    names = ANY_NAME if kind == "anyName" else NameClass(namespaces=(node.ns,))
    if [each.kind for each in children] not in ([], ["except"]):
        raise node.error(f"<{kind}> may hold only one <except>")
    return names - _any_of(children[0], is_attribute, ("anyName", kind)) if children else names


def _any_of(node: Node, is_attribute: bool, barred: tuple[str, ...]) -> NameClass:
    if not (children := node.children()):
        raise node.error(f"<{node.kind}> needs a name class, such as <name>")
    return reduce(or_, (_name_class(each, is_attribute, barred) for each in children))
