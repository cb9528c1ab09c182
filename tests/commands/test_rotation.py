import pytest
from pytest import approx

from rcductility.evidence.comparisons import zhou_beam
from tests.helpers import codes, result

BEAM = zhou_beam(fco=60, fy=600, fr=1, rho_t=2.8, rho_c=0.5)


def test_equations_2_to_5_worked_by_hand():
    outcome = result("rotation", BEAM)
    balanced = 0.005 * 60**0.58 * 2.2**0.3 * (600 / 460) ** -1.35
    degree = (0.028 - 0.005) / balanced
    m, n = 1 + 4 * 60**0.4 / 60, 1 + 3 * 60**0.2 / 60
    theta = (
        0.03
        * m
        * 60**-0.3
        * degree**-n
        * (1 + 110 * 60**-1.1 * (0.5 / 2.8) ** 3)
        * (600 / 460) ** 0.3
    )
    keys = (
        "balanced_ratio",
        "degree_of_reinforcement",
        "normalised_rotation_rad",
        "rotation_capacity_rad",
    )
    assert [outcome[key] for key in keys] == approx([balanced, degree, theta, 0.8 * theta])
    assert result("rotation", BEAM, hinge__location="support")["rotation_capacity_rad"] == approx(
        0.4 * theta
    )
    assert (outcome["failure_type"], codes(outcome)) == ("tension", set())


def test_in_place_strength_follows_eta():
    strengths = [result("rotation", BEAM, given=None, concrete__fc=fc) for fc in (40, 90)]
    assert [r["in_place_strength_MPa"] for r in strengths] == approx([34, 0.85 * 0.8 * 90])


def test_an_over_reinforced_beam_fails_in_compression_by_equation_6():
    outcome = result("rotation", zhou_beam(60, 600, 0, 6))
    assert outcome["failure_type"] == outcome["formula_failure_type"] == "compression"
    assert outcome["normalised_rotation_rad"] == approx(0.03 * (600 / 460 / 60) ** 0.3)


def test_equal_steel_has_no_formula_value_and_the_analysis_carries_it():
    outcome = result("rotation", zhou_beam(60, 600, 1, 1.5, 1.5), steel__esu=0.1)
    assert outcome["normalised_rotation_rad"] is None and outcome["capacity_basis"] == "analysis"
    assert {"zhou-low-degree", "zhou-no-softening"} <= codes(outcome)
    assert outcome["analysis_end"] == "bar-fracture"


def test_the_formulas_pole_cannot_pass_a_beam():
    outcome = result(
        "rotation",
        zhou_beam(60, 600, 1, 1.5, 1.49),
        steel__esu=0.1,
        demand={"plastic_rotation": 0.2},
    )
    assert outcome["normalised_rotation_rad"] > 1 and outcome.status == "fail"


def test_a_formula_far_above_the_analysis_cannot_pass_alone():
    beam = zhou_beam(40, 400, 0, 8)
    bounds = result("rotation", beam)
    between = (bounds["formula_capacity_rad"] + bounds["analysed_capacity_rad"]) / 2
    outcome = result("rotation", beam, demand={"plastic_rotation": between})
    assert outcome.status == "unchecked" and "zhou-above-analysis" in codes(outcome)


@pytest.mark.parametrize(("demand", "status"), [(0.01, "pass"), (0.05, "fail")])
def test_capacity_against_demand(demand, status):
    assert result("rotation", BEAM, demand={"plastic_rotation": demand}).status == status


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"given__in_place_strength": 25}, "zhou-concrete"),
        ({"given__confining_pressure": 6}, "zhou-confinement"),
        ({"steel__fy": 300}, "zhou-steel"),
        ({"axial_load": 500}, "zhou-axial-load"),
        ({"hinge__action": "reversing"}, "zhou-cyclic"),
        ({"member": "column"}, "zhou-member"),
        ({"given__in_place_strength": 12}, "zhou-no-analysis"),
    ],
)
def test_each_limit_of_the_study_has_its_warning(changes, code):
    assert code in codes(result("rotation", BEAM, **changes))
