from xml.etree import ElementTree

import pytest
from pytest import approx

from tests.helpers import COLUMN, COLUMN_TEXT, SPECS, changed, codes, example, result

FAILING = COLUMN_TEXT.replace("C1", "C2").replace("0.02", "0.05")


def test_every_example_passes(cli):
    assert {record["status"] for record in cli.records("check", SPECS)} == {"pass"}
    assert cli("check", SPECS, "--strict").exit_code == 0


def test_the_greatest_utilisation_governs():
    outcome = result("check", demand__drift=0.018)
    assert outcome["governing_check"] == "capacity"
    assert outcome["utilisation"] == result("capacity", demand__drift=0.018)["utilisation"]
    assert outcome["detailing_class_utilisation"] == approx(0.1105 / 0.18375)


def test_a_method_that_does_not_apply_makes_no_noise():
    outcome = result("check")
    assert outcome["rotation_utilisation"] is None and not outcome.warnings
    assert not result("check", example("beam-frame")).warnings


def test_no_demand_is_unchecked():
    assert result("check", demand=None).status == "unchecked"


@pytest.mark.parametrize(
    ("spec", "changes", "cause"),
    [
        (COLUMN, {"demand__ductility": 2}, "machida-web-steel"),
        (COLUMN, {"hinge__detailing": None}, "no-declared-class"),
        (COLUMN, {"hoops": None}, "class-without-hoops"),
        (COLUMN, {"axial_load": 4000, "hoops__spacing": 300}, "demand-beyond-analysis"),
        (example("beam-frame"), {"demand": {"drift": 0.01}}, "no-limit-state"),
        (example("beam-frame"), {"hinge__detailing": None}, "no-declared-class"),
        (
            example("beam-high-strength"),
            {"shear_span": 900, "hoops__spacing": 400, "demand": {"plastic_rotation": 0.002}},
            "shear-governs",
        ),
        (example("wall-rectangular"), {"boundary": None}, "class-without-hoops"),
    ],
)
def test_a_demand_that_no_method_could_check_is_a_failure(spec, changes, cause):
    outcome = result("check", spec, **changes)
    assert (outcome.status, outcome["utilisation"]) == ("fail", None)
    assert "no method could check" in outcome["reason"] and cause in outcome["reason"]


def test_accepting_a_warning_does_not_pass_an_extrapolation():
    accepted = ["machida-web-steel", "machida-axial-stress"]
    outcome = result("check", demand__ductility=2, accept=accepted)
    assert outcome.status == "fail" and codes(outcome) == {"demand-not-checked"}


def test_strict_fails_on_a_warning_unless_it_is_accepted(cli):
    warned = changed(COLUMN, steel__fu=None)
    cli.write("a.yaml", warned)
    cli.write("b.yaml", warned | {"accept": ["assumed-fu"]})
    assert (cli("check", "a.yaml").exit_code, cli("check", "a.yaml", "--strict").exit_code) == (
        0,
        1,
    )
    assert cli("check", "a.yaml", "--strict", "--accept", "assumed-fu").exit_code == 0
    (record,) = cli.records("check", "b.yaml")
    assert (record["warnings"], record["accepted_warnings"]) == ([], ["assumed-fu"])


def test_the_table_ends_with_reasons_and_a_summary(cli):
    outcome = cli("check", cli.write("c.yaml", f"{COLUMN_TEXT}---\n{FAILING}"))
    assert outcome.exit_code == 1 and "C2: detailing-class: a plastic rotation" in outcome.stdout
    assert outcome.stdout.endswith("2 members: 1 passed, 1 failed\n")


@pytest.fixture
def mixed(cli):
    documents = COLUMN_TEXT, FAILING, "member: slab\n", COLUMN_TEXT.replace("demand", "x-demand")
    return cli.write("c.yaml", "---\n".join(documents))


def test_junit(cli, mixed):
    suite = ElementTree.fromstring(cli("check", mixed, "--format", "junit").stdout)[0]
    assert [suite.get(key) for key in ("tests", "failures", "errors", "skipped")] == [
        "4",
        "1",
        "1",
        "1",
    ]
    assert [[child.tag for child in case] for case in suite] == [
        [],
        ["failure"],
        ["error"],
        ["skipped"],
    ]


def test_github_annotations_point_at_the_line(cli, mixed):
    lines = cli("check", mixed, "--format", "github").stdout.splitlines()
    assert lines[0].startswith("::error file=c.yaml,line=21,title=C2::C2 fails: detailing-class")
    assert lines[1].startswith("::error file=c.yaml,line=41,col=1,")


def test_a_governing_rotation_check_keeps_its_range_warnings():
    outcome = result(
        "check", example("beam-flanged"), hinge={"action": "unidirectional", "detailing": "ductile"}
    )
    assert outcome["governing_check"] == "rotation" and "zhou-shape" in codes(outcome)


def test_signs_of_an_unreal_member_are_warned_of():
    assert "legs-without-bars" in codes(result("check", hoops__legs=12))
    assessed = {"demand": {"drift": 0.035}, "assessment": {"limit_state": "asce41-cp"}}
    assert "drift-beyond-analysis" in codes(
        result("check", example("beam-flanged"), hoops__cross_legs=2, **assessed)
    )
