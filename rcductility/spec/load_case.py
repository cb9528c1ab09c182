"""One demand on a member from an analysis, with the load that goes with it."""

from typing import NamedTuple

from rcductility.working.errors import FieldPath, Place

# The kinds of demand that each give a hinge's plastic rotation.
ROTATIONS = "plastic_rotation", "total_rotation", "storey"
# The kind of a case whose demand is the spec's own.
OWN = "own"


class LoadCase(NamedTuple):
    """`kind` is a field of `demand`, or total_rotation: a hinge's, with its elastic part."""

    kind: str
    size: float
    case: str | None = None
    element: str | None = None
    axial_load: float | None = None  # kN, in compression. None is the spec's own.
    angle: float | None = None  # As `bending` has it. None is the spec's own.
    storeys: tuple[tuple[FieldPath, float], ...] = ()
    place: Place = Place("")

    @property
    def is_plain(self) -> bool:
        """Whether the spec's own `demand` can hold it."""
        return self.axial_load is None and self.angle is None and self.kind != "total_rotation"
