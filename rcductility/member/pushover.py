"""Force against displacement for the shear span: flexure, plus bar slip, plus shear."""

from itertools import pairwise
from typing import NamedTuple

from rcductility.member.analysis import analysis_of
from rcductility.member.anchorage import anchored_bar
from rcductility.member.case import Case
from rcductility.member.shear import ShearStrength, shear_leg_area, shear_strength
from rcductility.methods import park_paulay, priestley
from rcductility.section.concrete import elastic_modulus
from rcductility.section.model import Point
from rcductility.working.sheet import Sheet

HELD_SHARE = 0.8
_YIELD_SHARE = 0.75
_QUIET = Sheet("", explain=False)


class State(NamedTuple):
    """`shear_force` is the base moment over the span. `force` is that less any P-delta."""

    force: float
    shear_force: float
    flexure: float
    slip: float
    shear: float
    top_strain: float

    @property
    def displacement(self) -> float:
        return self.flexure + self.slip + self.shear


class Pushover(NamedTuple):
    """`states` run to the section's end, or to where the shear envelope cuts them off."""

    states: list[State]
    span: float
    strength: ShearStrength
    hinge_yield: float  # Displacement at a ductility of 1.
    mode: str

    @property
    def peak_force(self) -> float:
        return max([state.force for state in self.states])

    @property
    def peak_shear(self) -> float:
        return max([state.shear_force for state in self.states])

    @property
    def end_drift(self) -> float:
        return self.states[-1].displacement / self.span

    def at_yield(self) -> tuple[State, float] | None:
        """The state at 75% of the peak force, and its displacement over 0.75."""
        target = _YIELD_SHARE * self.peak_force
        state = first_crossing(self.states, [state.force - target for state in self.states])
        return (state, state.displacement / _YIELD_SHARE) if state and state.displacement else None


def first_crossing(states: list[State], past: list[float]) -> State | None:
    """The state, by interpolation, at which `past` first rises through zero."""
    for (before, short), (after, over) in pairwise(zip(states, past, strict=True)):
        if short < 0 <= over:
            along = short / (short - over)
            return State(*(a + along * (b - a) for a, b in zip(before, after, strict=True)))
    return None


def pushover(case: Case, sheet: Sheet) -> Pushover:
    analysis, span = analysis_of(case), case.shear_span
    bar, strength = anchored_bar(case, sheet), shear_strength(case, sheet)
    length, stiffness = _hinge_length(case, sheet, bar.diameter), _shear_stiffness(case, sheet)
    knee = analysis.first_yield or analysis.nominal
    cracking = strength.concrete + max(0.0, strength.axial)
    case.note_defaults("assessment.p_delta")
    gravity = case.axial_load / span if case.member.assessment.p_delta else 0.0

    def state(point: Point, working: Sheet) -> State:
        phi, force = point.curvature, point.moment / span
        elastic = (
            min(phi, knee.curvature * point.moment / knee.moment) if phi > knee.curvature else phi
        )
        flexure = working.calc(priestley.flexural_displacement, phi, elastic, span, length)
        slip = bar.rotation(working, point, analysis.bar_yield) * span
        working.take("D_slip", slip, "mm", "slip rotation times the shear span", "")
        shear = working.calc(
            park_paulay.shear_displacement, max(0, force), cracking, *stiffness, span
        )
        lateral = force - gravity * (flexure + slip + shear)
        return State(lateral, force, flexure, slip, shear, point.top_strain)

    sheet.take("phi", knee.curvature, "1/mm", "the next steps are at first yield", "")
    hinge_yield = state(knee, sheet).displacement * analysis.nominal.moment / knee.moment
    sheet.take("D_y", hinge_yield, "mm", "(D_flexure + D_slip + D_shear) M_n/M_y1", priestley.BOOK)
    if sheet.explain:
        end = analysis.response.ultimate
        sheet.take("phi", end.curvature, "1/mm", "the next steps are at the section's end", "")
        state(end, sheet)

    states = [state(point, _QUIET) for point in analysis.response.curve()]
    excess = [s.shear_force - strength.at(s.displacement / hinge_yield) for s in states]
    cut = states[0] if excess[0] >= 0 else first_crossing(states, excess)
    if cut is None:
        return Pushover(states, span, strength, hinge_yield, "flexure")
    kept = next(index for index, over in enumerate(excess) if over >= 0)
    # The envelope is level up to a ductility of 2, so a cut there is at its full strength.
    mode = "shear" if cut.displacement < 2 * hinge_yield else "flexure-shear"
    return Pushover([*states[:kept], cut], span, strength, hinge_yield, mode)


def _hinge_length(case: Case, sheet: Sheet, bar_diameter: float) -> float:
    if given := case.member.given.hinge_length:
        length = sheet.take("L_p", given, "mm", "given.hinge_length", "spec")
    else:
        inputs = case.fu, case.steel.fy, case.shear_span, bar_diameter
        length = sheet.calc(priestley.flexural_hinge_length, *inputs)
        if case.member.member == "wall":
            length = sheet.calc(priestley.wall_hinge_length, length, case.layout.depth)
    if length > case.shear_span:
        return sheet.take("L_p", case.shear_span, "mm", "the hinge fills the shear span", "")
    return length


def _shear_stiffness(case: Case, sheet: Sheet) -> tuple[float, float]:
    modulus, hoops, width = elastic_modulus(case.fc), case.member.hoops, case.layout.width
    uncracked = sheet.calc(park_paulay.uncracked_stiffness, modulus, case.web_area)
    if not hoops:
        # With no truss to form, the shear envelope ends the curve at diagonal cracking.
        return uncracked, uncracked
    ratio = shear_leg_area(case) / (width * hoops.spacing)
    inputs = ratio, case.steel.es, modulus, width, case.tension.depth
    return uncracked, sheet.calc(park_paulay.truss_stiffness, *inputs)


def stability_displacement(case: Case, response: Pushover) -> float:
    """Where P-delta has taken a fifth of the peak force. Past the curve, the moment is level."""
    floor = HELD_SHARE * response.peak_force
    lost = first_crossing(response.states, [floor - state.force for state in response.states])
    if lost:
        return lost.displacement
    return (response.states[-1].shear_force - floor) * case.shear_span / case.axial_load
