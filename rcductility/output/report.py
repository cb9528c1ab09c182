"""The calculation sheet: one HTML page that needs nothing else."""

import base64
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from itertools import groupby
from typing import NamedTuple

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from rcductility._version import __version__
from rcductility.commands.report import Dossier
from rcductility.output import mathml, svg
from rcductility.output.answers import answer
from rcductility.output.criterion_table import criterion_row
from rcductility.output.rule_table import in_its_words, rule_row, rules_heading
from rcductility.output.text import heading, printable, shown, unit_heading, verdict_of
from rcductility.output.writer import Tally
from rcductility.working.figures import Chart, Drawing
from rcductility.working.result import Step, problems_of

_QUANTITY = re.compile(r"(?<![\w.])(-?[0-9]+(?:\.[0-9]+)?(?:e\+[0-9]+)?) (mm2|mm|kNm|kN|MPa)\b")


class Project(NamedTuple):
    """`files` has the SHA-256 of each file that was read. `side_files` are not specs."""

    title: str | None
    job: str | None
    author: str | None
    revision: str | None
    files: Mapping[str, str]
    side_files: Sequence[str]
    us_units: bool
    full: bool


class Article(NamedTuple):
    """Members alike in all but name share one. `section_in` is the one that draws its section."""

    number: int
    members: list[Dossier]
    section_in: "Article | None"


def _articles(dossiers: Sequence[Dossier]) -> list[Article]:
    alike, drawn = dict[object, Article](), dict[object, Article]()
    for index, dossier in enumerate(dossiers):
        verdict, section = dossier.verdict, tuple(dossier.section_inputs)
        values = tuple(v for key, v in verdict.values.items() if key != "governing_element")
        others = tuple(row for row in dossier.other_inputs if row[0] != "elements")
        key = index if verdict.status == "error" else (section, others, values, verdict.warnings)
        if key not in alike:
            same = (section, repr(dossier.drawing))
            alike[key] = Article(len(alike) + 1, [], drawn.get(same))
            drawn.setdefault(same, alike[key])
        alike[key].members.append(dossier)
    return list(alike.values())


def _image(figure: Chart | Drawing, us_units: bool) -> str:
    """As an image, not inline, so that no text in a figure can become part of the page."""
    text = (
        svg.chart(figure, us_units) if isinstance(figure, Chart) else svg.drawing(figure, us_units)
    )
    return "data:image/svg+xml;base64," + base64.b64encode(text.encode()).decode()


def _value(step: Step, us_units: bool) -> str:
    is_drift = not step.unit and re.match(r"(ultimate )?drift", step.symbol)
    head = heading("drift") if is_drift else unit_heading(step.unit, us_units)
    return f"{head.show(step.value)} {head.unit or step.unit}".rstrip()


def _converted(text: object, us_units: bool) -> str:
    def convert(matched: re.Match[str]) -> str:
        head = unit_heading(matched[2], us_units=True)
        return f"{float(matched[1]) / head.scale:.4g} {head.unit}"

    return _QUANTITY.sub(convert, str(text)) if us_units else str(text)


def render(dossiers: Sequence[Dossier], tally: Tally, project: Project) -> Iterator[str]:
    environment = Environment(
        loader=PackageLoader("rcductility.output", "templates"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        finalize=lambda value: printable(value) if type(value) is str else value,
    )
    in_units: dict[str, Callable[..., object]] = {
        "heading": heading,
        "image": _image,
        "value": _value,
        "converted": _converted,
        "rule_row": rule_row,
        "criterion_row": criterion_row,
        "answer": partial(answer, "check"),
    }
    environment.filters |= {
        **{
            name: partial(formatter, us_units=project.us_units)
            for name, formatter in in_units.items()
        },
        "shown": shown,
        "rules_heading": rules_heading,
        "in_its_words": in_its_words,
        "verdict": verdict_of,
        "problems": problems_of,
        "equation": lambda text: Markup(mathml.equation(text)),
        "remark": lambda text: Markup(mathml.remark(printable(text))),
        "symbol": lambda text: Markup(mathml.symbol(text)),
        "runs": lambda items, n: [(k, list(g)) for k, g in groupby(items, lambda item: item[:n])],
    }
    return environment.get_template("report.html").generate(
        articles=_articles(dossiers),
        count=len(dossiers),
        tally=tally,
        project=project,
        version=__version__,
    )
