"""The benchmark takes its turns fairly, and checks which way each process runs."""

import pytest

from benchmarks.report import Section
from benchmarks.timing import in_turns
from benchmarks.ways import PURE, WITH_CORE
from benchmarks.workspace import BenchmarkError, kept


def test_a_section_is_a_table_in_markdown():
    text = str(Section("Read", "A note.", [["Binding", "ms"], ["a|b", "1"]]))
    assert text == "## Read\n\nA note.\n\n| Binding | ms |\n| --- | ---: |\n| a\\|b | 1 |"


def test_each_way_sets_up_its_process(monkeypatch):
    monkeypatch.delenv("SCOREBIND_PURE", raising=False)
    script = "import os; print('figures'); print('SCOREBIND_PURE' not in os.environ)"
    assert PURE.run("-c", script) == WITH_CORE.run("-c", script) == "figures"


@pytest.mark.parametrize("way, active", [(PURE, True), (WITH_CORE, False)])
def test_a_process_that_runs_the_other_way_stops_the_benchmark(way, active):
    with pytest.raises(BenchmarkError, match=f"is {active} where '{way.name}' is measured"):
        way.run("-c", f"print({active})")


def test_a_kept_folder_is_made_again_only_from_other_sources(tmp_path):
    made = []
    for sources in [b"a", b"a", b"b", b"b"]:
        kept(tmp_path / "kept", sources, made.append)
    assert made == [tmp_path / "kept"] * 2


def test_jobs_take_turns_to_go_first_and_the_first_round_does_not_count():
    calls = []

    def job(name):
        return lambda: calls.append(name) or len(calls)

    assert in_turns({"a": job("a"), "b": job("b")}, 2) == {"a": [4, 5], "b": [3, 6]}
    assert "".join(calls) == "abbaab"
