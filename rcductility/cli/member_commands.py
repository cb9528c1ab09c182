"""The commands that give one record for each member."""

from enum import StrEnum
from typing import Annotated, Any

from typer import BadParameter, Option

from rcductility.cli.options import (
    AsCheckFormat,
    AsFormat,
    CheckFormat,
    Format,
    Paths,
    Plot,
    Reading,
    Reporting,
    Rules,
    with_shared_options,
)


class BondPreset(StrEnum):
    cyclic = "cyclic"
    good = "mc2010-good"
    other = "mc2010-other"


def _run(*arguments: Any, **options: Any) -> int:
    from rcductility.cli.pipeline import run_command

    return run_command(*arguments, **options)


def _setting(reading: Reading, *settings: str) -> Reading:
    return reading._replace(settings=[*(reading.settings or ()), *settings])


@with_shared_options
def ductility(
    paths: Paths, reading: Reading, reporting: Reporting, format: AsFormat = Format.table
) -> int:
    """Displacement ductility factor (Machida et al.).

    Checked against demand.ductility. The formula is for lightly tied, lightly loaded rectangles.

    Examples:
    rcductility ductility pier.yaml --explain
    rcductility ductility piers/ --set demand.ductility=4
    """
    return _run("ductility", paths, reading, reporting, format)


@with_shared_options
def slip(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    bond: Annotated[
        BondPreset | None, Option(case_sensitive=False, help="Bond law, in place of the spec's.")
    ] = None,
    curvature: Annotated[
        str | None, Option(metavar="VALUE", help="Also give the slip at this curvature (1/m).")
    ] = None,
    format: AsFormat = Format.table,
) -> int:
    """Bar slip and fixed-end rotation (Mergos & Kappos).

    Examples:
    rcductility slip column.yaml
    rcductility slip column.yaml --bond mc2010-good --curvature 0.05
    """
    if bond:
        reading = _setting(reading, "bond.law=null", f"bond.preset={bond}")
    return _run("slip", paths, reading, reporting, format, curvature=curvature)


@with_shared_options
def curvature_limit(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    rules: Rules = "paper",
    format: AsFormat = Format.table,
) -> int:
    """Curvature limit of each detailing class (Dhakal & Fenwick).

    The limits are the paper's proposal, not a statement of compliance with a standard.

    Examples:
    rcductility curvature-limit wall.yaml
    rcductility curvature-limit designs/ --rules table-1 --format csv
    """
    return _run("curvature-limit", paths, reading, reporting, format, rules=rules)


@with_shared_options
def rotation(
    paths: Paths, reading: Reading, reporting: Reporting, format: AsFormat = Format.table
) -> int:
    """Rotation capacity of a beam, by formula and by analysis (Zhou et al.).

    Examples:
    rcductility rotation beam.yaml
    rcductility rotation beam.yaml --set hoops.spacing=75 --explain
    """
    return _run("rotation", paths, reading, reporting, format)


@with_shared_options
def detailing_class(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    rules: Rules = "paper",
    format: AsFormat = Format.table,
) -> int:
    """Least detailing class that carries a hinge's demand (Dhakal & Fenwick).

    It says which class a hinge needs. Your standard says which hoops make that class.

    Examples:
    rcductility detailing-class column.yaml
    rcductility detailing-class designs/ --demands rotations.csv
    """
    return _run("detailing-class", paths, reading, reporting, format, rules=rules)


@with_shared_options
def section(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    curve: Annotated[bool, Option("--curve", help="Give a record for each point.")] = False,
    draw: Annotated[bool, Option("--draw", help="Draw the curve in the terminal.")] = False,
    plot: Plot = None,
    format: AsFormat = Format.table,
) -> int:
    """Nonlinear moment-curvature analysis.

    Examples:
    rcductility section column.yaml --draw
    rcductility section column.yaml --curve --format csv --plot curve.png
    """
    return _run("section", paths, reading, reporting, format, points=curve, plot=plot, draw=draw)


@with_shared_options
def capacity(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    backbone: Annotated[
        bool, Option("--backbone", help="Give the hinge's moment-rotation points.")
    ] = False,
    curve: Annotated[bool, Option("--curve", help="Give the force-displacement points.")] = False,
    p_delta: Annotated[bool, Option("--p-delta", help="Take P-delta off the forces.")] = False,
    plot: Plot = None,
    format: AsFormat = Format.table,
) -> int:
    """Drift capacity and failure mode, with error bars and the standards' values.

    Examples:
    rcductility capacity column.yaml --plot capacity.png
    rcductility capacity designs/ --backbone --format csv
    """
    if backbone and curve:
        raise BadParameter("give --backbone or --curve, and not both")
    if p_delta:
        reading = _setting(reading, "assessment.p_delta=true")
    options = {"points": backbone or curve, "backbone": backbone, "plot": plot}
    return _run("capacity", paths, reading, reporting, format, **options)


@with_shared_options
def check(
    paths: Paths,
    reading: Reading,
    reporting: Reporting,
    rules: Rules = "paper",
    format: AsCheckFormat = CheckFormat.table,
) -> int:
    """Every check that applies to each member, and the one that governs.

    A stated demand that no method can check is a failure.

    Examples:
    rcductility check designs/
    rcductility check schedule.xlsx --demands drifts.csv --format github --strict
    """
    return _run("check", paths, reading, reporting, format, rules=rules)
