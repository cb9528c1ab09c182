"""From the criteria to one verdict: directions, load cases, and what is said beside it."""

import math
from statistics import NormalDist

import pytest
from pytest import approx

from tests.helpers import COLUMN, changed, codes, example, members_in, notes, result
from tests.verdict import by_hand
from tests.verdict.test_criteria import BEAM, CORE, FREE, WALL, rows

SOUND, UNSAFE = members_in("sound"), members_in("unsafe")
ORDINARY = members_in("members/ordinary")
SPARSE = changed(COLUMN, hoops__spacing=150)
BLADE = changed(FREE, section__depth=700, bars="10-D25", shear_span=2400)
THREE_CASES = """name,case,axial_load,drift,plastic_rotation
C1,A,1550,0.012,
C1,B,300,,0.015
C1,C,1500,0.022,
"""


def under(cli, spec, table, *options):
    return cli.records(
        "check", cli.write("m.yaml", spec), "--demands", cli.write("d.csv", table), *options
    )[0]


@pytest.mark.parametrize("name", SOUND)
def test_a_sound_member_passes(name):
    assert result("check", SOUND[name]).status == "pass"


@pytest.mark.parametrize("name", ORDINARY)
def test_a_member_as_an_office_draws_it_passes_with_nothing_to_act_on(name):
    outcome = result("check", ORDINARY[name])
    assert outcome.status == "pass" and codes(outcome) <= {"unverified-constant"}


@pytest.mark.parametrize("name", UNSAFE)
def test_an_unsafe_member_is_failed_by_the_criteria_that_it_names(name):
    outcome = result("check", UNSAFE[name])
    failed = {row.name for row in outcome.criteria if row.status == "fail"}
    assert outcome.status == "fail" and failed >= set(UNSAFE[name]["x-fails"])


def test_every_criterion_that_fails_gives_its_reason_with_the_class_first():
    outcome = result("check", SPARSE, demand={"drift": 0.09})
    assert outcome["governing_check"] == "capacity" and outcome["direction"] == "sagging"
    reasons = [part.partition(":")[0] for part in outcome["reason"].split("; ") if ": " in part]
    assert reasons[0] == "detailing" and set(reasons[1:]) == {"capacity", "detailing-class"}


def test_an_unearned_class_fails_even_with_no_demand():
    outcome = result("check", SPARSE, demand=None)
    assert (outcome.status, outcome["judged"], outcome["utilisation"]) == ("fail", True, 1.5)
    assert "hoop spacing (150 mm; at most 100 mm)" in outcome["reason"]
    assert "class-not-earned" in codes(outcome) and outcome["accepted_probability"] is None
    earned = result("check", COLUMN, demand=None)
    assert (earned.status, earned["reason"], earned["judged"]) == (
        "unchecked",
        "no demand is stated",
        None,
    )


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "fail")])
@pytest.mark.parametrize(("spacing", "chance"), [(150, 0.05), (100, 0.16)])
def test_with_class_not_earned_accepted_it_passes_with_its_class_or_without(
    spacing, chance, share, status
):
    drift = share * by_hand.drift_bound(chance, spacing=spacing)
    spec = changed(
        COLUMN, hoops__spacing=spacing, demand={"drift": drift}, accept=["class-not-earned"]
    )
    outcome = result("check", spec)
    assert (outcome.status, outcome["utilisation"]) == (status, approx(share))
    assert ("class-not-earned" in outcome.accepted_warnings) == (chance == 0.05)


def test_accepting_it_also_lifts_the_limit_of_a_class_that_is_earned():
    beam = changed(
        BEAM, hinge={"detailing": "nominally-ductile"}, demand={"plastic_rotation": 0.015}
    )
    assert result("check", beam)["governing_check"] == "detailing-class"
    assert result("check", beam, accept=["class-not-earned"]).status == "pass"


def test_each_criterion_names_its_own_worst_case(cli):
    record = under(cli, COLUMN, THREE_CASES)
    by_name = {row["name"]: row for row in record["criteria"]}
    assert [by_name[name]["case"] for name in ("axial-load", "detailing-class", "capacity")] == [
        "A",
        "B",
        "C",
    ]
    assert by_name["capacity"]["axial_load_kN"] == 1500 and by_name["capacity"]["element"] == "C1"
    assert record["detailing_class_utilisation"] == approx(by_hand.class_utilisation(0.015))
    assert record["utilisation"] == approx(0.022 / by_hand.drift_bound(0.16, 1500))
    assert (record["governing_case"], record["required_class"]) == ("C", "nominally-ductile")


def test_the_class_is_audited_at_every_load_and_not_only_at_the_extremes(cli):
    """ACI 318 takes the concrete's shear away under 0.05 Ag fc, which is 540 kN here."""
    column = {
        "name": "C1",
        "member": "column",
        "section": {"width": 600, "depth": 600, "cover": 40},
        "concrete": {"fc": 30},
        "steel": "Grade 420",
        "bars": "12D25",
        "hoops": {"bar": "D12@100", "legs": 4, "cross_legs": 4},
        "shear_span": 1000,
        "hinge": {"detailing": "special"},
    }
    table = "name,case,axial_load,drift\nC1,A,-200,0.01\nC1,C,1000,0.01\n"
    assert under(cli, column, table)["earned_class"] == "ductile"
    record = under(cli, column, f"{table}C1,B,500,0.001\n")
    assert (record["governing_check"], record["governing_case"]) == ("detailing", "B")
    assert (
        record["earned_class"] == "limited-ductile" and "shear at Mpr" in record["governing_rule"]
    )


def test_where_an_unearned_class_fails_every_case_the_other_criteria_choose_between_them(cli):
    table = "name,case,axial_load,drift\nC1,A,100,0.011\nC1,B,1200,0.010\n"
    assert under(cli, changed(SPARSE, demand=None), table)["governing_case"] == "B"


def test_a_tie_goes_to_the_same_case_in_any_order(cli):
    lines = ["C1,B,960,0.001", "C1,A,960,0.001"]
    for order in (lines, lines[::-1]):
        assert (
            under(cli, FREE, "\n".join(["name,case,axial_load,drift", *order]))["governing_case"]
            == "A"
        )


def test_the_specs_other_demands_are_load_cases_beside_a_tables(cli):
    spec = changed(FREE, demand={"drift": 0.05, "plastic_rotation": 0.001})
    assert under(cli, spec, "name,case,drift\nC1,A,0.005\n")["governing_case"] == "spec"
    assert under(cli, spec, "name,case,drift\nC1,A,0.02\n")["status"] == "pass"
    assert under(cli, spec, "name,case,ductility\nC1,A,1\n")["status"] == "fail"


def test_a_demand_that_is_set_is_put_under_each_rows_load(cli):
    record = under(
        cli, FREE, "name,case,axial_load,drift\nC1,A,2000,0.1\n", "--set", "demand.drift=1%"
    )
    assert (record["governing_case"], record["utilisation"]) == (
        "A",
        approx(0.01 / by_hand.drift_bound(0.05, 2000)),
    )


@pytest.mark.parametrize("angle", [30, 150, 210, 300])
def test_a_skew_demand_lies_on_the_ellipse_of_the_two_axes(angle):
    about = [result("check", BLADE, bending=axis) for axis in (0, 90)]
    shares = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    used = math.hypot(
        *(share * one["utilisation"] for share, one in zip(shares, about, strict=True))
    )
    outcome = result("check", BLADE, bending=angle)
    row = outcome.criteria[-1]
    assert (row.utilisation, row.demand, row.limit) == approx((used, 0.01, 0.01 / used))
    assert outcome["direction"] == f"{angle} deg" and "skew-bending" in notes(outcome)


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "fail")])
def test_for_a_square_the_ellipse_is_a_circle(share, status):
    outcome = result("check", FREE, bending=40, demand={"drift": share * by_hand.drift_bound(0.05)})
    scatter = by_hand.median_and_scatter(960)[1]
    chance = NormalDist().cdf(NormalDist().inv_cdf(0.05) + math.log(share) / scatter)
    assert (outcome.status, outcome["failure_probability"]) == (status, approx(chance))


def test_a_skew_failure_names_the_axis_that_matters():
    assert "in 90 deg alone" in result("check", BLADE, bending=80, demand={"drift": 0.06})["reason"]
    assert (
        "in sagging alone" in result("check", BLADE, bending=10, demand={"drift": 0.06})["reason"]
    )


def test_an_axis_that_is_outside_the_tests_cannot_pass_a_skew_demand():
    """About its weak axis the blade is too slender, which counts once it is a tenth used."""
    slender = changed(BLADE, shear_span=5600, axial_load=2500, demand={"drift": 0.01})
    weak = rows(slender, bending=90)["capacity"].limit
    for used, status in ((0.098, "pass"), (0.102, "not-judged")):
        skew = math.degrees(math.asin(used * weak / 0.01))
        assert rows(slender, bending=skew)["capacity"].status == status


def test_an_anchorage_is_that_of_the_worse_axis_and_not_of_the_ellipse():
    anchored = changed(BLADE, bond={"anchorage_length": 900})
    used = [result("check", anchored, bending=way)["anchorage_utilisation"] for way in (0, 90, 45)]
    assert used[2] == max(used[:2]) > min(used[:2])


def test_a_rectangle_bent_all_round_is_as_weak_as_its_weaker_axis():
    used = [result("check", BLADE, bending=way)["utilisation"] for way in (0, 90, "all")]
    assert used[2] == max(used[:2])


@pytest.mark.parametrize(("flange_width", "is_all_round"), [(1490, False), (1510, True)])
def test_a_wall_with_flanges_is_checked_all_round(flange_width, is_all_round):
    wall = changed(
        example("wall-barbell"), section__flange_width=flange_width, demand={"drift": 0.005}
    )
    assert ("untested" in rows(wall)) == is_all_round
    assert "untested" not in rows(wall, bending="both")


@pytest.mark.parametrize(
    ("spec", "is_warned"),
    [
        (changed(example("beam-frame"), bending="sagging"), True),
        (changed(example("beam-frame"), bending="hogging"), True),
        (CORE, True),
        (example("beam-frame"), False),
        (changed(example("beam-frame"), bending="both"), False),
        (changed(example("beam-high-strength"), bending="sagging"), False),
        (changed(WALL, bending="sagging"), False),
        (changed(BLADE, bending=30), False),
    ],
)
def test_a_reversing_hinge_that_is_held_to_one_sense_is_warned_of(spec, is_warned):
    assert ("one-sense-only" in codes(result("check", spec))) == is_warned


def test_rows_that_give_their_own_senses_are_not_held_to_the_specs(cli):
    beam = changed(example("beam-frame"), bending="sagging", demand=None)
    assert under(cli, beam, "name,bending,drift\nB1,both,0.01\n")["warnings"] == []


def test_a_case_that_does_not_govern_still_gives_its_warnings(cli):
    table = "name,case,axial_load,drift\nC1,A,960,0.03\nC1,B,-860,0.001\n"
    record = under(cli, FREE, table)
    assert record["governing_case"] == "A" and record["judged"]
    assert {w["code"] for w in record["warnings"]} == {"calibration-range", "demand-not-checked"}


def test_the_working_has_each_case_that_governs_a_criterion(cli):
    steps = under(cli, COLUMN, f"{THREE_CASES}C1,D,900,0.001,", "--explain")["steps"]
    cases = [step["value"] for step in steps if step["group"] == "Governing load case"]
    assert cases == [1500, 300, 1550]
    assert [step["symbol"] for step in steps].count("drift_u") == 1
    assert steps[-1]["value"] == approx(0.022 / by_hand.drift_bound(0.16, 1500))


@pytest.mark.parametrize(
    ("loads", "is_mixed"), [((960, 1800), True), ((300, 1800), False), ((960, 1400), False)]
)
def test_a_class_that_no_one_standard_gives_under_every_load_is_noted(cli, loads, is_mixed):
    # ACI 318 alone gives it at 960 kN, NZS 3101 alone at 1800, both at 300 and neither at 1400.
    short = changed(COLUMN, bars="8-D25", hoops__spacing=80, shear_span=900, demand={})
    table = "name,axial_load,drift\n" + "".join(f"C1,{load},0.002\n" for load in loads)
    record = under(cli, short, table)
    assert ("mixed-standards" in {note["code"] for note in record["notes"]}) == is_mixed
    assert record["standard"] == "nzs3101" or record["status"] == "fail"


@pytest.mark.parametrize(("drift", "is_warned"), [(0.002, False), (0.01, True)])
def test_the_other_axis_gives_its_warnings_once_it_is_a_tenth_used(drift, is_warned):
    slender = changed(BLADE, shear_span=5600, axial_load=2500, demand={"drift": drift})
    outcome = result("check", slender, {"explain": True}, bending=30)
    assert ("calibration-range" in codes(outcome)) == is_warned
    assert [step.symbol for step in outcome.steps].count("drift_bound") == 2


def test_the_working_says_where_a_demand_and_its_limit_come_from():
    steps = result("check", BEAM, {"explain": True}, demand={"drift": 0.01}).steps
    assert {step.source for step in steps if step.symbol == "drift"} == {"spec"}
    (limit,) = (step for step in steps if step.symbol == "drift_limit")
    assert limit.equation == "drift_y + LS"


def test_the_working_of_a_class_is_shown_once():
    steps = result("check", COLUMN, {"explain": True}).steps
    assert [step.symbol for step in steps].count("K_d,ductile") == 1


@pytest.mark.parametrize(("share", "is_warned"), [(0.99, False), (1.01, True)])
def test_a_one_way_beam_with_no_class_is_warned_of_past_the_end_of_its_curve(share, is_warned):
    beam = changed(example("beam-flanged"), hinge={"action": "unidirectional"}, steel__esu=0.05)
    end = result("capacity", beam)["analysed_end_drift"]
    outcome = result("check", beam, demand={"drift": share * end})
    assert ("drift-beyond-analysis" in codes(outcome)) == is_warned
