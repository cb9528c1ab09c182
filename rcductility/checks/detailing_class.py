"""`detailing-class`: the least class that carries a hinge's curvature demand."""

from rcductility.checks.case import Case
from rcductility.checks.command import Command, each_direction
from rcductility.checks.curvature_limit import LIMIT_KEYS, class_limits, keep_least, prepare
from rcductility.checks.rotation_demand import plastic_rotation
from rcductility.checks.sheet import Sheet
from rcductility.methods import dhakal_fenwick as df

_ORDER = (*df.CLASSES, "none")


def _evaluate(case: Case, sheet: Sheet) -> None:
    phi_y, length, limits = class_limits(case, sheet)
    declared = case.member.hinge.detailing
    sheet.values["declared_class"] = declared
    sheet.severity = -(limits[0] or 0.0)
    rotation = plastic_rotation(case, sheet, length)
    if rotation is None:
        return
    demand = sheet.calc(df.curvature_demand, rotation, length, phi_y, key="curvature_demand_per_m")
    enough = (
        n
        for n, limit in zip(df.CLASSES, limits, strict=True)
        if (limit or 0) >= demand * (1 - 1e-9)
    )
    how = "least class whose limit carries the demand"
    required = sheet.take("class", next(enough, "none"), "", how, df.PAPER, "required_class")

    if declared is None:
        sheet.warn("no-declared-class", "Set hinge.detailing to have the hinge passed or failed.")
        if required == "none":
            best = max(limit or 0.0 for limit in limits)
            sheet.judge(demand, best, "phi_demand / the highest limit")
        return
    if declared != "nominally-ductile":
        if not case.member.hoops:
            message = f"The hinge is declared {declared}, but the spec has no hoops."
            sheet.warn("class-without-hoops", message)
        # The tests behind the higher classes all yielded in flexure first.
        sheet.extrapolated |= "shear-governs" in sheet.warnings
    limit = limits[df.CLASSES.index(declared)]
    if limit is not None or "no-analysis" not in sheet.warnings:
        sheet.judge(demand, limit or 0.0, f"phi_demand / phi_max,{declared}")


def _assess(cases: list[Case]) -> Sheet:
    sheets = each_direction("Detailing class", cases, _evaluate)
    classes = [str(name) for sheet in sheets if (name := sheet.values.get("required_class"))]
    sheets[0].values["required_class"] = max(classes, key=_ORDER.index, default=None)
    return keep_least(sheets, LIMIT_KEYS)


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
    ("plastic_rotation_rad", "required_class", "declared_class", "utilisation"),
    prepare,
    _assess,
)
