"""libxml2's validators for the official MusicXML schemas, which are read in place."""

import re
from functools import cache

from lxml import etree

from support import SPECS


class _Beside(etree.Resolver):
    """Finds every part of a schema in one folder."""

    def __init__(self, folder):
        self.folder = folder

    def resolve(self, url, public_id, context):
        path = self.folder / url.rsplit("/")[-1]
        if path.suffix == ".xsd":  # lxml 6.0.0 cannot load these from a string
            return self.resolve_filename(str(path), context)
        # libxml2 refuses one non-deterministic model of 1.1, so it is given an equivalent.
        text = re.sub(rb"(page-margins)\?,\s*\1\?", rb"(\1, \1?)?", path.read_bytes())
        return self.resolve_string(text, context, base_url=str(path))


def _parser(folder):
    # 1.1's opus.dtd refers to an entity that it never defines.
    parser = etree.XMLParser(load_dtd=True, resolve_entities=True, recover=True)
    parser.resolvers.add(_Beside(folder))
    return parser


@cache
def dtd(spec, file):
    holder = etree.fromstring(f'<!DOCTYPE a SYSTEM "{file}"><a/>', _parser(SPECS / spec))
    return holder.getroottree().docinfo.externalDTD


@cache
def xsd(spec, file):
    return etree.XMLSchema(etree.parse(file, _parser(SPECS / spec)))


def complaints(root, *judges):
    """What the validators hold against a document."""
    return [error.message for judge in judges if not judge(root) for error in judge.error_log]


def score_judges(version, root):
    """The DTD of a version, and its XSD if it has one."""
    spec = f"musicxml-{version}"
    by_dtd = dtd(spec, f"{root.tag.removeprefix('score-')}.dtd")
    return [by_dtd, xsd(spec, "musicxml.xsd")] if version >= "2.0" else [by_dtd]
