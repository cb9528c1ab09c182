"""The best estimate for columns: EN 1998-3's mean rotation, corrected by laboratory tests.

The coefficients, and the data that they came from, are in calibration.json, which
`rcductility.evidence.refit` writes.
"""

import json
import math
from pathlib import Path
from typing import NamedTuple

from rcductility.working.equation import equation

FITTED = json.loads(Path(__file__).with_suffix(".json").read_text("utf-8"))
SOURCE = f"rcductility calibration, {FITTED['data']['tests']} column tests"
MODES = ("flexure", "flexure-shear", "shear")
NINETY_FIFTH = 1.6448536

# Shear does not shorten the drift until its demand passes this share of the strength.
_SHEAR_THRESHOLD = 0.7
# Each term as written, and whether it grows (1), shrinks (-1) or stays (0) with more hoops.
DRIFT_TERMS = {
    "1": 0,
    "ln(rho_s)": 1,
    "ln(s_db)": -1,
    f"max({_SHEAR_THRESHOLD}, v_r)": -1,
    "ln(omega)": 0,
    "sqrt(n)": 0,
    "n*ln(L_h/3)": 0,
}
MODE_TERMS = ("ln(v_r)", "ln(L_h)")


class Predictors(NamedTuple):
    rho_s: float  # Volume of hoops over that of the core.
    s_db: float  # Hoop spacing over bar diameter.
    v_r: float  # Shear at the unconfined section's flexural strength, over `reference_shear`.
    omega: float  # As fy/(Ag fc), of all the bars.
    n: float  # N/(Ag fc); 0 in tension.
    L_h: float


def drift_terms(p: Predictors) -> tuple[float, ...]:
    shear, slender = max(_SHEAR_THRESHOLD, p.v_r), p.n * math.log(p.L_h / 3)
    return 1, math.log(p.rho_s), math.log(p.s_db), shear, math.log(p.omega), math.sqrt(p.n), slender


def mode_terms(v_r: float, L_h: float) -> tuple[float, ...]:
    return math.log(v_r), math.log(L_h)


def _written(coefficients: dict[str, float]) -> str:
    terms = (
        f"{value:g}" if term == "1" else f"{value:g}*{term}" for term, value in coefficients.items()
    )
    return " + ".join(terms).replace("+ -", "- ")


def _weighted(coefficients: dict[str, float], terms: tuple[float, ...]) -> float:
    return sum([c * term for c, term in zip(coefficients.values(), terms, strict=True)])


@equation("V_ref", "N", "V_concrete + Av*fyh*d/s", SOURCE)
def reference_shear(V_concrete: float, Av: float, fyh: float, d: float, s: float) -> float:
    """ASCE 41's concrete term, and a plain truss with no step where the hoops grow sparse."""
    return V_concrete + Av * fyh * d / s


@equation("drift_u", "", f"theta_um*exp({_written(FITTED['drift'])})", SOURCE)
def median_drift(
    theta_um: float, rho_s: float, s_db: float, v_r: float, omega: float, n: float, L_h: float
) -> float:
    terms = drift_terms(Predictors(rho_s, s_db, v_r, omega, n, L_h))
    return theta_um * math.exp(_weighted(FITTED["drift"], terms))


@equation("drift_bound", "", f"drift_u*exp(z*{FITTED['sigma']:g})", SOURCE)
def drift_bound(drift_u: float, z: float) -> float:
    return drift_u * math.exp(z * FITTED["sigma"])


@equation("shear_index", "", _written(FITTED["mode"]), SOURCE)
def shear_index(v_r: float, L_h: float) -> float:
    return _weighted(FITTED["mode"], mode_terms(v_r, L_h))


def failure_mode(index: float) -> str:
    return MODES[sum(index > threshold for threshold in FITTED["mode_thresholds"])]
