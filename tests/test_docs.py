"""The docs' commands give the output shown, and their lists are complete."""

import os
import re
import runpy
import shutil
import subprocess
import sys

import pytest

from rcductility.files.validation import field_names
from rcductility.spec.member import Member
from tests.helpers import ROOT, SPECS

DOCS = ROOT / "docs"
SESSION = re.compile(r"```console\n\$ (.*)\n((?:.*\n)*?)```")
# Each page that shows commands, and the folder that they are run in.
PAGES = {
    "README.md": "",
    "docs/tutorial.md": "",
    "docs/check.md": "",
    "docs/demands.md": "docs/building",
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
    for folder in (SPECS, DOCS / "building"):
        shutil.copytree(folder, tmp_path / folder.relative_to(ROOT))
    sessions = SESSION.findall((ROOT / page).read_text("utf-8"))
    assert sessions
    for command, shown in sessions:
        done = run_in(tmp_path / PAGES[page], command)
        assert done.stdout.split() == shown.split(), command
        assert done.returncode == ("1 failed" in shown), done.stderr


def test_the_api_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", (DOCS / "api.md").read_text(), re.DOTALL)[1], {})
    assert capsys.readouterr().out.startswith("C1 pass nominally-ductile\n")


def test_every_field_is_documented():
    words = set(re.findall(r"\w+", (DOCS / "spec.md").read_text()))
    blocks = [(), *((name,) for name in field_names(Member, ())), ("bars", 0), ("demand", "storey")]
    assert {name for block in blocks for name in field_names(Member, block)} <= words


def test_the_list_of_rules_is_the_codes():
    script = runpy.run_path(str(DOCS / "rule_list.py"))
    assert script["PAGE"].read_text("utf-8") == script["page"](), "run python docs/rule_list.py"


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *DOCS.rglob("*.md")]:
        for target in re.findall(r"\]\(([^)#]+)", page.read_text("utf-8")):
            assert (page.parent / target).exists(), f"{page.name}: {target}"
