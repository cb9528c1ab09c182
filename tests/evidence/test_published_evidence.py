"""The papers' own tables, through `validate`."""

import json

import pytest
from pytest import approx

from rcductility.evidence import published
from rcductility.evidence.comparisons import all_comparisons

ROWS = all_comparisons()


def differences(group):
    return [abs(row.difference) for row in ROWS if row.group.startswith(group)]


@pytest.mark.parametrize(
    ("group", "count", "tolerance"),
    [
        ("Zhou, Tables 1-3", 105, 0.015),
        ("Zhou, Section 4.4", 6, 0.06),
        ("Zhou, Table 5", 16, 0.045),
        ("Zhou, tests: predicted/measured", 4, 0.06),
        ("Mergos-Kappos, an inference", 2, 0.02),
        ("Dhakal-Fenwick", 19, 0.01),
        ("Machida, Table 1", 18, 0.3),
        ("OpenSees curves, sudden", 12, 0.01),
    ],
)
def test_every_row_is_reproduced(group, count, tolerance):
    assert len(differences(group)) == count
    assert max(differences(group)) <= tolerance


def test_gradual_spalling_leaves_the_opensees_curves_only_while_the_cover_goes():
    *rest, worst = sorted(differences("OpenSees curves, gradual"))
    assert max(rest) < 0.015 and worst < 0.033


def test_machidas_rows_scatter_no_more_than_the_paper_says():
    figures = {row.item: row.computed for row in ROWS if row.group == "Machida, measured/predicted"}
    assert figures["mean"] == approx(1.01, abs=0.05) and figures["CoV"] < 0.165


def test_validate_passes_and_prints_both_figures(cli):
    outcome = cli("validate")
    assert outcome.exit_code == 0
    assert "Published  Computed" in outcome.stdout and " 0 off" in outcome.stdout


def test_validate_exits_1_when_a_figure_is_off(cli, monkeypatch):
    monkeypatch.setitem(published.ZHOU_CONFINEMENT, (40, 0), 0.03)
    outcome = cli("validate", "--format", "json")
    assert outcome.exit_code == 1
    assert [r["item"] for r in json.loads(outcome.stdout) if r["status"] == "fail"] == [
        "fco 40, fr 0"
    ]
