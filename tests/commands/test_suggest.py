import math

import pytest
from pytest import approx

from tests.helpers import COLUMN, PASSING, PASSING_TEXT, changed, example, result

TOO_MUCH_DRIFT = changed(
    COLUMN, standard="nzs3101", assessment__limit_state="p05", demand={"drift": 0.024}
)


def test_the_best_is_the_lightest_that_passes_and_is_written_apart(cli):
    original = cli.folder / cli.write("c.yaml", TOO_MUCH_DRIFT)
    before = original.read_bytes()
    best, *others = cli.records("suggest", "c.yaml", "--output", "fixed.yaml")
    spacing = next(
        s
        for s in (90, 80, 70, 60)
        if result("check", TOO_MUCH_DRIFT, hoops__spacing=s).status == "pass"
    )
    assert best["changes"] == f"hoops.spacing 100 -> {spacing}"
    assert best["added_steel_kg_per_m"] == approx(
        6 * 330 * math.pi * 25 * (1 / spacing - 1 / 100) * 7850e-6
    )
    assert all(
        o["added_steel_kg_per_m"] >= best["added_steel_kg_per_m"] and o["utilisation"] <= 1
        for o in others
    )
    (fixed,) = cli.records("check", "fixed.yaml")
    assert (fixed["status"], fixed["utilisation"]) == ("pass", best["utilisation"])
    assert original.read_bytes() == before
    assert cli("suggest", "c.yaml", "--output", "c.yaml").exit_code == 2


def test_the_table_says_which_changes_pass_only_with_a_warning(cli):
    cli("init", "column", "--output", "c.yaml")
    asked = "suggest", "c.yaml", "--set", "demand.drift=3.4%"
    warned = [r["rank"] for r in cli.records(*asked) if "p-delta-ignored" in str(r["warnings"])]
    assert warned[0] == 1
    assert f"warning p-delta-ignored ({', '.join(map(str, warned))})." in cli(*asked).output
    assert "warning" not in cli(*asked, "--set", "assessment.p_delta=true").output


def test_legs_go_only_where_there_are_bars_to_hold(cli):
    spec = cli.write("c.yaml", changed(TOO_MUCH_DRIFT, hoops__legs=2, hoops__cross_legs=2))
    changes = " ".join(record["changes"] for record in cli.records("suggest", spec, "--top", 20))
    assert "legs 2 -> 3" in changes and "legs 2 -> 4" not in changes


def test_a_class_is_suggested_only_with_hoops_that_earn_it(cli):
    spec = changed(COLUMN, hinge__detailing="limited-ductile", hoops__spacing=150)
    cli.write("c.yaml", spec)
    best = cli.records("suggest", "c.yaml", "--output", "fixed.yaml")[0]
    assert "hinge.detailing limited-ductile -> ductile" in best["changes"]
    assert "hoops.spacing" in best["changes"] and best["added_steel_kg_per_m"] > 0
    assert cli.records("detailing", "fixed.yaml")[0]["earned_class"] == "ductile"


def test_a_folder_is_mended_whole_and_keeps_its_comments(cli):
    sparse = PASSING_TEXT.replace("spacing: 100", "spacing: 200  # from the drawing")
    cli.write("d/a.yaml", f"# Grid A\n{sparse}")
    cli.write("d/b.yaml", PASSING_TEXT.replace("C1", '"C2 #4"  # east'))
    assert cli("suggest", "d", "--output", "fixed.yaml").exit_code == 0
    text = (cli.folder / "fixed.yaml").read_text()
    assert "# Grid A" in text and "spacing: 80  # from the drawing" in text
    assert "name: 'C2 #4'  # east\n" in text
    assert [record["status"] for record in cli.records("check", "fixed.yaml")] == ["pass"] * 2


def test_a_beam_may_lose_tension_bars_at_a_stated_cost(cli):
    bars = [{"count": 3, "diameter": 25, "at": "top"}, {"count": 5, "diameter": 32, "at": "bottom"}]
    beam = changed(example("beam-frame"), section__width=450, section__depth=550, bars=bars)
    changes = [r["changes"] for r in cli.records("suggest", cli.write("b.yaml", beam))]
    assert any("bars.1.count 5 ->" in c and "of its flexural strength" in c for c in changes)


def test_a_walls_end_may_be_lengthened(cli):
    wall = changed(example("wall-rectangular"), standard="aci318-19", axial_load=6500)
    best = cli.records("suggest", cli.write("w.yaml", changed(wall, demand={"drift": 0.008})))[0]
    assert "boundary.length" in best["changes"]


def test_a_spec_in_inches_gets_inch_sizes(cli):
    spec = cli.write("c.yaml", changed(example("column-us-units"), hoops__spacing="7 in"))
    assert cli.records("suggest", spec)[0]["changes"].endswith(" in")


def test_a_beam_may_be_given_compression_bars(cli):
    beam = example("beam-high-strength")
    spec = cli.write("b.yaml", changed(beam, bars=beam["bars"][1:], demand__plastic_rotation=0.026))
    assert any(
        "bars of 32 at the top" in record["changes"]
        for record in cli.records("suggest", spec, "--top", 20)
    )


def test_a_member_without_hoops_is_given_some(cli):
    assert (
        "add hoops"
        in cli.records("suggest", cli.write("c.yaml", changed(COLUMN, hoops=None)))[0]["changes"]
    )


def test_when_nothing_passes_it_says_what_governs(cli):
    outcome = cli(
        "suggest",
        cli.write("c.yaml", changed(COLUMN, demand__plastic_rotation=0.06)),
        "--output",
        "f.yaml",
    )
    assert outcome.exit_code == 1 and "detailing-class governs" in outcome.stdout
    assert not (cli.folder / "f.yaml").exists()


def test_a_passing_member_is_left_alone(cli):
    outcome = cli("suggest", cli.write("c.yaml", PASSING_TEXT))
    assert outcome.exit_code == 0 and "already passes" in outcome.stdout


def test_a_higher_class_is_offered_in_the_standard_that_the_declared_one_names(cli):
    beam = changed(example("beam-frame"), hinge={"detailing": "intermediate"})
    (best, *_) = cli.records(
        "suggest", cli.write("b.yaml", beam | {"demand": {"plastic_rotation": 0.025}})
    )
    assert "intermediate -> special" in best["changes"] and best["standard"] == "aci318-19"


def test_with_no_standard_named_it_designs_to_a_well_sourced_one(cli):
    """Hoops at 100 earn the class in NZS 3101 alone, whose rules are from memory."""
    sparse = changed(PASSING, hoops__spacing=200)
    assert result("check", PASSING)["standard"] == "nzs3101"
    records = cli.records("suggest", cli.write("c.yaml", sparse))
    assert {record["standard"] for record in records} == {"aci318-19"}
    (best,) = cli.records("suggest", "c.yaml", "--standard", "nzs3101", "--top", 1)
    assert (best["changes"], best["standard"]) == ("hoops.spacing 200 -> 100", "nzs3101")


def test_bars_that_only_one_standard_allows_are_designed_to_that_one(cli):
    column = changed(PASSING, steel="500E", hoops__spacing=200)
    best, *_ = cli.records("suggest", cli.write("c.yaml", column))
    assert best["standard"] == "nzs3101"
    assert "unverified-constant" in {warning["code"] for warning in best["warnings"]}


@pytest.mark.parametrize("hoops", [None, "D10@700"])
def test_a_beams_hinge_is_given_stirrups_that_earn_a_class(cli, hoops):
    beam = changed(example("beam-frame"), hoops=hoops, hinge={}, demand={"drift": 0.025})
    cli("suggest", cli.write("b.yaml", beam), "--output", "fixed.yaml")
    (fixed,) = cli.records("detailing", "fixed.yaml")
    assert (fixed["status"], fixed["standard"]) == ("pass", "aci318-19")
    assert fixed["declared_class"] in ("limited-ductile", "ductile")


def test_a_member_that_names_a_standard_is_given_a_class_in_it(cli):
    column = changed(
        COLUMN, standard="aci318-19", hinge={}, hoops__spacing=300, demand={"drift": 0.015}
    )
    records = cli.records("suggest", cli.write("c.yaml", column))
    assert all("hinge.detailing" in r["changes"] and r["standard"] == "aci318-19" for r in records)


def test_members_in_error_are_not_counted_as_sound(cli):
    outcome = cli("suggest", "a.yaml", "b.yaml")
    assert "2 members: 2 in error, and not checked\n" in outcome.stderr


@pytest.mark.parametrize(
    "assessment",
    [{"knowledge_level": "kl2"}, {"knowledge_level": "kl3"}, {"seismic_detailing": False}],
)
def test_a_member_as_built_is_offered_no_hoops(cli, assessment):
    spec = cli.write("c.yaml", changed(COLUMN, assessment=assessment))
    outcome = cli("suggest", spec)
    assert outcome.exit_code == 1 and "as built" in " ".join(outcome.stdout.split())
    assert "hoops.spacing" not in outcome.stdout


def test_a_limit_state_alone_does_not_make_a_member_as_built(cli):
    spec = changed(COLUMN, assessment={"limit_state": "en1998-sd"}, demand__plastic_rotation=0.02)
    outcome = cli("suggest", cli.write("c.yaml", spec))
    assert outcome.exit_code == 0 and "hoops.spacing" in outcome.stdout


def test_us_units_leave_a_name_alone(cli):
    spec = cli.write("c.yaml", changed(TOO_MUCH_DRIFT, name="Col 400 mm"))
    assert cli("suggest", spec, "--units", "us").stdout.startswith("Col 400 mm fails")
