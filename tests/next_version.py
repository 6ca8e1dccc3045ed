"""Edits to MusicXML 4.0's XSD, such as the next version may bring, each with its changes."""

import shutil
from typing import NamedTuple

from lxml import etree

from support import SPECS

XS = "http://www.w3.org/2001/XMLSchema"


class Edit(NamedTuple):
    """At the node that `path` finds, set the attributes in a dict, add markup, or for None remove.

    `changes` has the rule, element and attribute of each change that must follow.
    """

    path: str
    action: dict | str | None
    changes: set


def in_type(name, rest):
    return f"/*/*[@name='{name}'][self::xs:complexType or self::xs:simpleType]{rest}"


def child(owner, name):
    return in_type(owner, f"//xs:element[@name='{name}']")


def attribute(owner, name):
    return in_type(owner, f"//xs:attribute[@name='{name}']")


REPEATS = {"maxOccurs": "unbounded"}
EDITS = {
    "accidental repeats": Edit(
        child("note", "accidental"), REPEATS, {("content-widened", "note", None)}
    ),
    "part-symbol repeats": Edit(
        child("attributes", "part-symbol"), REPEATS, {("content-widened", "attributes", None)}
    ),
    "coda repeats": Edit(child("barline", "coda"), REPEATS, {("content-widened", "barline", None)}),
    "harmonic gains number": Edit(
        in_type("harmonic", ""),
        '<attribute name="number" type="number-level"/>',
        {("attribute-added", "harmonic", "number")},
    ),
    "new element": Edit(
        in_type("scaling", "/xs:sequence"),
        '<element name="zoom" type="tenths" minOccurs="0"/>',
        {("element-added", "zoom", None), ("content-widened", "scaling", None)},
    ),
    "new beater": Edit(
        in_type("beater-value", "/xs:restriction"),
        '<enumeration value="feather"/>',
        {("enumeration-value-added", "beater", None)},
    ),
    "new value of an attribute": Edit(
        in_type("winged", "/xs:restriction"),
        '<enumeration value="wavy"/>',
        {("enumeration-value-added", "repeat", "winged")},
    ),
    "value removed": Edit(
        in_type("stem-value", "//*[@value='double']"),
        None,
        {("enumeration-value-removed", "stem", None)},
    ),
    "element removed": Edit(
        child("articulations", "doit"),
        None,
        {("element-removed", "doit", None), ("content-narrowed", "articulations", None)},
    ),
    "child required": Edit(
        "/*/xs:group[@name='transpose']//*[@name='diatonic']",
        {"minOccurs": "1"},
        {("content-narrowed", "transpose", None), ("content-narrowed", "part-transpose", None)},
    ),
    "attribute removed": Edit(
        attribute("repeat", "times"), None, {("attribute-removed", "repeat", "times")}
    ),
    "attribute required, as the DTD has it": Edit(
        attribute("accord", "string"),
        {"use": "required"},
        {("attribute-required", "accord", "string")},
    ),
    "range narrowed": Edit(
        in_type("midi-16", "//xs:maxInclusive"),
        {"value": "15"},
        {("type-narrowed", "midi-channel", None), ("type-narrowed", "midi-device", "port")},
    ),
    "default changed": Edit(
        attribute("barline", "location"),
        {"default": "left"},
        {("default-changed", "barline", "location")},
    ),
}


def edited_folder(folder, *edits):
    """A copy of 4.0's folder with these edits to its XSD, which imports from beside it."""
    shutil.copytree(SPECS / "musicxml-4.0", folder, copy_function=shutil.copyfile)
    folder.chmod(0o700)
    tree = etree.parse(folder / "musicxml.xsd")
    for each in tree.iterfind("{*}import"):
        each.set("schemaLocation", each.get("schemaLocation").rpartition("/")[2])
    for path, action, _ in edits:
        (node,) = tree.xpath(path, namespaces={"xs": XS})
        if action is None:
            node.getparent().remove(node)
        elif isinstance(action, dict):
            node.attrib.update(action)
        else:
            (added,) = etree.fromstring(f'<a xmlns:xs="{XS}">{action.replace("<", "<xs:")}</a>')
            node.append(added)
    tree.write(folder / "musicxml.xsd")
    return folder
