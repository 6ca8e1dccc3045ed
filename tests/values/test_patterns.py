"""XSD's pattern language, and the work that matching takes."""

import random
from itertools import product

import pytest

from brute_force import LONGEST, random_model, words
from scorebind.runtime.constraints import patterns
from scorebind.runtime.constraints.automaton import Automaton
from scorebind.runtime.constraints.particles import Choice, Ref, Repeat
from scorebind.runtime.constraints.patterns import Pattern

# Each pattern, with texts that match and texts that do not.
LANGUAGE = {
    "": ([""], ["a"]),
    "a|": (["a", ""], ["aa"]),
    "^a$": (["^a$"], ["a"]),
    ".": (["a", "\t", "\U0001d11e"], ["\n", "\r", "", "\x00"]),
    "a{0}b{2}c{1,}d{0,1}": (["bbc", "bbcccd"], ["abbc", "bc", "bb", "bbcdd"]),
    "{a}": (["{a}"], ["a"]),
    r"\n\r\t\\\|\.\-\^\?\*\+\{\}\(\)\[\]": (["\n\r\t\\|.-^?*+{}()[]"], ["n"]),
    r"\/\$\u00e9": (["/$é"], ["/$e"]),
    r"\s\S": ([" a", "\n\xa0"], ["\xa0a", "  "]),
    r"\d\D": (["1a", "٣²"], ["²a", "11"]),
    r"\w\W": (["a_", "€ ", "é-"], ["_ ", "aa"]),
    r"\i\c*": (["a-1", ":é·", "_\u0346"], ["1", "-a", "a b", "·"]),
    r"\I\C": (["1 ", "-×"], ["a ", "11"]),
    r"\p{L}\p{Lu}\P{N}": (["aÉ-", "中A "], ["aa-", "aA1", "1A-"]),
    r"\p{IsGreek}\p{IsGreekandCoptic}": (["αβ"], ["aβ"]),
    r"\p{IsLatin-1Supplement}\P{IsBasicLatin}": (["é中"], ["éa", "Āé"]),
    r"\p{IsPrivateUse}+\p{IsMusicalSymbols}": (["\ue000\U000f0000\U0001d11e"], ["\ue000♯"]),
    "[-a][a-][^-]": (["--a", "aab"], ["aa-", "b-a"]),
    r"[a^][\^-a][.*+?(|)]": (["^_*"], ["a_a"]),
    r"[\--/][\[-\]]": ([".\\"], [",["]),
    r"[^\d\s]": (["a"], ["1", " "]),
    r"[^\P{IsBasicLatin}]": (["x"], ["Ā"]),
    r"[\D\d][^\W\d]": (["1a", "aa"], ["a1", "a-"]),
    "[a-g-[^ce]]": (["c", "e"], ["d", "h"]),
    "[^a-c-[x]]": (["d"], ["a", "x"]),
    "[a-z-[b-y-[m]]]": (["a", "m", "z"], ["b", "y"]),
    "[a--[b]]": (["a", "-"], ["b"]),
    r"[\i-[:]][\c-[:]]*": (["a.b"], ["a:b"]),
}


@pytest.mark.parametrize("source", LANGUAGE)
def test_the_language(source):
    good, bad = LANGUAGE[source]
    assert list(filter(Pattern(source).matches, good + bad)) == good


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("(a", "never closed"),
        ("a)", "has no '\\('"),
        ("*a", "nothing to repeat"),
        ("a+?", "nothing to repeat"),
        ("(?:a)", "nothing to repeat"),
        ("a{,2}", "does not start a count"),
        ("a{3,2}", "ends before it starts"),
        ("[a", "no partner"),
        ("a]", "no partner"),
        ("[]", "empty"),
        ("[^]", "empty"),
        ("[a[b]", "do not pair up"),
        ("[a-[b]", "do not pair up"),
        ("[z-a]", "no range"),
        (r"[a-\d]", "no range"),
        (r"\b", "not an escape"),
        ("a\\", "not an escape"),
        (r"\p{Xx}", "not an escape"),
        (r"\p{IsAtlantean}", "not an escape"),
        ("(" * 101 + ")" * 101, "nested more than 100 deep"),
    ],
)
def test_a_faulty_pattern_is_refused_with_the_cause(source, cause):
    with pytest.raises(ValueError, match=cause):
        Pattern(source)


def source_of(model):
    match model:
        case Ref(name):
            return {"a": "a", "b": "[b]", "c": "[^ab]"}[name]
        case Repeat(item, least, most):
            return f"({source_of(item)}){{{least},{most or ''}}}"
        case Choice(items):
            return f"({'|'.join(map(source_of, items))})"
    return "".join(map(source_of, model.items))


def test_random_patterns_match_what_brute_force_lists():
    draw = random.Random(1)
    texts = [text for length in range(LONGEST + 1) for text in product("abc", repeat=length)]
    for _ in range(60):
        model = Repeat(random_model(draw), *draw.choice([(1, 1), (2, 3), (2, None)]))
        matches = Pattern(source_of(model)).matches
        assert {text for text in texts if matches("".join(text))} == words(model), str(model)


def test_counts_hold_on_either_side_of_each_maximum():
    matches = Pattern("a{2,70}b{0,300}(c{1,2147483647}){0,2147483647}").matches
    for a, b in product((1, 2, 64, 70, 71), (0, 230, 300, 301)):
        assert matches("a" * a + "b" * b + "cc") == (2 <= a <= 70 and b <= 300)


@pytest.fixture
def work(monkeypatch):
    """The size of each state that an automaton works out."""
    sizes, derive = [], Automaton._derive
    monkeypatch.setattr(
        Automaton, "_derive", lambda self, state: sizes.append(len(state)) or derive(self, state)
    )
    return sizes


@pytest.mark.parametrize(
    ("source", "unit", "end"),
    [
        ("[^,]+(, ?[^,]+)*", "Arial, ", ","),
        ("(a*)*b", "a", ""),
        ("(a|aa)+", "a", "b"),
        ("(.*a){20}", "a", "b"),
        (r"(\w{1,1000000} ?){1,1000000}", "word ", "!"),
    ],
)
def test_what_makes_others_backtrack_takes_few_steps(work, source, unit, end):
    assert not Pattern(source).matches(unit * 20_000 + end)
    assert 0 < sum(work) < 200


def test_what_a_pattern_remembers_is_bounded(monkeypatch):
    monkeypatch.setattr(patterns, "MAX_REMEMBERED", 100)
    pattern, draw = Pattern("[ab]*a[ab]{20}"), random.Random(2)
    for _ in range(20):
        text = "".join(draw.choices("ab", k=draw.choice([40, 100])))
        assert pattern.matches(text) == (text[-21] == "a")
        assert len(pattern._states) < 100
