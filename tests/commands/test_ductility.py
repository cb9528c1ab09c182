import pytest
from pytest import approx

from tests.helpers import codes, example, result

PIER = example("column-highway-pier")


def test_the_coefficients_of_a_pier_worked_by_hand():
    # d = 38.6 cm, a/d = 4.5337, pt = 0.8617, pw = 0.2212, sigma_0 = 10 kgf/cm2, alpha = -1.0690.
    expected = {"beta_0": 2.7658, "beta_t": 0.1725, "beta_w": 0.3273, "beta_c": 0}
    expected |= {"beta_axial": -0.0133, "beta_a": 0.0117, "beta_cycles": 0.0032}
    outcome = result("ductility", PIER)
    assert {key: outcome[key] for key in expected} == approx(expected, abs=1e-4)
    assert outcome["ductility_factor"] == approx(2.7658 * 1.5014, abs=1e-3)
    assert (outcome.status, codes(outcome)) == ("pass", set())


def test_concrete_strength_counts_only_without_hoops():
    assert result("ductility", PIER, hoops=None)["beta_c"] == approx(0.0017 * (270 - 300))


def test_fine_aggregate_has_its_own_beta_0():
    assert result("ductility", PIER, concrete__aggregate=5)["beta_0"] == 2.33


def test_side_bars_are_not_tension_steel_but_a_second_layer_is():
    with_row = [[*PIER["bars"], {"count": count, "diameter": 22, "at": 290}] for count in (2, 4)]
    side, layer = (result("ductility", PIER, bars=bars)["effective_depth_mm"] for bars in with_row)
    assert (side, layer) == approx((386, (7 * 386 + 4 * 290) / 11))


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"shear_span": 1100}, "machida-short-span"),
        ({"axial_load": -500}, "machida-axial-stress"),
        (
            {"axial_load": 8000, "hoops": None, "bars": [{"area": 12000, "at": 386}]},
            "machida-no-ductility",
        ),
    ],
)
def test_where_the_formula_has_no_answer_it_gives_none(changes, code):
    outcome = result("ductility", PIER, **changes)
    assert outcome["ductility_factor"] is None and outcome.status == "unchecked"
    assert code in codes(outcome)


def test_a_circle_has_no_value():
    outcome = result("ductility", example("column-spiral-pier"))
    assert outcome["ductility_factor"] is None and "machida-shape" in codes(outcome)


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"hoops__spacing": 75}, "machida-web-steel"),
        ({"axial_load": 1500}, "machida-axial-stress"),
        ({"concrete__fc": 70}, "machida-concrete"),
        ({"hinge__cycles": 50}, "machida-cycles"),
        ({"shear_span": 3000}, "machida-shear-span"),
        ({"shear_span": 1170}, "machida-near-pole"),
        ({"section__width": 1500}, "machida-tension-steel"),
    ],
)
def test_an_extrapolated_factor_can_fail_a_member_but_not_pass_it(changes, code):
    easy, hard = (result("ductility", PIER, demand__ductility=mu, **changes) for mu in (1.5, 40))
    assert code in codes(easy)
    assert (easy.status, hard.status) == ("unchecked", "fail")
