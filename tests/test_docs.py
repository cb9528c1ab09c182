"""The docs' commands give the output shown, and their lists are complete."""

import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

import rcductility
from rcductility.files.validation import field_names
from rcductility.spec.member import Member
from tests.helpers import ROOT, SPECS

DOCS = ROOT / "docs"
EXAMPLES = SPECS, DOCS / "building", DOCS / "examples"
SESSION = re.compile(r"```console\n\$ (.*)\n((?:.*\n)*?)```")
# Each page that shows commands, and the folder that they are run in.
PAGES = {
    "README.md": "",
    "docs/tutorial.md": "",
    "docs/check.md": "",
    "docs/demands.md": "docs/building",
    "docs/new-building.md": "docs/building",
    "docs/existing-building.md": "docs/examples",
    "docs/pier.md": "docs/examples",
}


def run_in(folder, command):
    path = os.pathsep.join([os.path.dirname(sys.executable), os.environ["PATH"]])
    environment = {
        "PATH": path,
        "COLUMNS": "80",
        "PYTHONPATH": str(ROOT),
        "HOME": str(folder.parent),
        "PYTHONUNBUFFERED": "1",
    }
    return subprocess.run(
        ["bash", "-c", command], cwd=folder, env=environment, capture_output=True, encoding="utf-8"
    )


@pytest.mark.skipif(os.name != "posix", reason="the commands are for a POSIX shell")
@pytest.mark.parametrize("page", PAGES)
def test_commands_give_the_output_shown(page, tmp_path):
    for folder in EXAMPLES:
        shutil.copytree(folder, tmp_path / folder.relative_to(ROOT))
    sessions = SESSION.findall((ROOT / page).read_text("utf-8"))
    assert sessions
    for command, shown in sessions:
        done = run_in(tmp_path / PAGES[page], command)
        assert done.stdout.split() == shown.split(), command
        assert done.returncode == bool(re.search(r"\d failed", shown)), done.stderr


def test_the_api_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", (DOCS / "api.md").read_text(), re.DOTALL)[1], {})
    assert capsys.readouterr().out.splitlines()[::4] == ["C1 pass nominally-ductile", "['B2']"]


def test_every_field_is_documented():
    words = set(re.findall(r"\w+", (DOCS / "spec.md").read_text()))
    blocks = [(), *((name,) for name in field_names(Member, ())), ("bars", 0), ("demand", "storey")]
    assert {name for block in blocks for name in field_names(Member, block)} <= words


def test_the_list_of_rules_is_the_codes():
    script = runpy.run_path(str(DOCS / "rule_list.py"))
    assert script["PAGE"].read_text("utf-8") == script["page"](), "run python docs/rule_list.py"


def anchors_of(page):
    headings = re.findall("^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *DOCS.rglob("*.md")]:
        for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            assert target.exists(), f"{page.name}: {file}"
            assert not anchor or anchor in anchors_of(target), f"{page.name}: {file}#{anchor}"


@pytest.mark.parametrize(
    ("page", "files"),
    [
        (
            "new-building.md",
            ["building/typical.yaml", "building/schedule.csv", "building/core.yaml"],
        ),
        ("existing-building.md", ["examples/as-built.yaml", "examples/survey.csv"]),
        ("pier.md", ["examples/bent.yaml"]),
    ],
)
def test_a_walk_through_shows_its_files_as_they_are(page, files):
    for file in files:
        assert (DOCS / file).read_text() in (DOCS / page).read_text(), file


@pytest.mark.parametrize(
    ("picture", "spec"),
    [("column.svg", SPECS / "column-ductile.yaml"), ("core.svg", DOCS / "building/core.yaml")],
)
def test_the_pictures_are_what_draw_gives(picture, spec):
    assert (DOCS / picture).read_text("utf-8").strip() == rcductility.draw(spec).strip()
