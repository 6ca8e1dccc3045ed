"""The scores to measure on: loaded, made larger, and filled with problems."""

import copy
import zipfile
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from .workspace import BenchmarkError


class Score(NamedTuple):
    name: str
    data: bytes


def load(path: Path) -> Score:
    """A partwise score, unzipped."""
    try:
        data = _unzipped(path) if zipfile.is_zipfile(path) else path.read_bytes()
        root = etree.fromstring(data)
    except (etree.XMLSyntaxError, zipfile.BadZipFile, KeyError) as error:
        raise BenchmarkError(f"{path}: {error}") from error
    if root.tag != "score-partwise":
        raise BenchmarkError(f"{path}: the root is {root.tag!r}, not 'score-partwise'")
    return Score(path.name, data)


def load_folder(folder: Path) -> list[Score]:
    """The partwise scores at or below a folder. Files that lxml alone cannot read are left out."""
    scores = []
    for path in sorted(folder.rglob("*")):
        if path.suffix.lower() in (".xml", ".musicxml", ".mxl"):
            with suppress(BenchmarkError):
                scores.append(load(path))
    if not scores:
        raise BenchmarkError(f"{folder} holds no partwise score")
    return scores


def census(data: bytes) -> Counter[str]:
    """How often each element occurs, even if a prefix is not declared."""
    root = etree.fromstring(data, etree.XMLParser(recover=True))
    return Counter(str(element.tag) for element in root.iter(etree.Element))


def enlarged(data: bytes, times: int) -> bytes:
    """With the measures of each part played several times, and numbered anew."""
    root = etree.fromstring(data)
    for part in root.iterfind("part"):
        part.extend([copy.deepcopy(child) for child in list(part) * (times - 1)])
        for number, measure in enumerate(part.iterfind("measure"), 1):
            measure.set("number", str(number))
    return etree.tostring(root.getroottree(), encoding="utf-8")


def spoiled(data: bytes) -> bytes:
    """With a problem in every note, of five kinds in turn."""
    root = etree.fromstring(data)
    for index, note in enumerate(list(root.iter("note"))):
        match index % 5:
            case 0:
                note.set("default-x", "left")
            case 1:
                note.set("mood", "calm")
            case 2:
                etree.SubElement(note, "flourish")
            case 3:
                note[:] = reversed(note)
            case 4:
                etree.strip_elements(note, "pitch", "unpitched", "rest")
    return etree.tostring(root.getroottree(), encoding="utf-8")


def _unzipped(path: Path) -> bytes:
    with zipfile.ZipFile(path) as archive:
        manifest = etree.fromstring(archive.read("META-INF/container.xml"))
        return archive.read(manifest.xpath("string(//*[local-name()='rootfile']/@full-path)"))
