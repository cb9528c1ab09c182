"""Bars round a traced outline."""

import math

import pytest
from pytest import approx

import rcductility
from rcductility.spec.description import plan_of
from tests.helpers import COLUMN, changed, result

INSET = 40 + 10 + 12.5


def arc(x, y, radius, start, sweep, facets):
    turns = (math.radians(start + sweep * k / facets) for k in range(facets + 1))
    return [[round(x + radius * math.cos(a), 2), round(y + radius * math.sin(a), 2)] for a in turns]


def traced(points, bars):
    section = {"shape": "polygon", "points": points, "cover": 40}
    return changed(COLUMN, section=section, bars={"perimeter": bars}, hoops="D10@100")


def places(points, bars):
    return [(bar.x, bar.y) for bar in plan_of(rcductility.parse(traced(points, bars))).bars]


@pytest.mark.parametrize("facets", [24, 64, 180])
@pytest.mark.parametrize("bars", ["D25@175", "16-D25"])
def test_a_traced_circle_has_a_circles_bars(facets, bars):
    points = arc(0, 0, 500, 0, 360, facets)[:-1]
    assert len(places(points, bars)) == math.ceil(math.tau * (500 - INSET) / 175) == 16
    circle = {"shape": "circle", "diameter": 1000, "cover": 40}
    ring = result("section", section=circle, bars="16-D25", hoops="D10@100")
    moment = result("section", traced(points, bars), bending="sagging")["nominal_moment_kNm"]
    assert moment == approx(ring["nominal_moment_kNm"], rel=0.03)


def test_an_octagon_keeps_a_bar_at_each_corner():
    assert len(places(arc(0, 0, 500, 22.5, 360, 8)[:-1], "D25@600")) == 8


def test_an_oblong_has_bars_where_its_sides_meet_its_curves():
    found = places(arc(600, 0, 400, -90, 180, 32) + arc(-600, 0, 400, 90, 180, 32), "D25@200")
    assert len(found) == 2 * math.ceil(1200 / 200) + 2 * math.ceil(math.pi * (400 - INSET) / 200)
    assert sum(abs(abs(x) - 600) < 3 for x, _ in found) == 4


@pytest.mark.parametrize("facets", [2, 3, 8])
def test_a_rounded_corner_has_one_bar(facets):
    centres = (400, 400), (-400, 400), (-400, -400), (400, -400)
    points = [p for k, (x, y) in enumerate(centres) for p in arc(x, y, 120, 90 * k, 90, facets)]
    found = places(points, "D25@300")
    assert len(found) == 12 and sum(abs(abs(x) - abs(y)) < 1 for x, y in found) == 4
