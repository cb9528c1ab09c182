"""A plain table's columns, and the members that its rows go to."""

import pytest
from pytest import approx

from rcductility import SpecError
from tests.demands.tables import taken


def only(cli, header, *rows, **options):
    return taken(cli, "\n".join((header, *(f"L1-C1,{row}" for row in rows))), **options)


@pytest.mark.parametrize(
    ("header", "cell", "kind", "size"),
    [
        ("demand.drift", "-0.01", "drift", 0.01),
        ("drift_%", "2", "drift", 0.02),
        ("plastic_rotation_mrad", "5", "plastic_rotation", 0.005),
        ("Total rotation [deg]", "0.5729578", "total_rotation", 0.01),
        ("ductility", "3", "ductility", 3),
        ("displacement [in]", "2", "displacement", 50.8),
        ("story drift", "0.02", "storey", 0.02),
        ("cross_drift", "-0.02", "drift", 0.02),
    ],
)
def test_headers(cli, header, cell, kind, size):
    assert [one[:2] for one in only(cli, f"member,{header}", cell).cases] == [(kind, approx(size))]


@pytest.mark.parametrize(
    ("header", "row", "cause"),
    [
        ("name,drift,demand.drift", "0.01,0.02", "two columns give the same demand"),
        ("name,drift,Pu", "0.01,5", "compression positive; if not, remove"),
        ("name,drift,axial_load,axial_loads", "0.01,5,6", "compression positive"),
        ("name,drift,drift_y", "0.01,0.02", "its own row"),
        ("name,drift,ductilty", "0.01,2", r"did you mean ductility\? If not"),
        ("name,drift,peak ductility demand", "0.01,2", "did you mean ductility"),
        ("name,drift,total_rotations", "0.01,2", "did you mean plastic_rotation"),
        ("name,drift,axial_load", ",5", "0.csv:2:3: axial_load: has no demand"),
        ("name,drift,bending", "0.01,sideways", "0.csv:2:3: bending: expected sagging"),
        ("name,drift", "0.01,7", "under no header"),
        ("name,drift", "some", "0.csv:2:2: drift: expected a finite"),
        ("name,drift", "0.01\n,0.02\n,0.03", "0.csv:3:1: name: missing\n0.csv:4:1"),
        ("name,drift,axial_load_k", "0.01,5", "compression positive"),
    ],
)
def test_what_may_be_a_misread_demand_is_refused(cli, header, row, cause):
    with pytest.raises(SpecError, match=cause):
        only(cli, header, row)


@pytest.mark.parametrize(
    "header",
    [
        "drift,axial_load,P",
        "drift,axial_load,residual drift",
        "plastic_rotation,axial_load,rotation limit",
    ],
)
def test_other_columns_are_ignored_with_a_remark(cli, header):
    found = only(cli, f"name,case,combo,{header}", "A,B,0.01,500,9")
    assert found.sizes == {"A": 0.01} and found.loads() == [500]
    assert [remark.split(": ")[0] for remark in found.remarks] == ["0.csv:1:6"]


@pytest.mark.parametrize(
    ("row", "senses"),
    [
        ("0.01,", [None]),
        ("0,", [None]),
        ("-0.01,", ["negative"]),
        ("-0.01,Sagging", [0]),
        ("0.01,hogging", [180]),
        ("0.01,both", [0, 180]),
        ("0.01,35 deg", [35]),
    ],
)
@pytest.mark.parametrize("demand", ["drift", "storey.drift"])
def test_senses(cli, demand, row, senses):
    assert [one.sense for one in only(cli, f"name,{demand},bending", row).cases] == senses


def test_an_envelopes_rows_share_their_loads(cli):
    header = "name,case,step_type,axial_load,drift"
    found = only(cli, header, "A,Max,100,0.01", "A,MIN,900,0.02", "B,Step,1,0.01", "B,Step,2,0.02")
    assert [(one.case, one.size, one.axial_load) for one in found.cases] == [
        ("A", 0.02, 900),
        ("A", 0.02, 100),
        ("B", 0.01, 1),
        ("B", 0.02, 2),
    ]


def test_an_envelope_of_sways_keeps_each_row(cli):
    header = "name,case,step_type,axial_load,storey.height,storey.elastic_drift,storey.drift"
    found = only(cli, header, "A,Max,100,3000,0.004,0.03", "A,Min,900,3000,-0.03,-0.02")
    assert {(round(one.size, 6), one.axial_load, one.sense) for one in found.cases} == {
        (size, load, sense)
        for size in (0.026, 0)
        for load in (100, 900)
        for sense in (None, "negative")
    }


def test_a_sway_as_lengths_is_ranked_by_its_plastic_part(cli):
    found = only(cli, "name,storey.displacement,storey.elastic_displacement", "50,20", ",20")
    assert [(one.size, one.sense) for one in found.cases] == [(30, None), (0, None)]


@pytest.mark.parametrize(
    ("header", "good", "bad"), [("drift", "-0.3", "0.31"), ("ductility", "-2", "200")]
)
def test_a_demand_out_of_range_is_its_members_own_fault(cli, header, good, bad):
    spec = cli.write("c.yaml")
    tables = (cli.write(f"{n}.csv", f"name,{header}\nC1,{v}\n") for n, v in enumerate((good, bad)))
    first, second = (cli.records("check", spec, "--demands", table)[0] for table in tables)
    assert first["status"] != "error" and f"1.csv:2:2: {header}" in second["error"]


ROWS = "element,drift\nL7/C9,0.01\nL8/C9,0.02\nL1-C1,0.005\nL8/C2,0.03\n"


@pytest.mark.parametrize(
    ("elements", "taken_rows"),
    [
        (["l7/c9"], ["L1-C1", "L7/C9"]),
        (["L*/C9", "L7/*"], ["L1-C1", "L7/C9", "L8/C9"]),
        (["L9/C9"], ["L1-C1"]),
    ],
)
def test_rows_find_a_member_by_its_elements_too(cli, elements, taken_rows):
    found = taken(cli, ROWS, elements=elements)
    assert [one.element for one in found.cases] == taken_rows and not found.warnings
    assert len(found.demands.unmatched()) == 4 - len(taken_rows)


def test_a_pattern_that_fits_no_row_warns(cli):
    found = taken(cli, ROWS, name="X", elements=["L7/C9", "L9/C9"])
    assert "'L9/C9'" in found.warnings["no-demand-row"]


def test_unmatched_names_are_listed_up_to_ten_with_a_hint(cli):
    text = "name,drift\nL1-C1,0.01\nL1-C11,0.01\n" + "".join(f"X{n},0.01\n" for n in range(11))
    first, *_, last = problems = taken(cli, text).demands.unmatched()
    assert (
        first.message == "'L1-C11' matches no member; did you mean L1-C1?" and len(problems) == 11
    )
    assert (last.message, last.place.line) == ("2 more names match no member", 13)


def test_two_members_of_one_name_warn_unless_they_have_elements(cli):
    cli.write("c.yaml")
    cli.write("s.csv", "name,extends,elements\nA,c.yaml,\nA,c.yaml,\nA,c.yaml,A\n")
    records = cli.records(
        "section", "s.csv", "--demands", cli.write("d.csv", "name,drift\nA,0.01\n")
    )
    assert [[w["code"] for w in r["warnings"]] for r in records] == [[], ["repeated-name"], []]
