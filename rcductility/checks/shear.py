"""A case's shear strength, by Kowalsky and Priestley."""

import math
from typing import NamedTuple

from rcductility.checks.analysis import SOURCE, analysis_of
from rcductility.checks.case import Case
from rcductility.checks.sheet import Sheet
from rcductility.methods import priestley


class ShearStrength(NamedTuple):
    """`concrete` is that part before any ductility demand has worn it down."""

    concrete: float
    hoops: float
    axial: float

    def at(self, ductility: float) -> float:
        kept = priestley.shear_degradation(ductility) / priestley.shear_degradation(1)
        return priestley.shear_strength(self.concrete * kept, self.hoops, self.axial)


def shear_leg_area(case: Case) -> float:
    """Steel along the shear in one hoop set. A circle's two legs count at pi/4, being curved."""
    hoops = case.member.hoops
    if not hoops:
        return 0.0
    case.note_defaults("hoops.legs")
    return hoops.leg_area * (hoops.legs if case.layout.bands else math.pi / 2)


def shear_strength(case: Case, sheet: Sheet) -> ShearStrength:
    depth, span, area, hoops = case.layout.depth, case.shear_span, case.web_area, case.member.hoops
    c = sheet.take("c", analysis_of(case).nominal.neutral_axis, "mm", "neutral axis at M_n", SOURCE)
    gamma = sheet.calc(priestley.shear_degradation, 1)
    rho_l = case.layout.steel_area / area
    concrete = sheet.calc(priestley.concrete_shear, span, depth, rho_l, gamma, case.fc, area)
    steel = 0.0
    if hoops:
        cover = (case.member.section.cover or 0.0) + hoops.diameter / 2
        inputs = shear_leg_area(case), hoops.fy, depth, c, cover, hoops.spacing
        steel = sheet.calc(priestley.hoop_shear, *inputs)
    axial = sheet.calc(priestley.axial_shear, case.axial_load, depth, c, span)
    sheet.calc(priestley.shear_strength, concrete, steel, axial)
    return ShearStrength(concrete, steel, axial)
