# Copied by scorebind from its runtime. Do not edit.
"""Why a document is not well-formed, in plain words, and what `recover` would do about it."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from ..libxml import etree
from ..problems import quoted
from .decoding import NOT_UTF8
from .prolog import BAD_DOCTYPE, Prolog, spaced_doctype


class Cause(NamedTuple):
    """`mend` ends the sentence "recover=True ...", if that would help."""

    text: str
    mend: str = ""


def _malformed(text: str, mend: str = "") -> Cause:
    return Cause(f"not well-formed XML: {text}", mend)


_AMPERSAND = _malformed("found an '&' that starts no reference; expected '&amp;'", "keeps it")
_CUT_SHORT = _malformed("the file is cut short", "reads all that is complete")
_FORBIDDEN = "XML does not allow"
_A_CHARACTER = _malformed(f"found a character that {_FORBIDDEN}", "drops it")
_UNFINISHED = (etree.ErrorTypes.ERR_PI_NOT_FINISHED, etree.ErrorTypes.ERR_CDATA_NOT_FINISHED)
_DECLARATION = 'the XML declaration is damaged; expected <?xml version="1.0" encoding="UTF-8"?>'
_DAMAGED_DECLARATION = _malformed(_DECLARATION, "replaces it")
_END_TAG = rb"</(?:[^\s<>:]*+:)?([^\s<>]++)\s*+>"
_CLOSED_DECLARATION = rb"(?i)\s*+<\?xml\s[^<>]*+>"

# By a pattern for libxml2's message, whose groups fill the gaps. The first that matches counts.
_CAUSES = {
    r"EntityRef: (?:no name|expecting)|CharRef: invalid (?:hexa)?decimal": _AMPERSAND,
    r"Entity '(.*)' not defined": _malformed(
        "the entity &{}; is not defined", "reads it as HTML does, or else keeps it as text"
    ),
    r"CharRef: invalid xmlChar value (\d+)": _malformed(
        f"found a reference to {{character}}, which {_FORBIDDEN}", "mends or drops it"
    ),
    r"CharRef: character reference out": _malformed(
        "found a reference to a character that does not exist", "drops it"
    ),
    r"[cC]har value (\d+)|Char (0x\w+) out of": _malformed(
        f"found the character {{character}}, which {_FORBIDDEN}", "drops it"
    ),
    r"invalid character in attribute": _A_CHARACTER,
    r"Extra content at the end": _malformed("found more after the root element", "drops it"),
    r"Double hyphen|must not contain '--'": _malformed("a comment holds '--'", "parts the hyphens"),
    r"tag mismatch: (\S+) line (\d+) and (\S+)": _malformed(
        "mismatched tags: <{0}> of line {1} is closed by </{2}>"
    ),
    r"StartTag: invalid element name": _malformed(
        "found a '<' that starts no tag; expected '&lt;'"
    ),
    r"Couldn't find end of Start Tag (\S+)": _malformed("the tag <{}> does not end with '>'"),
    r"error parsing attribute name": _malformed("a tag has no '>', or holds what is no attribute"),
    r"^expected '>'": _malformed("an end tag does not end with '>'"),
    r"^AttValue: ": _malformed("the value of an attribute must stand between quotes"),
    r"mandates value for attribute (\S+)": _malformed("the attribute {} has no value"),
    r"attributes construct error": _malformed(
        "expected a space or '>' after an attribute; a quote in its value must be '&quot;'"
    ),
    r"Attribute (\S+) redefined": _malformed("the attribute {} is given twice"),
    r"Unescaped '<'": _malformed("an attribute holds a '<', or lacks its closing quote"),
    r"Namespace prefix (\S+) .*not defined": _malformed("the prefix {} is not declared"),
    r"Comment not terminated": _malformed("a comment does not end with '-->'"),
    r"PI \S+ never end": _malformed("a processing instruction does not end with '?>'"),
    r"CData section not finished|Unregistered": _malformed("a CDATA section has no ']]>'"),
    r"Sequence ']]>'": _malformed("found ']]>' in text; expected ']]&gt;'"),
    r"Blank needed|Malformed declaration|parsing XML declaration|encoding name|String not "
    r"|Unsupported version|standalone accepts|Invalid PI name": _DAMAGED_DECLARATION,
    r"no target name": _malformed("a processing instruction has no name after '<?'"),
    r"colons are forbidden from PI": _malformed("a processing instruction's name holds a ':'"),
    r"Failed to parse QName '(.*)'": _malformed("the name {} has a ':' out of place"),
    r"Start tag expected|Document is empty": _malformed("there is no root element"),
    r"amplification": Cause("its entities expand past the parser's own limit"),
}
# libxml2 starts many messages with the name of one of its functions or rules.
_JARGON = re.compile(r"^(?:(?:xml[A-Z]\w*|[A-Z][a-z]+[A-Z]\w*) ?: *)+|\bxml[A-Z]\w*(?:\(\))?:? *")


def parser_cause(message: str, code: int, prolog: Prolog, tail: bytes | None) -> Cause:
    """The cause of one of libxml2's errors. `tail` is the file's end, if the error came there."""
    message = " ".join(re.sub(r",? line \d+, column \d+$", "", message).split())
    cause = _worded(message, prolog)
    if tail is not None and _is_cut_short(cause, code, prolog, tail):
        has_root = prolog.root_name and b">" in prolog.head[prolog.end :]
        return _CUT_SHORT if has_root else Cause(_CUT_SHORT.text)
    # The parser starts on these only once it has their end, so a character has stopped it.
    if tail is None and code in _UNFINISHED:
        return _A_CHARACTER
    if code == etree.ErrorTypes.ERR_INVALID_ENCODING or "proper UTF-8" in message:
        return Cause(NOT_UTF8)
    return cause


def start_cause(prolog: Prolog) -> Cause | None:
    """What stands where the root should, unless it is for the parser to tell."""
    rest = prolog.head[prolog.end :]
    if rest[:9].upper() == b"<!DOCTYPE" and spaced_doctype(rest) != rest:
        return doctype_cause(rest)
    if rest.startswith(b"<!DOCTYPE") and prolog.doctype_bytes:
        return _malformed("found a second DOCTYPE")
    if rest[:1] in (b"", b"<"):
        return None
    text = rest[:80].partition(b"<")[0].strip().decode(errors="replace")
    mend = "drops it" if re.search(rb"<[A-Za-z_?]", rest) else ""
    return Cause(f"found the text {quoted(text)} before the XML starts; expected '<'", mend)


def doctype_cause(doctype: bytes) -> Cause:
    """What is wrong with a DOCTYPE that is not well-formed."""
    if spaced_doctype(doctype) == doctype:
        return Cause(BAD_DOCTYPE)
    return Cause(f"{BAD_DOCTYPE}, with spaces between them", "mends it")


def _worded(message: str, prolog: Prolog) -> Cause:
    if "declaration allowed only" in message:
        late = re.search(rb"<\?xml\s", prolog.head[1 : prolog.end]) is not None
        return _malformed("the XML declaration must come first", "moves it" * late)
    undefined = re.match("Entity '(.*)' not defined", message)
    if undefined and _is_external(undefined[1], prolog):
        return Cause(f"{message}: external entities and parameter entities are not read")
    for pattern, cause in _CAUSES.items():
        if found := re.search(pattern, message):
            if cause == _DAMAGED_DECLARATION and not re.match(_CLOSED_DECLARATION, prolog.head):
                return Cause(cause.text)
            return cause._replace(text=_filled(cause.text, [*filter(None, found.groups())]))
    return _malformed(_JARGON.sub("", message))


def _filled(text: str, groups: list[Any]) -> str:
    if "{character}" in text:
        return text.format(character=f"U+{int(groups[0], 0):04X}")
    return text.format(*(group[:100] for group in groups))


def _is_external(name: str, prolog: Prolog) -> bool:
    """Whether the document declares the entity itself, or refers to it as a parameter."""
    pattern = rb"(?:<!ENTITY\s++(?:%%\s++)?|%%)%s[\s;]" % re.escape(name.encode())
    return re.search(pattern, prolog.subset) is not None


def _is_cut_short(cause: Cause, code: int, prolog: Prolog, tail: bytes) -> bool:
    if cause == _AMPERSAND:  # the parser waits to the end for a semicolon
        return re.search(rb"&#?[\w\x80-\xff]*\Z", tail[-40:]) is not None
    if not prolog.root_name:
        return prolog.end < len(prolog.head) and not tail.rstrip().endswith(b">")
    ended = code == etree.ErrorTypes.ERR_DOCUMENT_END or _DECLARATION in cause.text
    return not ended and prolog.root_name.encode() not in re.findall(_END_TAG, tail)
