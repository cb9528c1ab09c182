"""The one section analysis that the commands share: its model, and its limit points."""

import math
from itertools import pairwise
from typing import NamedTuple

from rcductility.member.case import Case, once, once_for_all_loads
from rcductility.member.core import Core
from rcductility.member.solutions import Request
from rcductility.member.zones import Caged, core_of, hoops_of, reach_of_cover, zones_of
from rcductility.methods import aci318, dhakal_fenwick, priestley
from rcductility.section import concrete
from rcductility.section import confinement as mander
from rcductility.section.concrete import ConcreteLaw
from rcductility.section.elastic import gross_inertia
from rcductility.section.geometry import Annulus, Disc, Polygon, Region, Strips, polygon_of
from rcductility.section.model import Crushing, Limit, Point, Response, Section, Zone
from rcductility.spec.parts import Hoops
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

SOURCE = "section analysis"
NOMINAL = Limit(*priestley.NOMINAL_STRAINS)
_TESTED_STRENGTHS = {"mander": (12.0, 120.0), "attard-setunge": (20.0, 130.0)}


class Analysis(NamedTuple):
    """A point is None if the section ends before it, or starts beyond it."""

    section: Section
    response: Response
    first_yield: Point | None
    bar_yield: Point | None
    nominal: Point
    strain_limit: Point | None
    anchored_yield: Point | None  # Of the bar that slips most, which may not be the first.
    probe: Point | None
    yield_curvature: float | None


def outline_of(case: Case) -> Region:
    layout = case.layout
    if layout.view:
        return polygon_of(layout.view.rings)
    if layout.inner:
        return Annulus(layout.depth / 2, layout.depth, layout.inner)
    return Strips(layout.bands) if layout.bands else Disc(layout.depth / 2, layout.depth)


@once
def request_analysis(case: Case) -> Request[Response | None]:
    """Called from a command's `prepare`, so that the section is solved in the run's batch."""
    case.need("the section analysis", "concrete", "steel", "bars")
    return case.solutions.responses.request(_under_load(case))


def _under_load(case: Case) -> Section:
    section = _model(case)
    return (
        section
        if section.axial_load == case.axial_load
        else section._replace(axial_load=case.axial_load)
    )


@once
def request_unconfined(case: Case) -> Request[Response | None]:
    """The section without its hoops' help, up to Mn. No change to the hoops moves its figures."""
    section = request_analysis(case).section
    return case.solutions.responses.request(
        section._replace(
            core=None, core_law=section.cover_law, end=NOMINAL, marks=(), zones=(), crushings=()
        )
    )


def cracking_moment(case: Case, sheet: Sheet, key: str = "") -> float:
    """Of the gross concrete, under the axial load."""
    section = request_analysis(case).section
    gross = section.outline.area, gross_inertia(section), section.depth - section.centroid
    return sheet.calc(aci318.cracking_moment, case.fc, case.axial_load, *gross, key=key)


def has_analysis(case: Case) -> bool:
    return bool(case.member.concrete and case.member.steel and case.member.bars)


@once_for_all_loads
def _model(case: Case) -> Section:
    case.note_defaults("axial_load", "concrete.law", "steel.law", "steel.esu", "steel.es")
    bars = case.bars(case.steel.law)
    core = core_of(case)
    core = core if core and core.pressure > 0 else None
    cover_law, core_law = _concrete_laws(case, core)
    yield_strain = bars[-1].law.yield_strain
    marks = [
        Limit(priestley.FIRST_YIELD_CONCRETE_STRAIN, yield_strain),
        Limit(steel=yield_strain),
        NOMINAL,
        Limit(*dhakal_fenwick.STRAIN_LIMITS[case.member.hinge.action]),
    ]
    if any(row.fy for row in case.member.bars) and case.tension_bars:
        anchored = case.tension_bars[0].law.yield_strain
        marks += [Limit(steel=anchored)] * (anchored != yield_strain)
    if case.options.curvature:
        marks.append(Limit(curvature=case.options.curvature / 1e3))

    if given := case.member.given.ultimate_curvature:
        # Only what is physically final, a broken bar or a spent section, comes before it.
        end, moment_ratio = Limit(steel=case.steel.esu, curvature=given / 1e3), 0.01
    else:
        steel_end = case.sheet.calc(priestley.ultimate_steel_strain, case.steel.esu)
        if case.options.uncapped_steel:
            steel_end = 0.6 * case.steel.esu
        crushing = _crushing_strain(case, core, hoops_of(case), core_law.strength)
        end, moment_ratio = Limit(crushing, steel_end, math.inf, core.top if core else 0.0), 0.8
    region = core.region if core and not case.layout.view else None
    concrete_parts = outline_of(case), cover_law, region, core_law
    section = Section(
        case.layout.depth, *concrete_parts, bars, case.axial_load, end, moment_ratio, tuple(marks)
    )
    return _with_zones(case, section) if case.layout.is_untested else section


def _with_zones(case: Case, section: Section) -> Section:
    """Any zone may crush, and so may the inner face of a hollow section, which nothing confines."""
    layout, zones, ends = case.layout, [], []
    caged = [own for own in zones_of(case) if own.core.pressure > 0] if layout.view else []
    for core, hoops, *_ in caged:
        zones.append(Zone(core.region, law := _concrete_laws(case, core)[1]))
        ends.append(Crushing(_crushing_strain(case, core, hoops, law.strength), core.top))
    faces = [(layout.depth - layout.inner) / 2] if layout.inner else []
    for hole in layout.view.rings[1:] if layout.view else ():
        top = min(depth for _, depth in hole)
        corners = [corner for corner in hole if corner[1] < top + 1e-6]
        # Behind a zone, the inner face is only that zone's cover.
        if not all(any(_is_beside(case, own, corner) for own in caged) for corner in corners):
            faces.append(top)
    ends += [Crushing(mander.UNCONFINED_CRUSHING_STRAIN, depth, "inner-face") for depth in faces]
    is_given = bool(case.member.given.ultimate_curvature)
    return section._replace(zones=tuple(zones), crushings=() if is_given else tuple(ends))


def _is_beside(case: Case, caged: Caged, point: tuple[float, float]) -> bool:
    region = caged.core.region
    ring = region.rings[0] if isinstance(region, Polygon) else ()
    for (x, y), (v, w) in pairwise((*ring, ring[0])):
        along = ((point[0] - x) * (v - x) + (point[1] - y) * (w - y)) / math.dist(
            (x, y), (v, w)
        ) ** 2
        along = min(1.0, max(0.0, along))
        if math.dist(point, (x + along * (v - x), y + along * (w - y))) <= reach_of_cover(
            case, caged.hoops
        ):
            return True
    return False


def _concrete_laws(case: Case, core: Core | None) -> tuple[ConcreteLaw, ConcreteLaw]:
    sheet, law, fc = case.sheet, case.concrete.law, case.fc
    sheet.check_range("concrete-range", f"For the {law} law, fc", fc, _TESTED_STRENGTHS[law], "MPa")
    pressure = core.pressure if core else 0.0
    if pressure > fc:
        reason = f"a confining pressure of {pressure:.3g} MPa is above fc, where no law holds"
        given_path = ("given", "confining_pressure")
        raise Refusal((given_path if case.member.given.confining_pressure else ("hoops",), reason))
    charted = 0.0, mander.CHARTED_PRESSURE_RATIO
    sheet.check_range("confinement-range", "Confining pressure over fc", pressure / fc, charted)

    cover: ConcreteLaw
    confined: ConcreteLaw
    if law == "mander":
        case.note_defaults("concrete.spalling")
        cover = concrete.mander_cover(fc, case.concrete.spalling == "sudden")
        confined = concrete.mander_core(fc, _confined_strength(case, fc, core)) if core else cover
        source = mander.MANDER
    else:
        if fc < concrete.ATTARD_LEAST_STRENGTH:
            least = concrete.ATTARD_LEAST_STRENGTH
            raise Refusal((("concrete", "law"), f"attard-setunge is undefined below {least:g} MPa"))
        cover, confined = concrete.attard_setunge(fc, 0.0), concrete.attard_setunge(fc, pressure)
        source = "Attard & Setunge 1996"
        sheet.take("f_cc", confined.strength, "MPa", "peak stress at the mean pressure", source)
    sheet.take("eps_co", cover.peak_strain, "", "strain at the cover's peak stress", source)
    sheet.take("eps_cc", confined.peak_strain, "", "strain at the core's peak stress", source)
    return cover, confined


def _confined_strength(case: Case, fc: float, core: Core) -> float:
    calc, balance = case.sheet.calc, min(core.pressures) / max(core.pressures)
    if balance > 1 - 1e-6:
        return calc(mander.confined_strength, fc, core.pressure)
    a = calc(mander.unequal_a, balance)
    b = calc(mander.unequal_b, a, balance)
    return calc(mander.unequally_confined_strength, fc, core.pressure, a, b)


def _crushing_strain(case: Case, core: Core | None, hoops: Hoops | None, strength: float) -> float:
    if not core:
        strain = mander.UNCONFINED_CRUSHING_STRAIN
        return case.sheet.take("eps_cu", strain, "", "unconfined", priestley.BOOK)
    # With a given pressure and no hoops, take the least steel that could supply it.
    hoop_strength = core.hoop_ratio * hoops.fy if hoops else 2 * core.pressure
    return case.sheet.calc(mander.crushing_strain, hoop_strength, case.steel.esu, strength)


@once
def analysis_of(case: Case) -> Analysis:
    sheet, request = case.sheet, request_analysis(case)
    response = request.answer
    if response is None:
        reason = (
            f"{case.axial_load / 1e3:g} kN is beyond the section's capacity in {case.direction}: "
            "under it the section resists no moment"
        )
        raise Refusal((("axial_load",), reason))
    first_yield, bar_yield, nominal, strain_limit, *extra = (
        point if point and point.curvature > 0 and point.moment > 0 else None
        for point in response.marks
    )
    if nominal is None:
        nominal = response.peak
        message = "The section fails before the nominal strains; its peak moment stands for Mn."
        sheet.warn("ends-before-nominal", message)
    if sheet.explain:
        for suffix, point, how in (
            ("y1", first_yield, "outer bar yields, or concrete reaches 0.002"),
            ("n", nominal, "concrete reaches 0.004, or steel 0.015"),
            ("peak", response.peak, "greatest moment"),
            ("u", response.ultimate, f"end: {response.cause}"),
        ):
            sheet.take(f"phi_{suffix}", point and point.curvature, "1/mm", how, SOURCE)
            sheet.take(f"M_{suffix}", point and point.moment, "Nmm", how, SOURCE)

    yield_curvature = None
    if given := case.member.given.yield_curvature:
        yield_curvature = sheet.take("phi_y", given / 1e3, "1/mm", "given.yield_curvature", "spec")
    elif first_yield:
        inputs = first_yield.curvature, nominal.moment, first_yield.moment
        yield_curvature = sheet.calc(priestley.yield_curvature, *inputs)
    else:
        message = (
            "There is no yield point: the axial load alone passes it, or the section fails first."
        )
        sheet.warn("no-yield-point", message)

    if response.cause == "axial-failure":
        sheet.warn("unstable-section", "The curve ends where the section gives way under its load.")
    if case.member.given.ultimate_curvature and response.cause != "given":
        reached = response.ultimate.curvature * 1e3
        message = (
            f"The analysis ends at {reached:.4g} /m ({response.cause}), short of the given value."
        )
        sheet.warn("given-not-reached", message)
    probe = extra.pop() if case.options.curvature else None
    points = first_yield, bar_yield, nominal, strain_limit, extra[0] if extra else bar_yield, probe
    return Analysis(request.section, response, *points, yield_curvature)
