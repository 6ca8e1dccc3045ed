"""Changes XML by whole tags and tokens, so that many of the fuzzer's inputs stay well-formed."""

import random
import re

import atheris

_WORDS = """
    < > </ /> = " ' & ; : <!-- --> -- <!--a--> <?a?> <?xml?> <z/>
    <![CDATA[ ]]> ]] <![CDATA[]]> <![CDATA[a]]>
    &amp; &lt; &quot; &dash; &long; &tag; &e; &eacute;
    &#10; &#13; &#32; &#9; &#x; &#0; &#xD800; &#xFFFE; &#x10FFFF; &#x110000; &#xe9;
    0 -0 1.0 .5 1. +1 01 1e3 - . # % / a i s true é
"""
_ATTRIBUTES = "id to all z xml:id xml:lang xml:space x:z t:own :z"
_TOKENS = [
    *_WORDS.split(),
    *"\x85\u2028\ufeff\ufffd\uffff",
    *["\udcc3<![CDATA[\udca9]]>", "\udcef\udcbf", "\udced\udca0\udc80", "&#xFFFD;"],
    *[" ", "  ", "\t", "\n", "\r", "\r\n", "\x7f", "a" * 16, "1" * 65, "a" * 201],
    *(f' {name}="a"' for name in _ATTRIBUTES.split()),
    *(f' xmlns{p}="{u}"' for p in ("", ":x", ":t", ":xml") for u in ("", "urn:t", "urn:x", "a b")),
    *[' xsi:nil="true"', ' xsi:type="t:more"', ' xsi:schemaLocation="a b"', " standalone='yes'"],
]
_PLACE = re.compile(rb"""(?=[<>"']|/>)|(?<=[>"'])""")
_PART = re.compile(
    rb"""(?=(<([\w:-]+)[^<>]*/>|<([\w:-]+)[^<>]*>.*?</\3>| [\w:-]+=("[^"]*"|'[^']*')))""", re.DOTALL
)


def mutated(data, largest, seed):
    """An input that differs a little. libFuzzer makes a third of the changes itself."""
    chance = random.Random(seed)
    places = [found.start() for found in _PLACE.finditer(data, 4)]
    parts = [found.span(1) for found in _PART.finditer(data, 2)]
    if not places or not parts or chance.random() < 1 / 3:
        return atheris.Mutate(data, largest)
    start, end = chance.choice(parts)
    part, at = data[start:end], chance.choice(places)
    beside = chance.choice([span for span in parts if data[span[0]] == part[0]])[1]
    token = chance.choice(_TOKENS).encode(errors="surrogateescape")
    changes = [
        data[:at] + token + data[at:],
        data[:at] + token + data[at:],
        data[:end] + token + data[end:],
        data[:start] + data[end:],
        data[:end] + part + data[end:],
        data[:beside] + part + data[beside:],
        data[:1] + chance.randbytes(1) + data[2:],
    ]
    return chance.choice(changes)[:largest]
