"""A member against its own capacity: the calibration, or a standard's limit."""

from typing import NamedTuple

from rcductility.commands.capacity import limits
from rcductility.commands.capacity.best_estimate import SHAPE, is_calibrated
from rcductility.commands.capacity.limits import Model
from rcductility.commands.check.finding import Finding, ratio
from rcductility.commands.chord_demand import Chord, cantilever_of
from rcductility.member.analysis import analysis_of, cracking_moment
from rcductility.member.case import Case, once
from rcductility.methods.calibration import NINETY_FIFTH, drift_bound
from rcductility.working.sheet import Sheet

# A member's own capacity contradicts a paper's limit half a standard deviation under its median.
_CONTRADICTING = 0.3085, 0.5
BEAM_STATE, CONTRADICTING_STATE = "asce41-ls", "asce41-cp"
_CHOOSE = "choose another assessment.limit_state, such as asce41-ls or en1998-sd"


@once
def _models(case: Case) -> dict[str, Model]:
    return {}


def _model(case: Case, name: str) -> Model:
    models = _models(case)
    if name not in models:
        models[name] = limits.model_of(name, case, cantilever_of(case))
    return models[name]


class _Limit(NamedTuple):
    utilisation: float
    drift: float
    name: str


def failure_chance(case: Case, chord: Chord) -> float | None:
    if not is_calibrated(case):
        return None
    model = _model(case, "p05")
    if not model.estimate or model.sheet.extrapolated:
        return None
    return limits.failure_probability(Sheet("", False), model.estimate, chord.drift)


def by_capacity(case: Case, chord: Chord, paper_stands: bool) -> list[Finding]:
    """If a paper's limit stands, its own capacity need only not contradict it."""
    chosen, findings = case.member.assessment.limit_state, []
    if case.layout.is_untested:
        return _of_an_untested_shape(case, chord, paper_stands)
    if chosen:
        findings.append(_against(case, chord, chosen))
        if chosen != "p05" and findings[0].holds and (failure_chance(case, chord) or 0) > 0.5:
            message = f"The {chosen} limit is met, but the calibration expects failure sooner."
            findings[0].sheet.warn("calibration-disagrees", message)
    if chosen and not paper_stands:
        return findings
    if case.member.member == "beam":
        return [
            *findings,
            _against(case, chord, CONTRADICTING_STATE if paper_stands else BEAM_STATE),
        ]
    estimate = _model(case, "p05").estimate
    shape_only = bool(estimate and estimate.unlike == {SHAPE})
    own = _against(case, chord, "p05", paper_stands, may_extrapolate=shape_only)
    if own.utilisation is None and chosen:
        return findings
    if shape_only:
        message = "This shape was not tested, so it must meet a limit of ASCE 41 as well."
        own.sheet.warn("calibration-range", message)
        state = CONTRADICTING_STATE if paper_stands else BEAM_STATE
        findings.append(_against(case, chord, state))
    return [*findings, own]


def _of_an_untested_shape(case: Case, chord: Chord, lenient: bool) -> list[Finding]:
    """It must meet the end of its own curve, a tested shape's bound, and a standard's limit."""
    model, cantilever, asked = _model(case, "p05"), cantilever_of(case), case.member.assessment
    sheet = case.new_sheet("Own capacity")
    sheet.absorb(model.sheet)
    end = limits.ceiling(case, cantilever, asked.p_delta, shear=True).drift
    end = min(end, cantilever.pushover.end_drift)
    found = [(end, "the end of its analysed curve")]
    chosen = None if asked.limit_state == "p05" else asked.limit_state
    if model.guide and not chosen:
        chance, z = _CONTRADICTING if lenient else (0.05, NINETY_FIFTH)
        bound = sheet.calc(drift_bound, model.guide.median, -z, model.guide.sigma)
        found.append((bound, f"the {chance:.0%} bound of a tested shape like it"))
    drift, name = min(found)
    own = _finding(case, chord, _Limit(ratio(chord.drift, drift), drift, name), sheet)
    standard = _against(case, chord, chosen or (CONTRADICTING_STATE if lenient else BEAM_STATE))
    is_guided = model.guide and not model.guide.unlike - {SHAPE, "imbalance"} and not chosen
    return [own] if standard.utilisation is None and is_guided else [own, standard]


def _against(
    case: Case, chord: Chord, state: str, lenient: bool = False, may_extrapolate: bool = False
) -> Finding:
    model = _model(case, state.partition("-")[0])
    sheet = case.new_sheet("Own capacity")
    sheet.absorb(model.sheet)
    if not case.member.assessment.limit_state:
        sheet.take("assessment.limit_state", state, "", "default", "")
    if state not in model.drifts:
        return Finding("capacity", None, _why_no_limit(case, model, state), case.direction, sheet)
    p_delta = case.member.assessment.p_delta
    limit = _limit(case, chord, model, state, lenient, p_delta)
    if lenient and sheet.explain and (best := model.estimate):
        sheet.calc(drift_bound, best.median, -_CONTRADICTING[1], best.sigma, symbol="drift_p31")
    finding = _finding(case, chord, limit, sheet)
    if finding.fails:
        return finding
    if model.sheet.extrapolated and not may_extrapolate:
        return finding._replace(utilisation=None, reason=_why_no_limit(case, model, state))
    cantilever = cantilever_of(case)
    if not p_delta and case.axial_load > 0 and not case.is_outdone:
        swayed = _limit(case, chord, model, state, lenient, p_delta=True)
        limits.warn_of_p_delta(sheet, swayed.utilisation * swayed.drift, swayed.drift)
    is_chosen = state == case.member.assessment.limit_state or state == BEAM_STATE
    if is_chosen and state != "p05" and chord.drift > (end := cantilever.flexural_end_drift):
        message = f"The analysed curve ends at a drift of {end:.2%}, short of the demand."
        sheet.warn("drift-beyond-analysis", message)
    return finding


def _finding(case: Case, chord: Chord, limit: _Limit, sheet: Sheet) -> Finding:
    sheet.take("drift_limit", limit.drift, "", limit.name, "")
    sheet.take("utilisation", limit.utilisation, "", "the demand over that limit", "")
    reason = f"{chord.as_drift} is over {limit.name}, of {limit.drift:.2%}"
    return Finding("capacity", limit.utilisation, reason, case.direction, sheet, limit.drift)


def _limit(
    case: Case, chord: Chord, model: Model, state: str, lenient: bool, p_delta: bool
) -> _Limit:
    cantilever = cantilever_of(case)
    chance, z = _CONTRADICTING if lenient else (0.05, NINETY_FIFTH)
    drift, cause = limits.limit_of(case, cantilever, model, state, p_delta, z)
    name = f"the {chance:.0%} bound of its own capacity" if lenient else f"the {state} limit"
    found = [_Limit(ratio(chord.drift, drift), drift, f"{name}, set by {cause}" if cause else name)]
    elastic = cantilever.least_yield_drift
    if model.hinge:
        # A plastic limit starts from the lesser yield drift, so lighter hoops never raise it.
        found.append(_past_yield(chord, elastic, getattr(model.hinge.limits, state[-2:]), name))
    if case.member.member == "beam" and (why := _why_no_hinge(case)):
        found.append(_past_yield(chord, elastic, 0.0, f"the yield drift ({why})"))
    return max(found)


def _past_yield(chord: Chord, elastic: float, plastic: float, name: str) -> _Limit:
    reached = elastic + chord.plastic if chord.plastic else min(chord.drift, elastic)
    return _Limit(ratio(reached, elastic + plastic), elastic + plastic, name)


def _why_no_hinge(case: Case) -> str | None:
    """What a standard's table takes for granted of a beam, and this one lacks."""
    member, analysis = case.member, analysis_of(case)
    if analysis.bar_yield is None:
        return "its bars never yield"
    if analysis.response.peak.moment < cracking_moment(case, Sheet("", False)):
        return "it is weaker than its cracking moment, so one crack takes all the rotation"
    if member.hinge.action == "reversing":
        if not case.opposite().has_tension_bars:
            return "it reverses, but has bars at one face"
        if not member.hoops or member.hoops.spacing > case.tension.depth:
            return "it reverses, with no hoops within d of each other"
    return None


def _why_no_limit(case: Case, model: Model, state: str) -> str:
    if state == "p05" and not is_calibrated(case):
        lacks = "a column without hoops" if case.member.member == "column" else "a beam"
        return f"{lacks} has no p05 limit; {_CHOOSE}"
    codes = ("range", "axial-load", "controlled", "light-ties", "elongation", "shape", "covered")
    warnings = {**case.sheet.warnings, **model.sheet.warnings}
    causes = " ".join(text for code, text in warnings.items() if code.endswith(codes))
    return f"{causes or f'This member has no {state} limit.'} To judge it, {_CHOOSE}"
