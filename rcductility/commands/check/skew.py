"""A rectangle under a skew demand: its two axes' capacities, joined by an ellipse."""

import math

from rcductility.commands.check.finding import Finding
from rcductility.member.loading import LoadedMember
from rcductility.working.equation import equation
from rcductility.working.sheet import Sheet

_SOURCE = "Biskinis & Fardis 2010"


@equation("utilisation", "", "sqrt((u_1*share_1)^2 + (u_2*share_2)^2)", _SOURCE, verified=False)
def skew_utilisation(u_1: float, share_1: float, u_2: float, share_2: float) -> float:
    """Each u is that of the whole demand about one axis."""
    return math.hypot(u_1 * share_1, u_2 * share_2)


def about_both_axes(
    loaded: LoadedMember, by_case: list[list[Finding]], verdict: Sheet
) -> list[Finding]:
    skew = loaded.directions.skew
    message = "The capacities about the two axes are joined by an ellipse, a rule from memory."
    verdict.warn("skew-bending", message)
    joined = [found for own in by_case for found in own if found.utilisation is None]
    for check in dict.fromkeys(found.check for own in by_case for found in own):
        sheet, terms, worst = Sheet("Both axes", verdict.explain), list[float](), []
        for (bent, share), own in zip(loaded.directions.shares.items(), by_case, strict=True):
            known = [f for f in own if f.check == check and f.utilisation is not None]
            top = max(known, key=lambda found: found.utilisation or 0.0, default=None)
            terms += [(top.utilisation or 0.0) if top else 0.0, share]
            worst += [(terms[-2] * share, bent.direction, top)] if top else []
            for found in known:
                sheet.absorb(found.sheet)
        if worst:
            used, (_, direction, top) = (
                sheet.calc(skew_utilisation, *terms),
                max(worst, key=lambda w: w[0]),
            )
            reason = f"at {skew}, with both axes together; in {direction} alone, {top.reason}"
            if not top.fails:
                reason = f"at {skew} the demand is {used:.3g} times what both axes allow"
            joined.append(Finding(check, used, reason, skew, sheet))
    return joined
