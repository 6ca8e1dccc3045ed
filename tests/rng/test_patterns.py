"""Each construct of RELAX NG gives the right verdicts, and a warning where it cannot."""

import json
import random

import pytest

import scorebind
from bindings import bind_file
from relax_ng import (
    EMPTY,
    INT,
    TEXT,
    attribute,
    choice,
    define,
    element,
    grammar,
    group,
    interleave,
    items,
    jing_verdicts,
    many,
    mixed,
    needs_jing,
    optional,
    random_document,
    random_pattern,
    ref,
    schema,
    some,
    start,
    tag,
    value,
    verdict,
)
from scorebind.grammar.jsonform import dumps, loads
from scorebind.specs.loading import resolve

A, B, C = element("a"), element("b"), element("c")
SMALL = '<data type="int"><param name="maxExclusive">5</param></data>'
CODE = '<data type="token"><param name="pattern">a.*</param><param name="length">2</param></data>'
OTHER_ATTRIBUTE = "<attribute><anyName><except><name>x</name></except></anyName></attribute>"
FOREIGN = '<anyName><except><nsName ns=""/></except></anyName>'

# The content of an element, and the rest of its start tag with its content, valid and invalid.
CASES = {
    "empty": (EMPTY, [">", "> "], [">t", "><a/>"]),
    "interleave": (
        interleave(group(A, B), many(C)),
        ["><a/><c/><b/><c/>", "><a/><b/>"],
        ["><b/><a/>", "><c/><a/>"],
    ),
    "mixed": (mixed(A, B), [">t<a/>t<b/>t"], [">t<b/><a/>"]),
    "text in one place": (group(A, TEXT), ["> <a/>t"], [">t<a/>"]),
    "a value or children": (choice(INT, A), [">1", "><a/>"], [">t", ">1<a/>", ">"]),
    "a value or nothing": (optional(INT), [">1", "> "], [">t"]),
    "parameters": (
        attribute("x", SMALL) + optional(attribute("y", CODE)),
        [' x="4" y="ab">'],
        [' x="5">', ' x="4" y="bb">', ' x="4" y="abc">'],
    ),
    "values by type": (
        attribute("x", choice(value("a b"), '<value type="int">7</value>')),
        [' x=" a  b">', ' x="07">'],
        [' x="ab">'],
    ),
    "list": (items(INT, INT, optional(INT)), [">1 2", ">1 2 3"], [">1", ">1 t", ">1 2 3 4"]),
    "one attribute or the other": (
        choice(attribute("x"), group(attribute("y"), optional(attribute("z")))),
        [' x="">', ' y="" z="">'],
        [">", ' x="" y="">', ' x="" z="">'],
    ),
    "an attribute that a value calls for": (
        choice(attribute("x", value("a")), group(attribute("x", value("b")), attribute("y"))),
        [' x="a">', ' x="b" y="">'],
        [' x="b">', ' x="a" y="">'],
    ),
    "an attribute or a child": (
        choice(attribute("x"), A),
        [' x="">', "><a/>"],
        [' x=""><a/>', ">"],
    ),
    "at least one of them": (some(choice(attribute("x"), A)), [' x=""><a/>', "><a/><a/>"], [">"]),
    "other attributes": (some(OTHER_ATTRIBUTE), [' y="" z="">'], [">", ' y="" x="">']),
    "a choice of names": (
        f"<element><choice><name>a</name><name>b</name></choice>{INT}</element>",
        ["><a>1</a>", "><b>1</b>"],
        ["><c>1</c>", "><b>t</b>"],
    ),
    "namesakes in a choice": (
        many(choice(element("a", attribute("x"), B), element("a", INT))),
        ['><a x=""><b/></a><a>1</a>'],
        ['><a x="">1</a>', "><a><b/></a>"],
    ),
    "namesakes in turn": (
        element("a", INT) + element("a", B),
        ["><a>1</a><a><b/></a>"],
        ["><a><b/></a><a>1</a>"],
    ),
    "nested grammars": (
        grammar(
            start(grammar(start(element("a", '<parentRef name="d"/>', ref("d"))), define("d", C))),
            define("d", B),
        ),
        ["><a><b/><c/></a>"],
        ["><a><c/><c/></a>"],
    ),
    "combine": (
        grammar(start(ref("d")), define("d", A), define("d", B, combine="interleave")),
        ["><b/><a/>"],
        ["><a/>"],
    ),
    "notAllowed": (choice(A, group(B, "<notAllowed/>")), ["><a/>"], ["><b/>"]),
}
# All of them, each as an element of its own in one schema.
WHOLE = choice(*(element(f"r{n}", case[0]) for n, case in enumerate(CASES.values())))


def expected(name):
    number, (_, valid, invalid) = list(CASES).index(name), CASES[name]
    return {f"<r{number}{rest}</r{number}>": rest in valid for rest in valid + invalid}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("whole") / "whole.rng"
    path.write_text(schema(WHOLE))
    return path


@pytest.fixture(scope="module")
def package(whole):
    return bind_file(whole.parent, whole)


@pytest.mark.parametrize("name", CASES)
def test_verdicts(name, package):
    assert {each: verdict(package, each) for each in expected(name)} == expected(name)


@needs_jing
def test_jing_gives_the_same_verdicts(whole, tmp_path):
    verdicts = {text: valid for name in CASES for text, valid in expected(name).items()}
    assert jing_verdicts(whole, list(verdicts), tmp_path) == list(verdicts.values())


def test_what_is_exact_has_no_warning_and_is_locked_whole(whole):
    parsed = resolve(whole)[1]
    assert parsed.notices == ()
    assert loads(dumps(parsed.grammar), "lock") == parsed.grammar
    assert json.loads(dumps(parsed.grammar))["format"] == 3


def test_a_choice_that_is_not_met_is_one_problem(package):
    number = list(CASES).index("an attribute that a value calls for")
    problems = []
    package.from_xml(f'\n<r{number} x="b"/>', problems=problems)
    message = f"<r{number}> has x='b'; expected @x as 'a'; or @x as 'b' and @y"
    assert [(x.line, x.kind, x.message) for x in problems] == [(2, "attribute", message)]
    package.from_xml(f'<r{number} x="c"/>', problems=(problems := []))
    assert [each.kind for each in problems] == ["value"]


@pytest.mark.parametrize(
    ("content", "warning", "document"),
    [
        (f'<data type="int"><except>{value("1")}</except></data>', "<except>", "<r>1</r>"),
        (items(INT, value("k")), "any order", "<r>k 1</r>"),
        (f"<element>{FOREIGN}{INT}</element>", "anything in it", '<r><a xmlns="u">t</a></r>'),
        (many(f"<attribute><anyName/>{INT}</attribute>"), "any value", '<r x="t"/>'),
        (
            choice(group(element("a", INT), B), group(A, C)),
            "any of its forms",
            "<r><a>1</a><c/></r>",
        ),
    ],
)
def test_what_is_widened_has_a_warning_with_its_place(content, warning, document, tmp_path):
    (path := tmp_path / "wide.rng").write_text("\n" + schema(element("r", content)))
    (notice,) = resolve(path)[1].notices
    assert warning in notice.message and str(notice.position) == f"{path}:2"
    assert verdict(bind_file(tmp_path, path), document)


def test_a_name_that_a_wildcard_takes_too_is_not_narrowed(tmp_path):
    anything = "<element><anyName/><text/></element>"
    (path := tmp_path / "a.rng").write_text(
        schema(element("r", choice(element("a", INT), anything)))
    )
    assert verdict(bind_file(tmp_path, path), "<r><a>text</a></r>")


def test_schematron_rules_get_one_warning(tmp_path):
    rule = '<rule xmlns="http://purl.oclc.org/dsdl/schematron" context="r"/>'
    (path := tmp_path / "a.rng").write_text(schema(element("r", rule, rule, EMPTY)))
    assert [x.message for x in resolve(path)[1].notices] == ["2 Schematron rules are not checked"]


def test_includes_with_overrides_and_external_references(tmp_path):
    (tmp_path / "parts").mkdir()
    base = grammar(start(element("r", ref("a"), '<externalRef href="b.rng"/>')), define("a", A))
    (tmp_path / "parts/base.rng").write_text(schema(base))
    (tmp_path / "parts/b.rng").write_text(schema(B))
    main = grammar(tag("include", href="parts/base.rng", ns="urn:x")(define("a", C)))
    (path := tmp_path / "main.rng").write_text(schema(main))
    assert [each.name for each in resolve(path)[1].files] == ["main.rng", "base.rng", "b.rng"]
    package = bind_file(tmp_path, path)
    assert verdict(package, '<r xmlns="urn:x"><c/><b/></r>')
    assert not verdict(package, '<r xmlns="urn:x"><a/><b/></r>')


def test_only_a_file_must_have_a_root_that_start_allows(tmp_path):
    (path := tmp_path / "a.rng").write_text(schema(element("r", element("a", optional(B)))))
    package = bind_file(tmp_path, path)
    assert verdict(package, "<a/>")
    (tmp_path / "part.xml").write_text("<a/>")
    package.read(tmp_path / "part.xml", problems=(problems := []))
    message = "<a> is not allowed as the root; expected <r>"
    assert [(x.line, x.kind, x.message) for x in problems] == [(1, "root", message)]


def test_a_shared_group_of_attributes_is_one_class(tmp_path):
    text = grammar(
        start(element("r", ref("att.timed"), many(element("dur", ref("att.timed"))))),
        define("att.timed", ref("att.id"), optional(attribute("dur", INT))),
        define("att.id", optional(attribute("id")), optional(attribute("n"))),
    )
    (path := tmp_path / "a.rng").write_text(schema(text))
    package = bind_file(tmp_path, path)
    assert package.R.__bases__ == package.Dur.__bases__ == (package.TimedAttributes,)
    assert issubclass(package.TimedAttributes, package.IdAttributes)
    root = package.R(dur=4, n="1", dur_element=[package.Dur(dur=2)])
    assert package.from_xml(package.to_xml(root, strict=True)) == root
    assert [each.dur for each in package.find_all(root, package.TimedAttributes)] == [4, 2]
    with pytest.raises(TypeError, match="is a group of attributes"):
        package.TimedAttributes()


@needs_jing
@pytest.mark.slow
@pytest.mark.parametrize("seed", range(12))
def test_random_schemas_are_judged_as_jing_does(seed, tmp_path):
    draw = random.Random(seed)
    (path := tmp_path / "a.rng").write_text(schema(element("r", random_pattern(draw))))
    documents = [random_document(draw) for _ in range(150)]
    theirs = jing_verdicts(path, documents, tmp_path)
    if theirs is None:
        with pytest.raises(scorebind.InputError):
            resolve(path)
        return
    package, is_widened = bind_file(tmp_path, path), bool(resolve(path)[1].notices)
    for document, valid in zip(documents, theirs, strict=True):
        assert verdict(package, document) == valid or (is_widened and not valid), document
