"""Has music21 export scores from its own corpus, since public corpora hold few that it wrote."""

import sys
from importlib import import_module
from pathlib import Path

from .scores import Score, load_folder
from .workspace import HOME, MUSIC21, kept, run

# How many works to take from each part of that corpus, evenly through it.
_WORKS = {
    "bach/bwv": 24,  # chorales
    "palestrina/": 6,  # movements of masses
    "monteverdi/": 4,  # madrigals
    "ryansMammoth/": 12,  # fiddle tunes
    "leadSheet/": 2,
    # string quartets
    "haydn/opus74no1/": 2,
    "mozart/k155/": 2,
    "beethoven/opus18no1/": 1,
    # songs
    "schubert/": 1,
    "schumann_robert/dichterliebe": 1,
    "verdi/": 1,
    # piano pieces
    "chopin/": 1,
    "joplin/": 1,
    "schumann_clara/polonaise": 2,
}


def music21_scores() -> list[Score]:
    def make(folder: Path) -> None:
        run(sys.executable, "-m", __name__, folder)

    return load_folder(kept(HOME / "music21", f"{MUSIC21} {_WORKS}".encode(), make))


def _export(folder: Path) -> None:
    music21 = import_module("music21")
    home = music21.common.getCorpusFilePath()
    paths = (path for path in music21.corpus.getCorePaths() if path.suffix != ".rntxt")
    names = sorted(path.relative_to(home).as_posix() for path in paths)
    for start, count in _WORKS.items():
        found = [name for name in names if name.startswith(start)]
        for name in found[:: len(found) // count][:count]:
            work = music21.converter.parse(home / name, forceSource=True, storePickle=False)
            work.write("musicxml", folder / Path(name.replace("/", "-")).with_suffix(".musicxml"))


if __name__ == "__main__":
    _export(Path(sys.argv[1]))
