"""A member against its own capacity: the calibration, or a standard's limit."""

from typing import NamedTuple

from rcductility.commands.capacity import limits
from rcductility.commands.capacity.best_estimate import SHAPE, is_calibrated
from rcductility.commands.capacity.limits import Model
from rcductility.commands.check.finding import Finding, ratio
from rcductility.commands.chord_demand import Chord
from rcductility.member.analysis import analysis_of, cracking_moment
from rcductility.member.pushover import cantilever_of
from rcductility.member.remembered import remembered
from rcductility.member.sections import LoadedSection
from rcductility.methods.calibration import NINETY_FIFTH, drift_bound
from rcductility.working.sheet import Sheet

# A member's own capacity contradicts a paper's limit half a standard deviation under its median.
_CONTRADICTING = 0.3085, 0.5
BEAM_STATE, CONTRADICTING_STATE = "asce41-ls", "asce41-cp"
_CHOOSE = "choose another assessment.limit_state, such as asce41-ls or en1998-sd"


@remembered
def _models(hinge: LoadedSection) -> dict[str, Model]:
    return {}


def _model(hinge: LoadedSection, name: str) -> Model:
    models = _models(hinge)
    if name not in models:
        models[name] = limits.model_of(name, hinge, cantilever_of(hinge))
    return models[name]


class _Limit(NamedTuple):
    utilisation: float
    drift: float
    name: str


def failure_chance(hinge: LoadedSection, chord: Chord) -> float | None:
    if not is_calibrated(hinge):
        return None
    model = _model(hinge, "p05")
    if not model.estimate or model.sheet.extrapolated:
        return None
    return limits.failure_probability(Sheet(), model.estimate, chord.drift)


def by_capacity(hinge: LoadedSection, chord: Chord, paper_stands: bool) -> list[Finding]:
    """If a paper's limit stands, its own capacity need only not contradict it."""
    chosen, findings = hinge.member.assessment.limit_state, []
    if hinge.layout.is_untested:
        return _of_an_untested_shape(hinge, chord, paper_stands)
    if chosen:
        findings.append(_against(hinge, chord, chosen))
        if chosen != "p05" and findings[0].holds and (failure_chance(hinge, chord) or 0) > 0.5:
            message = f"The {chosen} limit is met, but the calibration expects failure sooner."
            findings[0].sheet.warn("calibration-disagrees", message)
    if chosen and not paper_stands:
        return findings
    if hinge.member.member == "beam":
        return [
            *findings,
            _against(hinge, chord, CONTRADICTING_STATE if paper_stands else BEAM_STATE),
        ]
    estimate = _model(hinge, "p05").estimate
    shape_only = bool(estimate and estimate.unlike == {SHAPE})
    own = _against(hinge, chord, "p05", paper_stands, may_extrapolate=shape_only)
    if own.utilisation is None and chosen:
        return findings
    if shape_only:
        message = "This shape was not tested, so it must meet a limit of ASCE 41 as well."
        own.sheet.warn("calibration-range", message)
        state = CONTRADICTING_STATE if paper_stands else BEAM_STATE
        findings.append(_against(hinge, chord, state))
    return [*findings, own]


def _of_an_untested_shape(hinge: LoadedSection, chord: Chord, lenient: bool) -> list[Finding]:
    """It must meet the end of its own curve, a tested shape's bound, and a standard's limit."""
    model, cantilever, asked = _model(hinge, "p05"), cantilever_of(hinge), hinge.member.assessment
    sheet = hinge.new_sheet("Own capacity")
    sheet.absorb(model.sheet)
    end = limits.ceiling(hinge, cantilever, asked.p_delta, shear=True).drift
    end = min(end, cantilever.pushover.end_drift)
    found = [(end, "the end of its analysed curve")]
    chosen = None if asked.limit_state == "p05" else asked.limit_state
    if model.guide and not chosen:
        chance, z = _CONTRADICTING if lenient else (0.05, NINETY_FIFTH)
        bound = sheet.calc(drift_bound, model.guide.median, -z, model.guide.sigma)
        found.append((bound, f"the {chance:.0%} bound of a tested shape like it"))
    drift, name = min(found)
    own = _finding(hinge, chord, _Limit(ratio(chord.drift, drift), drift, name), sheet)
    standard = _against(hinge, chord, chosen or (CONTRADICTING_STATE if lenient else BEAM_STATE))
    is_guided = model.guide and not model.guide.unlike - {SHAPE, "imbalance"} and not chosen
    return [own] if standard.utilisation is None and is_guided else [own, standard]


def _against(
    hinge: LoadedSection,
    chord: Chord,
    state: str,
    lenient: bool = False,
    may_extrapolate: bool = False,
) -> Finding:
    model = _model(hinge, state.partition("-")[0])
    sheet = hinge.new_sheet("Own capacity")
    sheet.absorb(model.sheet)
    if not hinge.member.assessment.limit_state:
        sheet.default("assessment.limit_state", state)
    if state not in model.drifts:
        return Finding(
            "capacity", None, _why_no_limit(hinge, model, state), hinge.bent.direction, sheet
        )
    p_delta = hinge.member.assessment.p_delta
    limit = _limit(hinge, chord, model, state, lenient, p_delta)
    if lenient and sheet.explain and (best := model.estimate):
        sheet.calc(drift_bound, best.median, -_CONTRADICTING[1], best.sigma, symbol="drift_p31")
    finding = _finding(hinge, chord, limit, sheet)
    if finding.fails:
        return finding
    if model.sheet.extrapolated and not may_extrapolate:
        return finding._replace(utilisation=None, reason=_why_no_limit(hinge, model, state))
    cantilever = cantilever_of(hinge)
    if not p_delta and hinge.axial_load > 0:
        swayed = _limit(hinge, chord, model, state, lenient, p_delta=True)
        limits.warn_of_p_delta(sheet, swayed.utilisation * swayed.drift, swayed.drift)
    is_chosen = state == hinge.member.assessment.limit_state or state == BEAM_STATE
    if is_chosen and state != "p05" and chord.drift > (end := cantilever.flexural_end_drift):
        message = f"The analysed curve ends at a drift of {end:.2%}, short of the demand."
        sheet.warn("drift-beyond-analysis", message)
    return finding


def _finding(hinge: LoadedSection, chord: Chord, limit: _Limit, sheet: Sheet) -> Finding:
    sheet.take("drift_limit", limit.drift, "", limit.name, "")
    sheet.take("utilisation", limit.utilisation, "", "the demand over that limit", "")
    reason = f"{chord.as_drift} is over {limit.name}, of {limit.drift:.2%}"
    return Finding("capacity", limit.utilisation, reason, hinge.bent.direction, sheet, limit.drift)


def _limit(
    hinge: LoadedSection, chord: Chord, model: Model, state: str, lenient: bool, p_delta: bool
) -> _Limit:
    cantilever = cantilever_of(hinge)
    chance, z = _CONTRADICTING if lenient else (0.05, NINETY_FIFTH)
    drift, cause = limits.limit_of(hinge, cantilever, model, state, p_delta, z)
    name = f"the {chance:.0%} bound of its own capacity" if lenient else f"the {state} limit"
    found = [_Limit(ratio(chord.drift, drift), drift, f"{name}, set by {cause}" if cause else name)]
    elastic = cantilever.least_yield_drift
    if model.asce_hinge:
        # A plastic limit starts from the lesser yield drift, so lighter hoops never raise it.
        found.append(
            _past_yield(chord, elastic, getattr(model.asce_hinge.limits, state[-2:]), name)
        )
    if hinge.member.member == "beam" and (why := _why_no_hinge(hinge)):
        found.append(_past_yield(chord, elastic, 0.0, f"the yield drift ({why})"))
    return max(found)


def _past_yield(chord: Chord, elastic: float, plastic: float, name: str) -> _Limit:
    reached = elastic + chord.plastic if chord.plastic else min(chord.drift, elastic)
    return _Limit(ratio(reached, elastic + plastic), elastic + plastic, name)


def _why_no_hinge(hinge: LoadedSection) -> str | None:
    """What a standard's table takes for granted of a beam, and this one lacks."""
    member, analysis = hinge.member, analysis_of(hinge)
    if analysis.bar_yield is None:
        return "its bars never yield"
    if analysis.response.peak.moment < cracking_moment(hinge, Sheet()):
        return "it is weaker than its cracking moment, so one crack takes all the rotation"
    if member.hinge.action == "reversing":
        if not hinge.bent.opposite.has_tension_bars:
            return "it reverses, but has bars at one face"
        if not member.hoops or member.hoops.spacing > hinge.bent.tension.depth:
            return "it reverses, with no hoops within d of each other"
    return None


def _why_no_limit(hinge: LoadedSection, model: Model, state: str) -> str:
    if state == "p05" and not is_calibrated(hinge):
        lacks = "a column without hoops" if hinge.member.member == "column" else "a beam"
        return f"{lacks} has no p05 limit; {_CHOOSE}"
    codes = ("range", "axial-load", "controlled", "light-ties", "elongation", "shape", "covered")
    warnings = model.sheet.warnings
    causes = " ".join(text for code, text in warnings.items() if code.endswith(codes))
    return f"{causes or f'This member has no {state} limit.'} To judge it, {_CHOOSE}"
