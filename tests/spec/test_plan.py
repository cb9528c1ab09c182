"""One plan places the bars and cages, however the section is typed or bent."""

import pytest
from pytest import approx

import rcductility
from rcductility.spec.description import plan_of
from tests.helpers import COLUMN, changed, example, result

MIXED = changed(
    COLUMN,
    bars=[
        {"count": count, "diameter": size, "at": face}
        for face in ("top", "bottom")
        for count, size in ((2, 25), (1, 16))
    ],
)


def plan(spec, **changes):
    return plan_of(rcductility.parse(changed(spec, **changes)))


def step(outcome, symbol):
    return next(step.value for step in outcome.steps if step.symbol == symbol)


def test_two_sizes_at_one_face_share_a_layer_with_the_larger_at_the_corners():
    top = [(bar.x, bar.diameter) for bar in plan(MIXED).bars if bar.y > 200]
    assert top == [(52.5, 25), (200, 16), (347.5, 25)]


def test_the_middle_leg_holds_the_smaller_bar_of_such_a_face():
    # Four clear gaps of 147.5 - (25 + 16)/2 along the faces, and two of 295 - 25 down the sides.
    outcome = result("section", MIXED, {"explain": True})
    assert step(outcome, "sum_w2") == approx(4 * 127**2 + 2 * 270**2)


def test_bars_too_many_for_the_web_keep_its_corners_and_go_on_into_the_flange():
    top = [bar.x - 400 for bar in plan(example("beam-flanged")).bars if bar.y > 900]
    corner, edge = 125 - 35 - 12 - 12.5, 400 - 35 - 12 - 12.5
    assert (top[3], top[4], top[-1]) == approx((-corner, corner, edge))


@pytest.mark.parametrize("command", ["section", "capacity", "detailing"])
def test_a_crowded_flanged_beam_is_the_same_as_its_polygon(command):
    beam = example("beam-flanged")
    right = [(250, 0), (250, 220), (125, 220), (125, 820), (400, 820), (400, 1000)]
    points = [[-250, 0], *map(list, right), *([-x, y] for x, y in right[:0:-1])]
    polygon = {"shape": "polygon", "points": points, "cover": 35}
    assert result(command, beam, section=polygon).values == approx(result(command, beam).values)


def test_on_its_side_a_rectangle_is_the_one_typed_that_way_round():
    bars = [{"count": 4, "diameter": 25, "at": "perimeter"}]
    upright = changed(COLUMN, bars=bars, hoops__legs=2, hoops__cross_legs=3)
    upright["section"] = {"width": 600, "depth": 400, "cover": 50, "side_cover": 30}
    turned = changed(upright, bending=90, hoops__legs=3, hoops__cross_legs=2)
    turned["section"] = {"width": 400, "depth": 600, "cover": 30, "side_cover": 50}
    values = [result("capacity", spec).values | {"direction": ""} for spec in (upright, turned)]
    assert values[1] == approx(values[0])


def test_a_zone_on_one_side_is_no_symmetry():
    def zone(left):
        return {"from": [left, 1700], "to": [left + 690, 2000], "hoops": "D12@75"}

    section = {"shape": "t-wall", "width": 3000, "depth": 2000, "thickness": 300, "cover": 30}
    wall = changed(example("wall-core"), section=section, boundary=None)
    assert plan(wall, zones=[zone(0), zone(2310)]).is_symmetric
    assert not plan(wall, zones=[zone(0)]).is_symmetric
    assert not plan(wall, zones=[zone(0), zone(2310) | {"hoops": "D12@100"}]).is_symmetric


@pytest.mark.parametrize(("flange_width", "expected"), [(1490, False), (1510, True)])
def test_a_flange_is_more_than_three_times_as_long_as_it_is_thick(flange_width, expected):
    barbell = example("wall-barbell")
    assert plan(barbell, section__flange_width=flange_width).has_flanges == expected
