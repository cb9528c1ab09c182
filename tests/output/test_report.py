import hashlib
import html
import os
import re
import shutil
import subprocess

import pytest

import rcductility
from rcductility.member.drawing import drawing_of
from tests.helpers import COLUMN, COLUMN_TEXT, SPECS, changed

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
HOSTILE = "<script>document.title='run'</script>"


def test_the_sheet_has_every_explained_step_and_the_specs_hash(cli):
    assert cli("report", cli.write("c.yaml"), "--output", "s.html").exit_code == 0
    page = html.unescape((cli.folder / "s.html").read_text())
    for step in cli.records("check", "c.yaml", "--explain")[0]["steps"]:
        assert step["symbol"] in page and step["numbers"] in page and step["source"] in page
    assert hashlib.sha256(COLUMN_TEXT.encode()).hexdigest() in page
    assert f"rcductility {rcductility.__version__}" in page
    assert {link[:5] for link in re.findall(r'(?:src|href)="([^"]*)"', page)} == {"data:"}


def test_the_summary_has_the_worst_on_top(cli):
    for name, rotation in (("easy", 0.01), ("failing", 0.05), ("tight", 0.02), ("wrong", 9)):
        cli.write(f"d/{name}.yaml", changed(COLUMN, name=name, demand__plastic_rotation=rotation))
    cli.write("d/bare.yaml", changed(COLUMN, name="bare", concrete=None, bars=None))
    assert cli("report", "d", "--output", "s.html").exit_code == 2
    order = re.findall(r'href="#member-\d+">(\w+)', (cli.folder / "s.html").read_text())
    assert order == ["wrong", "failing", "bare", "tight", "easy"]


@pytest.mark.parametrize("member", rcductility.load(SPECS), ids=lambda member: member.name)
def test_the_drawing_has_every_bar_inside_the_outline(member):
    from matplotlib.path import Path

    drawing = drawing_of(member)
    assert Path(drawing.outline).contains_points([bar[:2] for bar in drawing.bars]).all()
    assert len(drawing.bars) >= sum(row.count or 2 for row in member.bars) and drawing.hoops


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
def test_a_browser_shows_the_name_as_text_and_prints_the_sheet(cli):
    cli("report", cli.write("c.yaml", changed(COLUMN, name=HOSTILE)), "--output", "s.html")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking"
    flags += f" disable-component-update disable-sync user-data-dir={cli.folder / 'profile'}"
    flags += " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)

    def browse(action):
        command = [
            BROWSER,
            *(f"--{flag}" for flag in flags.split()),
            action,
            (cli.folder / "s.html").as_uri(),
        ]
        return subprocess.run(
            command, capture_output=True, text=True, timeout=120, check=True
        ).stdout

    dom = browse("--dump-dom")
    assert "<script" not in dom and "<h2>&lt;script&gt;" in dom and dom.count("<img") == 3
    browse("--print-to-pdf=s.pdf")
    assert 3 <= len(re.findall(rb"/Type /Page\b", (cli.folder / "s.pdf").read_bytes())) <= 12
