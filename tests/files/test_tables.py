"""Schedules and demand tables, in CSV and xlsx."""

import openpyxl
import pytest
from pytest import approx

from tests.helpers import COLUMN_TEXT, PASSING, example, result

SCHEDULE = "name,extends,concrete.fc [ksi],bars.top.count,shear_span [m]\nA,base.yaml,4.5,4,1.75\n"
BARS = [
    {"count": 4, "diameter": 20, "at": "top"},
    {"count": 2, "diameter": 20, "at": 200},
    {"count": 3, "diameter": 20, "at": "bottom"},
]
EXPECTED = result("capacity", concrete__fc="4.5 ksi", bars=BARS, shear_span=1750)["peak_force_kN"]
EUROPEAN = SCHEDULE.replace(",", ";").replace("4.5", "4,5").replace("1.75", "1,75")


@pytest.fixture(autouse=True)
def base(cli):
    cli.write("base.yaml", COLUMN_TEXT.replace("name: C1\n", ""))


def workbook(name, rows, percent=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    if percent:
        book.active[percent].number_format = "0.0%"
    book.save(name)
    return name


@pytest.mark.parametrize(
    "content",
    [
        SCHEDULE,
        EUROPEAN,
        f"sep=;\n{EUROPEAN}".encode("utf-8-sig"),
        SCHEDULE.replace(",", "\t").encode("utf-16"),
        "Column schedule, level 2\n\n" + SCHEDULE.replace("\nA", "\n,,,,\nA") + "\n\n",
        SCHEDULE.replace(",", " , ").replace("name", "Name").replace("[ksi]", "(KSI)"),
        SCHEDULE.replace("4.5", '"4,5"').replace("1.75", "1750 mm"),
    ],
    ids=range(7),
)
def test_a_schedule_however_it_was_saved(cli, content):
    cli.write("schedule.csv", content)
    (record,) = cli.records("capacity", ".")
    assert (record["name"], record["peak_force_kN"]) == ("A", approx(EXPECTED))


def test_a_workbook(cli):
    header = [*SCHEDULE.split("\n")[0].split(","), "demand.drift [%]"]
    workbook(
        "s.xlsx", [["Level 2"], [], header, [101, "base.yaml", 4.5, 4, 1.75, 0.015]], percent="F4"
    )
    (record,) = cli.records("capacity", "s.xlsx")
    assert (record["name"], record["line"]) == ("101", 4)
    assert (record["peak_force_kN"], record["drift_demand"]) == approx((EXPECTED, 0.015))


def test_a_formula_without_a_result_is_not_taken_for_an_empty_cell(cli):
    workbook("s.xlsx", [["extends", "axial_load"], ["base.yaml", "=2*500"]])
    assert "s.xlsx:2:2: axial_load: the formula" in cli("check", "s.xlsx").stderr


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (
            "extends;axial_load\nbase.yaml;1.200\n",
            "s.csv:2:2: axial_load: '1.200' could mean 1200 or 1.200",
        ),
        ('extends,axial_load\nbase.yaml,"1,200"\n', "could mean 1200 or 1.200"),
        ("extends,concrete.fc\nbase.yaml,30,5\n", "s.csv:2:3: '5' is under no header"),
        (
            "extends,section.dept\nbase.yaml,400\n",
            "s.csv:1:2: section.dept: unknown header; did you mean depth?",
        ),
        ("extends,axial_load,Axial load\nbase.yaml,1,2\n", "repeated header"),
        ("extends,axial_load [mm]\nbase.yaml,1\n", "unit of length"),
        ("extends,axial_load,notes\nbase.yaml,2,400\n", "one number split by a comma"),
        ("extends,axial_load\n", "no members"),
        ("a,b\n1,2\n", "is no schedule"),
        (b"PK\x03\x04 broken", "not a readable xlsx"),
    ],
    ids=range(10),
)
def test_an_ambiguous_or_bad_table_names_the_cause(cli, content, message):
    outcome = cli("check", cli.write("s.csv", content))
    assert outcome.exit_code == 2 and message in outcome.stderr


def test_demands_join_by_name_and_the_worst_case_governs(cli):
    cli.write("d/c.yaml")
    table = "Member,Load case,plastic_rotation [mrad],drift [%],M\n"
    table += "c1,X,10,1.5,3\nC1,Y,-36,1,4\nC9,X,1,1,5\n"
    arguments = "d", "--demands", cli.write("d/demands.csv", table)
    assert cli.records("detailing-class", *arguments)[0]["plastic_rotation_rad"] == approx(0.036)
    assert cli.records("capacity", *arguments)[0]["drift_demand"] == approx(0.015)
    outcome = cli("check", *arguments)
    assert (
        outcome.exit_code == 1
        and "demands.csv:4:1: warning: 'C9' matches no member" in outcome.stderr
    )


def test_an_unmatched_name_fails_only_a_strict_run(cli):
    arguments = (
        "check",
        cli.write("c.yaml", PASSING),
        "--demands",
        cli.write("d.csv", "name,drift\nC1,0.01\nC2,0.01\n"),
    )
    assert (cli(*arguments).exit_code, cli(*arguments, "--strict").exit_code) == (0, 1)


def test_storey_drifts_keep_their_own_elastic_part(cli):
    table = "name,storey.drift,storey.elastic_drift\nW1,0.02,0.012\nW1,0.015,0.002\n"
    wall = cli.write(
        "w.yaml", example("wall-rectangular") | {"demand": {"plastic_rotation": 0.001}}
    )
    (record,) = cli.records("detailing-class", wall, "--demands", cli.write("d.csv", table))
    assert record["plastic_rotation_rad"] == approx(0.013)


@pytest.mark.parametrize(
    "table",
    [
        "name,plastic_rotaton\nC1,0.01\n",
        "name,drift,rotation\nC1,0.01,0.05\n",
        "name,drift\nC1,n/a\n",
        "name,drift\nC1,2\n",
    ],
)
def test_a_bad_table_of_demands_stops_a_pass(cli, table):
    outcome = cli("check", cli.write("c.yaml"), "--demands", cli.write("d.csv", table))
    assert outcome.exit_code == 2 and outcome.stderr.startswith("d.csv:")


def test_a_merged_cell_holds_for_all_its_rows_and_a_name_keeps_its_zeros(cli):
    book = openpyxl.Workbook()
    for row in (["name", "extends", "axial_load"], [7, "base.yaml", 480], [1.1, "base.yaml"]):
        book.active.append(row)
    book.active.merge_cells("C2:C3")
    book.active["A2"].number_format, book.active["A3"].number_format = "000", "0.00"
    book.save("s.xlsx")
    found = [(record["name"], record["axial_load_ratio"]) for record in cli.records("section", ".")]
    assert found == [("007", 0.1), ("1.10", 0.1)]


def test_a_mistyped_schedule_in_a_folder_is_an_error_and_is_not_skipped(cli):
    cli.write("s.csv", "name,extend,hoops.spacing\nA,base.yaml,75\n")
    outcome = cli("check", ".")
    assert outcome.exit_code == 2 and "did you mean extends?" in outcome.stderr
