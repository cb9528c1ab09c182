"""Dhakal and Fenwick: Tables 1 and 3 in every cell, and Eqs. 1 to 8."""

import pytest
from pytest import approx

from tests.helpers import COLUMN, changed, codes, example, result

BEAM = changed(example("beam-frame"), bending="sagging")
CONFINED_WALL = example("wall-rectangular")
WALL = changed(CONFINED_WALL, boundary=None)
LIMITS = "nominally_ductile_limit_per_m", "limited_ductile_limit_per_m", "ductile_limit_per_m"


@pytest.mark.parametrize(
    ("spec", "action", "factors"),
    [
        (BEAM, "reversing", (None, 10, 17.5)),
        (BEAM, "unidirectional", (None, 20, 35)),
        (COLUMN, "reversing", (10, 10, 17.5)),
        (COLUMN, "unidirectional", (10, 20, 35)),
        (WALL, "reversing", (None, 5, 12.5)),
        (WALL, "unidirectional", (None, 5, 12.5)),
        (CONFINED_WALL, "reversing", (None, 8.5, 15)),
        (CONFINED_WALL, "unidirectional", (None, 8.5, 15)),
    ],
)
@pytest.mark.parametrize("fy", [300, 500])
def test_table_3(spec, action, factors, fy):
    spec = changed(spec, hinge__action=action, steel__fy=fy)
    outcome = result("curvature-limit", spec)
    phi_y = 2 * fy / 200_000 / spec["section"]["depth"] * 1e3
    assert outcome["reference_curvature_per_m"] == approx(phi_y)
    for key, factor in zip(LIMITS, factors, strict=True):
        if factor:
            assert outcome[key] == approx(factor * min(1, 425 / fy) * phi_y)
            continue
        points = result("section", spec, {"curve": True}).points
        state = min(points, key=lambda point: abs(point["curvature_per_m"] - outcome[key]))
        concrete, steel = (0.0025, 0.010) if action == "reversing" else (0.004, 0.016)
        assert max(state["concrete_strain"] / concrete, state["steel_strain"] / steel) == approx(
            1, rel=1e-4
        )


@pytest.mark.parametrize("spec", [BEAM, COLUMN, WALL])
@pytest.mark.parametrize(
    ("action", "factors"), [("reversing", (3, 15, 30)), ("unidirectional", (5, 30, 60))]
)
@pytest.mark.parametrize(("fy", "alpha"), [(300, 1.1), (500, 0.8)])
def test_table_1(spec, action, factors, fy, alpha):
    spec = changed(spec, hinge__action=action, steel__fy=fy)
    first_yield = result("slip", spec)["yield_curvature_per_m"]
    outcome = result("curvature-limit", spec, {"rules": "table-1"})
    assert [outcome[key] for key in LIMITS] == approx([k * alpha * first_yield for k in factors])
    assert outcome["rule_set"] == "table-1"


@pytest.mark.parametrize(
    ("spec", "changes", "length"),
    [
        (COLUMN, {}, 200),
        (COLUMN, {"shear_span": 750}, 150),
        (COLUMN, {"shear_span": 400}, 100),
        (COLUMN, {"hinge__location": "span"}, 200),
        (COLUMN, {"hinge__location": "span", "hinge__action": "unidirectional"}, 400),
        (COLUMN, {"given__hinge_length": 333, "shear_span": None}, 333),
        (WALL, {}, 2000),
        (WALL, {"shear_span": 8000}, 1200),
    ],
)
def test_hinge_length(spec, changes, length):
    assert result("curvature-limit", spec, **changes)["hinge_length_mm"] == approx(length)


def test_lengths_and_allowed_rotation_of_a_beam():
    outcome, section = result("curvature-limit", BEAM), result("section", BEAM)
    hardening = 1 - section["first_yield_moment_kNm"] / section["peak_moment_kNm"]
    assert outcome["yielding_length_mm"] == approx(hardening * 2700 + 592.5 / 2)
    assert outcome["detailing_length_mm"] == 1300
    assert outcome["ductile_rotation_rad"] == approx(16.5 * 0.0042 / 650 * 325)


def test_confined_ends_count_only_when_they_take_70_percent():
    outcome = result("curvature-limit", CONFINED_WALL, axial_load=14000)
    assert outcome["confined_end_share"] < 0.7
    assert outcome["ductile_limit_per_m"] == approx(12.5 * 0.0042 / 4)


def test_a_wide_unconfined_flange_is_no_confined_end():
    flanges = {"section__flange_width": 3000, "section__flange_thickness": 300}
    outcome = result("curvature-limit", CONFINED_WALL, section__shape="flanged", **flanges)
    assert outcome["confined_end_share"] < 0.7


def test_a_wall_with_one_layer_cannot_be_ductile():
    web = [{"diameter": 16, "from": 100, "to": 3900, "spacing": 200, "layers": 1}]
    outcome = result("detailing-class", WALL, bars=web, demand={"plastic_rotation": 0.001})
    assert outcome["ductile_limit_per_m"] is None and outcome.status == "fail"
    assert "single-layer-wall" in codes(outcome)


def test_where_shear_governs_a_nominally_ductile_hinge_has_no_rotation():
    outcome = result("curvature-limit", BEAM, hoops=None, shear_span=700)
    assert outcome["nominally_ductile_rotation_rad"] == 0 and "shear-governs" in codes(outcome)


@pytest.mark.parametrize(
    ("rotation", "declared", "required", "status"),
    [
        (0.01, "nominally-ductile", "nominally-ductile", "pass"),
        (0.02, "limited-ductile", "ductile", "fail"),
        (0.02, "ductile", "ductile", "pass"),
        (0.04, "ductile", "none", "fail"),
        (0.02, None, "ductile", "unchecked"),
        (0.04, None, "none", "fail"),
    ],
)
def test_required_class_and_verdict(rotation, declared, required, status):
    outcome = result(
        "detailing-class", demand__plastic_rotation=rotation, hinge__detailing=declared
    )
    assert outcome["curvature_demand_per_m"] == approx(rotation / 0.2 + 0.0105)
    assert (outcome["required_class"], outcome.status) == (required, status)


def test_bars_of_low_elongation_cannot_pass():
    outcome = result("detailing-class", steel__esu=0.05)
    assert outcome.status == "unchecked" and "low-steel-elongation" in codes(outcome)


@pytest.mark.parametrize(
    ("changes", "rotation"),
    [
        ({}, (0.013 + 0.014) / 2 * 6000 / (6000 - 600 - 325)),
        ({"demand__hinge_spacing": 4800}, 0.0135 * 1.25),
        ({"demand__storey_below": None, "demand__hinge_spacing": 4800}, 0.013 * 1.25),
        (
            {
                "demand": {
                    "storey": {"displacement": 72, "height": 3600},
                    "span": 6000,
                    "hinge_spacing": 5000,
                }
            },
            0.024,
        ),
        ({"demand__storey__strength_ratio": 1.2, "demand__hinge_spacing": 6000}, 0.013),
    ],
)
def test_a_beams_rotation_from_storey_drifts(changes, rotation):
    assert result("detailing-class", BEAM, **changes)["plastic_rotation_rad"] == approx(rotation)


def test_a_columns_rotation_from_its_storey():
    storey = {"drift": 0.02, "elastic_drift": 0.004, "height": 3500}
    both_ends = result("detailing-class", demand={"storey": storey, "hinge_spacing": 2800})
    assert both_ends["plastic_rotation_rad"] == approx(0.016 * 3500 / 2800)
    short_cut = result("detailing-class", demand={"storey": storey})
    assert short_cut["plastic_rotation_rad"] == approx(0.016) and "drift-geometry" in codes(
        short_cut
    )


def test_the_users_own_rule_set(cli):
    rules = "name: office\nreversing:\n  column: {ductile: 12}\n"
    rules += "hinge_length_over_depth: {column: 0.6}\n"
    arguments = "curvature-limit", cli.write("c.yaml"), "--rules", cli.write("rules.yaml", rules)
    (record,) = cli.records(*arguments)
    assert (record["rule_set"], record["hinge_length_mm"]) == ("office", 240)
    assert [record[key] for key in LIMITS] == approx([0.105, 0.105, 0.126])
    (one_way,) = cli.records(*arguments, "--set", "hinge.action=unidirectional")
    assert one_way["ductile_limit_per_m"] == approx(0.252)
    cli.write("rules.yaml", rules.replace("ductile", "ductil"))
    assert "rules.yaml:3:12: reversing.column.ductil: unknown key" in cli(*arguments).stderr
