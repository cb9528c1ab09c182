"""What one check says of a member, bent one way."""

import math
from typing import NamedTuple

from rcductility.working.sheet import Sheet


class Finding(NamedTuple):
    """A utilisation of None means that it could not judge; `reason` then says what would let it.

    `reason` is otherwise why the member fails, if it does.
    """

    check: str
    utilisation: float | None
    reason: str
    direction: str | None
    sheet: Sheet
    drift_limit: float | None = None

    @property
    def fails(self) -> bool:
        return self.utilisation is not None and self.utilisation > 1 + 1e-9

    @property
    def holds(self) -> bool:
        return self.utilisation is not None and not self.fails


def ratio(demand: float, capacity: float) -> float:
    return demand / capacity if capacity > 0 else math.inf if demand > 0 else 0.0
