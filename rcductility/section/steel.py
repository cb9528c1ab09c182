"""Reinforcing steel: three laws in one form, all of which unload elastically."""

from typing import NamedTuple

import numpy as np

from rcductility.section.arrays import Floats


class SteelLaw(NamedTuple):
    """Past yield the stress gains x (slope + bend x), x being the strain beyond `hardening_start`.

    The fields are floats for one bar, or arrays for a batch.
    """

    modulus: float
    fy: float
    yield_strain: float
    hardening_range: float
    slope: float
    bend: float
    hardening_start: float  # The yield strain, unless there is a plateau.

    def loading_stress(self, strain: float) -> float:
        """Stress of a bar that has never unloaded, for a strain of either sign."""
        size = abs(strain)
        if size <= self.yield_strain:
            return self.modulus * strain
        x = size - self.hardening_start
        x = 0.0 if x < 0 else x if x < self.hardening_range else self.hardening_range
        return (self.fy + x * (self.slope + self.bend * x)) * (1 if strain > 0 else -1)

    def respond(self, strain: Floats, plastic_strain: Floats) -> tuple[Floats, Floats]:
        """Stress and tangent modulus. A bar pushed back from yield yields again at fy."""
        elastic = (strain - plastic_strain) * self.modulus
        x = strain * np.sign(elastic) - self.hardening_start
        hardening = (x > 0) & (x < self.hardening_range)
        x = np.minimum(np.maximum(x, 0.0), self.hardening_range)
        softening = self.bend * x
        secant = self.slope + softening
        limit = self.fy + x * secant
        stress = np.minimum(np.maximum(elastic, -limit), limit)
        return stress, np.where(stress == elastic, self.modulus, (secant + softening) * hardening)


def steel_law(
    name: str, modulus: float, fy: float, fu: float, esu: float, esh: float | None = None
) -> SteelLaw:
    """`parabolic` and `bilinear` are Eqs. 31 and 22 of Mergos & Kappos 2015, from `esh` on."""
    yield_strain = fy / modulus
    start = max(yield_strain, esh or 0.0)
    span, gain = esu - start, 0.0 if name == "elastic-plastic" else fu - fy
    if name == "parabolic":
        return SteelLaw(modulus, fy, yield_strain, span, 2 * gain / span, -gain / span**2, start)
    return SteelLaw(modulus, fy, yield_strain, span, gain / span, 0.0, start)
