"""A declared encoding is decoded as the WHATWG Encoding Standard has it. Chromium is the judge."""

import json
import os
from itertools import product

import pytest

from browsers import chromium, needs_chromium
from scorebind.runtime.xmlio.charsets import browser_decoder, codec_for

pytestmark = [needs_chromium, pytest.mark.slow]


def every(*ranges):
    return [bytes(each) for each in product(*ranges)]


BYTES, LEADS, DIGITS = range(256), range(0x81, 0xFF), range(0x30, 0x3A)
ROW, HIGH_ROW = range(0x21, 0x7F), range(0xA1, 0xFF)
ONE = every(BYTES)
TWO = ONE + every(LEADS, range(0x30, 0x100))
# Past 0x84 the four bytes of GB18030 merely count through the higher planes.
FIRST_OF_FOUR = LEADS if os.environ.get("SCOREBIND_TEST_CORPUS") else [*range(0x81, 0x85), 0xE3]
FOUR = every(FIRST_OF_FOUR, DIGITS, LEADS, DIGITS)
SHIFTED = [
    escape + character + b"\x1b(B"
    for escapes, characters in [
        ([b"\x1b(B", b"\x1b(J", b"\x1b(I"], every(range(0x20, 0x80))),
        ([b"\x1b$@", b"\x1b$B"], every(ROW, ROW)),
    ]
    for escape, character in product(escapes, characters)
]
SINGLE_BYTE = [
    *["ibm866", "koi8-r", "koi8-u", "macintosh", "x-mac-cyrillic", "windows-874", "iso-8859-8-i"],
    *(f"iso-8859-{part}" for part in (*range(1, 12), 13, 14, 15, 16)),
    *(f"windows-{page}" for page in range(1250, 1259)),
]
SEQUENCES = dict.fromkeys(SINGLE_BYTE, ONE) | {
    "big5": TWO,
    "euc-kr": TWO,
    "shift_jis": TWO,
    "gbk": TWO,
    "gb18030": TWO + FOUR,
    "euc-jp": TWO + every([0x8F], HIGH_ROW, HIGH_ROW),
    "iso-2022-jp": SHIFTED,
}
# The standard gives each of these as two code points, which Chromium 156 garbles.
BIG5_PAIRS = {
    b"\x88\x62": "\xca\u0304",
    b"\x88\x64": "\xca\u030c",
    b"\x88\xa3": "\xea\u0304",
    b"\x88\xa5": "\xea\u030c",
}
DECODE = """
const [label, sequences] = arguments;
return JSON.stringify(sequences.split(" ").map(hex => {
  const bytes = Uint8Array.from(hex.match(/../g), pair => parseInt(pair, 16));
  try { return new TextDecoder(label, {fatal: true}).decode(bytes); } catch { return null; }
}));
"""
OTHER_LABELS = """
866 cp866 csibm866 latin2 l2 csisolatin2 iso88592 iso-ir-101 latin3 latin4 cyrillic arabic asmo-708
ecma-114 iso-8859-6-e greek greek8 elot_928 sun_eu_greek hebrew visual logical latin6 iso885913 l9
csisolatin9 koi koi8 koi8_r cskoi8r koi8-ru mac csmacintosh x-mac-roman x-mac-ukrainian dos-874
tis-620 iso885911 x-cp1250 x-cp1251 ansi_x3.4-1968 ascii us-ascii cp819 ibm819 iso_8859-1:1987 l1
latin1 l5 latin5 x-cp1258 chinese csgb2312 csiso58gb231280 gb2312 gb_2312-80 iso-ir-58 x-gbk
big5-hkscs cn-big5 csbig5 x-x-big5 cseucpkdfmtjapanese x-euc-jp csiso2022jp csshiftjis ms932
ms_kanji shift-jis sjis windows-31j x-sjis cseuckr csksc56011987 iso-ir-149 korean ks_c_5601-1987
ks_c_5601-1989 ksc5601 ksc_5601 windows-949
"""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as driver:
        driver.set_script_timeout(600)
        yield driver


def decoded(codec, data):
    try:
        return browser_decoder(codec).decode(data, True)
    except UnicodeError:
        return None


def differences(browser, label, sequences):
    """Each sequence that we decode in another way, or that only one of us refuses."""
    texts = browser.execute_script(DECODE, label, " ".join(map(bytes.hex, sequences)))
    expected, codec = dict(zip(sequences, json.loads(texts), strict=True)), codec_for(label)
    expected |= BIG5_PAIRS if label == "big5" else {}
    return [data.hex() for data, text in expected.items() if decoded(codec, data) != text]


@pytest.mark.parametrize("label", SEQUENCES)
def test_every_sequence(browser, label):
    assert differences(browser, label, SEQUENCES[label]) == []


def test_other_labels(browser):
    telling = [*every(range(0x80, 0x100)), *every([0x87, 0xA1, 0xF9], HIGH_ROW)]
    assert [label for label in OTHER_LABELS.split() if differences(browser, label, telling)] == []
