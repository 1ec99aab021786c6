import pytest

from cotail.replication import baseline, headline

RECORDED = {
    "scorecard": {"table_1 | a | b": {"ours": "0.25", "verdict": "agrees"}},
    "findings": {"It holds | all": {"holds": "True"}},
}


def changed(table, column, text):
    (row,) = RECORDED[table]
    return {**RECORDED, table: {row: {**RECORDED[table][row], column: text}}}


def test_noise_passes(tmp_path):
    baseline.save(tmp_path / "paper.csv", RECORDED)
    recorded = baseline.load(tmp_path / "paper.csv")
    assert not list(baseline.differences(recorded, changed("scorecard", "ours", "0.25002")))


@pytest.mark.parametrize(
    ("rebuilt", "message"),
    [
        (changed("scorecard", "ours", "0.251"), "table_1 | a | b [ours] was '0.25'"),
        (changed("scorecard", "ours", ""), "[ours] was '0.25', is now ''"),
        (changed("scorecard", "verdict", "differs"), "[verdict] was 'agrees', is now 'differs'"),
        (changed("findings", "holds", "False"), "It holds | all [holds] was 'True'"),
        ({"scorecard": RECORDED["scorecard"]}, "It holds | all [holds] is gone"),
    ],
)
def test_each_change_names_its_cell(rebuilt, message):
    (difference,) = baseline.differences(RECORDED, rebuilt)
    assert message in difference


def test_a_printed_number_without_a_row_is_named(tmp_path):
    folder = tmp_path / "fernandez2008"
    folder.mkdir()
    for name in ("scorecard.csv", "findings.csv"):
        (folder / name).write_text("paper\n")
    baseline.save(tmp_path / "recorded.csv", baseline.snapshot(folder))
    problems = baseline.check_paper(folder, tmp_path / "recorded.csv")
    assert "fernandez2008 scorecard: table_1 | mean | mid cap has no row" in problems


def test_the_readme_counts_a_stand_in_apart_from_a_reproduction():
    cells = [{"basis": basis, "verdict": "agrees"} for basis in ("formula", "stand-in", "stand-in")]
    record = {"citation": {"label": "Toy"}, "cells": cells, "findings": []}
    readme = "<!-- counts x -->stale<!-- counts x --> <!-- total x -->9<!-- total x -->"
    text = headline.with_counts(readme, "x", [record])
    assert "| Toy | 3 | 1 | 0 | 2 | 0 |" in text and "stale" not in text
    assert text.endswith("<!-- total x -->1<!-- total x -->")
