import math

from pytest import approx

from tests.helpers import COLUMN, changed, example, result

TOO_MUCH_DRIFT = changed(COLUMN, demand__drift=0.024)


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


def test_legs_go_only_where_there_are_bars_to_hold(cli):
    spec = cli.write("c.yaml", changed(TOO_MUCH_DRIFT, hoops__legs=2, hoops__cross_legs=2))
    changes = " ".join(record["changes"] for record in cli.records("suggest", spec, "--top", 20))
    assert "legs 2 -> 3" in changes and "legs 2 -> 4" not in changes


def test_a_higher_class_comes_with_its_caveat(cli):
    text = cli(
        "suggest", cli.write("c.yaml", changed(COLUMN, hinge__detailing="limited-ductile"))
    ).stdout
    assert "hinge.detailing limited-ductile ->" in text and "not free" in text


def test_a_spec_in_inches_gets_inch_sizes(cli):
    spec = cli.write("c.yaml", changed(example("column-us-units"), demand__drift="3.2 %"))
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
    outcome = cli("suggest", cli.write("c.yaml"))
    assert outcome.exit_code == 0 and "already passes" in outcome.stdout
