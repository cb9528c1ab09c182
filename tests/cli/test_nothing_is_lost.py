"""A run that fails leaves an old output alone, and no output replaces an input."""

import os
import subprocess

import openpyxl
import pytest

from tests.helpers import COLUMN_TEXT, PROGRAM

DOCUMENTS = [
    (["report"], "sheet.html"),
    (["export", "hinges"], "hinges.csv"),
    (["export", "hinges"], "hinges.xlsx"),
    (["export", "opensees"], "members.py"),
]
RECORDS = [(["check", "-f", "csv"], "out.csv"), (["section", "-f", "json"], "out.json")]
SCHEDULE = "name,extends,section.depth\nA,c.yaml,450\n"


def rerun(cli, command, output, *paths):
    """Whether it replaced the output of a good run."""
    assert cli(*command, cli.write("c.yaml"), "-o", output).exit_code in (0, 1)
    os.utime(output, (0, 0))
    outcome = cli(*command, *paths, "-o", output)
    assert outcome.exit_code == 2 and not list(cli.folder.glob(".*.part"))
    return os.stat(output).st_mtime > 0


@pytest.mark.parametrize(("command", "output"), DOCUMENTS + RECORDS)
def test_a_run_with_no_result_leaves_the_old_file(cli, command, output):
    assert not rerun(cli, command, output, "missing.yaml")
    unmatched = cli.write("d.csv", "name,drift\nX,0.01\n")
    assert not rerun(cli, command, output, "c.yaml", "--demands", unmatched)


@pytest.mark.parametrize(("command", "output"), DOCUMENTS + RECORDS)
def test_with_one_bad_member_only_records_are_replaced(cli, command, output):
    assert rerun(cli, command, output, "c.yaml", "missing.yaml") == output.startswith("out")


def test_a_report_for_ci_is_always_replaced(cli):
    assert rerun(cli, ["check", "-f", "junit"], "out.xml", "missing.yaml")


@pytest.mark.parametrize(
    "command", [["export", "hinges", "c.yaml"], ["check", "c.yaml"], ["schema"]]
)
@pytest.mark.parametrize(
    "content",
    [
        SCHEDULE,
        SCHEDULE.replace(",", "\t").encode("utf-16"),
        "name,extends,status\nA,c.yaml,draft\n",
        "name,drift,status\nA,0.01,final\n",
        "TABLE:  Story Drifts\nStory,Output Case,Direction,Drift\nL1,E,X,0.01\n",
    ],
    ids=range(5),
)
def test_no_output_replaces_a_table_of_inputs(cli, command, content):
    cli.write("c.yaml")
    before = (cli.folder / cli.write("mine.csv", content)).read_bytes()
    assert cli(*command, "-o", "mine.csv").exit_code == 2
    assert (cli.folder / "mine.csv").read_bytes() == before


def test_nor_one_under_another_suffix(cli):
    assert cli("check", cli.write("c.yaml"), "-o", cli.write("s.txt", SCHEDULE)).exit_code == 2
    for _ in range(2):
        assert cli("check", "c.yaml", "-o", "out.txt").exit_code == 1


def test_no_workbook_replaces_a_schedule(cli):
    book = openpyxl.Workbook()
    book.create_sheet().append(["name", "extends"])
    book.save("mine.xlsx")
    assert (
        "may be a schedule"
        in cli("export", "hinges", cli.write("c.yaml"), "-o", "mine.xlsx").stderr
    )


@pytest.mark.parametrize(
    "command",
    [
        ["capacity", "--curve"],
        ["capacity", "--backbone"],
        ["section", "--curve"],
        ["section", "--envelope", "load"],
        ["check", "--each-criterion"],
        ["sweep", "--vary", "hoops.spacing=80,100"],
        ["detailing"],
    ],
)
def test_results_may_be_written_again(cli, command):
    for _ in range(2):
        assert cli(*command, cli.write("c.yaml"), "-f", "csv", "-o", "out.csv").exit_code < 2


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs a full device")
def test_a_full_disk_is_one_message(cli):
    os.symlink("/dev/full", "full.xlsx")
    command = [*PROGRAM, "export", "hinges", cli.write("c.yaml"), "-o", "full.xlsx"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 2 and "No space" in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize("header", ["", "Unnamed: 0"])
def test_the_index_that_pandas_saves_is_ignored(cli, header):
    cli.write("c.yaml", COLUMN_TEXT.replace("name: C1\n", ""))
    schedule = cli.write("s.csv", f"{header},name,extends\n0,A,c.yaml\n")
    demands = cli.write("d.csv", f"{header},name,drift\n0,A,0.001\n")
    (record,) = cli.records("capacity", schedule, "--demands", demands)
    assert (record["name"], record["drift_demand"]) == ("A", 0.001)
