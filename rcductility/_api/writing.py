"""What a call may write, and in which units."""

import os
from collections.abc import Sequence

from rcductility._api.inputs import Path


def checked_output(output: Path | None, inputs: Sequence[str]) -> str | None:
    """As on the command line, it may replace no spec, schedule or table of demands."""
    if output is None:
        return None
    from typer import BadParameter

    from rcductility.cli.overwriting import refuse_overwriting

    try:
        refuse_overwriting(inputs, [os.fspath(output)])
    except BadParameter as error:
        raise ValueError(error.message) from None
    return os.fspath(output)


def in_us_units(units: str) -> bool:
    if units not in ("si", "us"):
        raise ValueError(f"units is 'si' or 'us', not {units!r}")
    return units == "us"
