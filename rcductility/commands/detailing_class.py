"""Least detailing class that carries a hinge's demand (Dhakal & Fenwick).

The verdict takes the declared class on trust. The class that the hoops earn stands beside it;
`detailing` shows why, and `check` tests both.

Examples:
rcductility detailing-class column.yaml
rcductility detailing-class designs/ --demands rotations.csv
"""

from collections.abc import Sequence

from rcductility.commands.command import (
    GOVERNING_KEYS,
    ROTATION,
    Assessed,
    Command,
    each_case,
    each_direction,
    keep_extreme,
)
from rcductility.commands.curvature_limit import (
    EXPECTED_KEYS,
    LIMIT_KEYS,
    class_limits,
    prepare,
    show_expected,
)
from rcductility.commands.detailing import auditor_of
from rcductility.commands.rotation_demand import plastic_rotation
from rcductility.member.analysis import analysis_of, has_analysis
from rcductility.member.earned_class import beyond_the_rules, class_at, lacking_for_audit
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection
from rcductility.methods import dhakal_fenwick as df
from rcductility.working.result import Value
from rcductility.working.sheet import Sheet

# The paper's curvature is an index that takes in slip and shear, so it may well pass the true one.
_INDEX_OVER_TRUE = 2.0
_ORDER = (*df.CLASSES, "none")


def least_class(limits: tuple[float | None, ...], demand: float) -> str:
    pairs = zip(df.CLASSES, limits, strict=True)
    return next((name for name, limit in pairs if (limit or 0) >= demand * (1 - 1e-9)), "none")


def highest(*classes: Value) -> str | None:
    return max((str(name) for name in classes if name), key=_ORDER.index, default=None)


def evaluate(asked: HingeDemand, sheet: Sheet) -> None:
    hinge = asked.hinge
    phi_y, length, limits, *_ = found = class_limits(hinge, sheet)
    show_expected(hinge, sheet, found)
    declared = hinge.member.hinge.detailing
    sheet.values["declared_class"] = declared
    sheet.severity = -(limits[0] or 0.0)
    rotation = plastic_rotation(asked, sheet, length)
    if rotation is None:
        return
    demand = sheet.calc(df.curvature_demand, rotation, length, phi_y, key="curvature_demand_per_m")
    if "bars-do-not-yield" in sheet.warnings:
        return
    how = "least class whose limit carries the demand"
    required = sheet.take("class", least_class(limits, demand), "", how, df.PAPER, "required_class")

    if declared is None:
        sheet.severity += _ORDER.index(required)
        sheet.warn("no-declared-class", "Set hinge.detailing to have the hinge passed or failed.")
        if required == "none":
            best = max(limit or 0.0 for limit in limits)
            sheet.judge(demand, best, "phi_demand / the highest limit")
        return
    _warn_if_class_is_unlikely(hinge, sheet, declared, demand)
    limit = limits[df.CLASSES.index(declared)]
    if limit is not None or "no-analysis" not in sheet.warnings:
        sheet.judge(demand, limit or 0.0, f"phi_demand / phi_max,{declared}")


def _warn_if_class_is_unlikely(
    hinge: LoadedSection, sheet: Sheet, declared: str, demand: float
) -> None:
    member = hinge.member
    if declared != "nominally-ductile" and not member.hoops:
        sheet.warn("class-without-hoops", f"The hinge is declared {declared}, but has no hoops.")
    elif (
        declared == "ductile" and member.member == "wall" and not (member.boundary or member.zones)
    ):
        sheet.warn("class-without-hoops", "The wall is declared ductile, but has no confined ends.")
    warn_beyond_analysis(hinge, sheet, declared, demand)


def warn_beyond_analysis(hinge: LoadedSection, sheet: Sheet, declared: str, demand: float) -> None:
    member = hinge.member
    if not has_analysis(hinge):
        return
    ultimate = analysis_of(hinge).response.ultimate.curvature
    if demand > ultimate * (1 if member.given.ultimate_curvature else _INDEX_OVER_TRUE):
        message = (
            f"The curvature demand is {demand / ultimate:.1f} times the section's ultimate "
            f"curvature, so its hoops are unlikely to make it {declared}."
        )
        sheet.warn("demand-beyond-analysis", message)


def _assess(loaded: LoadedMember) -> Sheet:
    sheets = each_direction("Detailing class", loaded, evaluate)
    first = sheets[0]
    first.values["required_class"] = highest(*(s.values.get("required_class") for s in sheets))
    return keep_extreme(sheets, LIMIT_KEYS + EXPECTED_KEYS)


def _assess_all(load_cases: Sequence[LoadedMember]) -> Assessed:
    assessed, member = each_case(_assess)(load_cases), load_cases[0].hinge.member
    if not (lacking_for_audit(member) or beyond_the_rules(member)):
        assessed.sheet.values["earned_class"] = class_at(auditor_of(load_cases).earned)
    return assessed


COMMAND = Command(
    "detailing-class",
    (
        "direction",
        "rule_set",
        "plastic_rotation_rad",
        "hinge_length_mm",
        "reference_curvature_per_m",
        "curvature_demand_per_m",
        *LIMIT_KEYS,
        "required_class",
        "declared_class",
        "utilisation",
    ),
    ("required_class", "declared_class", "earned_class", "utilisation"),
    prepare,
    _assess_all,
    later_keys=("earned_class", *EXPECTED_KEYS, *GOVERNING_KEYS),
    demands=ROTATION,
)
