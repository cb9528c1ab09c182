"""YAML as people save it, and as they get it wrong."""

import pytest

from tests.helpers import COLUMN_TEXT, PASSING_TEXT, result

UTILISATION = result("check")["utilisation"]
ACCENTED = COLUMN_TEXT.replace("C1", "Stütze")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("c.yml", COLUMN_TEXT),
        ("c.YAML", COLUMN_TEXT.replace("\n", "\r\n")),
        *(
            ("c.yaml", ACCENTED.encode(code))
            for code in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
        ),
        ("c.yaml", COLUMN_TEXT.upper()),
        ("c.yaml", COLUMN_TEXT.replace("\n  ", "\n\t")),
        ("c.yaml", COLUMN_TEXT.replace("\n  legs", "\n\tlegs")),
        ("c.yaml", COLUMN_TEXT.replace(": ", " :\t ").replace("\n", "  \n")),
        ("c.yaml", COLUMN_TEXT.replace("shear_span: ", "Shear span:\N{NO-BREAK SPACE}")),
        ("c.yaml", COLUMN_TEXT.replace("cover: 30", "cover: 030").replace("0.02", "2e-2")),
        ("c.yaml", f"%YAML 1.2\n---\n{COLUMN_TEXT}...\n---\n"),
    ],
    ids=range(13),
)
def test_ordinary_files_give_the_clean_result(cli, name, content):
    cli.write(f"folder/{name}", content)
    (record,) = cli.records("check", "folder")
    assert record["utilisation"] == UTILISATION and record["name"] in ("C1", "Stütze")


def test_another_code_page_is_remarked_on_and_can_be_named(cli):
    cli.write("c.yaml", COLUMN_TEXT.replace("C1", "Колонна").encode("cp1251"))
    assert "--encoding" in cli("check", "c.yaml").stderr
    assert cli.records("check", "c.yaml", "--encoding", "cp1251")[0]["name"] == "Колонна"


@pytest.mark.parametrize("name", ["NO", "1.10", "1:20", "010", "null", "2024-01-01"])
def test_a_name_stays_as_written(cli, name):
    assert (
        cli.records("check", cli.write("c.yaml", COLUMN_TEXT.replace("C1", name)))[0]["name"]
        == name
    )


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{fc: 30}", "{fc: 30,5}", "c.yaml:4:19: concrete.fc: '30,5' has a comma"),
        ("{fc: 30}", "\n  fc: 30,5", "c.yaml:5:3: concrete.fc: '30,5' is ambiguous"),
        ("{fc: 30}", "{fc:30}", "put a space after the colon"),
        ("{fc: 30}", "{fc: .nan}", "concrete.fc: expected a finite number"),
        ("{fc: 30}", "{fc: 30", "bad YAML"),
        ("{fc: 30}", "!!python/object:os.system {fc: 30}", "is not supported"),
        (
            "axial_load: 960",
            "axial_lod: 960",
            "c.yaml:17:1: axial_lod: unknown key; did you mean axial_load?",
        ),
        ("axial_load: 960", "axial_load:", "c.yaml:17:1: axial_load: has no value"),
        (
            "axial_load: 960",
            "axial_load: 960\nAxial_Load: 0",
            "c.yaml:18:1: axial_load: repeated key",
        ),
        ("1600", "1,600", "ambiguous"),
        (COLUMN_TEXT, "# nothing\n", "c.yaml:1:1: is empty"),
        (COLUMN_TEXT, "just words", "expected fields"),
        ("960", "[" * 200, "nesting is over the limit"),
        ("960", "&a [*a]", "no anchor"),
        ("C1", "x" * 3000, "over the limit"),
    ],
    ids=range(15),
)
def test_bad_input_gets_its_place_and_cause(cli, old, new, message):
    outcome = cli("check", cli.write("c.yaml", COLUMN_TEXT.replace(old, new)))
    assert outcome.exit_code == 2 and message in outcome.stderr


def test_an_alias_bomb_is_refused(cli):
    levels = "".join(f"x-{k + 1}: &a{k + 1} [{f'*a{k}, ' * 9}]\n" for k in range(12))
    assert "aliases expanded" in cli("check", cli.write("c.yaml", f"x-0: &a0 [1]\n{levels}")).stderr


def test_a_huge_file_is_refused_unread(cli):
    with open("c.yaml", "wb") as file:
        file.truncate(200 * 2**20)
    assert "over the limit of 128 MB" in cli("check", "c.yaml").stderr


def test_all_errors_come_at_once_and_other_members_are_still_reported(cli):
    bad = (
        COLUMN_TEXT.replace("fc: 30", "fc: 3")
        .replace("fy: 420,", "fy: x,")
        .replace("legs: 3", "leg: 3", 1)
    )
    cli.write("c.yaml", "---\n".join([bad, "a: [\n", PASSING_TEXT]))
    assert [record["status"] for record in cli.records("check", "c.yaml")] == [
        "error",
        "error",
        "pass",
    ]
    places = [line.split(" ")[0] for line in cli("check", "c.yaml").stderr.splitlines()]
    assert places == ["c.yaml:4:12:", "c.yaml:5:9:", "c.yaml:13:3:", "c.yaml:21:1:"]


def test_folders_globs_and_standard_input(cli):
    for name in ("d/b.yaml", "d/a/z.yaml", "d/.hidden/x.yaml", "d/notes.txt"):
        cli.write(name, COLUMN_TEXT.replace("name: C1\n", ""))
    assert [record["name"] for record in cli.records("section", "d", "d/b.yaml")] == ["z", "b"]
    assert [record["name"] for record in cli.records("section", "d/**/z.y*ml")] == ["z"]
    assert cli.records("check", "-", stdin=PASSING_TEXT)[0]["status"] == "pass"


@pytest.mark.parametrize("path", ["empty", "missing.yaml", "*.yaml", "bases"])
def test_a_path_with_no_members_is_an_error(cli, path):
    cli.write("empty/readme.txt", "")
    cli.write("bases/base.yaml", "base: true\nconcrete: {fc: 30}\n")
    assert cli("check", path).exit_code == 2


def test_extends_merges_and_the_base_is_no_member(cli):
    cli.write("d/base.yaml", COLUMN_TEXT.replace("name: C1\n", ""))
    cli.write("d/a/one.yaml", "extends: ..\\base.yaml\nhoops: {spacing: 75}\ndemand: null\n")
    (record,) = cli.records("section", "d")
    assert record["name"] == "one"
    assert record["peak_moment_kNm"] == result("section", hoops__spacing=75)["peak_moment_kNm"]
    assert cli.records("check", "d")[0]["status"] == "unchecked"


def test_a_named_base_is_still_checked_and_its_faults_point_into_it(cli):
    cli.write("c1.yaml", COLUMN_TEXT.replace("fc: 30", "fc: 3"))
    cli.write("c2.yaml", "extends: c1.yaml\n")
    assert [record["name"] for record in cli.records("check", ".")] == ["C1", "c2"]
    assert cli("check", "c2.yaml").stderr.startswith("c1.yaml:4:12: concrete.fc")


def test_an_extends_cycle_is_an_error(cli):
    cli.write("a.yaml", "extends: b.yaml\n")
    cli.write("b.yaml", "extends: a.yaml\n")
    outcome = cli("check", ".")
    assert outcome.exit_code == 2 and "a.yaml -> b.yaml -> a.yaml" in outcome.stderr


def test_anchors_last_through_the_file(cli):
    base = "--- &usual\nbase: true\n" + COLUMN_TEXT
    cli.write(
        "c.yaml", base + "---\n- {<<: *usual, name: A}\n- {<<: *usual, name: B, axial_load: 0}\n"
    )
    records = cli.records("section", "c.yaml")
    assert [(record["name"], record["axial_load_ratio"]) for record in records] == [
        ("A", 0.2),
        ("B", 0),
    ]
