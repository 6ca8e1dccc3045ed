"""Public documents with their packages, and the same documents spelt in other ways."""

import csv
import os
import re
import zipfile
from functools import cache
from pathlib import Path

from lxml import etree

import scorebind
from bindings import bind_file
from support import CORPUS, ROOT

WHOLE = bool(os.environ.get("SCOREBIND_TEST_CORPUS"))
# The folder of each other format's documents, and its schema.
STANDARDS = {
    "standards/gpx/documents": "standards/gpx/1.1/gpx11.xsd",
    "standards/pain/documents": "standards/pain/3/pain.001.001.03.xsd",
    "standards/jats/documents": "standards/jats/1.3/JATS-journalpublishing1-3-mathml3.dtd",
}


def public_scores(every):
    """The paths of a sample, or of all with SCOREBIND_TEST_CORPUS=1."""
    with (CORPUS / "musicxml/index.tsv").open(encoding="utf-8") as index:
        paths = [CORPUS / "musicxml" / row[0] for row in csv.reader(index, delimiter="\t")][1:]
    capella = sorted((CORPUS / "capxml").rglob("*.capx"))
    if WHOLE:
        return paths + capella
    return [each for each in paths[::every] if each.stat().st_size < 100_000] + capella[::every]


def package_of(path):
    return scorebind.binding_for(path, specs_dir=ROOT / "dtds")


@cache
def standard(folder, home):
    """The package for one of STANDARDS, and the documents that it reads."""
    package = bind_file(home, CORPUS / STANDARDS[folder])
    paths = sorted((CORPUS / folder).iterdir(), key=lambda path: path.stat().st_size)
    documents = [each for each in map(Path.read_bytes, paths) if _reads(package, each)]
    assert documents
    return package, documents if WHOLE else documents[:5]


def _reads(package, data):
    try:
        return package.from_xml(data, problems=[])
    except package.ReadError:  # it is of a version with another root
        return None


def document_bytes(path, root, package):
    """Those of the file or, in a zip, of the one member that is not among the root's others."""
    if not zipfile.is_zipfile(path):
        return path.read_bytes()
    with zipfile.ZipFile(path) as archive:
        others = {"mimetype", "META-INF/container.xml", *package.extras(root).members}
        (name,) = [x for x in archive.namelist() if x not in others and not x.endswith("/")]
        return archive.read(name)


def respelt(package, root, random):
    """The document with other quotes, references, line ends and encoding."""

    def tag(found):
        text = found[0]
        if "'" not in text and random.random() < 0.3:
            text = text.replace('"', "'")
        return re.sub("(?=/?>$)", random.choice(["", "", " ", "\n"]), text, count=1)

    def value(found):
        text = found[0]
        return random.choice([text, text, f"<![CDATA[{text}]]>", f"&#{ord(text[0])};{text[1:]}"])

    xml = package.to_xml(root, indent=random.choice(["\t", "   ", "", None]), problems=[]).decode()
    label = random.choice(["UTF-8", "UTF-16", "windows-1252" if xml.isascii() else "GB18030"])
    markup = r"(?s)(<!--.*?-->|<\?.*?\?>|<!DOCTYPE[^\[>]*(?:\[.*?\])?>)"
    parts = re.split(markup, xml.replace("UTF-8", label, 1))
    for at in range(0, len(parts), 2):
        parts[at] = re.sub(r"<[^<>]*>", tag, parts[at])
        parts[at] = re.sub(r"(?<=>)\w+(?=</)", value, parts[at])
    return "".join(parts).replace("\n", random.choice(["\n", "\r\n"])).encode(label)


def meaning(package, xml):
    """All that a reader finds in a document, less its prefixes and its order of attributes."""
    root = package.from_xml(xml, problems=[])
    extras = package.extras(root)
    doctype, extras.doctype = extras.doctype, None  # so that lxml looks for no DTD
    parser = etree.XMLParser(collect_ids=False)  # a copy repeats its IDs
    tree = etree.fromstring(package.to_xml(root, indent=None, problems=[]), parser).getroottree()
    nodes = tree.xpath("//* | //comment() | //processing-instruction()")
    found = [(x.tag, len(x), x.text, x.tail, sorted(x.items())) for x in nodes]
    return doctype, found
