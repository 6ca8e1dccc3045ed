"""The benchmark of slow inputs measures each input at two sizes."""

from benchmarks import slow_inputs


def test_each_input_gets_a_row_at_both_sizes(monkeypatch):
    few = {"Rests": slow_inputs.INPUTS["One note with many rests"]._replace(number=150)}
    monkeypatch.setattr(slow_inputs, "INPUTS", few)
    section = slow_inputs.slow_inputs(rounds=1)
    assert [row[:2] for row in section.rows[1:]] == [
        ["Rests", "1"],
        ["Rests, 10 times as large", "11"],
    ]
