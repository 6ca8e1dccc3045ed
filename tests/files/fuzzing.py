"""Fuzzes the project's own parsers: `python tests/files/fuzzing.py TARGET [libFuzzer's options]`.

It needs atheris, and `tests` and `generated/musicxml40` on PYTHONPATH. Each target raises on a
finding. `test_findings.py` runs them on their seeds and on what they have found, so add each new
finding there. The targets are `text`, `prolog`, `zips`, `dtd` and `dicts`.

The compiled core has `core_bodies`, `core_documents`, `core_writes` and `core_failures`. Run those
with `core_fuzzing/run.sh`, which builds the core with sanitizers.
"""

import io
import json
import sys
import tempfile
import zipfile
from contextlib import nullcontext, suppress
from pathlib import Path
from unittest import mock

if __name__ == "__main__":
    import atheris

    # The core's own coverage guides its targets, which run several times as fast this way.
    guides = ["scorebind_speedups"] if "core_" in sys.argv[1] else ["musicxml40", "scorebind"]
    instrumented = atheris.instrument_imports(include=guides)
else:
    instrumented = nullcontext()

with instrumented:
    import musicxml40 as mx
    import musicxml40._runtime.dicts.from_dict
    import musicxml40._runtime.reading.streaming
    import musicxml40._runtime.writing.document
    import musicxml40._runtime.xmlio.causes
    import musicxml40._runtime.xmlio.mending.elements
    import musicxml40._runtime.xmlio.recoding
    import musicxml40._runtime.xmlio.zips  # noqa: F401
    from musicxml40._runtime.reading import document

    from scorebind.dtd import DtdSchema
    from scorebind.errors import InputError

from files.core_fuzzing.targets import CORE_SEEDS, core_writes
from scores import DOCTYPE, MANIFEST, note, score, words, zipped

CONTAINER = "META-INF/container.xml"


def outcome(data, **options):
    problems = []
    try:
        root = mx.from_xml(data, problems=problems, **options)
    except mx.ReadError as error:
        return error.cause, error.line
    return root, problems, mx.to_dict(root), mx.to_xml(root, problems=[])


def text(data):
    """The text reader gives what lxml's tree gives."""
    data = score("@").encode().replace(b"@", data)
    with mock.patch.object(document, "Fragments", side_effect=document.NeedsTree):
        expected = outcome(data)
    assert outcome(data) == expected


def prolog(data):
    """Recovery changes nothing that is read without it, and what it reads is written sound."""
    plain, mended = outcome(data), outcome(data, recover=True)
    if isinstance(plain[0], mx.Element):
        assert (mended[0], mended[2:]) == (plain[0], plain[2:])
        assert len(mended[1]) == len(plain[1])
    elif isinstance(mended[0], mx.Element):
        assert mended[1]
    if isinstance(mended[0], mx.Element):
        assert mx.from_xml(mended[3], problems=[]) == mended[0]
    with suppress(mx.ReadError):
        list(mx.iter_read(io.BytesIO(data), mx.Words, problems=[], recover=len(data) % 2 == 0))


def zips(data):
    """The bytes as a zip, and as a list of members. What is read is written as a sound zip."""
    fields = data.decode("latin-1").split("|")
    members = {name: held or score() for name, held in zip(fields[::2], fields[1::2], strict=False)}
    names_fit = all(name and "\0" not in name for name in members)
    for archive in [data] if data.startswith(b"PK") or not names_fit else [zipped(members)]:
        read = outcome(archive)[0]
        if isinstance(read, mx.ScorePartwise):
            mx.write(read, target := io.BytesIO(), zipped=True, problems=[])
            again, problems, *_ = outcome(target.getvalue())
            assert again == read and len(problems) == len(mx.validate(read))


def dtd(data):
    """A DTD gives a grammar or an error of the tool's own."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "main.dtd")
        # Nothing but the file itself is to be included.
        path.write_bytes(data.replace(b"/", b"_").replace(b"\\", b"_"))
        with suppress(InputError):
            DtdSchema(path).parsed()


def dicts(data):
    """Data is refused, or gives an object that can be checked, compared, stored and written."""
    try:
        stored = json.loads(data)
    except (ValueError, RecursionError):
        return
    try:
        obj = mx.from_dict(stored)
    except mx.ReadError:
        return
    repr(obj), mx.validate(obj)
    with suppress(mx.ValidationError):
        mx.from_xml(mx.to_xml(obj, problems=[]), problems=[])
        mx.to_dict(obj)


_ODD = note("<!--a--><staff x='1'>+1</staff><x y='2'>z</x><?a b?>", "<voice>1</voice>")
SEEDS = {
    text: [_ODD, note().replace("><", ">\n<"), words("a&amp;<![CDATA[b]]>&eacute;\r\n")],
    prolog: [
        f"<?xml version='1.0' standalone='no'?>\n<!--a-->{DOCTYPE}<?a b?><words>a</words><!--b-->",
        "<!DOCTYPE words [<!ENTITY a 'b'><!ATTLIST words c CDATA 'd'>]><words>&a;</words>",
        'x<?xml version="1.0" encoding="latin1"?><!DOCTYPE a PUBLIC"b""c"><words>é&nbsp;</words>y',
        "<?xml version='1.0' encoding='gb2312'?><direction>& \v&#xD834;&#xDD1E;<a xsi:b=''/><wo",
    ],
    zips: [
        f"{CONTAINER}|{MANIFEST.format('a.xml')}|a.xml||b.pdf|%PDF",
        f"s/{CONTAINER}|{MANIFEST.format('b%20é.xml')}|s\\B é.xml||s/mimetype|x",
        zipped({CONTAINER: MANIFEST.format("a"), "a": "<words/>"}, zipfile.ZIP_STORED),
    ],
    dtd: [
        "<?xml encoding='UTF-8'?><!ENTITY % k '(b|c)'><!ELEMENT a (%k;+,b?)><!ELEMENT b EMPTY>"
        "<!ELEMENT c (#PCDATA|b)*><!ATTLIST a i ID #REQUIRED k %k; 'b' xmlns:x CDATA #FIXED 'u'>",
        "<!--a--><![INCLUDE[<!ELEMENT a ANY>]]><![IGNORE[x]]><!NOTATION n SYSTEM 'n'>"
        "<!ENTITY e '&#233;'><!ENTITY % m PUBLIC 'p' 'main.dtd'><!ATTLIST a n NOTATION (n) 'n'>",
    ],
    dicts: [
        json.dumps(mx.to_dict(mx.from_xml(xml, problems=[])))
        for xml in [_ODD, f"<!--a-->{DOCTYPE}<words xmlns:a='b' a:c='1'>a<!--b-->c</words>"]
    ],
}
SEEDS = {
    target: [seed if isinstance(seed, bytes) else seed.encode() for seed in seeds]
    for target, seeds in SEEDS.items()
}

if __name__ == "__main__":
    from files.core_fuzzing.mutator import mutated

    chosen = next(target for target in SEEDS | CORE_SEEDS if target.__name__ == sys.argv[1])
    mutator = {"custom_mutator": mutated} if chosen in CORE_SEEDS.keys() - {core_writes} else {}
    with tempfile.TemporaryDirectory() as corpus:
        for number, seed in enumerate((SEEDS | CORE_SEEDS)[chosen]):
            Path(corpus, str(number)).write_bytes(seed)
        # libFuzzer keeps new inputs in the first folder, which may be one of the caller's.
        atheris.Setup([sys.argv[0], *sys.argv[2:], corpus], chosen, **mutator)
        atheris.Fuzz()
