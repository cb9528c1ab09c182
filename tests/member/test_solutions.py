import pytest

import rcductility
from rcductility.commands.listing import COMMANDS, command_named
from rcductility.commands.report import dossiers
from rcductility.commands.runner import run, run_together
from rcductility.files.source import Source
from rcductility.member import solutions
from rcductility.member.analysis import analysis_of, request_analysis
from rcductility.member.case import Loading
from rcductility.member.directions import cases_of
from rcductility.member.options import Options
from rcductility.working.errors import Refusal
from tests.helpers import COLUMN, SPECS, changed, result

ENTRIES = list(Source([str(SPECS)]).entries())


@pytest.fixture
def batches(monkeypatch):
    """The sections that the solver was given, call by call."""
    seen, analyse = [], solutions.analyse
    monkeypatch.setattr(solutions, "analyse", lambda batch: seen.append(batch) or analyse(batch))
    return seen


def test_a_report_solves_each_section_once_and_in_one_batch(batches):
    dossiers(ENTRIES, Options())
    (batch,) = batches
    assert len(batch) == len(set(batch)) >= len(ENTRIES)


def test_commands_run_together_give_what_each_gives_alone():
    commands, options = [command_named(name) for name in COMMANDS], Options(explain=True)
    alone = [run(command, ENTRIES, options) for command in commands]
    assert run_together(commands, ENTRIES, options) == alone


def test_load_cases_share_a_batch_and_equal_loads_share_a_solution(batches):
    member, shared = rcductility.parse(COLUMN), solutions.Solutions()
    loadings = [Loading(load, member.demand) for load in (0, 2000, 2000)]
    cases = [cases_of(member, Options(), shared)[0].under(loading) for loading in loadings]
    for case in cases:
        request_analysis(case)
    moments = [analysis_of(case).nominal.moment / 1e6 for case in cases]
    assert list(map(len, batches)) == [2]
    assert moments == [result("section", axial_load=n)["nominal_moment_kNm"] for n, _ in loadings]


def test_reading_a_part_that_is_missing_refuses_the_member():
    (case,) = cases_of(rcductility.parse(changed(COLUMN, shear_span=None)), Options())
    with pytest.raises(Refusal, match="shear_span: missing"):
        _ = case.shear_span
