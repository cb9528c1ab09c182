"""Repeated integrals of a concrete law, so that a strip needs look-ups and no fibres.

On each interval of strain the law is replaced by the line through its two Gauss points, which
keeps the interval's force and moment to fourth order. That line is then integrated exactly.
"""

import numpy as np

from rcductility.section.arrays import Floats, Indices

INTERVALS = 100
# Knots are even in e / (e + _PIVOT): dense at the peak, with 0.004 and 0.006 among them.
_PIVOT = 0.006
_FRACTIONS = np.arange(INTERVALS) / INTERVALS
_KNOTS = _PIVOT * _FRACTIONS / (1 - _FRACTIONS)
_WIDTHS = np.append(np.diff(_KNOTS), _KNOTS[-1])
_GAUSS = 0.5 - 0.5 / np.sqrt(3)
_LOW, _HIGH = _KNOTS + _GAUSS * _WIDTHS, _KNOTS + (1 - _GAUSS) * _WIDTHS
SAMPLE_STRAINS: Floats = np.concatenate([_LOW, _HIGH])


def tabulate(samples: Floats, integrals: int) -> Floats:
    """Coefficients (laws x intervals, integrals + 2) from stresses (laws, SAMPLE_STRAINS).

    A row holds the line's slope and intercept, then the constant of each integral.
    """
    low, high = samples[:, :INTERVALS], samples[:, INTERVALS:]
    slope = (high - low) / (_HIGH - _LOW)
    slope[:, -1] = 0.0
    slope[:, 0] = (low[:, 0] + high[:, 0]) / _WIDTHS[0]
    intercept = low - slope * _LOW
    intercept[:, 0] = 0.0
    step, kink, k = np.diff(intercept, prepend=0.0), np.diff(slope, prepend=0.0) * _KNOTS, _KNOTS
    table = np.empty((len(samples), INTERVALS, integrals + 2))
    table[..., 0], table[..., 1] = slope, intercept
    np.cumsum((step + kink / 2) * -k, axis=1, out=table[..., 2])
    np.cumsum((step / 2 + kink / 3) * k**2, axis=1, out=table[..., 3])
    if integrals == 3:
        np.cumsum((step / 6 + kink / 8) * -(k**3), axis=1, out=table[..., 4])
    return table.reshape(-1, integrals + 2)


def look_up_all(table: Floats, first_row: Indices, strain: Floats) -> tuple[Floats, ...]:
    """The stress and its three integrals."""
    e = np.maximum(strain, 0.0)
    row = table.take(first_row + (e * INTERVALS / (e + _PIVOT)).astype(np.intp), axis=0)
    be, a, c, d = row[..., 0] * e, row[..., 1], row[..., 2], row[..., 3]
    third = row[..., 4] + e * (d + e * (c * 0.5 + e * (a * (1 / 6) + be * (1 / 24))))
    return a + be, c + e * (a + be * 0.5), d + e * (c + e * (a * 0.5 + be * (1 / 6))), third


def look_up(table: Floats, first_row: Indices, strain: Floats) -> tuple[Floats, Floats, Floats]:
    """The table's highest integral and the two below it, lowest first."""
    e = np.maximum(strain, 0.0)
    row = table.take(first_row + (e * INTERVALS / (e + _PIVOT)).astype(np.intp), axis=0)
    be, a, c, d = row[..., 0] * e, row[..., 1], row[..., 2], row[..., 3]
    first = c + e * (a + be * 0.5)
    second = d + e * (c + e * (a * 0.5 + be * (1 / 6)))
    if table.shape[1] == 4:
        return a + be, first, second
    return first, second, row[..., 4] + e * (d + e * (c * 0.5 + e * (a * (1 / 6) + be * (1 / 24))))
