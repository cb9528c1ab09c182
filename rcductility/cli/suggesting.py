"""`suggest`."""

import os
from typing import Any

from typer import BadParameter

from rcductility.cli.inputs import SUGGESTED, Inputs
from rcductility.cli.messages import say
from rcductility.cli.options import Reading
from rcductility.cli.pipeline import report_problems
from rcductility.commands.check import NOT_CHECKED
from rcductility.commands.suggest.search import Advice, Suggestion, suggest
from rcductility.files.writing import as_yaml
from rcductility.output import listing
from rcductility.output.destination import destination
from rcductility.output.text import printable, shown

_KEYS = (
    *("name", "file", "status", "rank", "changes", "added_steel_kg_per_m"),
    *("governing_check", "utilisation", "reason", "warnings"),
)
_CLASS_NOTE = (
    "A higher class is not free: the hinge must then be given the hoops that your standard "
    "asks of that class, which this tool neither checks nor counts."
)


def run_suggest(
    spec: str, reading: Reading, output: str | None, top: int, rules: str, format: str
) -> int:
    if output == "-":
        raise BadParameter(
            "name a file; the suggestions go to standard output", param_hint="--output"
        )
    inputs = Inputs([spec], reading, rules, [output])
    entry = inputs.only_entry("SPEC")
    advice = suggest(entry, inputs.options, top)
    original, suggestions = advice.original, advice.suggestions
    report_problems([original], set())
    records = [_record(rank, one) for rank, one in enumerate(suggestions, 1)]
    opening, notes = _commentary(advice)
    with destination(None) as stream:
        if format != "table":
            as_it_is = Suggestion((), 0.0, entry, original)
            listing.write_records(
                stream, _KEYS, records or [_record(None, as_it_is)], format == "csv"
            )
            say(opening, *notes)
        elif original.status != "error":
            listing.print_suggestions(stream, opening, records, notes)
    if output and suggestions:
        best = suggestions[0]
        header = [
            f"From {os.path.basename(original.file)}, {SUGGESTED}",
            *best.descriptions,
        ]
        with destination(output) as stream:
            stream.writelines(f"# {printable(line)}\n" for line in header)
            stream.write(as_yaml(best.entry))
        say(f"wrote {output}")
    elif output:
        say(f"{output}: not written, as there is no change to make")
    return 2 if original.status == "error" else int(original.status == "fail" and not suggestions)


def _record(rank: int | None, suggestion: Suggestion) -> dict[str, Any]:
    own = {
        "rank": rank,
        "changes": "; ".join(suggestion.descriptions) or None,
        "added_steel_kg_per_m": suggestion.added_steel,
    }
    record = suggestion.result.record() | own
    return {key: record[key] for key in _KEYS}


def _commentary(advice: Advice) -> tuple[str, list[str]]:
    original, nearest = advice.original, advice.nearest
    if original.status == "pass":
        return f"{original.name} already passes, at {shown(original['utilisation'])}.", []
    if original.status != "fail":
        state = "has errors" if original.status == "error" else "states no demand"
        return f"{original.name} {state}, so there is nothing to fix.", []
    reason = str(original["reason"])
    verb = "fails:" if reason.startswith(NOT_CHECKED) else "fails"
    opening = f"{original.name} {verb} {reason}."
    if advice.suggestions:
        changed = (words for one in advice.suggestions for words in one.descriptions)
        return opening, [_CLASS_NOTE] * any(words.startswith("hinge.") for words in changed)
    notes = [f"Nothing within reach passes; {original['governing_check']} governs. {advice.remedy}"]
    if (
        nearest
        and isinstance(utilisation := nearest.result["utilisation"], float)
        and utilisation > 1
    ):
        notes.append(
            f"The nearest is {'; '.join(nearest.descriptions)}, at a utilisation of "
            f"{utilisation:.2f} in {nearest.result['governing_check']}."
        )
    return opening, notes
