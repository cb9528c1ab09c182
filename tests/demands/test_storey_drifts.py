"""An export's storey drift reaches a hinge as the same sway does when it is typed."""

import pytest
import yaml
from pytest import approx

from tests.demands.test_load_cases import DRIFTS, FREE, checked
from tests.helpers import case, changed, example, result

BEAM = case("papers/story-drift")
EXPORT = DRIFTS + "L1,TH01,NonDirHist,Max,X,0.0245,4\n"
# Hinges of h/2 at the faces of 600 mm columns are 6000 - 600 - 300 apart.
MAGNIFIED = 6000 / 5100


def warned(record):
    return {warning["code"] for warning in record["warnings"]}


@pytest.mark.parametrize("command", ["check", "detailing-class", "rotation"])
def test_a_beam_fares_as_it_does_with_the_sway_typed(cli, command):
    typed = result(command, BEAM, demand__storey={"drift": 0.0245})
    record = checked(cli, BEAM, EXPORT, command=command)
    assert (record["status"], record["utilisation"]) == (typed.status, approx(typed["utilisation"]))
    assert not warned(record) & {"drift-geometry", "demand-not-read"}


def test_eq_2_magnifies_it_and_fails_the_beam(cli):
    record = checked(cli, BEAM, EXPORT, command="detailing-class")
    assert record["plastic_rotation_rad"] == approx(0.0245 * MAGNIFIED)
    assert record["required_class"] == "ductile"
    assert checked(cli, BEAM, EXPORT)["status"] == "fail"


def test_capacity_takes_a_beams_rotation_on_top_of_its_yield_drift(cli):
    record = checked(cli, BEAM, EXPORT, command="capacity")
    assert record["drift_demand"] == approx(record["bilinear_yield_drift"] + 0.0245 * MAGNIFIED)
    assert checked(cli, FREE, EXPORT, command="capacity")["drift_demand"] == 0.0245


def test_the_specs_storeys_keep_their_elastic_parts(cli):
    storeys = {"storey": {"elastic_drift": 0.004}, "storey_below": {"elastic_drift": 0.006}}
    beam = changed(BEAM, demand=BEAM["demand"] | storeys)
    record = checked(cli, beam, EXPORT, command="detailing-class")
    assert record["plastic_rotation_rad"] == approx((0.0245 - 0.005) * MAGNIFIED)


@pytest.mark.parametrize(
    ("change", "magnified"),
    [
        ({"demand": None}, (5400 + 600) / (5400 - 300)),
        ({"demand": None, "design": {"clear_span": 4000}}, (4000 + 600) / (4000 - 300)),
        ({"hinge__action": "unidirectional"}, MAGNIFIED),
    ],
)
def test_a_frame_that_is_not_given_is_estimated_with_a_warning(cli, change, magnified):
    record = checked(cli, changed(BEAM, **change), EXPORT, command="detailing-class")
    assert record["plastic_rotation_rad"] == approx(0.0245 * magnified)
    assert "drift-geometry" in warned(record)


@pytest.mark.parametrize("spec", [BEAM, FREE])
def test_a_sway_that_the_spec_states_is_still_checked(cli, spec):
    spec = changed(spec, demand__storey={"drift": 0.06})
    record = checked(cli, spec, EXPORT)
    assert record["governing_case"] == "spec"
    assert record["utilisation"] == approx(result("check", spec)["utilisation"])


def test_a_sway_that_is_set_for_the_storey_below_goes_with_the_exports(cli):
    below = ["--set", "demand.storey_below.drift=0.06"]
    record = checked(cli, BEAM, EXPORT, options=below, command="detailing-class")
    assert record["plastic_rotation_rad"] == approx((0.0245 + 0.06) / 2 * MAGNIFIED)


def test_a_column_whose_hinges_are_placed_turns_further(cli):
    column = changed(FREE, demand={"hinge_spacing": 2400, "storey": {"height": 3600}})
    record = checked(cli, column, EXPORT, command="detailing-class")
    assert record["plastic_rotation_rad"] == approx(0.0245 * 1.5)
    typed = result("check", column, demand__storey__drift=0.0245)
    assert checked(cli, column, EXPORT)["utilisation"] == approx(typed["utilisation"])


@pytest.mark.parametrize("spec", [FREE, changed(example("wall-rectangular"), name="L1-W1")])
def test_columns_and_walls_get_a_class_too(cli, spec):
    record = checked(cli, changed(spec, demand=None), EXPORT, command="detailing-class")
    assert record["plastic_rotation_rad"] == 0.0245 and record["required_class"]


@pytest.mark.parametrize("field", ["drift", "storey.drift"])
def test_a_drift_that_is_set_overrides_the_export(cli, field):
    assert (
        checked(cli, BEAM, EXPORT, options=["--set", f"demand.{field}=0.005"])["status"] == "pass"
    )


@pytest.mark.parametrize("spec", [BEAM, FREE])
def test_suggest_loses_no_demand(cli, spec):
    spec = changed(spec, demand__plastic_rotation=0.021)
    table = cli.write("d.csv", EXPORT)
    cli("suggest", cli.write("b.yaml", spec), "--demands", table, "--output", "fixed.yaml")
    text = (cli.folder / "fixed.yaml").read_text()
    assert yaml.safe_load(text)["demand"] == spec["demand"] and "same --demands" in text
