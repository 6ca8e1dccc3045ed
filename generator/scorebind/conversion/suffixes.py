"""Refusing an output whose name promises another format than it would hold."""

from collections.abc import Sequence
from pathlib import PurePath

from ..errors import InputError
from ..specs.model import Spec

_NOTATION = ".abc .cap .gp .gp3 .gp4 .gp5 .gpx .krn .ly .mei .mscx .mscz .mus .musx .nwc .sib"
_SOUND = ".aac .aif .aiff .flac .kar .m4a .mid .midi .mp3 .mp4 .ogg .smf .wav"
_PAGES = ".bmp .docx .eps .epub .gif .htm .html .jpeg .jpg .odt .pdf .png .ps .svg .tif .tiff"
_DATA = ".7z .bz2 .csv .gz .json .kml .tar .toml .tsv .xlsx .xz .yaml .yml .zip"
_OTHERS = frozenset(f"{_NOTATION} {_SOUND} {_PAGES} {_DATA}".split())


def check_suffix(output: str, source: str, target: Spec, known: Sequence[Spec]) -> None:
    """A suffix may be the input's own, that of the target's format, or one that names no format."""
    suffix, own = PurePath(output).suffix.lower(), _suffixes(target)
    others = _OTHERS.union(*(_suffixes(each) for each in known if each.archive or each.suffixes))
    if suffix in others - own and suffix != PurePath(source).suffix.lower():
        names = "*.xml" + (f" or *{target.archive.suffix}" if target.archive else "")
        cause = f"{suffix} is the suffix of another format, but the result is {target.title}"
        raise InputError(f"{output}: {cause}; name it {names}")


def _suffixes(spec: Spec) -> set[str]:
    """Those that it states, and its family's name, as in `.gpx`. XHTML goes by `.html` too."""
    family = (spec.family or spec.name).lower()
    found = {f".{family}", *([".htm", ".html"] if "html" in family else [])}
    found |= {each.lower() for each in spec.suffixes}
    return found | {spec.archive.suffix.lower()} if spec.archive else found
