"""Compares reading with xsdata's for other standards than MusicXML."""

import re
import shutil
from functools import partial
from pathlib import Path
from statistics import median
from typing import NamedTuple

from lxml import etree

from .contenders import OURS, XSDATA_BACK_ENDS, Format
from .once import Costs, each_once, total
from .peers import XSDATA_OPTIONS
from .report import Section, lead, mb, ms
from .timing import in_turns
from .ways import ways
from .workspace import BINDINGS, PACKAGES, XSDATA, BenchmarkError, generate, kept, run

# In xsdata's usual layout, a module for each file, MEI's modules import each other in a circle.
ONE_MODULE = [*XSDATA_OPTIONS, "--structure-style", "single-package"]
_MOST_ROUNDS = 3
# What must go from the files that Trang makes, or xsdata reads no document.
_STRUCK_OUT = {
    # Trang wrongly requires attributes such as MEI's `xml:lang`.
    "xml.xsd": rb' use="required"',
    "xlink.xsd": rb' use="required"',
    # xsdata looks for these groups, of two rare elements of JATS, in the wrong namespace.
    "ali.xsd": rb"<xs:attributeGroup ref=[^>]*/>",
}


class Standard(NamedTuple):
    """`schema` and `documents` are patterns for paths at any depth of the given folder."""

    package: str
    schema: str
    documents: str
    root: str
    spec: str | None = None


STANDARDS = {
    "MEI 5.1": Standard("mei51", "5.1/mei-all.rng", "5.1/documents/*.mei", "mei", spec="mei-5.1"),
    "JATS 1.3": Standard(
        "jats13", "JATS-journalpublishing1-3-mathml3.dtd", "jats/documents/*.xml", "article"
    ),
    "ERN 4.2": Standard(
        "ern42", "4.2/release-notification.xsd", "ern/documents/*.xml", "NewReleaseMessage"
    ),
}


def standards(folder: Path | None, rounds: int) -> Section:
    rounds = min(rounds, _MOST_ROUNDS)
    table = [["Standard", "Documents", "MB", "Way", "Read, ms", "xsdata's", "Lead"]]
    note = (
        "As over the corpus, but only reading; the first document warms up. xsdata has the faster "
        "of its two back ends. For MEI and JATS it gets the XSD that Trang makes: it takes no "
        "RELAX NG, and its classes for the JATS DTD fail on every article. That XSD is "
        "mended where it would keep xsdata from reading."
    )
    for name, standard in STANDARDS.items():
        schema = min(folder.rglob(standard.schema), default=None) if folder else None
        documents = _documents(folder, standard) if folder else []
        if not schema or len(documents) < 2:
            note += f" {name} is left out: `--standards` gives no schema with documents."
        elif schema.suffix != ".xsd" and not shutil.which("trang"):
            note += f" {name} is left out: `trang` is not installed."
        else:
            format = _bindings(standard, schema.resolve())
            table += [[name, *row] for row in _rows(format, documents, rounds)]
    return Section("Other standards", note, table)


def _documents(folder: Path, standard: Standard) -> list[bytes]:
    """Those that have the standard's usual root."""
    found = (path.read_bytes() for path in sorted(folder.rglob(standard.documents)))
    return [
        data for data in found if etree.QName(etree.fromstring(data)).localname == standard.root
    ]


def _bindings(standard: Standard, schema: Path) -> Format:
    own: list[str | Path] = [schema, "--name", standard.package, "--root", standard.root]
    generate(*([standard.spec] if standard.spec else own))
    module = f"xsdata_{standard.package}"
    options = ["--package", module, *ONE_MODULE]

    def make(folder: Path) -> None:
        xsd = schema if schema.suffix == ".xsd" else folder / "schema.xsd"
        if xsd != schema:
            convert(schema, xsd)
        run("xsdata", "generate", xsd, *options, cwd=folder)

    sources = f"{XSDATA} {options}".encode() + schema.read_bytes()
    theirs = kept(BINDINGS / standard.package, sources, make)
    root = standard.root[0].upper() + standard.root[1:]
    return Format(standard.package, module, root, [str(PACKAGES / standard.package), str(theirs)])


def convert(schema: Path, xsd: Path) -> None:
    # xsdata gives no fields to an element that has its type from the head of a substitution group.
    run("trang", "-o", "disable-abstract-elements", schema, xsd)
    for name, pattern in _STRUCK_OUT.items():
        if (part := xsd.with_name(name)).is_file():
            part.write_bytes(re.sub(pattern, b"", part.read_bytes()))


def _rows(format: Format, documents: list[bytes], rounds: int) -> list[list[str]]:
    measure = partial(each_once, format=format, peers=XSDATA_BACK_ENDS, documents=documents)
    jobs = {way: partial(measure, way, writes=False) for way in ways()}
    table = []
    for way, runs in in_turns(jobs, rounds, warm_up=False).items():
        sizes = [len(data) for data, row in zip(documents[1:], runs[0], strict=True) if row]
        if not sizes:
            raise BenchmarkError(f"xsdata reads none of the documents for {format.package}")
        failed = len(documents) - 1 - len(sizes)
        count = f"{len(sizes)}" + (f" (xsdata fails on {failed} more)" if failed else "")
        ours, theirs = _read(runs, OURS), min(_read(runs, name) for name in XSDATA_BACK_ENDS)
        table.append([count, mb(sum(sizes)), way.name, ms(ours), ms(theirs), lead(theirs, ours)])
    return table


def _read(runs: list[list[dict[str, Costs]]], tool: str) -> float:
    return median(total([row for row in rows if row], tool).read for rows in runs)
