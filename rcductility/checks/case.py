"""A member bent one way, with the quantities that several commands share."""

from functools import cached_property
from typing import Any, NamedTuple

from rcductility.checks.command import Options
from rcductility.checks.sheet import Sheet
from rcductility.section.model import Bar, Response, Section
from rcductility.section.steel import SteelLaw, steel_law
from rcductility.spec.errors import Refusal
from rcductility.spec.fields import Direction
from rcductility.spec.layout import ASSUMED_BAR_DIAMETER, Layout, Level
from rcductility.spec.member import Member, confining_hoops, layout_of
from rcductility.spec.parts import Steel

ASSUMED_FU_RATIO = 1.25
# Rows this near a face, as a share of the depth, are that face's steel; the rest are side bars.
_FACE_ZONE = 0.25
_LAYER_ZONE = 0.55
_SAME_DEPTH = 1e-6


class FaceSteel(NamedTuple):
    """Depth and fy are means, by area. The diameter is the largest, if the rows give one."""

    area: float
    depth: float
    fy: float
    diameter: float | None


class Case:
    """`layout` has its compression face on top. `sheet` holds the shared working."""

    def __init__(
        self, member: Member, direction: Direction, layout: Layout, options: Options
    ) -> None:
        self.member = member
        self.direction = direction
        self.layout = layout
        self.options = options
        self.is_only_direction = True
        self.axial_load = member.axial_load * 1e3
        self.sheet = Sheet("Inputs and section analysis", options.explain)
        self.sections: dict[str, Section] = {}
        self.responses: dict[str, Response | None] = {}
        self.balance_requests: dict[str, Section] = {}
        self.balanced_forces: dict[str, float] = {}
        self.worked_out: dict[str, Any] = {}
        self._noted: set[str] = set()

    def heading(self, title: str) -> str:
        return title if self.is_only_direction else f"{title}, {self.direction}"

    def need(self, purpose: str, *fields: str) -> None:
        missing = [name for name in fields if not getattr(self.member, name)]
        if missing:
            raise Refusal(*(((name,), f"missing; {purpose} needs it") for name in missing))
        if "bars" in fields and self.layout.levels[-1].depth < self.layout.depth / 2:
            reason = f"{self.direction} puts no bars in tension; add bars or change the direction"
            raise Refusal((("bending",), reason))

    def note_defaults(self, *paths: str) -> None:
        """Shows, under --explain, each of these fields that the spec left to its default."""
        for path in paths if self.options.explain else ():
            *blocks, name = path.split(".")
            block = self.member
            for part in blocks:
                block = block and getattr(block, part)
            if block and name not in block.model_fields_set and path not in self._noted:
                self._noted.add(path)
                unit = {"axial_load": "kN", "steel.es": "MPa"}.get(path, "")
                self.sheet.take(path, getattr(block, name), unit, "default", "")

    # These three follow a call of `need`.
    @property
    def fc(self) -> float:
        assert self.member.concrete
        return self.member.concrete.fc

    @property
    def steel(self) -> Steel:
        assert self.member.steel
        return self.member.steel

    @property
    def shear_span(self) -> float:
        assert self.member.shear_span
        return self.member.shear_span

    @property
    def axial_ratio(self) -> float:
        return self.axial_load / (self.layout.area * self.fc)

    @property
    def web_area(self) -> float:
        layout = self.layout
        return layout.width * layout.depth if layout.bands else layout.area

    @cached_property
    def tension(self) -> FaceSteel:
        levels = self.layout.levels
        start = min((1 - _FACE_ZONE) * self.layout.depth, levels[-1].depth)
        # Further in, a pair of bars are side bars, but a fuller row is another layer.
        near = [
            level
            for level in levels
            if level.depth >= start
            or (level.depth > _LAYER_ZONE * self.layout.depth and level.bars not in (1, 2))
        ]
        return self._face([level for level in near if not level.spread] or near)

    @cached_property
    def compression(self) -> FaceSteel:
        end = _FACE_ZONE * self.layout.depth
        near = [level for level in self.layout.levels if level.depth <= end]
        return self._face([level for level in near if not level.spread] or near)

    def _face(self, levels: list[Level]) -> FaceSteel:
        area = moment = force = largest = 0.0
        for level in levels:
            area += level.area
            moment += level.area * level.depth
            force += level.area * self.fy_of(level)
            largest = max(largest, level.diameter or 0.0)
        if not levels:
            return FaceSteel(0.0, 0.0, 0.0, None)
        return FaceSteel(area, moment / area, round(force / area, 9), largest or None)

    def fy_of(self, level: Level) -> float:
        return self.member.bars[level.row].fy or (self.steel.fy if self.member.steel else 0.0)

    @property
    def bar_yield_force(self) -> float:
        return sum([level.area * self.fy_of(level) for level in self.layout.levels])

    def bar_diameter(self, purpose: str) -> float:
        """Of the largest tension bar, which slips most."""
        if self.tension.diameter is None:
            path = ("bars", self.layout.levels[-1].row, "diameter")
            raise Refusal((path, f"missing; {purpose} needs it beside area"))
        return self.tension.diameter

    @cached_property
    def fu(self) -> float:
        steel = self.steel
        if steel.law == "elastic-plastic":
            return steel.fy
        if steel.fu:
            return steel.fu
        if not (self.member.bars and all(row.fu for row in self.member.bars)):
            self.sheet.warn("assumed-fu", f"steel.fu is not given; {ASSUMED_FU_RATIO} fy is used.")
        how = f"default, {ASSUMED_FU_RATIO} fy"
        return self.sheet.take("steel.fu", ASSUMED_FU_RATIO * steel.fy, "MPa", how, "")

    def bars(self, law: str) -> tuple[Bar, ...]:
        """Rows of one steel at one depth are merged, and the weakest outer bar comes last."""
        steel = self.steel
        hardening = 1.0 if law == "elastic-plastic" else self.fu / steel.fy
        laws = []
        for row in self.member.bars:
            fy = row.fy or steel.fy
            laws.append(steel_law(law, steel.es, fy, row.fu or fy * hardening, steel.esu))
        areas: dict[tuple[float, SteelLaw], float] = {}
        for level in self.layout.levels:
            key = level.depth, laws[level.row]
            areas[key] = areas.get(key, 0.0) + level.area
        bars = [Bar(depth, area, own) for (depth, own), area in areas.items()]
        return tuple(sorted(bars, key=lambda bar: (bar.depth, -bar.law.fy, bar.law.slope)))


def cases_of(member: Member, options: Options) -> list[Case]:
    """One case for each direction that could govern; a symmetric section needs only one."""
    layout = layout_of(member)
    depths = [level.depth for level in layout.levels] or [0.0, layout.depth]
    at_top, at_bottom = depths[0] < layout.depth / 2, depths[-1] > layout.depth / 2
    reversing = member.hinge.action == "reversing"
    if member.bending:
        bending = member.bending
    elif at_top and at_bottom:
        bending = "both" if reversing else "sagging"
    else:
        bending = "hogging" if at_top else "sagging"

    cases = [] if bending == "hogging" else [Case(member, "sagging", layout, options)]
    if bending != "sagging":
        flipped = layout.flipped()
        if not cases or not _is_mirror(member, layout, flipped):
            cases.append(Case(member, "hogging", flipped, options))
    for case in cases:
        case.is_only_direction = len(cases) == 1
        case.sheet.title = case.heading(case.sheet.title)

    sheet = cases[0].sheet
    if not member.bending:
        sheet.take("bending", bending, "", "default", "")
        if reversing and at_top != at_bottom:
            message = f"The hinge reverses, but has bars at one face; only {bending} is assessed."
            sheet.warn("one-face-reinforced", message)
        at_support = member.bars and (member.member, member.hinge.location) == ("beam", "support")
        if (
            at_support
            and bending == "sagging"
            and cases[0].compression.area > cases[0].tension.area
        ):
            message = "Sagging is assumed, but the top has more steel; set bending if it hogs."
            sheet.warn("bending-assumed", message)
    _warn_of_bar_positions(member, layout, sheet)
    return cases


def _is_mirror(member: Member, layout: Layout, flipped: Layout) -> bool:
    rows = member.bars
    return layout.bands == flipped.bands and all(
        abs(one.depth - other.depth) < _SAME_DEPTH
        and one[1:4] == other[1:4]
        and (rows[one.row].fy, rows[one.row].fu) == (rows[other.row].fy, rows[other.row].fu)
        for one, other in zip(layout.levels, flipped.levels, strict=True)
    )


def _warn_of_bar_positions(member: Member, layout: Layout, sheet: Sheet) -> None:
    if any(row.diameter is None and isinstance(row.at, str) for row in member.bars):
        message = (
            f"A row has an area but no diameter; it is placed as {ASSUMED_BAR_DIAMETER:g} mm bars."
        )
        sheet.warn("assumed-bar-diameter", message)
    if (hoops := confining_hoops(member)) and layout.levels:
        inside = (member.section.cover or 0.0) + hoops.diameter
        if min(layout.levels[0].depth, layout.depth - layout.levels[-1].depth) < inside:
            sheet.warn("bar-in-cover", "A bar's centre lies outside the hoops, in the cover.")
