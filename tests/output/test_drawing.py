"""`draw`: the section as the analysis takes it."""

import re
from xml.etree import ElementTree

import pytest
from matplotlib.path import Path
from pytest import approx

import rcductility
from rcductility.member.drawing import drawing_of
from tests.helpers import COLUMN, SPECS, changed, example, members_in, result

GEOMETRY = {key: COLUMN[key] for key in ("member", "section", "bars", "hoops")}
CORE = {
    "member": "wall",
    "section": {
        "shape": "c-wall",
        "width": "10 ft",
        "depth": "24 ft",
        "thickness": "24 in",
        "cover": "1.5 in",
    },
    "bars": "#8@12",
    "hoops": "#6@8",
    "boundary": {"length": "48 in", "hoops": {"bar": "#5@4", "legs": 3, "cross_legs": 7}},
}


def drawn(spec=COLUMN, **changes):
    return drawing_of(rcductility.parse(changed({"steel": 420} | spec, **changes)), {})


def words_in(picture):
    return [text.text for text in ElementTree.fromstring(picture).iterfind(".//{*}text")]


@pytest.mark.parametrize("member", rcductility.load(SPECS), ids=lambda member: member.name)
def test_every_bar_is_drawn_inside_the_outline(member):
    drawing = drawing_of(member, {})
    assert Path(drawing.rings[0]).contains_points([bar[:2] for bar in drawing.bars]).all()
    assert len(drawing.bars) >= sum(row.count or 2 for row in member.bars) and drawing.cages


@pytest.mark.parametrize(
    ("legs", "held", "counted", "idle"),
    [((2, 2), 4, 0, 0), ((3, 2), 6, 1, 0), ((3, 3), 8, 2, 0), ((5, 4), 8, 2, 3)],
)
def test_legs_that_count_and_the_bars_that_they_hold(legs, held, counted, idle):
    drawing = drawn(hoops__legs=legs[0], hoops__cross_legs=legs[1])
    (cage,) = drawing.cages
    assert sum(bar.is_held for bar in drawing.bars) == held
    assert (len(cage.legs), len(cage.idle_legs)) == (counted, idle)
    assert ("of which 3 by 3 count" in cage.caption) == bool(idle)


def test_a_leg_passes_beside_the_bar_that_it_holds():
    ((top, bottom),) = drawn(hoops__cross_legs=2).cages[0].legs
    assert [top, bottom] == [approx((200 + 15, 365)), approx((200 + 15, 35))]


@pytest.mark.parametrize(
    "spec", [*members_in("unsafe").values(), CORE], ids=lambda s: s.get("name")
)
def test_the_legs_drawn_are_those_that_the_analysis_counts(spec):
    spec = {"concrete": 30, "steel": 420} | spec
    said = " ".join(notice.message for notice in result("section", spec).warnings)
    cages = drawn(spec).cages
    in_captions = {m for cage in cages for m in re.findall("of which (.*) count", cage.caption)}
    cage_of = r"(?:boundary|zones)[\w.]*" if spec["member"] == "wall" else r"[\w.]*"
    assert in_captions == set(re.findall(f"legs of {cage_of}, only (.*?) have", said))


def test_a_cores_every_leg_is_drawn():
    for cage in drawn(CORE).cages:
        assert len(cage.legs) + len(cage.idle_legs) == (3 - 2) + (7 - 2) and cage.idle_legs


def test_a_diamond_tie():
    (leg,) = drawn(hoops__legs=3.41, hoops__cross_legs=3.41).cages[0].legs
    assert len(leg) == 5


@pytest.mark.parametrize("spacing", [650, 700])
def test_a_circle_is_shaded_only_if_the_analysis_confines_it(spacing):
    circle = changed(
        COLUMN, section={"shape": "circle", "diameter": 400, "cover": 30}, bars="8-D20"
    )
    circle = changed(circle, hoops=f"D10@{spacing}")
    is_confined = result("section", circle)["confining_pressure_MPa"] > 0
    assert drawn(circle).cages[0].confines == is_confined == (spacing == 650)


def test_a_round_hoop_does_not_hold_a_bar_at_the_centre():
    bars = [{"count": 8, "diameter": 20, "at": "ring"}, {"diameter": 20, "x": 300, "y": 300}]
    circle = drawn(
        section={"shape": "circle", "diameter": 600, "cover": 30}, bars=bars, hoops="D10@80"
    )
    assert [bar.is_held for bar in circle.bars] == [True] * 8 + [False]


def test_a_zone_among_staggered_bars_has_straight_legs_and_holds_its_corner_bar():
    zone = {
        "from": [0, 0],
        "to": [350, 1400],
        "hoops": {"bar": "D12@75", "legs": 3, "cross_legs": 10},
    }
    section = {"shape": "l-wall", "width": 2400, "depth": 3600, "thickness": 350, "cover": 35}
    wall = drawn(
        CORE, section=section, bars="D16@150", hoops="D12@125", boundary=None, zones=[zone]
    )
    assert all(min(abs(x - v), abs(y - w)) < 1e-6 for (x, y), (v, w) in wall.cages[0].legs)
    assert min(wall.bars, key=lambda bar: bar.x + bar.y).is_held


def test_the_corners_of_a_row_given_by_area_are_held():
    rows = [{"area": 900, "at": 52}, {"area": 900, "at": 348}]
    assert all(bar.is_held for bar in drawn(bars=rows, hoops="D10@100").bars)


def test_what_confines_nothing_is_not_shaded():
    assert not drawn(hoops__anchorage="poor").cages[0].confines
    wall = drawn(example("wall-rectangular"), boundary=None)
    assert not wall.cages and wall.ties and {bar.is_held for bar in wall.bars} == {None}


@pytest.mark.parametrize(
    ("spec", "directions"),
    [
        (COLUMN, [0, 180]),
        (changed(COLUMN, bending="80 deg"), [80]),
        (changed(COLUMN, hinge__action="unidirectional"), [0]),
        (CORE, []),
    ],
)
def test_the_directions_are_those_of_check(spec, directions):
    assert list(drawn(spec).directions) == directions


def test_it_needs_only_the_geometry_and_keeps_the_call_outs(cli):
    outcome = cli("draw", cli.write("core.yaml", CORE), "--units", "us")
    words = words_in(outcome.stdout)
    assert outcome.exit_code == 0 and "legs-without-bars" in outcome.stderr
    assert {"288", "120", "24", "#6@8 horizontal bars"} <= set(words) and "mm" not in " ".join(
        words
    )
    bare = {"member": "beam", "section": {"width": 300, "depth": 500}, "concrete": "C"}
    assert cli("draw", cli.write("typo.yaml", bare | {"hoop": "R6@200"})).exit_code == 2
    bare = cli.write("b.yaml", bare)
    assert {"300", "500"} <= set(words_in(cli("draw", bare).stdout))


@pytest.mark.parametrize(
    ("suffix", "start"), [("svg", b"<svg"), ("png", b"\x89PNG"), ("PDF", b"%PDF")]
)
def test_formats(cli, suffix, start):
    assert cli("draw", cli.write("c.yaml", GEOMETRY), "-o", f"c.{suffix}").exit_code == 0
    assert (cli.folder / f"c.{suffix}").read_bytes().startswith(start)


def test_a_schedule_is_a_contact_sheet_with_like_sections_once(cli):
    cli.write("c.yaml", GEOMETRY)
    rows = "A,c.yaml,,100", "<b>&,c.yaml,,900", "C,c.yaml,500,"
    cli.write("s.csv", "name,extends,section.depth,axial_load\n" + "\n".join(rows))
    outcome = cli("draw", "s.csv", "-o", "all.svg")
    words = words_in((cli.folder / "all.svg").read_text("utf-8"))
    assert {"A, <b>&", "C"} <= set(words) and "3 members have 2 sections" in outcome.stderr


def test_a_bad_member_leaves_the_old_picture(cli):
    cli.write("old.svg", "<svg/>")
    for paths in (["missing.yaml"], ["missing.yaml", cli.write("c.yaml")]):
        assert cli("draw", *paths, "-o", "old.svg").exit_code == 2
    assert (cli.folder / "old.svg").read_text() == "<svg/>"
    assert "must end in" in cli("draw", "c.yaml", "-o", "c.jpg").stderr
