"""Nonlinear moment-curvature analysis.

Examples:
rcductility section column.yaml --draw
rcductility section column.yaml --curve --format csv --plot curve.png
"""

from rcductility.commands.command import Command, each_direction
from rcductility.member.analysis import Analysis, analysis_of, request_analysis
from rcductility.member.case import Case
from rcductility.member.core import core_of
from rcductility.methods import priestley
from rcductility.working.figures import Chart, Series
from rcductility.working.sheet import Sheet


def _evaluate(case: Case, sheet: Sheet) -> None:
    analysis = analysis_of(case)
    response, first, core = analysis.response, analysis.first_yield, core_of(case)
    nominal, ultimate, phi_y = analysis.nominal, response.ultimate, analysis.yield_curvature
    sheet.values |= {
        "first_yield_curvature_per_m": first and first.curvature * 1e3,
        "first_yield_moment_kNm": first and first.moment / 1e6,
        "yield_curvature_per_m": phi_y and phi_y * 1e3,
        "nominal_curvature_per_m": nominal.curvature * 1e3,
        "nominal_moment_kNm": nominal.moment / 1e6,
        "neutral_axis_mm": nominal.neutral_axis,
        "peak_curvature_per_m": response.peak.curvature * 1e3,
        "peak_moment_kNm": response.peak.moment / 1e6,
        "ultimate_curvature_per_m": ultimate.curvature * 1e3,
        "ultimate_moment_kNm": ultimate.moment / 1e6,
        "ultimate_cause": response.cause,
        "confining_pressure_MPa": core.pressure if core else 0.0,
        "confined_strength_MPa": analysis.section.core_law.strength,
        "axial_load_ratio": case.axial_ratio,
    }
    if phi_y:
        key = "curvature_ductility"
        sheet.calc(priestley.curvature_ductility, ultimate.curvature, phi_y, key=key)
    if response.cause == "steel-strain" and not case.member.given.ultimate_curvature:
        message = (
            "The curve ends at a steel strain of min(0.06, 0.6 esu), a limit not cross-checked."
        )
        sheet.warn("unverified-constant", message)
    sheet.severity = -ultimate.curvature
    if case.options.points:
        sheet.points = [
            {
                "direction": case.direction,
                "curvature_per_m": point.curvature * 1e3,
                "moment_kNm": point.moment / 1e6,
                "concrete_strain": point.top_strain,
                "steel_strain": point.bar_strain,
            }
            for point in response.curve()
        ]
    if case.options.figures:
        sheet.figures.append(moment_curvature_chart(case, analysis))


def moment_curvature_chart(case: Case, analysis: Analysis) -> Chart:
    response = analysis.response
    curve = response.curve()
    x, y = [p.curvature * 1e3 for p in curve], [p.moment / 1e6 for p in curve]
    points = {
        "first yield": analysis.first_yield,
        "nominal": analysis.nominal,
        "peak": response.peak,
        f"ultimate ({response.cause})": response.ultimate,
    }
    marks = [
        Series("point", label, [point.curvature * 1e3], [point.moment / 1e6])
        for label, point in points.items()
        if point
    ]
    title = f"Moment-curvature, {case.direction}"
    return Chart(
        title, "Curvature (1/m)", "Moment (kNm)", (Series("curve", "analysis", x, y), *marks)
    )


def _assess(cases: list[Case]) -> Sheet:
    governing, *others = each_direction("Section", cases, _evaluate)
    for other in others:
        for key in ("peak_moment_kNm", "ultimate_curvature_per_m"):
            governing.values[f"opposite_{key}"] = other.values[key]
    return governing


COMMAND = Command(
    "section",
    (
        "direction",
        "first_yield_curvature_per_m",
        "first_yield_moment_kNm",
        "yield_curvature_per_m",
        "nominal_curvature_per_m",
        "nominal_moment_kNm",
        "neutral_axis_mm",
        "peak_curvature_per_m",
        "peak_moment_kNm",
        "ultimate_curvature_per_m",
        "ultimate_moment_kNm",
        "ultimate_cause",
        "curvature_ductility",
        "axial_load_ratio",
        "confining_pressure_MPa",
        "confined_strength_MPa",
        "opposite_peak_moment_kNm",
        "opposite_ultimate_curvature_per_m",
    ),
    ("peak_moment_kNm", "ultimate_curvature_per_m", "curvature_ductility", "ultimate_cause"),
    request_analysis,
    _assess,
    ("direction", "curvature_per_m", "moment_kNm", "concrete_strain", "steel_strain"),
)
