"""The plastic rotation asked of a hinge: stated, or from storey drifts and frame geometry."""

from rcductility.commands.curvature_limit import hinge_length
from rcductility.member.case import Case
from rcductility.methods import dhakal_fenwick as df
from rcductility.spec.actions import Storey
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

_KEY = "plastic_rotation_rad"


def plastic_rotation(case: Case, sheet: Sheet, length: float | None = None) -> float | None:
    """`length` is the paper's hinge length, if the caller has already worked it out."""
    member, demand = case.member, case.demand
    if demand.storey is None:
        source = "load case" if case.family.groups else "spec"
        return sheet.take("theta_p", demand.plastic_rotation, "rad", "demand", source, _KEY)
    above = _plastic_drift(sheet, demand.storey, "theta_c")
    if member.hinge.action == "unidirectional":
        message = (
            "A unidirectional hinge gathers rotation over cycles, which a drift does not show."
        )
        sheet.warn("rotation-accumulates", message)
    if member.member == "beam":
        return _beam_rotation(case, sheet, above, length)
    if demand.storey_below:
        reason = f"only a beam lies between two storeys; give the {member.member}'s own as storey"
        raise Refusal((("demand", "storey_below"), reason))
    if member.member == "column" and demand.hinge_spacing:
        height = demand.storey.height
        if not height or height < demand.hinge_spacing:
            raise Refusal(
                (("demand", "storey", "height"), "must be given, and at least hinge_spacing")
            )
        return sheet.calc(df.column_rotation, above, height, demand.hinge_spacing, key=_KEY)
    if member.member == "column":
        message = (
            "The storey's plastic drift is taken as the rotation. If both ends hinge, "
            "it is larger: give demand.hinge_spacing and the storey's height."
        )
        sheet.warn("drift-geometry", message)
    return sheet.take("theta_p", above, "rad", "theta_c", f"{df.PAPER}, Figure 2", _KEY)


def _plastic_drift(sheet: Sheet, storey: Storey, symbol: str) -> float:
    if not storey.elastic:
        sheet.take("elastic_drift", 0.0, "rad", "default", f"{df.PAPER}, short cut (iii)")
    if storey.elastic > storey.total:
        message = "A storey's elastic drift is more than its whole drift, so it adds no rotation."
        sheet.warn("storey-stays-elastic", message)
    inputs = storey.total, storey.strength_ratio, storey.elastic
    return sheet.calc(df.plastic_drift, *inputs, symbol=symbol)


def _beam_rotation(case: Case, sheet: Sheet, above: float, length: float | None) -> float:
    demand, hinge = case.demand, case.member.hinge
    if demand.storey_below:
        below = _plastic_drift(sheet, demand.storey_below, "theta_c,below")
    else:
        source = f"{df.PAPER}, short cuts (i) and (ii)"
        below = sheet.take("theta_c,below", above, "rad", "default, as the storey above", source)
    if not demand.span:
        raise Refusal((("demand", "span"), "missing; a beam's rotation from drift needs it"))
    spacing = demand.hinge_spacing
    if not spacing:
        if not demand.column_depth or (hinge.action, hinge.location) != ("reversing", "support"):
            reason = "missing; give it or, for reversing hinges at the column faces, column_depth"
            raise Refusal((("demand", "hinge_spacing"), reason))
        if length is None:
            if not case.member.given.hinge_length:
                case.need("the spacing of the hinges", "shear_span")
            length = hinge_length(case, Sheet("", False))
        spacing = sheet.calc(df.hinge_spacing, demand.span, demand.column_depth, length)
        if spacing <= length:
            raise Refusal((("demand", "span"), "leaves no room for two hinges between the columns"))
    return sheet.calc(df.beam_rotation, above, below, demand.span, spacing, key=_KEY)
