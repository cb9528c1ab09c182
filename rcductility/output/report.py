"""The calculation sheet: one HTML page that needs nothing else."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby

from jinja2 import Environment, PackageLoader, StrictUndefined

from rcductility._version import __version__
from rcductility.commands.report import Dossier
from rcductility.output.plots import svg_of
from rcductility.output.text import heading, printable, shown, verdict_of
from rcductility.output.writer import Tally
from rcductility.working.figures import Chart, Drawing
from rcductility.working.result import Step, problems_of


def _image(figure: Chart | Drawing) -> str:
    """As an image, not inline, so that no text in a figure can become part of the page."""
    return "data:image/svg+xml;base64," + base64.b64encode(svg_of(figure)).decode()


def _grouped(steps: Sequence[Step]) -> list[tuple[str, list[Step]]]:
    working = (step for step in steps if not step.equation.startswith("default"))
    return [(group, list(own)) for group, own in groupby(working, key=lambda step: step.group)]


def _defaults(steps: Sequence[Step]) -> list[Step]:
    return list({s.symbol: s for s in steps if s.equation.startswith("default")}.values())


def render(
    dossiers: Sequence[Dossier], tally: Tally, file_hashes: Mapping[str, str]
) -> Iterator[str]:
    environment = Environment(
        loader=PackageLoader("rcductility.output", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    environment.filters |= {
        "shown": shown,
        "verdict": verdict_of,
        "problems": problems_of,
        "heading": heading,
        "image": _image,
        "grouped": _grouped,
        "defaults": _defaults,
    }
    return environment.get_template("report.html").generate(
        dossiers=dossiers, tally=tally, file_hashes=file_hashes, version=__version__
    )
