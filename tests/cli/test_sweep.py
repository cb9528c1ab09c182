import pytest

from tests.helpers import result


def test_a_row_for_each_combination_in_order(cli):
    varied = "--vary", "concrete.fc=30:50:10", "--vary", "hoops.spacing=75 mm,4 in"
    records = cli.records("sweep", "section", cli.write("c.yaml"), *varied)
    pairs = [(fc, spacing) for fc in (30, 40, 50) for spacing in ("75 mm", "4 in")]
    assert [(record["concrete.fc"], record["hoops.spacing"]) for record in records] == pairs
    alone = result("section", concrete__fc=50, hoops__spacing="4 in")
    assert records[-1]["ultimate_curvature_per_m"] == alone["ultimate_curvature_per_m"]


def test_a_decimal_range_ends_on_its_end(cli):
    records = cli.records(
        "sweep", cli.write("c.yaml"), "--command", "check", "--vary", "demand.drift=0.1:0.3:0.1 %"
    )
    assert [record["demand.drift"] for record in records] == ["0.1 %", "0.2 %", "0.3 %"]


def test_an_invalid_combination_is_a_row_and_a_gap_in_the_plot(cli):
    arguments = "sweep", "check", cli.write("c.yaml"), "--vary", "axial_load=0,9000,500"
    assert [record["status"] for record in cli.records(*arguments)] == ["pass", "error", "pass"]
    assert cli(*arguments, "--plot", "s.svg").exit_code == 2
    assert "axial_load" in (cli.folder / "s.svg").read_text()


@pytest.mark.parametrize(
    "vary",
    [
        "concrete.fc=50:30:10",
        "concrete.fc=1:2:0",
        "concrete.f=30",
        "axial_load=1,2 kip",
        "concrete.fc",
        "axial_load=0:1e9:1",
    ],
)
def test_a_bad_range_is_a_usage_error(cli, vary):
    outcome = cli("sweep", cli.write("c.yaml"), "--vary", vary)
    assert (outcome.exit_code, outcome.stdout) == (2, "")


def test_set_overrides_a_field_or_a_row(cli):
    settings = "--set", "hoops.spacing=75", "--set", "bars[1].count=2", "--set", "axial_load=null"
    (record,) = cli.records("section", cli.write("c.yaml"), *settings)
    assert (
        record["peak_moment_kNm"]
        == result("section", hoops__spacing=75, axial_load=0)["peak_moment_kNm"]
    )
    assert "there are 3 rows" in cli("section", "c.yaml", "--set", "bars.7.count=2").stderr


def test_a_wide_table_splits_no_number_and_names_what_fails(cli):
    fields = "demand.plastic_rotation=0.05", "section.depth=450", "assessment.limit_state=asce41-ls"
    text = cli(
        "sweep", "check", cli.write("c.yaml"), *(f"--vary={field}" for field in fields)
    ).stdout
    assert (
        "0.05000" in text and "Utilisation" in text and "C1, demand.plastic_rotation 0.05" in text
    )
