"""Bar slip and fixed-end rotation (Mergos & Kappos).

With bond.anchorage_length, it passes or fails that length.

Examples:
rcductility slip column.yaml --curve --format csv
rcductility slip column.yaml --bond mc2010-good --curvature 0.05
"""

from itertools import accumulate

from rcductility.commands.command import Command, each_case, each_direction
from rcductility.member.analysis import SOURCE, analysis_of, request_analysis
from rcductility.member.anchorage import AnchoredBar, anchored_bar, required_anchorage
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import LoadedSection
from rcductility.methods import mergos_kappos as mk
from rcductility.section.model import Point
from rcductility.working.errors import Refusal
from rcductility.working.figures import Chart, Series
from rcductility.working.sheet import Sheet

_POINT_KEYS = "direction", "slip_rotation_rad", "moment_kNm", "curvature_per_m"
_ANCHORAGE_KEYS = (
    "elastic_anchorage_mm",
    "plastic_anchorage_mm",
    "required_anchorage_mm",
    "anchorage_length_mm",
    "utilisation",
)


def prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    request_analysis(hinge)
    hinge.bent.bar_diameter("slip")


def _evaluate(asked: HingeDemand, sheet: Sheet) -> None:
    hinge = asked.hinge
    analysis, bar = analysis_of(hinge), anchored_bar(hinge, sheet)
    given, steel, ultimate = hinge.member.given, bar.steel, analysis.response.ultimate
    sheet.values["bond"] = "own" if hinge.member.bond.law else hinge.member.bond.preset
    bar_yield = analysis.anchored_yield
    if given.yield_curvature:
        bar_yield = Point(given.yield_curvature / 1e3, 0, 0, steel.yield_strain, steel.yield_strain)
    state = bar_yield or analysis.first_yield
    if not bar_yield:
        message = "The bars do not yield in bending; slip follows from their actual stress."
        sheet.warn("bars-do-not-yield", message)
    if state:
        how = "given.yield_curvature" if given.yield_curvature else "at first yield"
        sheet.take("phi_y", state.curvature, "1/mm", how, SOURCE, "yield_curvature_per_m")
        strain = steel.yield_strain if bar_yield else state.bar_strain
        theta_y = _at_yield(hinge, sheet, bar, state.curvature, strain)

    phi_u = given.ultimate_curvature / 1e3 if given.ultimate_curvature else ultimate.curvature
    how = "given.ultimate_curvature" if given.ultimate_curvature else analysis.response.cause
    sheet.take("phi_u", phi_u, "1/mm", how, SOURCE, "ultimate_curvature_per_m")
    stress = given.ultimate_steel_stress or bar.greatest_stress(ultimate)
    how = "given.ultimate_steel_stress" if given.ultimate_steel_stress else "greatest bar stress"
    sheet.take("f_s", stress, "MPa", how, SOURCE, "ultimate_steel_stress_MPa")
    if bar_yield:
        if phi_u < bar_yield.curvature:
            name = "yield_curvature" if given.yield_curvature else "ultimate_curvature"
            raise Refusal((("given", name), "puts yield after the ultimate curvature"))
        theta_p = _after_yield(hinge, sheet, bar, bar_yield.curvature, phi_u, stress)
        sheet.calc(mk.total_rotation, theta_y, theta_p, key="ultimate_slip_rotation_rad")
    elif ultimate.greatest_bar_strain < steel.yield_strain:
        sheet.values |= {
            "penetration_length_mm": 0.0,
            "plastic_slip_rotation_rad": 0.0,
            "ultimate_slip_rotation_rad": bar.rotation(sheet, ultimate, None),
        }

    rotations = (sheet.values.get(f"{at}_slip_rotation_rad") for at in ("ultimate", "yield"))
    severity = next((value for value in rotations if isinstance(value, float)), 0.0)
    judge_anchorage(hinge, sheet, bar)
    sheet.severity = sheet.severity if sheet.status == "fail" else severity
    if hinge.options.points or hinge.options.figures:
        _spring(hinge, sheet, bar, bar_yield)

    if curvature := hinge.options.curvature:
        sheet.take("phi_o", curvature / 1e3, "1/mm", "--curvature", "", "at_curvature_per_m")
        if probe := analysis.probe:
            stress = bar.greatest_stress(probe)
            sheet.take("f_s", stress, "MPa", "at phi_o", SOURCE, "steel_stress_at_curvature_MPa")
            rotation = bar.rotation(sheet, probe, bar_yield)
            sheet.values["slip_rotation_at_curvature_rad"] = rotation
            lever = max(0.0, probe.bar_strain) / probe.curvature
            how, source = "theta_o,slip (d - x_c)", f"{mk.PAPER}, Eq. 1"
            sheet.take("s", rotation * lever, "mm", how, source, "slip_at_curvature_mm")
        else:
            message = f"The section has no state at {curvature:g} /m, so there is no slip to give."
            sheet.warn("beyond-ultimate", message)


def judge_anchorage(hinge: LoadedSection, sheet: Sheet, bar: AnchoredBar) -> None:
    strain = analysis_of(hinge).response.ultimate.greatest_bar_strain
    required = required_anchorage(hinge, sheet, bar, strain)
    if provided := hinge.member.bond.anchorage_length:
        sheet.take("L_a", provided, "mm", "bond.anchorage_length", "spec", "anchorage_length_mm")
        # Eq. 3 does not rest on s1, and so holds past it.
        slip = mk.elastic_slip(bar.steel.yield_strain, bar.steel.fy, bar.diameter, *bar.bond)
        if bar.bond.exponent < 1 and slip > bar.bond.peak_slip:
            sheet.warn("slip-beyond-s1", "Eq. 9 ends at s1 too, so it cannot pass the anchorage.")
        is_plain = "plain-bars" in sheet.warnings
        sheet.extrapolated = is_plain or (bar.bond.exponent < 1 and slip > bar.bond.peak_slip)
        sheet.judge(required, provided, "L_b / L_a")


def _spring(hinge: LoadedSection, sheet: Sheet, bar: AnchoredBar, bar_yield: Point | None) -> None:
    quiet, curve = Sheet(), analysis_of(hinge).response.curve()
    # Slip is not recovered.
    rotations = list(accumulate((bar.rotation(quiet, point, bar_yield) for point in curve), max))
    moments = [point.moment / 1e6 for point in curve]
    if hinge.options.points:
        rows = zip(rotations, moments, (point.curvature * 1e3 for point in curve), strict=True)
        sheet.points = [
            dict(zip(_POINT_KEYS, (hinge.bent.direction, *row), strict=True)) for row in rows
        ]
    if hinge.options.figures:
        series = (Series("curve", "slip spring", rotations, moments),)
        title = f"Bar slip, {hinge.bent.direction}"
        sheet.figures.append(Chart(title, "Slip rotation (rad)", "Moment (kNm)", series))


def _assess(loaded: LoadedMember) -> Sheet:
    """The direction that slips more governs, but the anchorage is the longer of the two."""
    sheets = each_direction("Bar slip", loaded, _evaluate)
    longest = max(sheets, key=lambda sheet: float(sheet.values["required_anchorage_mm"] or 0))
    sheets[0].values |= {key: longest.values.get(key) for key in _ANCHORAGE_KEYS}
    if loaded.hinge.options.points:
        sheets[0].points = [point for sheet in sheets for point in sheet.points or ()]
    return sheets[0]


def _at_yield(
    hinge: LoadedSection, sheet: Sheet, bar: AnchoredBar, phi_y: float, strain: float
) -> float:
    slip, rotation = bar.elastic(sheet, phi_y, strain, "y")
    sheet.values |= {"yield_slip_mm": slip, "yield_slip_rotation_rad": rotation}
    if slip > bar.bond.peak_slip:
        message = (
            f"The yield slip of {slip:.2f} mm passes s1 = {bar.bond.peak_slip:g} mm, "
            "where Eq. 17 ends; the true slip is larger."
        )
        sheet.warn("slip-beyond-s1", message, extrapolated=True)
    if strain == bar.steel.yield_strain:
        inputs = phi_y, bar.diameter, bar.steel.fy, hinge.fc
        sheet.calc(mk.eurocode_yield_rotation, *inputs, key="ec8_yield_slip_rotation_rad")
    return rotation


def _after_yield(
    hinge: LoadedSection, sheet: Sheet, bar: AnchoredBar, phi_y: float, phi_u: float, stress: float
) -> float:
    steel, db = bar.steel, bar.diameter
    fy, esu = steel.fy, hinge.steel.esu
    fu = steel.loading_stress(esu)
    if stress < fy * (1 - 1e-9):
        sheet.warn("bars-do-not-yield", "The bar stress at ultimate is below fy: no plastic slip.")
        stress = fy
    elif fu == fy == stress:
        sheet.warn("no-hardening", "Steel that does not harden has no plastic slip in this model.")
    least, most = mk.PSI_RANGE
    if stress > 1.003 * mk.GREATEST_STRESS_RATIO * fy or not least <= bar.psi <= most:
        message = f"The paper's study has psi from {least:g} to {most:g}, and fs up to 1.5 fy."
        sheet.warn("slip-range", message)
    length = bar.penetration(sheet, stress, key="penetration_length_mm")
    sheet.calc(mk.kappa, bar.hardening_factor, stress, fy, bar.psi, key="kappa")
    theta_p = sheet.calc(mk.plastic_rotation, phi_u, phi_y, length, key="plastic_slip_rotation_rad")

    key = "full_penetration_length_mm"
    if fy < stress <= fu * (1 + 1e-9):
        strain = bar.strain_at(stress)
        if hinge.steel.law == "parabolic":
            used = (strain - steel.yield_strain) / steel.hardening_range
            sheet.calc(mk.parabolic_penetration_length, used, fu, fy, db, bar.plastic_bond, key=key)
        else:
            inputs = strain, steel.yield_strain, esu, fu, fy, db, bar.plastic_bond
            sheet.calc(mk.linear_penetration_length, *inputs, key=key)
        # The rotation turns about the neutral axis, strain/curvature from the bars.
        plastic_slip = length * (strain - steel.yield_strain)
        at_yield = mk.elastic_slip(steel.yield_strain, fy, db, *bar.bond)
        how, source = "s_y + L_sp (eps_s - eps_y)", f"{mk.PAPER}, Eq. 36"
        sheet.take("s_u", at_yield + plastic_slip, "mm", how, source, "ultimate_slip_mm")

    for name, function, sizes in (
        ("paulay_priestley", mk.paulay_priestley_length, (db, fy)),
        ("ec8_21a", mk.eurocode_length_a, (db, fy, hinge.fc)),
        ("ec8_21b", mk.eurocode_length_b, (db, fy, hinge.fc)),
    ):
        other = sheet.calc(function, *sizes, key=f"{name}_length_mm")
        key, symbol = f"{name}_plastic_rotation_rad", f"theta_p,{name}"
        sheet.calc(mk.plastic_rotation, phi_u, phi_y, other, key=key, symbol=symbol)
    return theta_p


COMMAND = Command(
    "slip",
    (
        "direction",
        "bond",
        "yield_curvature_per_m",
        "yield_slip_mm",
        "yield_slip_rotation_rad",
        "ec8_yield_slip_rotation_rad",
        "ultimate_curvature_per_m",
        "ultimate_steel_stress_MPa",
        "penetration_length_mm",
        "kappa",
        "plastic_slip_rotation_rad",
        "ultimate_slip_mm",
        "ultimate_slip_rotation_rad",
        "full_penetration_length_mm",
        "paulay_priestley_length_mm",
        "paulay_priestley_plastic_rotation_rad",
        "ec8_21a_length_mm",
        "ec8_21a_plastic_rotation_rad",
        "ec8_21b_length_mm",
        "ec8_21b_plastic_rotation_rad",
        "at_curvature_per_m",
        "steel_stress_at_curvature_MPa",
        "slip_at_curvature_mm",
        "slip_rotation_at_curvature_rad",
    ),
    (
        "yield_slip_mm",
        "yield_slip_rotation_rad",
        "penetration_length_mm",
        "ultimate_slip_rotation_rad",
    ),
    prepare,
    each_case(_assess),
    _POINT_KEYS,
    later_keys=_ANCHORAGE_KEYS,
)
