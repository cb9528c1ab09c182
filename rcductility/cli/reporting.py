"""`report`."""

import hashlib
import sys
from pathlib import Path

from typer import BadParameter

from rcductility.cli.inputs import Inputs
from rcductility.cli.messages import progress, say, say_account
from rcductility.cli.options import Reading, Titling
from rcductility.cli.pipeline import report_problems
from rcductility.commands.report import dossiers
from rcductility.output.destination import destination
from rcductility.output.report import Project, render
from rcductility.output.writer import Tally


def run_report(
    paths: list[str],
    reading: Reading,
    titling: Titling,
    output: str | None,
    rules: str,
    strict: bool,
) -> int:
    if output is None and sys.stdout.isatty():
        raise BadParameter("name the page to write, such as sheet.html", param_hint="--output")
    if output and output.lower().endswith(".pdf"):
        raise BadParameter(
            "the sheet is HTML; print it to PDF from a browser", param_hint="--output"
        )
    inputs = Inputs(paths, reading, rules, [output])
    members = dossiers(list(inputs.entries()), inputs.options, titling.full)
    verdicts, tally = [member.verdict for member in members], Tally()
    tally.add(verdicts)
    report_problems(verdicts, set())
    tally.leftovers = inputs.report_unmatched()
    side_files = [*(reading.demands or ()), *[rules] * Path(rules).is_file()]
    files = {verdict.file for verdict in verdicts if verdict.status != "error"}.union(side_files)
    hashes = {
        f: hashlib.sha256(Path(f).read_bytes()).hexdigest() for f in files if Path(f).is_file()
    }
    choices = titling.units == "us", titling.full
    project = Project(*titling[:4], hashes, side_files, *choices)
    with destination(output, tally.has_errors) as stream, progress() as show:
        done = 0
        for part in render(members, tally, project):
            stream.write(part)
            if "</article>" in part:
                show(done := done + 1)
    say_account(tally.leftovers.account)
    say(f"wrote {output}; {tally}" if output else str(tally))
    return tally.exit_status(strict)
