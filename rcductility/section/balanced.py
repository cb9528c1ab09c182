"""The tension that a section's concrete can balance while its bars are just yielding."""

from collections.abc import Sequence

import numpy as np

from rcductility.section.batch import stack
from rcductility.section.model import Section
from rcductility.section.solver import batches

_TRIAL_STRAINS = np.geomspace(0.001, 0.1, 17)
_REFINEMENTS = 9


def balanced_forces(sections: Sequence[Section]) -> list[float]:
    """The greatest concrete force over all strain planes that put the outer bar at yield.

    Bars of more strength than this never yield, however far the section bends, and weaker ones
    do. That is the balanced failure of Zhou et al., found without a search over steel areas.
    """
    forces = [0.0] * len(sections)
    for indices in batches(sections):
        batch = stack([sections[index] for index in indices])
        depth, yield_strain = batch.bar_depth[-1], np.asarray(batch.steel.yield_strain)[-1]
        best, best_strain = np.zeros(len(indices)), np.zeros(len(indices))
        trials = [np.full(len(indices), strain) for strain in _TRIAL_STRAINS]
        ratio = _TRIAL_STRAINS[1] / _TRIAL_STRAINS[0]
        for _ in range(_REFINEMENTS):
            for strain in trials:
                force = batch.concrete_forces(strain, (strain + yield_strain) / depth)[0]
                best_strain, best = (
                    np.where(force > best, strain, best_strain),
                    np.fmax(force, best),
                )
            ratio = np.sqrt(ratio)
            trials = [best_strain / ratio, best_strain * ratio]
        for index, value in zip(indices, best.tolist(), strict=True):
            forces[index] = value
    return forces
