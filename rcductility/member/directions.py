"""A member under one load, as a case for each way that it may bend."""

import copy
import math
from functools import cached_property

from rcductility.member.case import Case, Loading, direction_name
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.spec.description import confining_hoops, layout_of, plan_of
from rcductility.spec.layout import ASSUMED_BAR_DIAMETER, Layout
from rcductility.spec.member import Member
from rcductility.working.sheet import Sheet

_SAME_DEPTH = 1e-6
ALL_ROUND = 5  # Degrees between the directions of `bending: all`.


def cases_of(member: Member, options: Options, solutions: Solutions | None = None) -> list[Case]:
    """One case for each direction that could govern; a symmetric section needs only one."""
    return Directions(member, options, solutions or Solutions()).of(None)


class Directions:
    """A member's cases under its own load. Cases that share `solutions` are solved together."""

    def __init__(self, member: Member, options: Options, solutions: Solutions) -> None:
        self.member, self._layout = member, layout_of(member)
        self._shared = options, solutions, Loading(member.axial_load, member.demand)
        self.upright = plan_of(member).upright or 0.0
        self._cases: dict[float, Case] = {}
        self._groups: dict[tuple[float | None, bool], list[Case]] = {}
        self._flipped = None if self._layout.view else self._layout.flipped()
        self.is_symmetric = bool(self._flipped and _is_mirror(member, self._layout, self._flipped))

    def at(self, angle: float) -> Case:
        if angle not in self._cases:
            member, layout = self.member, plan_of(self.member).layout_at(angle)
            case = self._cases[angle] = Case(member, angle, layout, *self._shared)
            case.is_symmetric = self.is_symmetric and not layout.view
        return self._cases[angle]

    @cached_property
    def _has_sides_alike(self) -> bool:
        return not self.upright and plan_of(self.member).is_symmetric

    def folded(self, angle: float | None) -> float | None:
        """The least angle that the section's symmetry makes the same."""
        if angle is None or not self._has_sides_alike:
            return angle
        angle = min(angle, 360 - angle)
        return min(angle, 180 - angle) if self.is_symmetric else angle

    def of(self, angle: float | None, resolve_skew: bool = False) -> list[Case]:
        """With no angle, those of the spec's `bending`."""
        if (key := (angle, resolve_skew)) not in self._groups:
            bending = self._bending() if angle is None else angle
            cases = self._resolved(bending) if resolve_skew else []
            cases = cases or [self.at(own) for own in self._angles(bending)]
            if angle is not None:
                cases = list(map(copy.copy, cases))
            for case in cases:
                case.is_only_direction = len(cases) == 1
                case.sheet.title = case.heading(Case.TITLE)
            self._note(cases[0], bending if angle is None else None)
            self._groups[key] = cases
        return self._groups[key]

    def _bending(self) -> str | float:
        member, layout = self.member, self._layout
        if member.bending is not None:
            return member.bending
        if layout.view and plan_of(member).upright is None and not self._has_sides_alike:
            return "all"
        depths = [level.depth for level in layout.levels] or [0.0, layout.depth]
        at_top, at_bottom = depths[0] < layout.depth / 2, depths[-1] > layout.depth / 2
        if at_top and at_bottom and member.hinge.action == "reversing":
            return "upright" if self.upright else "both"
        if self.upright:
            return (self.upright + 180 * (not at_bottom)) % 360
        return "sagging" if at_bottom or not at_top else "hogging"

    def _angles(self, bending: str | float) -> list[float]:
        if isinstance(bending, float):
            return [bending]
        if bending == "all":
            steps = {self.folded(float(step)) or 0.0 for step in range(0, 360, ALL_ROUND)}
            axes = plan_of(self.member).axes
            return sorted(steps | {(axes + turn) % 360 for turn in range(0, 360, 90) if axes})
        first = self.upright if bending == "upright" else 180.0 * (bending == "hogging")
        is_one = bending in ("sagging", "hogging") or (self.is_symmetric and first == self.upright)
        return [first] if is_one else [first, (first + 180) % 360]

    def _resolved(self, bending: str | float) -> list[Case]:
        """A rectangle's two axes, each with its share of a skew demand. None for other shapes."""
        if bending != "all" and not (isinstance(bending, float) and (bending - self.upright) % 90):
            return []
        if not plan_of(self.member).has_two_axes:
            return []
        if not isinstance(bending, float):
            angles = (self.folded((self.upright + turn) % 360) for turn in range(0, 360, 90))
            return [self.at(angle or 0.0) for angle in dict.fromkeys(angles)]
        turn, cases = math.radians(bending - self.upright), []
        for share, axis in ((math.cos(turn), 0), (math.sin(turn), 90)):
            angle = self.folded((self.upright + axis + 180 * (share < 0)) % 360)
            cases.append(case := copy.copy(self.at(angle or 0.0)))
            case.share, case.skew = abs(share), direction_name(bending)
        return cases

    def _note(self, case: Case, bending: str | float | None) -> None:
        member, sheet = self.member, case.sheet
        if case.options.explain:
            graded = ("steel.fu", "steel.esu") if member.steel and member.steel.grade else ()
            case.note_defaults("concrete.fc", "steel.fy", *graded, "hoops.fy", "boundary.hoops.fy")
        if member.bending is None and bending is not None:
            sheet.take("bending", bending, "", "default", "")
            if member.hinge.action == "reversing" and bending not in ("both", "upright", "all"):
                way = case.direction
                message = f"The hinge reverses, but has bars at one face; only {way} is assessed."
                sheet.warn("one-face-reinforced", message)
            at_support = member.bars and (member.member, member.hinge.location) == (
                "beam",
                "support",
            )
            if at_support and bending == "sagging" and case.compression.area > case.tension.area:
                message = "Sagging is assumed, but the top has more steel; set bending if it hogs."
                sheet.warn("bending-assumed", message)
        _warn_of_bar_positions(member, self._layout, sheet)


def _is_mirror(member: Member, layout: Layout, flipped: Layout) -> bool:
    rows = member.bars
    return layout.bands == flipped.bands and all(
        abs(one.depth - other.depth) < _SAME_DEPTH
        and one[1:4] == other[1:4]
        and sorted([round(abs(u)) for u in one.across])
        == sorted([round(abs(u)) for u in other.across])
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
