"""Every command that takes --demands uses the table, or refuses it."""

import pytest
from pytest import approx

from tests.demands.test_load_cases import checked
from tests.helpers import COLUMN, case, changed, example, result

UNLOADED = changed(COLUMN, demand=None)


def rows(name, *loads, demand="plastic_rotation", size=0.005):
    return f"name,case,axial_load,{demand}\n" + "".join(f"{name},N{n},{n},{size}\n" for n in loads)


def warned(record):
    return {warning["code"] for warning in record["warnings"]}


@pytest.mark.parametrize("loads", [(0, 2000), (2000, 0)])
def test_the_anchorage_is_judged_under_the_load_that_strains_the_bars_most(cli, loads):
    column = case("papers/slip-demands")
    record = checked(cli, column, rows("C1", *loads), command="slip")
    assert result("slip", column).status == "pass"
    assert (record["status"], record["governing_case"]) == ("fail", "N0")
    assert record["required_anchorage_mm"] == approx(873, rel=0.01)


def test_the_longest_anchorage_is_given_whichever_case_slips_most(cli):
    column = changed(case("papers/slip-demands"), bond=None)
    each = [result("slip", column, axial_load=load) for load in (0, 400, 2000)]
    record = checked(cli, column, rows("C1", 0, 400, 2000), command="slip")
    for key in ("required_anchorage_mm", "ultimate_slip_rotation_rad"):
        assert record[key] == approx(max(one[key] for one in each))


def test_section_gives_the_case_that_bends_least(cli):
    record = checked(cli, UNLOADED, rows("C1", 960, 2500, 1500), command="section")
    assert record["governing_axial_load_kN"] == 2500 and not warned(record)
    assert record["axial_load_ratio"] == approx(2500e3 / (400 * 400 * 30))


def test_curvature_limit_is_the_least_under_any_load(cli):
    wall, key = example("wall-rectangular"), "nominally_ductile_limit_per_m"
    each = [result("curvature-limit", wall, axial_load=load)[key] for load in (0, 6000)]
    record = checked(cli, wall, rows("W1", 0, 6000), command="curvature-limit")
    assert record[key] == approx(min(each)) and each[0] != approx(each[1], rel=0.04)


@pytest.mark.parametrize("command", ["section", "slip", "curvature-limit", "ductility", "capacity"])
def test_a_load_that_cannot_be_carried_fails_in_every_command(cli, command):
    record = checked(cli, UNLOADED, rows("C1", 960, 9000), command=command)
    assert (record["status"], record["governing_case"]) == ("fail", "N9000")


@pytest.mark.parametrize(
    ("command", "stated", "other"),
    [
        ("ductility", {"ductility": 2}, "drift"),
        ("capacity", {"drift": 0.01}, "plastic_rotation"),
        ("rotation", {"plastic_rotation": 0.01}, "drift"),
    ],
)
def test_another_kind_of_demand_brings_its_load_and_a_warning(cli, command, stated, other):
    spec = changed(COLUMN, demand=stated)
    record = checked(cli, spec, rows("C1", 2000, demand=other), command=command)
    assert record["utilisation"] == approx(result(command, spec, axial_load=2000)["utilisation"])
    assert "demand-not-read" in warned(record)


def test_a_row_with_both_kinds_of_demand_does_not_warn(cli):
    table = "name,axial_load,drift,plastic_rotation\nC1,900,0.02,0.01\n"
    assert "demand-not-read" not in warned(checked(cli, COLUMN, table, command="detailing-class"))


def test_a_full_sheet_does_not_say_that_a_demand_was_unread(cli):
    table = cli.write("t.csv", rows("C1", 900))
    cli("report", cli.write("c.yaml"), "--demands", table, "--full", "--output", "sheet.html")
    sheet = (cli.folder / "sheet.html").read_text()
    assert "N900" in sheet and "demand-not-read" not in sheet


def test_a_case_that_the_method_has_no_value_for_keeps_a_member_from_passing(cli):
    pier = case("papers/web-demands")
    assert (
        checked(cli, pier, rows("C1", 0, demand="ductility", size=2), command="ductility")["status"]
        == "pass"
    )
    in_tension = rows("C1", 0, -200, demand="ductility", size=2)
    record = checked(cli, pier, in_tension, command="ductility")
    assert (record["status"], record["governing_case"]) == ("unchecked", "N-200")


def test_a_test_record_refuses_a_table(cli):
    table = cli.write("t.csv", rows("C1", 900))
    done = cli("test-record", "r.csv", "--spec", cli.write("c.yaml"), "--demands", table)
    assert done.exit_code == 2 and "--demands" in done.output
