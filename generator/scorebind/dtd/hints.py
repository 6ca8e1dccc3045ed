"""The likely causes of common faults, in words."""

import re
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from ..inputs.other_languages import RELAX_NG, WSDL, other_language
from ..runtime.problems import nearest
from .sources import Source

_ENOUGH_TO_TELL = 100_000  # bytes

_KINDS_OF_FILE = {
    r"(?i)<!doctype\s+html|<(html|head|body|pre|h[1-6])\b": (
        "this is a web page, not a DTD; save the raw file instead"
    ),
    r"<(\w+:)?schema\b": "this is an XML Schema, not a DTD; give it the suffix .xsd",
    r"<!DOCTYPE": (
        "a DTD file holds no DOCTYPE; this is an XML document, or declarations that are still "
        "wrapped in <!DOCTYPE name [ ... ]>"
    ),
    r"<[^\W\d]": "this is an XML document, not a DTD",
}


def found(text: str) -> str:
    """The start of some unexpected text, for a message."""
    if not text:
        return "the end of the file or entity"
    shown = repr(re.split(r"(?<=\S)[ \t\n]", text)[0][:30])
    if re.match(r"--|[-oO] +[-oO] |[-+]\(|& ", text):
        return f"{shown}, which is SGML; only XML DTDs can be read"
    if text[0].isspace() and not text[0].isascii():
        return f"U+{ord(text[0]):04X}, a space that XML does not count as one; use plain spaces"
    if text[0] in "“”‘’":
        return f"{shown}; use straight quotes"
    if re.match(r"%[\w.-]+(?![\w.;-])", text):
        return f"{shown}; a reference to a parameter entity ends with ';'"
    return shown


def stray_text(text: str, at_top: bool) -> str:
    """Why `text` stands where a declaration should. `at_top` is before the file's first one."""
    for pattern, cause in _KINDS_OF_FILE.items():
        if at_top and re.match(pattern, text):
            return cause
    if at_top and not text.startswith(("<", "%", "]")) and not text[:1].isspace():
        heading = text.partition("\n")[0].strip()
        return (
            f"there is text above the first declaration ({heading!r}). If the DTD was saved from "
            "a web page, remove the page's heading or download the raw file"
        )
    return f"expected a declaration, found {found(text)}"


def in_other_language(path: Path) -> str:
    """What to say of a file that is a schema in another language, or "" if it is not."""
    try:
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            what = other_language(file.read(_ENOUGH_TO_TELL))
    except OSError:
        return ""
    if suffix := {WSDL: ".wsdl", RELAX_NG: ".rng"}.get(what):
        return f"this is {what}, not a DTD; give it the suffix {suffix}"
    return what and f"this is {what}; only DTD, XSD, WSDL and RELAX NG files can be read"


def undefined_entity(name: str, defined: Iterable[str], main: Source) -> str:
    """Why a parameter entity may be missing."""
    if re.search(rf"<!ENTITY\s+%\s+{re.escape(name)}\s", main.text):
        return "its declaration must come before its first use, outside any ignored section"
    if includers := _includers(main):
        return (
            f"{main.path.name} is a module that needs the entities of other files: "
            f"start from {' or '.join(includers)}"
        )
    if close := nearest(name, islice(defined, 5000), cutoff=0.85):
        return f"did you mean %{close};?"
    return (
        f"if {main.path.name} is one module of a larger DTD, start from the file that includes it"
    )


def _includers(module: Source) -> list[str]:
    """The DTDs beside a file that name it."""
    mention = re.compile(rf"""["'/]{re.escape(module.path.name)}["']""")
    try:
        return [
            path.name
            for path in sorted(module.path.parent.glob("*.dtd"))[:100]
            if path.name != module.path.name
            and path.is_file()
            and path.stat().st_size < 1_000_000
            and mention.search(path.read_text("latin-1"))
        ]
    except OSError:
        return []
