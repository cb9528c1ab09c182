"""Stress-strain laws of concrete in compression, which is positive. It takes no tension.

A law's fields are floats for one member, or arrays for a batch.
"""

import math
from typing import NamedTuple

import numpy as np

from rcductility.section.arrays import Floats

ATTARD_LEAST_STRENGTH = 15.0  # The falling branch is undefined near 11 MPa.
_NORMAL_STRENGTH = 50.0
_NEVER = 1e3


class Mander(NamedTuple):
    """Mander, Priestley & Park 1988. Past `spalling_start` it falls straight to zero."""

    strength: float
    peak_strain: float
    exponent: float
    spalling_start: float = _NEVER
    spalling_end: float = 2 * _NEVER

    def stress(self, strain: Floats) -> Floats:
        x = np.clip(strain, 1e-30, self.spalling_start) / self.peak_strain
        r = self.exponent
        curve = self.strength * r * x / (r - 1 + np.exp(r * np.log(x)))
        left = (self.spalling_end - strain) / (self.spalling_end - self.spalling_start)
        stress: Floats = curve * np.clip(left, 0.0, 1.0)
        return stress


class AttardSetunge(NamedTuple):
    """Attard & Setunge 1996, with the constants A and B of each branch."""

    strength: float
    peak_strain: float
    rising_a: float
    rising_b: float
    falling_a: float
    falling_b: float

    def stress(self, strain: Floats) -> Floats:
        x = np.maximum(strain, 0.0) / self.peak_strain
        a = np.where(x <= 1, self.rising_a, self.falling_a)
        b = np.where(x <= 1, self.rising_b, self.falling_b)
        above = np.maximum(a * x + b * x * x, 0.0)
        # The law's denominator, 1 + (A - 2) x + (B + 1) x^2, in a form that cannot reach zero.
        stress: Floats = self.strength * above / (above + (1 - x) ** 2)
        return stress


ConcreteLaw = Mander | AttardSetunge


def elastic_modulus(fc: float) -> float:
    """5000 sqrt(fc), growing above 50 MPa only as fc^0.3, the trend of EN 1992-1-1."""
    if fc <= _NORMAL_STRENGTH:
        return 5000 * math.sqrt(fc)
    return 5000 * math.sqrt(_NORMAL_STRENGTH) * math.pow(fc / _NORMAL_STRENGTH, 0.3)


def unconfined_peak_strain(fc: float) -> float:
    """0.002, or more where the curve would be sharper than Collins & Mitchell's 0.8 + fc/17."""
    if fc <= _NORMAL_STRENGTH:
        return 0.002
    exponent = 0.8 + fc / 17
    return max(0.002, fc / elastic_modulus(fc) * exponent / (exponent - 1))


def mander_core(fc: float, fcc: float) -> Mander:
    modulus = elastic_modulus(fc)
    peak_strain = unconfined_peak_strain(fc) * (1 + 5 * (fcc / fc - 1))
    return Mander(fcc, peak_strain, modulus / (modulus - fcc / peak_strain))


def mander_cover(fc: float, sudden: bool = False) -> Mander:
    """Spalled at 3 eco: by a straight line from 2 eco, or else all at once."""
    strength, peak_strain, exponent, *_ = mander_core(fc, fc)
    end = 3 * peak_strain
    return Mander(strength, peak_strain, exponent, end - 1e-9 if sudden else 2 * peak_strain, end)


def attard_setunge(fco: float, pressure: float) -> AttardSetunge:
    q, log_fco = pressure / fco, math.log(fco)
    modulus = 4370 * fco**0.52
    f0 = fco * (1 + pressure / (0.56 * math.sqrt(fco))) ** (1.25 * (1 + 0.062 * q) * fco**-0.21)
    e0 = 4.11 * fco**0.75 / modulus * (1 + (17 - 0.06 * fco) * q)
    rising_a = modulus * e0 / f0
    rising = rising_a, (rising_a - 1) ** 2 / 0.55 - 1

    fi = f0 * (1 + (0.41 - 0.17 * log_fco) / (1 + 5.06 * q**0.57))
    ei = e0 * (2 + (0.50 - 0.30 * log_fco) / (1 + 1.12 * q**0.26))
    if pressure == 0:
        return AttardSetunge(f0, e0, *rising, fi * (ei - e0) ** 2 / (e0 * ei * (f0 - fi)), 0.0)
    f2 = f0 * (1 + (0.45 - 0.25 * log_fco) / (1 + 6.35 * q**0.62))
    e2 = 2 * ei - e0
    first, second = fi / ei / (f0 - fi), 4 * f2 / e2 / (f0 - f2)
    falling_a = (e2 - ei) / e0 * (e2 * first - ei * second)
    return AttardSetunge(f0, e0, *rising, falling_a, (ei - e2) * (first - second))
