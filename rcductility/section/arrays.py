"""Array types, a quick way to fill one, and a sum whose rounding does not depend on the batch."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Indices = NDArray[np.integer[Any]]
Mask = NDArray[np.bool_]


def column_sums(values: Floats) -> Floats:
    """Adds rows strictly in order. numpy would sum a lone column pairwise, and round otherwise."""
    if values.shape[1] == 1:
        return np.add.accumulate(values)[-1:, 0]
    sums: Floats = np.add.reduce(values)
    return sums


def rows_of(tuples: Sequence[Sequence[float]]) -> Floats:
    """As np.array, which is several times slower on named tuples."""
    return np.fromiter(chain.from_iterable(tuples), float).reshape(len(tuples), -1)
