"""Nonlinear moment-curvature analysis.

Examples:
rcductility section column.yaml --draw
rcductility section column.yaml --curve --format csv --plot curve.png
rcductility section core.yaml --envelope direction --plot round.png
"""

from rcductility.commands import envelopes
from rcductility.commands.command import Command, each_direction
from rcductility.member.analysis import (
    SOURCE,
    Analysis,
    analysis_of,
    cracking_moment,
    request_analysis,
)
from rcductility.member.case import Case, direction_name
from rcductility.member.zones import core_of
from rcductility.methods import priestley
from rcductility.section.concrete import elastic_modulus
from rcductility.section.elastic import gross_inertia
from rcductility.section.resultants import concrete_cross_moment, equal_area_bilinear
from rcductility.spec.description import plan_of
from rcductility.working.figures import Chart, Series
from rcductility.working.result import Value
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
    _describe_stiffness(case, sheet, analysis)
    if response.cause == "steel-strain" and not case.member.given.ultimate_curvature:
        message = (
            "The curve ends at a steel strain of min(0.06, 0.6 esu), a limit not cross-checked."
        )
        sheet.warn("unverified-constant", message)
    sheet.severity = -ultimate.curvature
    if case.options.envelope:
        return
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


def _describe_stiffness(case: Case, sheet: Sheet, analysis: Analysis) -> None:
    section, first = analysis.section, analysis.first_yield
    how = "about the other axis, at M_n; positive compresses the side clockwise from the bending"
    sheet.take("M_cross", _cross_moment(case, analysis), "Nmm", how, SOURCE, "cross_moment_kNm")
    if cracking_moment(case, sheet, key="cracking_moment_kNm") < 0:
        sheet.values["cracking_moment_kNm"] = 0.0
    if first:
        stiffness = first.moment / first.curvature
        gross = elastic_modulus(case.fc) * gross_inertia(section)
        sheet.take(
            "EI_eff", stiffness / 1e9, "kNm2", "M_y1/phi_y1", SOURCE, "effective_stiffness_kNm2"
        )
        sheet.take(
            "EI_eff/EI_g", stiffness / gross, "", "over Ec Ig", SOURCE, "effective_stiffness_ratio"
        )
    if analysis.bar_yield and (found := equal_area_bilinear(analysis.response, analysis.bar_yield)):
        how, source = "equal areas past first yield of the bars", "Caltrans SDC, 3.3.1"
        sheet.take("M_p", found.moment, "Nmm", how, source, "caltrans_moment_kNm")
        key = "caltrans_yield_curvature_per_m"
        sheet.take(
            "phi_Y", found.yield_curvature, "1/mm", "on the line through that point", source, key
        )


def _cross_moment(case: Case, analysis: Analysis) -> float:
    """Rows that have no places are symmetric, and so is a ring when it is upright."""
    if plan_of(case.member).has_only_depths and case.angle % 180 == 0:
        return 0.0
    state, laws = analysis.nominal, case.laws(case.steel.law)
    moment = concrete_cross_moment(analysis.section, state)
    for level in case.layout.levels:
        stress = laws[level.row].loading_stress(state.top_strain - state.curvature * level.depth)
        moment += stress * level.area / len(level.across) * sum(level.across)
    return moment if abs(moment) > 1e-7 * state.moment else 0.0


def _prepare(case: Case) -> None:
    request_analysis(case)
    if case.options.envelope == "load" and case.member.bending != "all":
        envelopes.cases_along(case)


def _envelope(cases: list[Case], governing: Sheet) -> None:
    """With many directions, the one against load is for the worst of them."""
    kind, points = cases[0].options.envelope or "", list[dict[str, Value]]()
    if kind == "direction" or cases[2:]:
        cases = [case for case in cases if case.direction == governing.values["direction"]]
    for case in (own for base in cases for own in envelopes.cases_along(base)):
        sheet = Sheet("", explain=False)
        if case.has_tension_bars and request_analysis(case).answer:
            _evaluate(case, sheet)
        place: dict[str, Value] = {
            "direction": case.direction,
            "angle_deg": case.angle,
            "axial_load_kN": case.axial_load / 1e3,
        }
        points.append({key: (sheet.values | place).get(key) for key in envelopes.KEYS})
    governing.points = points
    if cases[0].options.figures:
        governing.figures += envelopes.charts(kind, points)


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
    if others:
        angles = {case.direction: case.angle for case in cases}
        opposite = direction_name((angles[str(governing.values["direction"])] + 180) % 360)
        for other in (other for other in others if other.values["direction"] == opposite):
            for key in ("peak_moment_kNm", "ultimate_curvature_per_m", "curvature_ductility"):
                governing.values[f"opposite_{key}"] = other.values.get(key)
    if cases[0].options.envelope:
        _envelope(cases, governing)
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
    _prepare,
    _assess,
    ("direction", "curvature_per_m", "moment_kNm", "concrete_strain", "steel_strain"),
    later_keys=(
        "cross_moment_kNm",
        "cracking_moment_kNm",
        "effective_stiffness_kNm2",
        "effective_stiffness_ratio",
        "caltrans_moment_kNm",
        "caltrans_yield_curvature_per_m",
        "opposite_curvature_ductility",
    ),
    envelope_keys=envelopes.KEYS,
)
