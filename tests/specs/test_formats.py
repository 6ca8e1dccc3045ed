"""The two file formats: format 1 opens for ever, and damage gets a clear error."""

import json
from copy import deepcopy
from dataclasses import replace
from pathlib import Path

import pytest

from scorebind.errors import InputError
from scorebind.grammar.jsonform import dumps, loads
from scorebind.specs.loading import locked_grammar
from scorebind.specs.model import Document
from scorebind.specs.specfile import parse_spec, read_spec, revised_text, spec_text

FROZEN = Path(__file__).parent / "frozen/tunes-1.0"
SPEC = (FROZEN / "spec.toml").read_text("utf-8")
LOCK = (FROZEN / "grammar.json").read_text("utf-8")


def test_the_frozen_spec_opens():
    spec = read_spec(FROZEN)
    assert (spec.name, spec.package, spec.version) == ("tunes-1.0", "tunes10", "1.0")
    public_id = "-//Tunes//DTD Tune 1.0//EN"
    assert spec.documents == (
        Document("tune.dtd", "tune", "types/tune.xsd", public_id, "tune.dtd"),
    )
    assert (spec.labels, spec.essential, spec.archive.locator) == (
        ("id",),
        ("bar",),
        "/index/@main",
    )
    assert (spec.class_names, spec.field_names) == (
        {"bar/title": "Caption"},
        {"tune/@l:href": "link"},
    )
    assert spec.files == {"tune.dtd": "ff".zfill(64)}
    assert parse_spec(spec_text(spec), FROZEN) == spec


def test_the_frozen_lock_opens():
    grammar = locked_grammar(read_spec(FROZEN))
    assert str(grammar).splitlines() == [
        "roots: tune",
        "tune = (title, (bar | ghost){1,64}, #any[lax not urn:links]*)",
        "  @id: an ID (an XML name)",
        "  @version: text; fixed at '1.0'",
        "  @l:href: text; required",
        "  @key: text of length 0 to 3 matching [A-G]+; default ''",
        "title = text mixed with beats*",
        "bar = (title? & beats)",
        "  @id: one of 'a', 'b'",
        "bar/title = an integer of at least 1 and below 9, or a list (each item a date "
        "(YYYY-MM-DD))",
        "beats = a decimal number above 0 and of at most 16 with at most 4 digits with at most 2 "
        "decimal places",
    ]
    tune, title, bar, _, beats = grammar.elements.values()
    assert tune.children == {"title": "title", "bar": "bar"}
    assert [each.group for each in tune.attributes] == ["common", "", "", "common"]
    assert (tune.declares, bar.module, bar.children["title"]) == (("l",), "bars", "bar/title")
    assert (beats.value.name, beats.default, beats.fixed) == ("beats", "4", True)
    assert title.any_attribute.namespaces == ("",)
    assert grammar.top_level == ("tune", "title", "bar", "beats")
    assert (grammar.namespaces, grammar.entities) == ({"l": "urn:links"}, {"sharp": "♯"})
    again = loads(dumps(grammar), "lock")
    assert (again, dumps(again)) == (grammar, dumps(grammar))


def test_the_order_of_top_level_elements_survives():
    grammar = replace(loads(LOCK, "lock"), top_level=("beats", "bar", "title", "tune"))
    assert loads(dumps(grammar), "lock") == grammar


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(tmp_path, encoding):
    (tmp_path / "spec.toml").write_text(SPEC, encoding, newline="\r\n")
    (tmp_path / "grammar.json").write_text(LOCK, encoding, newline="\r\n")
    spec = read_spec(tmp_path)
    assert replace(spec, name=FROZEN.name, folder=FROZEN) == read_spec(FROZEN)
    assert locked_grammar(spec) == loads(LOCK, "lock")


def test_new_pins_leave_the_comments():
    spec = replace(read_spec(FROZEN), files={"a.dtd": "a" * 64, "b/c.mod": "b" * 64})
    text = revised_text(SPEC + "\n# The end.\n", spec)
    assert parse_spec(text, FROZEN) == spec
    assert text.startswith("# Format 1") and text.endswith("# The end.\n")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format = 1", "format = 4\nnovel = 1", "format is 4, .* upgrade scorebind"),
        ("format = 1", "", "format is missing"),
        ("format = 1", "format = true", "format must be a whole number, not true or false"),
        ("format = 1", "format = ", r"spec.toml:2:10: not TOML"),
        ("essential", "esential", "esential is an unknown key; did you mean essential?"),
        ("root =", "roots =", r"documents\[1\].roots is an unknown key"),
        ('version = "1.0"', "version = 1.0", "version must be text, not a number"),
        ('version = "1.0"', 'version = "one"', "version must be numbers"),
        ('["id"]', '["id", 2]', r"labels\[2\] must be text"),
        ('"tunes10"', '"../tunes"', "package must be letters"),
        ('"tunes10"', '"json"', "package cannot be 'json'"),
        ('"Tunes 1.0"', r'"\u001b[2J"', r"title holds U\+001B"),
        ('"tunes-types-1.0"', '"../x"', "types_from must be the name of a spec"),
        ('schema = "tune.dtd"', 'schema = "/etc/tune.dtd"', "schema must be a path inside"),
        ("types/tune", "types/../../tune", "types must be a path inside"),
        ('"tune.dtd" =', '"../tune.dtd" =', "must be named by a path inside"),
        ('"tune.dtd" =', r"'C:\tune.dtd' =", "must be named by a path inside"),
        ('"tune.dtd" =', "tune.dtd =", "needs quotes"),
        ("0ff", "", "must be a SHA-256"),
        ("https:", "file:", "url must be an http or https address"),
        ('system_id = "tune.dtd"', "", "system_id is missing"),
        ("/index/@main", "//[", "archive.locator is not an XPath"),
        ("{member}", "x", "manifest_text must hold"),
    ],
)
def test_faulty_spec(old, new, message):
    with pytest.raises(InputError, match=message) as caught:
        parse_spec(SPEC.replace(old, new), FROZEN)
    assert str(caught.value).startswith(str(FROZEN / "spec.toml"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format": 1', '"format": 4, "novel": 1', "format is 4, .* upgrade scorebind"),
        ('  "language"', '<<<<<<< HEAD\n"language"', "lock:3:1: an unresolved merge conflict"),
        ('"beats": {"module"', '"bar": {"module"', "the key 'bar' occurs twice"),
        ('"mixed"', '"mixt"', "elements.title.mixt is an unknown key"),
        ("beats*", "(beats", "elements.title.model is faulty"),
        ("beats*", "(" * 5000, "nested too deeply"),
        ("{1,64}", f"{{1,{10**40}}}", "SCOREBIND_MAX_OCCURS"),
        ('{"ghost": null}', "{}", "its child 'ghost' has no definition"),
        ('"type": "code"', '"type": "coda"', "'coda', which is not among the types"),
        ("[A-G]+", "[A-G", "types.code is not a type of XSD"),
        ('"16"', '"NaN"', "types.beats is not a type of XSD"),
        ('"date"', '"day"', "is not a type of XSD"),
        ('"name": "version"', '"name": "a\\"b"', "is not an XML name"),
        ('"l:href"', '"m:href"', "stands for no namespace"),
        ('"name": "version"', '"name": "id"', "@id is defined twice"),
    ],
    ids=lambda value: value[:24],
)
def test_faulty_lock(old, new, message):
    with pytest.raises(InputError, match=message):
        loads(LOCK.replace(old, new), "lock")


def places(data, path=()):
    pairs = data.items() if isinstance(data, dict) else enumerate(data)
    for key, item in pairs:
        yield path, key
        if isinstance(item, dict | list):
            yield from places(item, (*path, key))


@pytest.mark.parametrize("wrong", [None, -1, "", "x y", [], [[]], {}, {"base": "list"}], ids=repr)
def test_a_wrong_value_anywhere_in_a_lock_is_read_or_refused(wrong):
    original, refused = json.loads(LOCK), 0
    for path, key in places(original):
        holder = data = deepcopy(original)
        for step in path:
            holder = holder[step]
        holder[key] = wrong
        try:
            grammar = loads(json.dumps(data), "lock")
        except InputError as error:
            assert str(error).startswith("lock: ")
            refused += 1
        else:
            assert loads(dumps(grammar), "lock") == grammar
    assert refused > 50
