import re
import sys

import pytest

from rcductility.commands import listing
from tests.promises.surface import flags


@pytest.mark.parametrize("command", flags())
def test_help_shows_no_python_type_and_has_examples(cli, command):
    text = cli(*command.split(), "--help").stdout
    assert "Examples:" in text and not re.search(
        r"<\w|\[x[<>]|\{[A-Z]|\b(str|int|float|None)\b", text
    )


@pytest.mark.parametrize("command", flags())
def test_help_breaks_no_word_in_a_narrow_terminal(cli, command, monkeypatch):
    words = []
    for columns in (50, 200):
        monkeypatch.setenv("COLUMNS", str(columns))
        words.append(cli(*command.split(), "--help").stdout.split())
    assert words[0] == words[1]


def test_help_lists_an_options_choices_and_default(cli):
    text = " ".join(cli("check", "--help").stdout.split())
    assert "One of table, json, csv, junit or github. Default: table." in text


def test_a_command_is_one_module_and_one_line(cli, monkeypatch):
    cli.write(
        "new/depth.py",
        '''"""The section's depth.

Examples:
rcductility depth c.yaml
"""
from rcductility.commands.answer import Answer
from rcductility.commands.command import Command

class Depth(Answer):
    depth_mm: float | None = None

def assess(load_cases):
    hinge = load_cases[0].hinge
    return Depth(sheet=hinge.new_sheet("Depth"), depth_mm=hinge.layout.depth)

COMMAND = Command("depth", Depth, ("depth_mm",), id, assess)
''',
    )
    package = sys.modules["rcductility.commands"]
    monkeypatch.setattr(package, "__path__", [*package.__path__, str(cli.folder / "new")])
    monkeypatch.setitem(listing.COMMANDS, "depth", listing.Listing(listing.WHOLE_MEMBER))
    assert "The section's depth." in cli("--help").stdout
    assert "rcductility.commands.depth" not in sys.modules
    assert cli.records("depth", cli.write("c.yaml"))[0]["depth_mm"] == 400
    assert (
        cli.records("sweep", "depth", "c.yaml", "--vary", "section.depth=500")[0]["depth_mm"] == 500
    )
