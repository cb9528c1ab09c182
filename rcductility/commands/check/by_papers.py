"""The papers' checks, as `check` applies them to a demand however it was typed."""

from typing import NamedTuple

from rcductility.commands import ductility, rotation, slip
from rcductility.commands.check.finding import Finding, ratio
from rcductility.commands.chord_demand import Chord
from rcductility.commands.curvature_limit import class_limits
from rcductility.commands.detailing_class import least_class, warn_beyond_analysis
from rcductility.member.anchorage import anchored_bar
from rcductility.member.loading import HingeDemand
from rcductility.member.sections import LoadedSection
from rcductility.methods import dhakal_fenwick as df
from rcductility.methods import machida
from rcductility.spec.member import Member

# Signs that the paper's limit is not for this member, unless they are accepted.
_DOUBTS = "shear-governs", "demand-beyond-analysis", "high-axial-load", "coupling-beam"


class ClassCheck(NamedTuple):
    finding: Finding | None
    required: str
    doubts: list[str]


def is_plain_beam(member: Member) -> bool:
    described = bool(member.concrete and member.bars) and member.section.shape != "circle"
    return member.member == "beam" and not member.axial_load and described


def by_class(hinge: LoadedSection, chord: Chord) -> ClassCheck:
    """Against Dhakal and Fenwick's limit for the declared class, if there is one."""
    sheet, declared = hinge.new_sheet("Detailing class"), hinge.member.hinge.detailing
    phi_y, length, limits, *_ = class_limits(hinge, sheet)
    least = hinge.options.rules.least_elongation
    if "low-steel-elongation" in sheet.warnings:
        factors = hinge.options.rules.factors[hinge.member.hinge.action][hinge.member.member]
        # A limit by strain is already far below any bar's elongation.
        limits = tuple(
            max(phi_y, sheet.calc(df.limit_for_elongation, limit, hinge.steel.esu, least))
            if limit and factor
            else limit
            for limit, factor in zip(limits, factors, strict=True)
        )
        sheet.warnings["low-steel-elongation"] += " They are reduced in proportion."
    demand = sheet.calc(df.curvature_demand, chord.plastic, length, phi_y)
    required = least_class(limits, demand)
    if declared is None or "bars-do-not-yield" in sheet.warnings:
        return ClassCheck(None, required, [])
    warn_beyond_analysis(hinge, sheet, declared, demand)
    if required == "none":
        shortfall = "is more than any class allows"
    elif df.CLASSES.index(required) > df.CLASSES.index(declared):
        shortfall = f"needs {required}, not {declared}"
    else:
        shortfall = f"is more than this member can take as {declared}"
    utilisation = ratio(demand, limits[df.CLASSES.index(declared)] or 0.0)
    sheet.take("utilisation", utilisation, "", f"phi_demand / phi_max,{declared}", "")
    reason = f"{chord.as_plastic} {shortfall}"
    spare = ((limits[df.CLASSES.index(declared)] or 0.0) - demand) * length
    finding = Finding(
        "detailing-class",
        utilisation,
        reason,
        hinge.bent.direction,
        sheet,
        max(0.0, chord.drift + spare),
    )
    doubts = [code for code in _DOUBTS if code in sheet.warnings and not hinge.accepts(code)]
    if hinge.fc > df.GREATEST_FC:
        doubts.append("high strength")
    return ClassCheck(finding, required, doubts)


def by_zhou(hinge: LoadedSection, chord: Chord) -> Finding | None:
    """The method is static, so it can fail a beam but is never the only ground for a pass."""
    if not is_plain_beam(hinge.member):
        return None
    sheet = hinge.new_sheet("Rotation capacity")
    if not (capacity := rotation.capacity_for(hinge, sheet, chord.plastic)):
        return None
    utilisation = sheet.take("utilisation", chord.plastic / capacity, "", "theta_p / theta_cap", "")
    reason = f"{chord.as_plastic} is over the rotation capacity of {capacity:.3g} rad"
    return Finding("rotation", utilisation, reason, hinge.bent.direction, sheet)


def by_machida(asked: HingeDemand) -> Finding | None:
    """Only for a stated ductility, and only within the paper's range.

    Web steel past the range earns nothing, but does not cost the member this check.
    """
    hinge = asked.hinge
    if (demand := asked.size_of("ductility")) is None:
        return None
    sheet = hinge.new_sheet("Ductility factor")
    ductility.evaluate(asked, sheet, most_web_steel=machida.WEB_STEEL_RANGE[1])
    factor = sheet.values.get("large_section_ductility_factor") or sheet.values.get(
        "ductility_factor"
    )
    if sheet.extrapolated or not isinstance(factor, float):
        return None
    reason = f"a ductility of {demand:.3g} is over the factor of {factor:.3g}"
    return Finding("ductility", demand / factor, reason, hinge.bent.direction, sheet)


def by_anchorage(hinge: LoadedSection) -> Finding:
    sheet = hinge.new_sheet("Anchorage")
    slip.judge_anchorage(hinge, sheet, anchored_bar(hinge, sheet))
    if sheet.status == "unchecked":
        reason = "the bond law does not reach these bars; give bond.law, to judge their anchorage"
        return Finding("anchorage", None, reason, hinge.bent.direction, sheet)
    required, provided = sheet.values["required_anchorage_mm"], sheet.values["anchorage_length_mm"]
    reason = f"the bars need {required:.0f} mm, and have {provided:.0f} mm"
    return Finding("anchorage", sheet.severity, reason, hinge.bent.direction, sheet)
