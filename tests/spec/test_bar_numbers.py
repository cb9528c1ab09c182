"""A bar's number is settled by the rest of its spec, or refused."""

import pytest
from pytest import approx

import rcductility
from tests.helpers import COLUMN, changed, codes, result

INCHES = {"width": "24 in", "depth": "24 in", "cover": "1.5 in"}
METRIC = {"width": 600, "depth": 600, "cover": 40}


def parsed(bars, hoops, section=METRIC):
    return rcductility.parse(changed(COLUMN, bars=bars, hoops=hoops, section=section))


@pytest.mark.parametrize(
    ("bars", "hoops", "sizes"),
    [
        ("12-#25", "#10@100 mm", (25.4, 9.525)),
        ("12-#25", {"bar": "#10", "spacing": "100 mm"}, (25.4, 9.525)),
        ("12-#25", {"diameter": "#10", "spacing": 100}, (25.4, 9.525)),
        ("12-#20", "#10@100", (20, 10)),
        ("12-#16", "#8 @ 150mm", (15.875, 8)),
        ("12-#25", "#12@100", (25, 12)),
        ("12-#29", "#12@100", (28.65, 12)),
        ("12-#18", "#12@100", (18, 12)),
        ("12-#12", "#6@150", (12, 6)),
        ("12-D25", "#10@100 mm", (25, 9.525)),
        ("12-D25", "#8@150", (25, 8)),
        ("8-#20", '#8@6"', (20, 8)),
        ("8-T20", '#8@6"', (20, 8)),
        ("8-T20", '#6@6"', (20, 6)),
        ("12-#8", "D10@100", (25.4, 10)),
        ("12-#10", "#4@100 mm", (32.26, 12.7)),
        ("12-#8", "#6@100 mm", (25.4, 19.05)),
        ("12-#11", "#8@100 mm", (35.81, 25.4)),
        ("12-#14", "#8@4", (43.0, 25.4)),
    ],
)
def test_the_rest_of_the_spec_settles_it(bars, hoops, sizes):
    member = parsed(bars, hoops)
    assert (member.bars[0].diameter, member.hoops.diameter) == approx(sizes, abs=0.01)


def test_side_bars_follow_the_main_ones():
    member = parsed({"top": "4-#25", "bottom": "4-#25", "sides": "2-#10"}, "D10@100")
    assert member.bars[2].diameter == approx(9.525)


def test_a_section_in_inches_has_us_sizes_unless_its_bars_are_metric():
    assert parsed("8-T20", "#10@100 mm", INCHES).hoops.diameter == approx(9.525)
    ring = [{"count": 12, "diameter": "1.41 in", "at": "perimeter"}]
    assert parsed(ring, "#8@4", INCHES).hoops.diameter == approx(25.4)
    assert parsed("12-#14", "#8@100 mm", INCHES).hoops.diameter == approx(25.4)


@pytest.mark.parametrize(
    ("bars", "hoops", "remedy"),
    [
        ("12-#9", "#10@100 mm", "D9.5 or D32.3"),
        ("12-#8", "#8 @ 150mm", "D8 or D25.4"),
        ("12-#10", "#8 @ 150mm", "D8 or D25.4"),
        ("12-#10", "#6@200", "D6 or D19.0"),
        ("12-D36", "#6@100", "D6 or D19.0"),
        ("12-D36", '#8@6"', "D8 or D25.4"),
        ("12-#8", "#13@100", "D8 or D25.4"),
        ({"top": "4-#25", "bottom": "4-#9"}, "#8@100", "D8 or D25.4"),
        ({"perimeter": "#10@200 mm"}, "D10@100", "D9.5 or D32.3"),
    ],
)
def test_what_could_be_either_is_refused(bars, hoops, remedy):
    with pytest.raises(rcductility.SpecError, match=f"write {remedy}"):
        parsed(bars, hoops)


def test_a_base_settles_what_is_set_later(cli):
    spec = cli.write("c.yaml", changed(COLUMN, bars="12-#20", section=METRIC))
    by_number, by_size = (
        cli.records("section", spec, "--set", f"hoops={hoops}")[0] for hoops in ("#8@150", "D8@150")
    )
    assert by_number == by_size and by_number["status"] != "error"


@pytest.mark.parametrize(
    ("bars", "hoops", "warns"),
    [("8-#10", "D10@100", True), ("8-#10", "#4@4", False), ("8-#8", "D10@100", False)],
)
def test_a_count_of_bars_that_nothing_settles_is_the_us_size_with_a_warning(bars, hoops, warns):
    outcome = result("section", bars=bars, hoops=hoops)
    assert ("assumed-bar-diameter" in codes(outcome)) == warns


def test_suggest_keeps_the_bars_that_the_hoops_settled(cli):
    spec = changed(COLUMN, bars="8-#18", hoops="#12@300", hinge__detailing=None)
    spec = changed(spec, demand__plastic_rotation=0.012)
    cli("suggest", cli.write("c.yaml", spec), "--output", "fixed.yaml")
    assert rcductility.load("fixed.yaml")[0].bars[0].diameter == 18
