"""Refits the column calibration from a table of tests, and cross-validates it by programme.

    python -m rcductility.evidence.refit columns.csv --source "whose tests these are" [--write]

Needs scipy (the `fit` extra). The table's format is in docs/laboratory-tests.md.
"""

import argparse
import hashlib
import json
import math
import sys
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import minimize, minimize_scalar
from scipy.special import expit, log_ndtr

from rcductility.commands import capacity
from rcductility.commands.capacity.best_estimate import GREATEST_DRIFT, OPEN_BELOW, column_inputs
from rcductility.files.lab_table import read_lab_tests
from rcductility.member.directions import cases_of
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.methods import calibration
from rcductility.section.arrays import Floats, Mask
from rcductility.working.sheet import Sheet

# Tests of one programme share bars, rig and loading history, so many of them count for less
# than as many independent ones. This is the correlation assumed between two of them.
WITHIN_PROGRAMME = 0.15
# Pull towards the published formula, on terms scaled to unit spread.
DRIFT_RIDGE, MODE_RIDGE = 30.0, 0.1
# Second spellings in the PEER database; left apart they would leak across folds.
SPELLINGS = {"Mugumura": "Muguruma", "Petrovski": "Petrovsky"}


class Data(NamedTuple):
    programme: Any
    weight: Floats
    drift_terms: Floats
    log_ratio: Floats  # ln(measured drift / EN 1998-3's mean)
    failed: Mask
    mode_terms: Floats
    mode: Any  # -1 where it was not reported

    def where(self, rows: Mask) -> "Data":
        return Data._make(column[rows] for column in self)


def read(table: str) -> tuple[Data, list[dict[str, float]]]:
    tests = read_lab_tests(table, None, lambda remark: print(remark, file=sys.stderr))
    solutions = Solutions()
    cases = [cases_of(test.entry.member(), Options(), solutions)[0] for test in tests]
    for case in cases:
        capacity.prepare(case)
    rows, extents = [], []
    for case, (_, measured) in zip(cases, tests, strict=True):
        inputs = column_inputs(case, Sheet("", False))
        if not (inputs and measured and measured.programme):
            sys.exit(f"{case.member.name}: needs a programme, and a load that it can bend under")
        extents.append(inputs.extents | {GREATEST_DRIFT: measured.ultimate_drift})
        rows.append(
            (
                SPELLINGS.get(measured.programme, measured.programme),
                calibration.drift_terms(inputs.predictors),
                math.log(measured.ultimate_drift / inputs.base_rotation),
                measured.reached,
                calibration.mode_terms(inputs.predictors.v_r, inputs.predictors.L_h),
                calibration.MODES.index(measured.failure_mode) if measured.failure_mode else -1,
            )
        )
    programme, *columns = map(np.array, zip(*rows, strict=True))
    sizes = (programme[:, None] == programme).sum(axis=1)
    return Data(programme, 1 / (1 + WITHIN_PROGRAMME * (sizes - 1)), *columns), extents


def censored_cost(residual: Floats, log_sigma: float, data: Data) -> float:
    """Negative log-likelihood. A test that ended early says only that the capacity is higher."""
    z = residual / math.exp(log_sigma)
    return float(data.weight @ np.where(data.failed, z * z / 2 + log_sigma, -log_ndtr(-z)))


def fit_drift(data: Data) -> tuple[Floats, float]:
    """Coefficients and scatter. Signs are bound so that more hoops never lower the drift."""
    mean, spread = data.drift_terms.mean(axis=0), data.drift_terms.std(axis=0)
    mean[0], spread[0] = 0.0, 1.0
    scaled = (data.drift_terms - mean) / spread

    def cost(p: Floats) -> float:
        pull = DRIFT_RIDGE * float(p[1:-1] @ p[1:-1]) / 2
        return censored_cost(data.log_ratio - scaled @ p[:-1], p[-1], data) + pull

    signs = {1: (0, None), -1: (None, 0), 0: (None, None)}
    bounds = [*(signs[sign] for sign in calibration.DRIFT_TERMS.values()), (-4, 1)]
    fitted = minimize(cost, np.append(np.zeros(len(mean)), -1), bounds=bounds, tol=1e-12).x
    coefficients = fitted[:-1] / spread
    coefficients[0] -= coefficients @ mean
    return coefficients, math.exp(fitted[-1])


def fit_mode(data: Data) -> tuple[Floats, Floats]:
    """An ordered logistic model: coefficients of the index, and its two thresholds."""
    data = data.where(data.mode >= 0)

    def cuts(p: Floats) -> Floats:
        return np.array([-np.inf, p[0], p[0] + math.exp(p[1]), np.inf])

    def cost(p: Floats) -> float:
        index = data.mode_terms @ p[2:]
        chance = expit(cuts(p)[data.mode + 1] - index) - expit(cuts(p)[data.mode] - index)
        pull = MODE_RIDGE * np.sum((p[2:] * data.mode_terms.std(axis=0)) ** 2) / 2
        return float(pull - data.weight @ np.log(chance + 1e-12))

    fitted = minimize(cost, np.zeros(2 + data.mode_terms.shape[1])).x
    return fitted[2:], cuts(fitted)[1:3]


def cross_validate(data: Data) -> tuple[Floats, dict[str, float]]:
    """Each programme is predicted, band and all, by a fit that has not seen it."""
    residual, sigma, mode = (np.zeros(len(data.weight)) for _ in range(3))
    for programme in np.unique(data.programme):
        left_out = data.programme == programme
        rest = data.where(~left_out)
        coefficients, sigma[left_out] = fit_drift(rest)
        residual[left_out] = data.log_ratio[left_out] - data.drift_terms[left_out] @ coefficients
        slopes, thresholds = fit_mode(rest)
        mode[left_out] = np.searchsorted(thresholds, data.mode_terms[left_out] @ slopes)
    failures, z = residual[data.failed], (residual / sigma)[data.failed]
    scores = {
        "log_standard_deviation": failures.std(ddof=1),
        "median_ratio": math.exp(np.median(failures)),
        "inside_band": np.mean(np.abs(z) <= calibration.NINETY_FIFTH),
        "above_p05": np.mean(z >= -calibration.NINETY_FIFTH),
        "failure_mode_right": np.mean((mode == data.mode)[data.mode >= 0]),
    }
    return residual, {name: round(float(value), 3) for name, value in scores.items()}


def _range(label: str, values: list[float]) -> list[float]:
    return [
        0.0 if label in OPEN_BELOW else float(f"{min(values):.4g}"),
        float(f"{max(values):.4g}"),
    ]


def refit(table: str, source: str) -> dict[str, Any]:
    data, extents = read(table)
    residual, scores = cross_validate(data)
    (coefficients, own_sigma), (slopes, thresholds) = fit_drift(data), fit_mode(data)
    # The band is for a programme not yet seen, so it takes the cross-validated scatter.
    log_sigma = minimize_scalar(lambda p: censored_cost(residual, p, data), bounds=(-4, 1)).x
    return {
        "data": {
            "source": source,
            "file": Path(table).name,
            "sha256": hashlib.sha256(Path(table).read_bytes()).hexdigest(),
            "tests": len(data.weight),
            "programmes": len(np.unique(data.programme)),
        },
        "drift": dict(zip(calibration.DRIFT_TERMS, coefficients.round(3).tolist(), strict=True)),
        "sigma": round(max(own_sigma, math.exp(log_sigma)), 3),
        "mode": dict(zip(calibration.MODE_TERMS, slopes.round(3).tolist(), strict=True)),
        "mode_thresholds": thresholds.round(3).tolist(),
        "ranges": {label: _range(label, [row[label] for row in extents]) for label in extents[0]},
        "cross_validation": scores,
    }


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawTextHelpFormatter
    )
    parser.add_argument("table")
    parser.add_argument("--source", default="", help="credit for the data; needed with --write")
    parser.add_argument("--write", action="store_true", help="replace the package's coefficients")
    arguments = parser.parse_args()
    if arguments.write and not arguments.source:
        parser.error("--write needs --source, so that the coefficients name their data")
    text = json.dumps(refit(arguments.table, arguments.source), indent=2) + "\n"
    print(text, end="")
    if arguments.write:
        Path(calibration.__file__).with_suffix(".json").write_text(text, "utf-8")


if __name__ == "__main__":
    main()
