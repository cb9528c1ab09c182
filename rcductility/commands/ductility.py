"""Displacement ductility factor (Machida et al.).

Checked against demand.ductility. The formula is for lightly tied, lightly loaded rectangles.

Examples:
rcductility ductility pier.yaml --explain
rcductility ductility piers/ --set demand.ductility=4
"""

import math

from rcductility.commands.command import (
    GOVERNING_KEYS,
    Command,
    each_case,
    each_direction,
    keep_extreme,
)
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection
from rcductility.methods import machida
from rcductility.methods.machida import KGF_PER_CM2, PAPER
from rcductility.working.sheet import Sheet

_BETAS = ("beta_0", "beta_t", "beta_w", "beta_c", "beta_axial", "beta_a", "beta_cycles")
_WEB_KEYS = "least_web_steel_percent", "large_section_least_web_steel_percent"


def _prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    hinge.bent.need("ductility", "concrete", "bars", "shear_span")


def evaluate(asked: HingeDemand, sheet: Sheet, most_web_steel: float = math.inf) -> None:
    hinge = asked.hinge
    sheet.values["ductility_demand"] = asked.size_of("ductility")
    if len(hinge.layout.bands) != 1 or hinge.layout.view:
        message = "The formula is for a rectangle bent about an axis, so this section has no value."
        sheet.warn("machida-shape", message)
        return
    mu = _ductility_factor(asked, sheet, most_web_steel)
    sheet.values |= {"ductility_factor": mu, "extrapolated": sheet.extrapolated}
    sheet.severity = -(mu or 0.0)
    if mu and (demand := asked.size_of("ductility")) is not None:
        sheet.judge(demand, mu, "demand.ductility / mu")


def _ductility_factor(asked: HingeDemand, sheet: Sheet, most_web_steel: float) -> float | None:
    hinge = asked.hinge
    hinge.show_defaults(sheet, "axial_load", "hinge.cycles", "hoops.legs")
    member, hoops, b = hinge.member, hinge.bent.hoops, hinge.layout.width
    d = sheet.take(
        "d", hinge.bent.tension.depth, "mm", "to the tension steel", PAPER, "effective_depth_mm"
    )
    a_d = sheet.take("a_d", hinge.shear_span / d, "", "shear_span/d", PAPER, "shear_span_ratio")
    p_t = sheet.calc(
        machida.tension_steel, hinge.bent.tension.area, b, d, key="tension_steel_percent"
    )
    leg_area, spacing = (hoops.legs * hoops.leg_area, hoops.spacing) if hoops else (0.0, 1.0)
    p_w = sheet.calc(machida.web_steel, leg_area, b, spacing, key="web_steel_percent")
    if p_w > most_web_steel:
        p_w = sheet.take("p_w", most_web_steel, "%", "held at the most that was tested", PAPER)
    stress = hinge.axial_load / hinge.layout.area / KGF_PER_CM2
    sigma_0 = sheet.take("sigma_0", stress, "kgf/cm2", "N/(b h)", PAPER)
    fc = sheet.take("fc", hinge.fc / KGF_PER_CM2, "kgf/cm2", "concrete.fc", "spec")
    cycles = member.hinge.cycles

    for code, label, value, limits, unit in (
        ("machida-tension-steel", "Tension steel", p_t, machida.TENSION_STEEL_RANGE, "%"),
        ("machida-web-steel", "Web steel", p_w, machida.WEB_STEEL_RANGE, "%"),
        ("machida-axial-stress", "Axial stress", sigma_0, machida.AXIAL_STRESS_RANGE, "kgf/cm2"),
        ("machida-concrete", "fc", fc, machida.CONCRETE_RANGE, "kgf/cm2"),
        ("machida-cycles", "The number of cycles", cycles, machida.CYCLES_RANGE, ""),
        ("machida-depth", "Effective depth", d / 10, machida.DEPTH_RANGE, "cm"),
    ):
        sheet.check_range(code, label, value, limits, unit)
    large = _large_section_factor(hinge, sheet)
    _warn_of_materials(hinge, sheet)

    aggregate = hinge.concrete.aggregate
    if aggregate is None:
        sheet.default("concrete.aggregate", "over 5 mm")
    if aggregate and aggregate <= machida.FINE_AGGREGATE:
        fine = machida.FINE_AGGREGATE_BETA_0
        beta_0 = sheet.take("beta_0", fine, "", "5 mm aggregate", f"{PAPER}, Section 5", "beta_0")
        sheet.check_range("machida-depth", "With 5 mm aggregate, d", d / 10, (12, 12), "cm")
    else:
        beta_0 = sheet.calc(machida.beta_0, d / 10, key="beta_0")
    beta_w = sheet.calc(machida.beta_w, p_w, key="beta_w")
    beta_c = sheet.calc(machida.beta_c, fc, p_w, key="beta_c")
    beta_n = sheet.calc(machida.beta_cycles, cycles, key="beta_cycles")
    beta_a = sheet.calc(machida.beta_a, sigma_0, a_d, key="beta_a")
    if sigma_0 <= -10:
        sheet.warn("machida-axial-stress", "Under this much tension the formula has no value.")
        return None
    beta_axial = sheet.calc(machida.beta_axial, sigma_0, key="beta_axial")
    if a_d < machida.LEAST_SPAN_RATIO - 1e-5:
        message = f"a/d is {a_d:.3g}. Below 3 the formula nears a pole, so it gives no value."
        sheet.warn("machida-short-span", message, extrapolated=True)
        return None
    sheet.check_range("machida-shear-span", "a/d", a_d, machida.SPAN_RATIO_RANGE)
    if a_d < machida.NEAR_POLE_SPAN_RATIO and p_t < machida.NEAR_POLE_TENSION_STEEL:
        message = "No test had so little steel on so short a span, where the formula soars."
        sheet.warn("machida-near-pole", message, extrapolated=True)
    beta_t = sheet.calc(machida.beta_t, p_t, sheet.calc(machida.alpha, a_d), key="beta_t")
    betas = beta_0, beta_t, beta_w, beta_c, beta_axial, beta_a, beta_n
    mu = sheet.calc(machida.ductility_factor, *betas)
    _least_web_steel(asked, sheet, beta_0, beta_t + beta_axial + beta_a + beta_n, large)
    if mu < 1:
        message = f"The formula comes to {mu:.2f}, and a factor under 1 means nothing: no value."
        sheet.warn("machida-no-ductility", message)
        return None
    if large:
        sheet.calc(machida.large_section_ductility, large, mu, key="large_section_ductility_factor")
    return mu


def _large_section_factor(hinge: LoadedSection, sheet: Sheet) -> float | None:
    if hinge.bent.tension.depth / 10 < machida.LARGE_DEPTH:
        return None
    message = "Tests this deep reached 0.91 of the formula, and 0.83 without side bars."
    sheet.warn("machida-large-section", message)
    if hinge.layout.steel_area > (hinge.bent.tension.area + hinge.bent.compression.area) * (
        1 + 1e-9
    ):
        return machida.LARGE_FACTOR
    return machida.LARGE_FACTOR_WITHOUT_SIDE_BARS


def _warn_of_materials(hinge: LoadedSection, sheet: Sheet) -> None:
    if not hinge.bent.hoops:
        message = "With no web steel the tests scattered, and the authors doubt the formula."
        sheet.warn("machida-web-steel", message, extrapolated=True)
    if aggregate := hinge.concrete.aggregate:
        sheet.check_range(
            "machida-aggregate", "Aggregate", aggregate, machida.AGGREGATE_RANGE, "mm"
        )
    if hinge.bent.tension.fy > machida.GREATEST_FY:
        message = (
            f"fy is {hinge.bent.tension.fy:.0f} MPa. The tested bars had under 400, and stronger "
            "ones yield later, which lowers the factor."
        )
        sheet.warn("machida-steel", message, extrapolated=True)


def _least_web_steel(
    asked: HingeDemand, sheet: Sheet, beta_0: float, others: float, large: float | None
) -> None:
    if (demand := asked.size_of("ductility")) is None:
        return
    least = sheet.calc(machida.least_web_steel, demand, beta_0, others, key=_WEB_KEYS[0])
    if large:
        inputs = demand / large, beta_0, others
        sheet.calc(machida.least_web_steel, *inputs, key=_WEB_KEYS[1], symbol="p_w,least,large")
    if least > (most := machida.WEB_STEEL_RANGE[1]):
        message = f"The demand needs {least:.3g}% of web steel, and the tests stop at {most}%."
        sheet.warn("machida-web-steel", message)


def _assess(loaded: LoadedMember) -> Sheet:
    sheets = each_direction("Ductility factor", loaded, evaluate)
    return keep_extreme(sheets, _WEB_KEYS, greatest=True)


COMMAND = Command(
    "ductility",
    (
        "direction",
        "ductility_factor",
        "extrapolated",
        "ductility_demand",
        "utilisation",
        *_BETAS,
        "effective_depth_mm",
        "shear_span_ratio",
        "tension_steel_percent",
        "web_steel_percent",
    ),
    ("ductility_factor", "extrapolated", "ductility_demand", "utilisation"),
    _prepare,
    each_case(_assess),
    later_keys=("large_section_ductility_factor", *_WEB_KEYS, *GOVERNING_KEYS),
    demands=("ductility",),
)
