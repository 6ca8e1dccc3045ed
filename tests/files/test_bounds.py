"""Work grows in step with the input, and past a limit the refusal names it. Steps are counted."""

import io
import re
import sys

import musicxml40 as mx
import pytest
from musicxml40._runtime.checking import content, repair
from musicxml40._runtime.checking.checker import Checker
from musicxml40._runtime.xmlio import prolog
from musicxml40._runtime.xmlio.mending import characters

from benchmarks.slow_inputs import INPUTS, read, shuffled_notes
from scores import PITCH, note, score, words


def calls(work):
    """How many functions are called, those in C among them."""
    count = 0

    def counted(frame, event, argument):
        nonlocal count
        count += event in ("call", "c_call")

    sys.setprofile(counted)
    try:
        work()
    finally:
        sys.setprofile(None)
    return count


@pytest.mark.parametrize("make, count, recover", INPUTS.values(), ids=INPUTS)
def test_five_times_the_input_takes_about_five_times_the_steps(make, count, recover):
    count = min(count, 200)
    read(make(3).encode(), recover)  # imports
    small, large = (make(each).encode() for each in (count, 5 * count))
    steps = calls(lambda: read(large, recover))
    assert steps < 7 * calls(lambda: read(small, recover)) + 20 * len(small)
    assert steps < 25 * len(large) + 50_000


@pytest.fixture
def searches(monkeypatch):
    """The moves of each search for a repair."""
    spent = []

    def counted(*arguments):
        steps, moves = repair.repair(*arguments)
        spent.append(moves)
        return steps, moves

    content._cached_problems.cache_clear()
    monkeypatch.setattr(content, "repair", counted)
    return spent


def messages(xml):
    mx.from_xml(xml, problems=(problems := []))
    return [problem.message for problem in problems]


def test_children_that_are_only_out_of_order_take_no_search(searches):
    assert all("is out of order" in each for each in messages(shuffled_notes(50)))
    children = f"<stem>up</stem>{PITCH}<voice>1</voice><type>half</type><duration>1</duration>"
    assert messages(score(f"<note>{children}</note>")) == [
        "<stem> is out of order: it belongs after <type>",
        "<duration> is out of order: it belongs before <voice>",
    ]
    assert sum(searches) == 0


def test_the_search_has_a_budget_for_the_whole_document(searches):
    xml = shuffled_notes(100).replace("<dot/>", "<rest/>").encode()
    problems, streamed = [], []
    document = mx.from_xml(xml, problems=problems)
    assert 10_000 < sum(searches) < 17_000
    assert len({re.search(r"note\[\d+]", problem.path)[0] for problem in problems}) == 100
    # What a cache holds must not change the messages.
    list(mx.iter_read(io.BytesIO(xml), mx.Note, problems=streamed))
    for again in (mx.validate(document), streamed):
        assert [each.message for each in again] == [each.message for each in problems]


def test_a_fault_in_every_note_is_explained_once_and_well(searches):
    faulty = f"<note><duration>1</duration>{PITCH}<voice>1</voice><voice>2</voice></note>"
    found = messages(score(faulty * 500))
    assert found == found[:2] * 500 and "<pitch> is out of order" in found[0]
    assert len([moves for moves in searches if moves]) == 1


def test_a_long_run_of_surplus_children_takes_no_search(searches):
    found = messages(score(note(before="<chord/>" * 100)))
    assert len(found) == 99 and all("another <chord>" in each for each in found)
    assert sum(searches) == 0


@pytest.mark.parametrize("start", [b"<!--", b"<?", b"<![CDATA["])
def test_what_is_never_closed_is_searched_once(start):
    text = (start + b" & ") * 3
    assert [found[0] for found in characters._MARKUP.finditer(text)] == [text]


def test_models_are_left_out_where_only_entities_are_wanted():
    kept = b"<!ENTITY b '<!ELEMENT c ANY>'><!-- ' -->"
    assert prolog.without_models(kept + b"<!ELEMENT a\n(b|c)>" + kept) == kept + b"\n" + kept


def test_a_long_chain_of_entities_is_refused_as_that():
    chain = "".join(f"<!ENTITY a{number} '&a{number + 1};'>" for number in range(2000))
    with pytest.raises(mx.ReadError, match="entities are nested too deeply"):
        mx.from_xml(subset(chain, "&a0;"))


def test_the_pattern_for_a_doctype_never_backtracks():
    # A regular expression's steps cannot be counted, so each repeat must be possessive.
    pattern = re.sub(rb"\[\^?(?:\\.|[^\]])+\]", b"c", prolog.DOCTYPE)
    assert re.findall(rb"(?:c|\\s)[*+](?![+])", pattern) == []
    with pytest.raises(mx.ReadError, match="cut short"):
        mx.from_xml("<!DOCTYPE " + "a" * 800_000)


def attributes(count, name="a", value='"u"'):
    return "".join(f" {name}{number}={value}" for number in range(count))


def subset(declarations, music=""):
    return score(music, prolog=f"<!DOCTYPE score-partwise [{declarations}]>")


@pytest.mark.parametrize(
    "xml, said",
    [
        (score(f"<sound{attributes(513)}/>"), "line 5: .*512 .Limits.attributes"),
        (score(root=attributes(40_000)), "line 2: .*Limits.attributes"),
        (score(" " * 63_000 + f"<sound{attributes(513)}/>"), "Limits.attributes"),
        (score(f"<sound{attributes(513, 'xmlns:a')}/>"), "Limits.attributes"),
        (subset(f"<!ENTITY a '<sound{attributes(513)}/>'>", "&a;"), "Limits.attributes"),
        (subset("".join(f"<!ATTLIST a b{n} ID #IMPLIED>" for n in range(513))), "Limits.attr"),
        (subset(f"<!ATTLIST a b ({'|'.join(map(str, range(513)))}) '1'>"), "Limits.attributes"),
        (score(f"<x{attributes(8, 'xmlns:a')}>" * 70 + "</x>" * 70), "Limits.attributes"),
        (score(f'<x xmlns="{"u" * 2049}"/>'), "limit of 2,048"),
    ],
    ids=range(9),
)
def test_a_limit_on_a_tag(xml, said):
    with pytest.raises(mx.ReadError, match=said):
        mx.from_xml(xml)
    with pytest.raises(mx.ReadError, match=said):
        list(mx.iter_read(io.BytesIO(xml.encode()), mx.Measure, problems=[]))


def test_the_limit_on_attributes_can_be_raised():
    xml, problems = score(f"<sound{attributes(513)}/>"), []
    mx.from_xml(xml, problems=problems, limits=mx.Limits(attributes=513))
    assert len(problems) == 513


@pytest.mark.parametrize(
    "music",
    [
        "<x/>" * 200,
        f"<x>{'<x/>' * 200}</x>",
        note("<rest/>" * 200),
        "<note/>" * 200,
        words("&" * 51),
    ],
    ids=["unknown", "inside", "surplus", "faulty", "mends"],
)
def test_the_limit_on_faults(music):
    with pytest.raises(mx.ReadError, match=r"line 5: .*limit of 50 \(Limits.faults\)"):
        mx.from_xml(score(music), recover=True, limits=mx.Limits(faults=50))


@pytest.mark.parametrize("item", ["<tie/>", "<?a?>", "<beam/>", '<dot a=""/>', "<notations/>a"])
def test_too_many_faults_are_refused_before_they_are_checked(item, monkeypatch):
    monkeypatch.setattr(Checker, "__init__", lambda *_, **__: pytest.fail("it was checked"))
    with pytest.raises(mx.ReadError, match="Limits.faults"):
        mx.from_xml(score(note(item * 1000)), limits=mx.Limits(faults=50))


def test_an_undeclared_xsi_is_counted_before_it_is_checked(monkeypatch):
    monkeypatch.setattr(Checker, "__init__", lambda *_, **__: pytest.fail("it was checked"))
    with pytest.raises(mx.ReadError, match="Limits.faults"):
        mx.from_xml(score('<sound xsi:a=""/>' * 1000), limits=mx.Limits(faults=50))


def test_an_undeclared_xsi_is_not_declared_again_and_again():
    read = mx.from_xml(score('<sound xsi:a=""/>' * 1000), problems=[])
    written = mx.to_xml(read, problems=[])
    assert written.count(b"xsi:a") == 1000 and written.count(b"xmlns:xsi") <= 101


def test_a_fault_in_every_note_is_never_past_that_limit():
    mx.from_xml(score(note("<x/>") * 200), problems=(problems := []), limits=mx.Limits(faults=0))
    assert len(problems) == 200
