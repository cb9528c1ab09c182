"""`validate --tests`, the refit script and `test-record`, on made-up data with known answers."""

import math
import random

import numpy as np
import pytest
from pytest import approx

from rcductility.evidence.refit import Data, cross_validate, fit_drift, refit
from rcductility.methods.calibration import DRIFT_TERMS, FITTED
from tests.helpers import result

HEADER = (
    "name,shape,width_mm,depth_mm,cover_mm,shear_span_mm,axial_load_kN,fc_MPa,fy_MPa,fu_MPa,"
    "bar_count,bar_diameter_mm,inner_bars_per_end_face,inner_bars_per_side_face,hoop_diameter_mm,"
    "hoop_spacing_mm,hoop_legs,hoop_cross_legs,hoop_fy_MPa,peak_force_kN,ultimate_drift,"
    "ultimate_reached,failure_mode,programme\n"
)
ROW = "T,rectangle,400,400,30,{},{},30,420,600,8,20,1,1,10,{},3,3,420,{},{},{},{},{}\n"


def test_scores_of_tests_with_known_ratios(cli):
    predicted = result("capacity")
    force, drift = predicted["peak_force_kN"], predicted["ultimate_drift"]
    tests = [(0.5, 1, "flexure"), (1.1, 1, "flexure"), (2, 1, "shear"), (0.1, 0, "flexure")]
    rows = [ROW.format(1600, 960, 100, 1.1 * force, k * drift, *rest, "A") for k, *rest in tests]
    table = cli.write("t.csv", HEADER + "".join(rows))
    scores = {
        (s["quantity"], s["model"]): s
        for s in cli.records("validate", "--tests", table, "--plot", "p.png")
    }
    best = scores["ultimate drift", "best estimate"]
    assert (best["tests"], best["median_ratio"], best["unsafe_share"]) == approx((3, 1.1, 1 / 3))
    assert best["log_standard_deviation"] == approx(np.log([0.5, 1.1, 2]).std(ddof=1))
    assert scores["peak force", "analysis"]["median_ratio"] == approx(1.1)
    assert scores["failure mode", "best estimate"]["right_share"] == 0.75
    assert (cli.folder / "p.png").read_bytes().startswith(b"\x89PNG")


def test_a_bad_row_is_named_and_the_rest_are_scored(cli):
    rows = [ROW.format(1600, load, 100, 200, 0.04, 1, "flexure", "A") for load in (960, "lots")]
    outcome = cli("validate", "--tests", cli.write("t.csv", HEADER + "".join(rows)))
    assert outcome.exit_code == 2 and "t.csv:3:7: axial_load_kn" in outcome.stderr
    assert "best estimate" in outcome.stdout


def test_the_fit_recovers_known_coefficients_from_tests_that_often_end_early():
    rng, count = np.random.default_rng(3), 3000
    truth = np.array([0.3, 0.2, -0.2, -0.5, 0.4, -0.3, 0.1])
    terms = np.column_stack([np.ones(count), rng.normal(size=(count, 6))])
    capacity, stop = terms @ truth + rng.normal(0, 0.4, count), rng.normal(0.6, 0.8, count)
    index = rng.normal(size=(count, 2))
    mode = np.searchsorted([0, 1], index[:, 0])
    data = Data(
        np.arange(count) % 3,
        np.ones(count),
        terms,
        np.minimum(capacity, stop),
        capacity < stop,
        index,
        mode,
    )
    coefficients, sigma = fit_drift(data)
    assert (*coefficients, sigma) == approx((*truth, 0.4), abs=0.03)
    assert cross_validate(data)[1]["failure_mode_right"] > 0.97


def test_the_refit_runs_from_a_table_and_keeps_hoops_helpful(cli):
    rng = random.Random(1)
    rows = []
    for k in range(24):
        # These made-up tests say, against all sense, that sparser hoops are better.
        spacing = rng.randrange(50, 300)
        sizes = rng.randrange(700, 2400), rng.randrange(0, 2000), spacing
        mode = rng.choice(["flexure", "flexure-shear", "shear"])
        rows.append(
            ROW.format(*sizes, 200, spacing / 3000, 1, mode, "ABC"[k % 3]).replace(
                ",30,420,", f",{25 + k},420,"
            )
        )
    fitted = refit(cli.write("t.csv", HEADER + "".join(rows)), "made up")
    assert fitted.keys() == FITTED.keys() and fitted["data"]["programmes"] == 3
    assert all(fitted["drift"][term] * sign >= 0 for term, sign in DRIFT_TERMS.items())


def record(history, noise=0.0):
    """Elastic-plastic loops of 15 kN/mm; `history` has each cycle's amplitude and strength."""
    rng, rows, x, force = random.Random(0), ["displacement_mm,force_kN"], 0.0, 0.0
    for amplitude, strength in [*history, (0, history[-1][1])]:
        for target in (amplitude, -amplitude):
            for step in np.linspace(x, target, 150)[1:]:
                force, x = min(strength, max(-strength, force + 15 * (step - x))), step
                rows.append(f"{x + rng.gauss(0, noise / 10):.4f},{force + rng.gauss(0, noise):.4f}")
    return "\n".join(rows)


HELD = [(5, 190), (20, 190), (40, 190), (60, 190), (60, 190), (60, 180)]


@pytest.mark.parametrize(("noise", "tolerance"), [(0, 0.01), (3, 0.06)])
def test_a_record_is_reduced_by_both_papers_rules(cli, noise, tolerance):
    text = record([*HELD, (80, 120)], noise)
    (found,) = cli.records("test-record", cli.write("r.csv", text), "--spec", cli.write("c.yaml"))
    elastic = found["theoretical_strength_kN"] / 15
    plastic = (1.05**2 * 60 - elastic) / ((1600 - 100) * 200) * 1e3
    expected = {"peak_force_kN": 190, "ultimate_displacement_mm": 60, "repetitions": 3}
    expected |= {
        "yield_displacement_mm": found["yield_force_kN"] / 15,
        "yield_drift": 190 / 15 / 1600,
    }
    expected |= {"plastic_curvature_per_m": plastic, "curvature_capacity_per_m": plastic + 0.0105}
    assert {key: found[key] for key in expected} == approx(expected, rel=tolerance)
    assert (
        found["ultimate_reached"]
        and found["predicted_ultimate_drift"] == result("capacity")["ultimate_drift"]
    )


def test_machidas_yield_load_is_that_of_elastic_theory(cli):
    beam = {"member": "beam", "section": {"width": 300, "depth": 500}, "concrete": {"fc": 30}}
    beam |= {
        "steel": {"fy": 400},
        "bars": [{"area": 1350, "diameter": 25, "at": 450}],
        "shear_span": 1500,
    }
    (found,) = cli.records(
        "test-record", cli.write("r.csv", record(HELD)), "--spec", cli.write("b.yaml", beam)
    )
    k = math.sqrt(2 * 0.15 + 0.15**2) - 0.15
    assert found["yield_force_kN"] == approx(1350 * 400 * 450 * (1 - k / 3) / 1500e3, rel=1e-3)


def test_a_test_that_never_failed_says_so_and_a_spike_is_dropped(cli):
    lines = record(HELD).split("\n")
    lines[700] = lines[700].split(",")[0] + ",900"
    arguments = "test-record", cli.write("r.csv", "\n".join(lines)), "--spec", cli.write("c.yaml")
    (found,) = cli.records(*arguments, "--plot", "r.svg")
    assert not found["ultimate_reached"] and found["peak_force_kN"] == approx(190)
    assert {"test-never-failed", "record-cleaned"} <= {
        warning["code"] for warning in found["warnings"]
    }
    envelope = cli.records(*arguments, "--envelope")
    assert max(abs(point["displacement_mm"]) for point in envelope) == approx(60)
    assert "<svg" in (cli.folder / "r.svg").read_text()


def test_a_record_in_the_wrong_unit_is_warned_of(cli):
    text = record(HELD).replace("force_kN", "force [N]")
    (found,) = cli.records("test-record", cli.write("r.csv", text), "--spec", cli.write("c.yaml"))
    assert "record-implausible" in {warning["code"] for warning in found["warnings"]}
