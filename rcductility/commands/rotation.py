"""Rotation capacity of a beam, by formula and by analysis (Zhou et al.).

Examples:
rcductility rotation beam.yaml --design
rcductility rotation beam.yaml --set hoops.spacing=75 --explain
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rcductility.commands import rotation_design
from rcductility.commands.command import (
    GOVERNING_KEYS,
    ROTATION,
    Command,
    each_case,
    each_direction,
    keep_extreme,
)
from rcductility.commands.rotation_demand import plastic_rotation
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.remembered import remembered
from rcductility.member.section_model import outline_of
from rcductility.member.sections import LoadedSection
from rcductility.member.solutions import Request
from rcductility.member.zones import core_of
from rcductility.methods import zhou
from rcductility.section.concrete import ATTARD_LEAST_STRENGTH, attard_setunge
from rcductility.section.model import Bar, Limit, Response, Section
from rcductility.section.steel import steel_law
from rcductility.working.sheet import Sheet

_SOURCE = f"{zhou.PAPER}, Section 2"
_BALANCED_WITHIN = 0.01


class _Requests(NamedTuple):
    response: Request[Response | None]
    balanced_force: Request[float]


def _materials(hinge: LoadedSection) -> tuple[float, float]:
    """In-place strength and confining pressure."""
    core = core_of(hinge.bent)
    strength = hinge.member.given.in_place_strength or zhou.in_place_strength(hinge.fc)
    return strength, core.pressure if core else 0.0


@remembered
def _request(hinge: LoadedSection) -> _Requests | None:
    """None where the paper's law of concrete does not hold."""
    hinge.bent.need("rotation", "concrete", "steel", "bars")
    strength, pressure = _materials(hinge)
    if hinge.layout.is_untested or strength < ATTARD_LEAST_STRENGTH or pressure > strength:
        return None
    core, steel = core_of(hinge.bent), hinge.steel
    section = Section(
        hinge.layout.depth,
        outline_of(hinge.bent),
        attard_setunge(strength, 0.0),
        core.region if core and pressure else None,
        attard_setunge(strength, pressure),
        hinge.bent.bars("elastic-plastic"),
        hinge.axial_load,
        Limit(steel=steel.esu),
    )
    area, depth, fy, _ = hinge.bent.tension
    bar = Bar(depth, area, steel_law("elastic-plastic", steel.es, fy, fy, steel.esu))
    return _Requests(
        hinge.solutions.responses.request(section),
        hinge.solutions.balanced_forces.request(section._replace(bars=(bar,))),
    )


def prepare(asked: HingeDemand) -> None:
    _request(asked.hinge)


def _evaluate(asked: HingeDemand, sheet: Sheet) -> None:
    hinge = asked.hinge
    demand = plastic_rotation(asked, sheet)
    capacity_for(hinge, sheet, demand)
    if isinstance(capacity := sheet.values.get("rotation_capacity_rad"), float):
        sheet.severity = -capacity
        if demand is not None:
            sheet.judge(demand, capacity, "theta_p / theta_cap")
    if hinge.options.design:
        methods = (partial(_capacities, basis) for basis in ("formula", "analysed"))
        rotation_design.answer(hinge, sheet, demand, *methods)


def _capacities(basis: str, hinges: Sequence[LoadedSection]) -> list[float | None]:
    sheets = [Sheet() for _ in hinges]
    for hinge in hinges:
        _request(hinge)
    for hinge, sheet in zip(hinges, sheets, strict=True):
        capacity_for(hinge, sheet, None)
    found = (sheet.values.get(f"{basis}_capacity_rad") for sheet in sheets)
    return [value if isinstance(value, float) else None for value in found]


def _assess(loaded: LoadedMember) -> Sheet:
    """The steel is that of the governing direction, but the pressure must serve both."""
    sheets = each_direction("Rotation capacity", loaded, _evaluate)
    return keep_extreme(sheets, rotation_design.KEYS[2:], greatest=True)


def capacity_for(hinge: LoadedSection, sheet: Sheet, demand: float | None) -> float | None:
    """The capacity that a demand can rely on: the analysis's, if that disputes the formula."""
    member, given = hinge.member, hinge.member.given
    if hinge.layout.is_untested:
        sheet.warn("zhou-shape", "The method has no value for this shape or direction.")
        return None
    hinge.show_defaults(
        sheet, "axial_load", "steel.es", "steel.esu", "hinge.action", "hinge.location"
    )
    f_co, f_r = _materials(hinge)
    if given.in_place_strength:
        sheet.take("f_co", f_co, "MPa", "given.in_place_strength", "spec", "in_place_strength_MPa")
    else:
        sheet.calc(zhou.in_place_strength, hinge.fc, key="in_place_strength_MPa")
        limits = 0.0, zhou.GREATEST_CYLINDER_STRENGTH
        sheet.check_range("zhou-concrete", "For eta, fc", hinge.fc, limits, "MPa")
    how = "mean of the confining pressures"
    sheet.take("f_r", f_r, "MPa", how, f"{zhou.PAPER}, Section 5.3", "confining_pressure_MPa")
    d = sheet.take(
        "d", hinge.bent.tension.depth, "mm", "to the tension steel", "", "effective_depth_mm"
    )
    if given.hinge_length:
        how = "given.hinge_length"
        l_p = sheet.take("l_p", given.hinge_length, "mm", how, "spec", "hinge_length_mm")
    else:
        sides = 2 if member.hinge.location == "span" else 1
        l_p = sheet.calc(zhou.hinge_length, sides, d, key="hinge_length_mm")

    rotations = {"formula": _formula(hinge, sheet, f_co, f_r), "analysis": _analysis(hinge, sheet)}
    formula, analysed = rotations.values()
    capacities = {}
    for basis, key in (("formula", "formula_capacity_rad"), ("analysis", "analysed_capacity_rad")):
        if rotation := rotations[basis]:
            symbol = f"theta_cap,{basis}"
            inputs = rotation, l_p, d
            capacities[basis] = sheet.calc(zhou.rotation_capacity, *inputs, key=key, symbol=symbol)
    if member.hinge.action == "reversing":
        sheet.warn("zhou-cyclic", "The paper is for static loading; a reversing hinge turns less.")
    if not capacities:
        return None

    sheet.values["extrapolated"] = sheet.extrapolated
    if formula and not sheet.extrapolated:
        basis, how = "formula", "the formula's, within its range"
        if analysed and formula > analysed * (1 + zhou.STATED_ERROR):
            disputed = (demand or 0.0) > capacities["analysis"]
            message = f"The formula is {formula / analysed - 1:.0%} above the analysis"
            message += ", which does not carry the demand." if disputed else "."
            sheet.warn("zhou-above-analysis", message, extrapolated=disputed)
    else:
        basis, how = min(capacities, key=capacities.__getitem__), "the lesser, outside its range"
        # The analysis stands behind any pass, so only its absence leaves an extrapolation.
        sheet.extrapolated = not analysed
    if member.member != "beam":
        message = f"The method is for beams: it can fail a {member.member}, but not pass it."
        sheet.warn("zhou-member", message, extrapolated=True)
    capacity = sheet.take("theta_cap", capacities[basis], "rad", how, "", "rotation_capacity_rad")
    sheet.values["capacity_basis"] = basis
    return min(capacities.values()) if sheet.extrapolated else capacity


def _formula(hinge: LoadedSection, sheet: Sheet, f_co: float, f_r: float) -> float | None:
    layout, tension, compression = hinge.layout, hinge.bent.tension, hinge.bent.compression
    if not layout.bands:
        sheet.warn("zhou-shape", "The formula has no value for a circle.", extrapolated=True)
        return None
    if len(layout.bands) > 1:
        message = "The study had rectangles only; the formula is given the web's width."
        sheet.warn("zhou-shape", message, extrapolated=True)
    f_yt, f_yc, b_d = tension.fy, compression.fy or tension.fy, layout.width * tension.depth
    rho_t = sheet.take("rho_t", tension.area / b_d, "", "A_st/(b d)", "", "tension_steel_ratio")
    rho_c = compression.area / b_d
    sheet.take("rho_c", rho_c, "", "A_sc/(b d)", "", "compression_steel_ratio")
    rho_bo = sheet.calc(zhou.balanced_ratio, f_co, f_r, f_yt, key="balanced_ratio")
    inputs = rho_bo, f_yc, f_yt, rho_c
    key = "balanced_ratio_with_compression_steel"
    rho_b = sheet.calc(zhou.balanced_ratio_with_compression, *inputs, key=key)
    steel = f_yt, rho_t, f_yc, rho_c
    degree = sheet.calc(zhou.degree_of_reinforcement, *steel, rho_bo, key="degree_of_reinforcement")
    sheet.values["formula_failure_type"] = _failure_type(1 - degree)

    share = rho_t / rho_b
    for code, label, value, limits, unit in (
        ("zhou-concrete", "f_co", f_co, zhou.CONCRETE_RANGE, "MPa"),
        ("zhou-steel", "fy", f_yt, zhou.STEEL_RANGE, "MPa"),
        ("zhou-steel", "fy", f_yc, zhou.STEEL_RANGE, "MPa"),
        ("zhou-confinement", "Confining pressure", f_r, zhou.PRESSURE_RANGE, "MPa"),
        (
            "zhou-tension-steel",
            "Tension steel over balanced",
            share,
            zhou.TENSION_TO_BALANCED_RANGE,
            "",
        ),
        ("zhou-compression-steel", "Compression steel", rho_c, zhou.COMPRESSION_STEEL_RANGE, ""),
    ):
        sheet.check_range(code, label, value, limits, unit)
    if hinge.axial_load:
        message = "The formula ignores axial load; the analysis includes it."
        sheet.warn("zhou-axial-load", message, extrapolated=True)
    if degree <= 1e-9:
        message = "With no more tension steel than compression steel, the formula has no value."
        sheet.warn("zhou-low-degree", message, extrapolated=True)
        return None
    if degree < zhou.LEAST_DEGREE:
        message = (
            f"lambda is {degree:.2g}; below {zhou.LEAST_DEGREE} the formula grows without bound."
        )
        sheet.warn("zhou-low-degree", message, extrapolated=True)
    m, n = sheet.calc(zhou.factor_m, f_co, f_r), sheet.calc(zhou.exponent_n, f_co, f_r)
    if degree > 1:
        sheet.calc(zhou.over_reinforced_rotation, m, f_yt, f_co, key="simplified_rotation_rad")
    terms = m, n, f_co, degree, f_yc * rho_c / (f_yt * rho_t), f_yt
    return sheet.calc(zhou.normalised_rotation, *terms, key="normalised_rotation_rad")


def _analysis(hinge: LoadedSection, sheet: Sheet) -> float | None:
    requests = _request(hinge)
    if requests is None or (response := requests.response.answer) is None:
        reason = "the axial load" if requests else "this concrete and confinement"
        sheet.warn("zhou-no-analysis", f"The paper's analysis has no answer for {reason}.")
        return None
    _, d, fy, _ = hinge.bent.tension
    if hinge.layout.bands:
        ratio = requests.balanced_force.answer / (fy * hinge.layout.width * d)
        how = "most tension steel that yields, with no other bars or load"
        sheet.take("rho_bo,analysis", ratio, "", how, _SOURCE, "analysed_balanced_ratio")
    ultimate = response.ultimate
    outer_bar = requests.response.section.bars[-1]
    strain_ratio = ultimate.greatest_bar_strain / outer_bar.law.yield_strain
    how = "by whether the tension steel yields"
    source = f"{zhou.PAPER}, Section 3.2"
    sheet.take("failure", _failure_type(strain_ratio - 1), "", how, source, "failure_type")
    cause = "bar-fracture" if response.cause == "steel-strain" else response.cause
    sheet.values["analysis_end"] = cause
    if cause in ("bar-fracture", "strain-range"):
        message = f"The moment never falls to 80% of its peak; the analysis stops at {cause}."
        sheet.warn("zhou-no-softening", message)
    phi_u = sheet.take("phi_u", ultimate.curvature, "1/mm", f"end: {cause}", _SOURCE)
    if given := hinge.member.given.ultimate_curvature:
        phi_u = sheet.take("phi_u", given / 1e3, "1/mm", "given.ultimate_curvature", "spec")
    key = "analysed_normalised_rotation_rad"
    return sheet.calc(zhou.analysed_rotation, phi_u, d, key=key, symbol="theta_pl,analysis")


def _failure_type(margin_to_yield: float) -> str:
    if abs(margin_to_yield) <= _BALANCED_WITHIN:
        return "balanced"
    return "tension" if margin_to_yield > 0 else "compression"


COMMAND = Command(
    "rotation",
    (
        "direction",
        "in_place_strength_MPa",
        "confining_pressure_MPa",
        "effective_depth_mm",
        "tension_steel_ratio",
        "compression_steel_ratio",
        "balanced_ratio",
        "analysed_balanced_ratio",
        "balanced_ratio_with_compression_steel",
        "degree_of_reinforcement",
        "formula_failure_type",
        "failure_type",
        "normalised_rotation_rad",
        "analysed_normalised_rotation_rad",
        "simplified_rotation_rad",
        "analysis_end",
        "hinge_length_mm",
        "formula_capacity_rad",
        "analysed_capacity_rad",
        "extrapolated",
        "capacity_basis",
        "rotation_capacity_rad",
        "plastic_rotation_rad",
        "utilisation",
    ),
    ("formula_capacity_rad", "analysed_capacity_rad", "plastic_rotation_rad", "utilisation"),
    prepare,
    each_case(_assess),
    later_keys=(*rotation_design.KEYS, *GOVERNING_KEYS),
    demands=ROTATION,
)
