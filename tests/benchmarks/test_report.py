"""The benchmark takes its turns fairly, and judges each figure by its target."""

import pytest

from benchmarks.contenders import best
from benchmarks.report import Section, Target
from benchmarks.timing import in_turns


@pytest.mark.parametrize(
    "ratio, side, verdict",
    [
        (5, "at least", "yes"),
        (4.9, "at least", "**no**"),
        (5, "at most", "yes"),
        (5.1, "at most", "**no**"),
    ],
)
def test_a_target_is_judged_on_its_side(ratio, side, verdict):
    text = str(Section("Read", "A note.", [["ms"], ["1"]], [Target("a / b", ratio, side, 5)]))
    assert text.endswith(f"| a / b | {ratio:.2f} | {side} 5 | {verdict} |")


def test_a_section_without_targets_has_one_table():
    text = str(Section("Read", "A note.", [["Binding", "ms"], ["a|b", "1"]], []))
    assert text == "## Read\n\nA note.\n\n| Binding | ms |\n| --- | ---: |\n| a\\|b | 1 |"


def test_a_peer_is_judged_by_its_best_configuration():
    figures = {"peer, slow": 3, "peer, fast": 2, "other": 1}
    assert (best(figures, "peer"), best(figures, "absent")) == (2, None)


def test_jobs_take_turns_to_go_first_and_the_first_round_does_not_count():
    calls = []

    def job(name):
        return lambda: calls.append(name) or len(calls)

    assert in_turns({"a": job("a"), "b": job("b")}, 2) == {"a": [4, 5], "b": [3, 6]}
    assert "".join(calls) == "abbaab"
