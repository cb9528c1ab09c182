"""Nonlinear moment-curvature analysis.

Examples:
rcductility section column.yaml --draw
rcductility section column.yaml --curve --format csv --plot curve.png
rcductility section core.yaml --envelope direction --plot round.png
"""

from rcductility.commands import envelopes
from rcductility.commands.command import Command, each_case, each_direction
from rcductility.member.analysis import (
    SOURCE,
    Analysis,
    analysis_of,
    cracking_moment,
    request_analysis,
)
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection, direction_name
from rcductility.member.zones import core_of
from rcductility.methods import priestley
from rcductility.section.concrete import elastic_modulus
from rcductility.section.elastic import gross_inertia
from rcductility.section.resultants import concrete_cross_moment, equal_area_bilinear
from rcductility.spec.description import plan_of
from rcductility.working.figures import Chart, Series
from rcductility.working.result import Value
from rcductility.working.sheet import Sheet


def _evaluate(hinge: LoadedSection, sheet: Sheet) -> None:
    analysis = analysis_of(hinge)
    response, first, core = analysis.response, analysis.first_yield, core_of(hinge.bent)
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
        "axial_load_ratio": hinge.axial_ratio,
    }
    if phi_y:
        key = "curvature_ductility"
        sheet.calc(priestley.curvature_ductility, ultimate.curvature, phi_y, key=key)
    _describe_stiffness(hinge, sheet, analysis)
    if response.cause == "steel-strain" and not hinge.member.given.ultimate_curvature:
        message = (
            "The curve ends at a steel strain of min(0.06, 0.6 esu), a limit not cross-checked."
        )
        sheet.warn("unverified-constant", message)
    sheet.severity = -ultimate.curvature
    if hinge.options.envelope:
        return
    if hinge.options.points:
        sheet.points = [
            {
                "direction": hinge.bent.direction,
                "curvature_per_m": point.curvature * 1e3,
                "moment_kNm": point.moment / 1e6,
                "concrete_strain": point.top_strain,
                "steel_strain": point.bar_strain,
            }
            for point in response.curve()
        ]
    if hinge.options.figures:
        sheet.figures.append(moment_curvature_chart(hinge, analysis))


def _describe_stiffness(hinge: LoadedSection, sheet: Sheet, analysis: Analysis) -> None:
    section, first = analysis.section, analysis.first_yield
    how = "about the other axis, at M_n; positive compresses the side clockwise from the bending"
    sheet.take("M_cross", _cross_moment(hinge, analysis), "Nmm", how, SOURCE, "cross_moment_kNm")
    if cracking_moment(hinge, sheet, key="cracking_moment_kNm") < 0:
        sheet.values["cracking_moment_kNm"] = 0.0
    if first:
        stiffness = first.moment / first.curvature
        gross = elastic_modulus(hinge.fc) * gross_inertia(section)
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


def _cross_moment(hinge: LoadedSection, analysis: Analysis) -> float:
    """Rows that have no places are symmetric, and so is a ring when it is upright."""
    if plan_of(hinge.member).has_only_depths and hinge.bent.angle % 180 == 0:
        return 0.0
    state, laws = analysis.nominal, hinge.laws(hinge.steel.law)
    moment = concrete_cross_moment(analysis.section, state)
    for level in hinge.layout.levels:
        stress = laws[level.row].loading_stress(state.top_strain - state.curvature * level.depth)
        moment += stress * level.area / len(level.across) * sum(level.across)
    return moment if abs(moment) > 1e-7 * state.moment else 0.0


def _prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    request_analysis(hinge)
    if hinge.options.envelope == "load" and hinge.member.bending != "all":
        envelopes.hinges_along(hinge)


def _envelope(hinges: list[LoadedSection], governing: Sheet) -> None:
    """With many directions, the one against load is for the worst of them."""
    kind, points = hinges[0].options.envelope or "", list[dict[str, Value]]()
    if kind == "direction" or hinges[2:]:
        hinges = [
            hinge for hinge in hinges if hinge.bent.direction == governing.values["direction"]
        ]
    for hinge in (point for base in hinges for point in envelopes.hinges_along(base)):
        sheet = Sheet()
        if hinge.bent.has_tension_bars and request_analysis(hinge).answer:
            _evaluate(hinge, sheet)
        place: dict[str, Value] = {
            "direction": hinge.bent.direction,
            "angle_deg": hinge.bent.angle,
            "axial_load_kN": hinge.axial_load / 1e3,
        }
        points.append({key: (sheet.values | place).get(key) for key in envelopes.KEYS})
    governing.points = points
    if hinges[0].options.figures:
        governing.figures += envelopes.charts(kind, points)


def moment_curvature_chart(hinge: LoadedSection, analysis: Analysis) -> Chart:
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
    title = f"Moment-curvature, {hinge.bent.direction}"
    return Chart(
        title, "Curvature (1/m)", "Moment (kNm)", (Series("curve", "analysis", x, y), *marks)
    )


def _assess(loaded: LoadedMember) -> Sheet:
    governing, *others = each_direction(
        "Section", loaded, lambda asked, sheet: _evaluate(asked.hinge, sheet)
    )
    hinges = [demand.hinge for demand in loaded.demands]
    if others:
        angles = {hinge.bent.direction: hinge.bent.angle for hinge in hinges}
        opposite = direction_name((angles[str(governing.values["direction"])] + 180) % 360)
        for other in (other for other in others if other.values["direction"] == opposite):
            for key in ("peak_moment_kNm", "ultimate_curvature_per_m", "curvature_ductility"):
                governing.values[f"opposite_{key}"] = other.values.get(key)
    if loaded.hinge.options.envelope:
        _envelope(hinges, governing)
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
    each_case(_assess),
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
