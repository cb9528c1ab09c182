"""Programs written against the released commit keep working, and its files still open whole."""

import json

import pytest
from pytest import approx

import rcductility
from tests.promises import surface
from tests.promises.surface import RELEASED

PROMISED = json.loads((RELEASED / "surface.json").read_text())


def holds(now, then):
    """Whether every released value is still there. New fields may stand beside them."""
    if isinstance(then, dict):
        return all(key in now and holds(now[key], value) for key, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == then


def test_released_specs_and_schedules_open_with_every_value():
    now = surface.members()
    assert len(PROMISED["members"]) == 15
    for name, fields in PROMISED["members"].items():
        assert holds(json.loads(now[name]), json.loads(fields)), name


def test_a_released_table_of_demands_and_rule_file_still_apply(cli):
    files = RELEASED / "files"
    options = "--demands", files / "demands.csv", "--rules", files / "rules.yaml"
    first, second = cli.records("detailing-class", files / "schedule.csv", *options)
    assert (first["plastic_rotation_rad"], second["plastic_rotation_rad"]) == (0.017, 0.004)
    assert second["ductile_limit_per_m"] == approx(19 * 2 * 420 / 205_000 / 0.4, rel=0.02)


@pytest.mark.parametrize("run", PROMISED["records"])
def test_keys_remain_and_csv_columns_keep_their_positions(run):
    now, then = surface.records(surface.RUNS[run]), PROMISED["records"][run]
    assert f"{now['csv']},".startswith(f"{then['csv']},")
    assert set(now["json"].split()) >= set(then["json"].split())


def test_commands_and_flags_remain():
    now = surface.flags()
    for command, flags in PROMISED["flags"].items():
        assert set(now[command].split()) >= set(flags.split()), command


def test_api_names_and_arguments_remain():
    now, then = surface.api(), PROMISED["api"]
    assert set(now["names"]) >= set(then["names"]) and set(now["Result"]) >= set(then["Result"])
    assert all(hasattr(rcductility, name) for name in then["names"])
    assert now["Step"] == then["Step"]
    assert now["Result()"][: len(then["Result()"])] == then["Result()"]
    for name, parameters in then["parameters"].items():
        assert now["parameters"][name][: len(parameters)] == parameters


def test_every_released_warning_code_can_still_be_accepted():
    assert set(surface.warning_codes().split()) >= set(PROMISED["warning_codes"].split())


@pytest.mark.parametrize(("rotation", "status"), [("0.001", 0), ("0.2", 1), ("much", 2)])
def test_exit_statuses_remain(cli, rotation, status):
    setting = f"demand.plastic_rotation={rotation}"
    assert cli("check", surface.COLUMN, "--set", setting).exit_code == status
