"""A case's shear strength, by Kowalsky and Priestley."""

import math
from typing import NamedTuple

from rcductility.member.analysis import SOURCE, analysis_of
from rcductility.member.case import Case
from rcductility.methods import aci318, asce41, priestley
from rcductility.working.sheet import Sheet

# Tested webs between two flanges carried up to 1.55 sqrt(fc); rectangular ones, up to 0.88.
_FLANGED_WEB_STRESS = 1.5


class ShearStrength(NamedTuple):
    """`concrete` is that part before any ductility demand has worn it down.

    The model loses the hoops when the neutral axis is deep, so `lift` raises a column's
    envelope, where needed, to start from ASCE 41's strength.
    """

    concrete: float
    hoops: float
    axial: float
    lift: float
    web_limit: float = math.inf

    def at(self, ductility: float) -> float:
        kept = priestley.shear_degradation(ductility) / priestley.shear_degradation(1)
        strength = priestley.shear_strength(self.concrete * kept, self.hoops, self.axial)
        return min(self.lift * strength, self.web_limit)


def shear_leg_area(case: Case) -> float:
    """Steel along the shear in one hoop set. A circle's two legs count at pi/4, being curved."""
    hoops = case.hoops
    if not hoops:
        return 0.0
    case.note_defaults("hoops.legs")
    return hoops.leg_area * (case.shear_legs if case.layout.bands else math.pi / 2)


def shear_strength(case: Case, sheet: Sheet) -> ShearStrength:
    depth, span, area, hoops = case.layout.depth, case.shear_span, case.web_area, case.hoops
    c = sheet.take("c", analysis_of(case).nominal.neutral_axis, "mm", "neutral axis at M_n", SOURCE)
    gamma = sheet.calc(priestley.shear_degradation, 1)
    rho_l = case.layout.steel_area / area
    concrete = sheet.calc(priestley.concrete_shear, span, depth, rho_l, gamma, case.fc, area)
    steel = 0.0
    if hoops and hoops.spacing > case.tension.depth:
        sheet.take("V_s", 0.0, "N", "a crack can pass between hoops further apart than d", "")
    elif hoops:
        cover = case.cover + hoops.diameter / 2
        inputs = shear_leg_area(case), hoops.fy, depth, c, cover, hoops.spacing
        steel = sheet.calc(priestley.hoop_shear, *inputs)
    axial = sheet.calc(priestley.axial_shear, case.axial_load, depth, c, span)
    strength = sheet.calc(priestley.shear_strength, concrete, steel, axial)
    if case.member.member != "column":
        return ShearStrength(concrete, steel, axial, 1.0, _web_limit(case, sheet))
    lift = max(1.0, asce_column_shear(case, sheet) / strength)
    sheet.take("V_0", strength * lift, "N", "the greater of V_shear and V_Col0", "")
    return ShearStrength(concrete, steel, axial, lift)


def _web_limit(case: Case, sheet: Sheet) -> float:
    layout, area = case.layout, case.web_area
    if case.member.member == "beam":
        return sheet.calc(aci318.web_limit, case.fc, area * case.tension.depth / layout.depth)
    if min(layout.bands[0].width, layout.bands[-1].width) >= 1.5 * layout.width:
        how = f"{_FLANGED_WEB_STRESS} sqrt(fc) on the web, between two flanges"
        limit = _FLANGED_WEB_STRESS * math.sqrt(case.fc) * area
        return sheet.take("V_max", limit, "N", how, "wall tests")
    return sheet.calc(aci318.web_limit, case.fc, area)


def least_shear_strength(case: Case, sheet: Sheet) -> float:
    """Two models disagree, and this errs the safe way."""
    modelled = shear_strength(case, sheet)._replace(lift=1.0).at(1)
    how = "the lesser of V_shear and the standard's"
    return sheet.take("V_least", min(modelled, code_shear(case, sheet)), "N", how, "")


def code_shear(case: Case, sheet: Sheet) -> float:
    """The nominal strength of ASCE 41 for a column, and of ACI 318 for a beam or wall."""
    if case.member.member == "column":
        return asce_column_shear(case, sheet)
    hoops, d = case.hoops, case.tension.depth
    ties = (tie_ratio(case), hoops.fy) if hoops and hoops.spacing <= d else (0.0, 0.0)
    if case.member.member == "beam":
        return sheet.calc(aci318.beam_shear, case.fc, *ties, case.web_area / case.layout.depth, d)
    slenderness = case.shear_span / case.layout.depth
    return sheet.calc(aci318.wall_shear, case.fc, slenderness, *ties, case.web_area)


def asce_column_shear(case: Case, sheet: Sheet) -> float:
    hoops, d = case.hoops, 0.8 * case.layout.depth
    ties = (case.shear_legs * hoops.leg_area, hoops.fy, hoops.spacing) if hoops else (0.0, 0.0, d)
    rest = d, case.shear_span, case.fc, case.axial_load, case.web_area
    return sheet.calc(asce41.column_shear, *ties, *rest)


def tie_ratio(case: Case) -> float:
    """Av/(b s)."""
    hoops = case.hoops
    return case.shear_legs * hoops.leg_area / (case.layout.width * hoops.spacing) if hoops else 0.0
