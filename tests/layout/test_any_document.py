"""Public documents keep their bytes, and random edits mean the same with and without the layout."""

import copy
import random
from decimal import Decimal

import musicxml40 as mx
import pytest

from layouts import (
    STANDARDS,
    WHOLE,
    document_bytes,
    meaning,
    package_of,
    public_scores,
    respelt,
    standard,
)
from support import ROOT, needs_shared

TEXTS = ["", " ", "a\nb", "x\r\ty", "<&>\"'", "]]>", "é♭𝄞"]


def values_of(package, root):
    """Each object with the name of a field that holds a text or a number."""
    return [
        (each, name)
        for each in [root, *package.find_all(root, package.Element)]
        for name, value in vars(each).items()
        if name[0] != "_" and type(value) in (str, int, Decimal)
    ]


def edit(package, root, other, rng):
    """Make one random edit. `other` is a document to take elements from."""
    objects = [root, *package.find_all(root, package.Element)]
    lists = [(x, n) for x in objects for n, v in vars(x).items() if isinstance(v, list) and v]
    lists = [(owner, name) for owner, name in lists if owner._fields[name].many]
    kind = rng.choice(["value", "unset", "extra", *["list"] * 4 * bool(lists)])
    if kind in ("value", "unset") and (values := values_of(package, root)):
        owner, name = rng.choice(values)
        old = getattr(owner, name)
        new = rng.choice(TEXTS) if isinstance(old, str) else old + 1
        setattr(owner, name, new if kind == "value" or name == "value" else None)
    elif kind == "list":
        owner, name = rng.choice(lists)
        alike = [x for x in package.find_all(other, type(owner)) if getattr(x, name)]
        nearby = [getattr(x, n) for x, n in lists if type(x) is type(owner) and n == name]
        edit_list(getattr(owner, name), [getattr(x, name) for x in alike], nearby, rng)
    else:
        extras = package.extras(rng.choice(objects))
        raw = package.XmlElement("{urn:x}y", {"{urn:z}a": "é"}, [" ", package.XmlElement("b")])
        rng.choice(
            [
                lambda: extras.add(package.XmlComment(rng.choice(["a", "♭"]))),
                lambda: extras.add(raw),
                lambda: extras.attributes.update({rng.choice(["u", "{urn:z}u"]): "'\n"}),
                extras.clear,
                lambda: package.extras(root).prolog.insert(0, package.XmlInstruction("p", "q")),
                lambda: setattr(package.extras(root), "doctype", None),
            ]
        )()


def edit_list(items, foreign, nearby, rng):
    at, kind = rng.randrange(len(items)), rng.randrange(6)
    if kind == 0:
        del items[at : at + rng.choice([1, 1, 99])]
    elif kind == 1:
        rng.shuffle(items)
    elif kind == 2:
        items.insert(rng.randrange(len(items)), items.pop(at))
    elif kind == 3:
        items.insert(at + 1, copy.deepcopy(rng.choice(rng.choice(nearby))))
    elif kind == 4 and foreign:
        items.insert(at, rng.choice(foreign).pop())
    else:
        items.append(copy.deepcopy(rng.choice(nearby).pop()))


def check_random_edits(package, data, other, seed):
    spelling = random.Random(seed)
    if seed % 2:
        data = respelt(package, package.from_xml(data, problems=[]), spelling)
    results = []
    for keep_layout in (True, False):
        rng = random.Random(seed)
        root, source = (
            package.from_xml(each, keep_layout=keep_layout, problems=[]) for each in (data, other)
        )
        assert not keep_layout or package.to_xml(root, problems=[]) == data
        for _ in range(rng.choice([1, 2, 5, 20])):
            edit(package, root, source, rng)
        results.append(meaning(package, package.to_xml(root, problems=[])))
    assert results[0] == results[1], seed


def test_random_edits_of_the_example():
    data = (ROOT / "examples/round.musicxml").read_bytes()
    for seed in range(1500 if WHOLE else 100):
        check_random_edits(mx, data, data, seed)


@needs_shared
def test_random_edits_of_public_scores():
    paths = [x for x in public_scores(every=20) if x.suffix != ".capx"]
    scores = [document_bytes(x, mx.read(x, problems=[]), mx) for x in paths]
    scores = [each for each in scores if len(each) < 100_000]
    for seed, data in enumerate(scores):
        check_random_edits(mx, data, scores[seed - 1], seed)


@needs_shared
@pytest.mark.slow
@pytest.mark.parametrize("folder", STANDARDS)
def test_random_edits_of_other_formats(folder, tmp_path_factory):
    package, documents = standard(folder, tmp_path_factory.getbasetemp())
    for seed in range(len(documents) * 2):
        check_random_edits(package, documents[seed // 2], documents[seed // 2 - 1], seed)


@needs_shared
def test_public_scores_come_back_byte_for_byte_and_one_value_changes_one_line():
    for seed, path in enumerate(public_scores(every=12)):
        package = package_of(path)
        root = package.read(path, keep_layout=True, problems=[])
        data = document_bytes(path, root, package)
        assert package.to_xml(root, problems=[]) == data, path
        values = values_of(package, root)
        values = [(x, n) for x, n in values if n != "version" and "\n" not in str(getattr(x, n))]
        owner, name = random.Random(seed).choice(values)
        old = getattr(owner, name)
        setattr(owner, name, old + ("x" if isinstance(old, str) else 1))
        lines = zip(data.split(b"\n"), package.to_xml(root, problems=[]).split(b"\n"), strict=True)
        assert sum(before != after for before, after in lines) == 1, (path, owner, name)
