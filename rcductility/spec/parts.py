"""The blocks that describe a member's section, materials and reinforcement."""

import math
from typing import Annotated, Literal, Self

from pydantic import BaseModel, ConfigDict, Field, PlainValidator, WithJsonSchema, model_validator

from rcductility.spec import fields as f
from rcductility.working.errors import Refusal, did_you_mean, quoted


class Block(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, populate_by_name=False)


def refuse(field: str, reason: str) -> Refusal:
    return Refusal(((field,), reason))


_FLANGE = ("flange_width", "flange_thickness")
_SIZES_NEEDED = {
    "rectangle": ("width", "depth"),
    "circle": ("diameter",),
    "tee": ("width", "depth", *_FLANGE),
    "flanged": ("width", "depth", *_FLANGE),
}
_SIZES_ALLOWED = {
    "rectangle": ("side_cover",),
    "circle": (),
    "tee": ("side_cover",),
    "flanged": ("side_cover", "bottom_flange_width", "bottom_flange_thickness"),
}
_SIZES = ("diameter", *_SIZES_NEEDED["flanged"], *_SIZES_ALLOWED["flanged"])


class Outline(Block):
    """The concrete outline."""

    shape: Annotated[Literal["rectangle", "circle", "tee", "flanged"], f.Keyword] = "rectangle"
    width: f.SectionSize | None = Field(None, description="Width, of the web if flanged (mm)")
    depth: f.SectionSize | None = Field(None, description="In the plane of bending (mm)")
    diameter: f.SectionSize | None = Field(None, description="Of a circle (mm)")
    flange_width: f.SectionSize | None = None
    flange_thickness: f.FlangeThickness | None = None
    bottom_flange_width: f.SectionSize | None = None
    bottom_flange_thickness: f.FlangeThickness | None = None
    cover: f.Cover | None = Field(None, description="Clear cover, to the hoops (mm)")
    side_cover: f.Cover | None = Field(None, description="Where it differs from cover (mm)")

    @model_validator(mode="after")
    def _has_the_sizes_of_its_shape(self) -> Self:
        needed = _SIZES_NEEDED[self.shape]
        faults = []
        for size in _SIZES:
            if getattr(self, size) is None:
                if size in needed:
                    faults.append(((size,), f"missing; a {self.shape} section needs it"))
            elif size not in needed and size not in _SIZES_ALLOWED[self.shape]:
                reason = f"a {self.shape} section has no {size}; remove it or change the shape"
                faults.append(((size,), reason))
        if faults:
            raise Refusal(*faults)
        return self


class Concrete(Block):
    """The concrete."""

    fc: f.ConcreteStrength = Field(description="Cylinder strength (MPa)")
    law: Annotated[Literal["mander", "attard-setunge"], f.Keyword] = "mander"
    spalling: Annotated[Literal["gradual", "sudden"], f.Keyword] = Field(
        "gradual", description="How Mander's cover is lost; sudden is as in OpenSees"
    )
    aggregate: f.Aggregate | None = Field(None, description="Largest aggregate size (mm)")


def _check_hardening(fy: float | None, fu: float | None) -> None:
    if fy is None or fu is None:
        return
    if fu < fy:
        raise refuse("fu", f"{fu:g} MPa is below fy, {fy:g} MPa")
    if fu > 2.5 * fy:
        raise refuse("fu", f"{fu:g} MPa is over 2.5 times fy, which no reinforcing steel reaches")


class Steel(Block):
    """The steel of the longitudinal bars."""

    fy: f.SteelStrength = Field(description="Yield strength (MPa)")
    fu: f.SteelStrength | None = Field(None, description="Tensile strength (MPa)")
    esu: f.UltimateStrain = Field(0.10, description="Strain at the tensile strength")
    es: f.SteelModulus = Field(200_000.0, description="Elastic modulus (MPa)")
    law: Annotated[Literal["parabolic", "bilinear", "elastic-plastic"], f.Keyword] = "parabolic"
    surface: Annotated[Literal["ribbed", "plain"], f.Keyword] = "ribbed"

    @model_validator(mode="after")
    def _hardens(self) -> Self:
        _check_hardening(self.fy, self.fu)
        return self


def _position(value: object) -> object:
    word = f.keyword(value)
    if word in f.POSITIONS:
        return word
    if isinstance(word, str) and word[:1].isalpha():
        hint = did_you_mean(word, f.POSITIONS)
        raise ValueError(f"{quoted(value)} is neither a place nor a depth; {hint}")
    return f.DEPTH.read(value)


Position = Annotated[
    Literal["top", "bottom", "ring"] | float,
    PlainValidator(_position),
    WithJsonSchema({"anyOf": [{"enum": list(f.POSITIONS)}, {"type": ["number", "string"]}]}),
]


class BarRow(Block):
    """A row or ring of bars, or web bars spread between two depths."""

    count: f.BarCount | None = Field(None, description="All the bars of this entry")
    diameter: f.BarDiameter | None = None
    area: f.BarArea | None = Field(None, description="Total area, in place of count (mm2)")
    at: Position | None = Field(None, description="top, bottom, ring, or depth from the top (mm)")
    start: f.Depth | None = Field(None, alias="from", description="Depth of the first web bar")
    to: f.Depth | None = Field(None, description="Depth of the last web bar")
    spacing: f.Spacing | None = Field(None, description="Of web bars, in place of count (mm)")
    layers: f.Layers = Field(2, description="Curtains of web bars")
    fy: f.SteelStrength | None = None
    fu: f.SteelStrength | None = None

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        _check_hardening(self.fy, self.fu)
        if self.start is not None or self.to is not None:
            self._check_spread()
        elif self.at is None:
            raise refuse("at", "missing; give top, bottom, ring or a depth, or else from and to")
        elif self.spacing is not None or "layers" in self.model_fields_set:
            raise refuse("at", "spacing and layers belong to bars spread with from and to")
        elif (self.count is None) == (self.area is None):
            raise refuse("count", "give count and diameter, or area, and not both")
        elif self.at == "ring" and (self.count or 0) < 4:
            raise refuse("count", "a ring needs a count of at least 4 bars")
        if self.area is None and self.diameter is None:
            raise refuse("diameter", "missing")
        return self

    def _check_spread(self) -> None:
        if self.at is not None or self.area is not None:
            raise refuse("from", "bars spread with from and to take neither at nor area")
        if self.start is None or self.to is None or self.to <= self.start:
            raise refuse("to", "give both from and to, with to the greater depth")
        if (self.count is None) == (self.spacing is None):
            raise refuse("count", "give count or spacing, and not both")
        if self.count is not None and (self.count % self.layers or self.count < 2 * self.layers):
            raise refuse("count", f"{self.count} bars do not fill {self.layers} equal layers")


class Hoops(Block):
    """Hoops, ties or a spiral; in a wall, the horizontal web bars."""

    diameter: f.HoopDiameter
    spacing: f.Spacing = Field(description="Centre to centre (mm)")
    fy: f.SteelStrength
    legs: f.Legs = Field(2.0, description="Legs along the shear force")
    cross_legs: f.Legs = Field(2.0, description="Legs across the shear force")
    kind: Annotated[Literal["hoop", "spiral"], f.Keyword] = "hoop"
    anchorage: Annotated[Literal["good", "poor"], f.Keyword] = Field(
        "good", description="poor: 90 degree hooks or laps in the cover, which open once it spalls"
    )

    @model_validator(mode="after")
    def _do_not_overlap(self) -> Self:
        if self.spacing < self.diameter:
            reason = f"{self.spacing:g} mm is less than the hoop's diameter; is a unit missing?"
            raise refuse("spacing", reason)
        return self

    @property
    def leg_area(self) -> float:
        return math.pi * self.diameter**2 / 4


class Boundary(Block):
    """The confined zone at each end of a wall."""

    length: f.SectionSize = Field(description="From the wall's end to the outside of the hoops")
    width: f.SectionSize | None = Field(None, description="Default: the wall's least width there")
    hoops: Hoops


class Splice(Block):
    """A lap of all the bars, starting at the critical section."""

    length: f.LapLength
    hooked: bool = Field(False, description="Whether plain bars end in standard hooks")


class Bond(Block):
    """A bond-slip law of the engineer's own."""

    exponent: f.Fraction
    peak_slip: f.Slip = Field(description="Slip s1 at the bond strength (mm)")
    strength: f.BondStrength = Field(description="Bond strength (MPa)")


class Anchorage(Block):
    """Bond of the bars beyond the critical section."""

    preset: Annotated[Literal["cyclic", "mc2010-good", "mc2010-other"], f.Keyword] = "cyclic"
    law: Bond | None = None
    psi: f.Fraction | None = Field(None, description="Bond stress after yield over sqrt(fc)")
    anchorage_length: f.LapLength | None = Field(
        None, description="Straight length of the bars beyond the critical section (mm)"
    )

    @model_validator(mode="after")
    def _has_one_law(self) -> Self:
        if self.law and "preset" in self.model_fields_set:
            raise refuse("law", "give a preset or a law, and not both")
        return self
