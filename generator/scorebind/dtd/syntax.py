"""The tokens of XML 1.0, fifth edition."""

import re

_START = (
    ":A-Z_a-z\xc0-\xd6\xd8-\xf6\xf8-\u02ff\u0370-\u037d\u037f-\u1fff\u200c\u200d\u2070-\u218f"
    "\u2c00-\u2fef\u3001-\ud7ff\uf900-\ufdcf\ufdf0-\ufffd\U00010000-\U000effff"
)
# Big character classes are slow to compile, so every other pattern leaves names to these two.
NAME_TOKEN = re.compile(f"[{_START}0-9.\xb7\u0300-\u036f\u203f\u2040-]+")
_NOT_A_START = re.compile("[0-9.\xb7\u0300-\u036f\u203f\u2040-]")

WORD = r"""[^ \t\r\n%&;<>"'()|,]+"""
LITERAL = re.compile(r""""[^"]*"|'[^']*'""")
NOT_IN_PUBLIC_ID = re.compile(r"[^-a-zA-Z0-9 \r\n'()+,./:=?;!*#@$_%]")


def is_name(text: str) -> bool:
    """Whether `text` is an XML name, colons allowed."""
    return bool(NAME_TOKEN.fullmatch(text)) and not _NOT_A_START.match(text)
