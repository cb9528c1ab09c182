"""The plastic rotation asked of a hinge: stated, or from storey drifts and frame geometry."""

from rcductility.commands.curvature_limit import hinge_length
from rcductility.member.loading import HingeDemand
from rcductility.member.sections import LoadedSection
from rcductility.methods import dhakal_fenwick as df
from rcductility.spec.actions import Storey
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

_KEY = "plastic_rotation_rad"


def plastic_rotation(asked: HingeDemand, sheet: Sheet, length: float | None = None) -> float | None:
    """None for another kind of demand. `length` is the paper's hinge length, if it is known."""
    hinge, load_case = asked.hinge, asked.load_case
    member, demand = hinge.member, asked.frame
    if load_case.kind == "total_rotation":
        return _plastic_part(hinge, sheet, load_case.size)
    if load_case.kind != "storey" or demand.storey is None:
        source = "load case" if load_case.place else "spec"
        return sheet.take(
            "theta_p", asked.size_of("plastic_rotation"), "rad", "demand", source, _KEY
        )
    above = _plastic_drift(sheet, demand.storey, "theta_c")
    if member.hinge.action == "unidirectional":
        message = (
            "A unidirectional hinge gathers rotation over cycles, which a drift does not show."
        )
        sheet.warn("rotation-accumulates", message)
    if member.member == "beam":
        return _beam_rotation(asked, sheet, above, length)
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


def _plastic_part(hinge: LoadedSection, sheet: Sheet, total: float) -> float:
    if not hinge.member.given.hinge_length:
        hinge.bent.need("the elastic part of a hinge's rotation", "shear_span")
    fy = hinge.bent.tension.fy if hinge.member.bars else hinge.steel.fy
    phi_y = df.reference_curvature(fy / hinge.steel.es, hinge.layout.depth)
    return sheet.calc(df.plastic_part, total, phi_y, hinge_length(hinge, Sheet()), key=_KEY)


def _plastic_drift(sheet: Sheet, storey: Storey, symbol: str) -> float:
    if not storey.elastic:
        sheet.default("elastic_drift", 0.0, "rad", source=f"{df.PAPER}, short cut (iii)")
    if storey.elastic > storey.total:
        message = "A storey's elastic drift is more than its whole drift, so it adds no rotation."
        sheet.warn("storey-stays-elastic", message)
    inputs = storey.total, storey.strength_ratio, storey.elastic
    return sheet.calc(df.plastic_drift, *inputs, symbol=symbol)


def _beam_rotation(asked: HingeDemand, sheet: Sheet, above: float, length: float | None) -> float:
    hinge, demand = asked.hinge, asked.frame
    way = hinge.member.hinge.action, hinge.member.hinge.location
    if demand.storey_below:
        below = _plastic_drift(sheet, demand.storey_below, "theta_c,below")
    else:
        source = f"{df.PAPER}, short cuts (i) and (ii)"
        below = sheet.default("theta_c,below", above, "rad", "as the storey above", source)
    if not demand.span:
        raise Refusal((("demand", "span"), "missing; a beam's rotation from drift needs it"))
    spacing = demand.hinge_spacing
    if not spacing:
        if not demand.column_depth or way != ("reversing", "support"):
            reason = "missing; give it or, for reversing hinges at the column faces, column_depth"
            raise Refusal((("demand", "hinge_spacing"), reason))
        if length is None:
            if not hinge.member.given.hinge_length:
                hinge.bent.need("the spacing of the hinges", "shear_span")
            length = hinge_length(hinge, Sheet())
        spacing = sheet.calc(df.hinge_spacing, demand.span, demand.column_depth, length)
        if spacing <= length:
            raise Refusal((("demand", "span"), "leaves no room for two hinges between the columns"))
    return sheet.calc(df.beam_rotation, above, below, demand.span, spacing, key=_KEY)
