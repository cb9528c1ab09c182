"""A member bent one way under one load, with the quantities that several commands share."""

import copy
import math
from collections.abc import Callable
from functools import cached_property, wraps
from typing import Any, NamedTuple, TypeVar, cast

from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.section.model import Bar
from rcductility.section.steel import SteelLaw, steel_law
from rcductility.spec.actions import Demand
from rcductility.spec.description import confining_hoops, plan_of
from rcductility.spec.grades import concrete_grade, steel_grade
from rcductility.spec.layout import Layout, Level
from rcductility.spec.member import Member
from rcductility.spec.parts import Concrete, Hoops, Steel
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

Found = TypeVar("Found")

ASSUMED_FU_RATIO = 1.25
# Rows this near a face, as a share of the depth, are that face's steel; the rest are side bars.
_FACE_ZONE = 0.25
_LAYER_ZONE = 0.55
_BUNCHED = 0.6


class Loading(NamedTuple):
    """What acts on a member at one time."""

    axial_load: float  # kN
    demand: Demand


class Family:
    """What all of a member's cases share. `groups` has the cases of each of its load cases."""

    __slots__ = ("groups", "memory")

    def __init__(self) -> None:
        self.groups: list[list[Case]] = []
        self.memory: dict[object, Any] = {}


class FaceSteel(NamedTuple):
    """Depth and fy are means, by area. The diameter is the largest, if the rows give one."""

    area: float
    depth: float
    fy: float
    diameter: float | None


class TensionBar(NamedTuple):
    """One bar that is really there."""

    diameter: float
    law: SteelLaw


def direction_name(angle: float) -> str:
    return "sagging" if angle == 0 else "hogging" if angle == 180 else f"{angle:.5g} deg"


class Case:
    """`layout` has its compression face on top. `sheet` holds the shared working.

    Reading a part that the spec lacks refuses the member; `need` names all such parts at once.
    """

    TITLE = "Inputs and section analysis"

    def __init__(
        self,
        member: Member,
        angle: float,
        layout: Layout,
        options: Options,
        solutions: Solutions,
        loading: Loading,
    ) -> None:
        self.member = member
        self.angle, self.direction = angle, direction_name(angle)
        self.layout = layout
        self.options = options
        self.solutions = solutions
        self.axial_load = loading.axial_load * 1e3
        self.demand = loading.demand
        self.is_only_direction = True
        self.sheet = Sheet(self.TITLE, options.explain)
        self.memory: dict[Callable[[Case], object], object] = {}
        self.unloaded_memory: dict[Callable[[Case], object], object] = {}
        self.demand_memory: dict[Callable[[Case], object], object] = {}
        self.family = Family()
        self.is_outdone = False  # Whether another load case has more load and more demand.
        self.is_symmetric = False  # Whether it is the same bent the other way.
        # Of a skew demand, its direction and the part that is about this case's axis.
        self.skew, self.share = "", 1.0
        self._noted: set[str] = set()

    def under(self, loading: Loading) -> "Case":
        """It shares whatever has been worked out that the change does not touch."""
        other = copy.copy(self)
        other.axial_load, other.demand = loading.axial_load * 1e3, loading.demand
        other.demand_memory = {}
        if other.axial_load != self.axial_load or self.options.explain:
            other.memory, other.sheet = {}, Sheet(self.sheet.title, self.options.explain)
            other.sheet.absorb(self.sheet)
        if self.options.explain:
            other.unloaded_memory, other._noted = {}, set(self._noted)
            vars(other).pop("fu", None)
        return other

    def accepts(self, code: str) -> bool:
        return code in self.options.accept or code in self.member.accept

    def heading(self, title: str) -> str:
        return title if self.is_only_direction else f"{title}, {self.direction}"

    def new_sheet(self, title: str) -> Sheet:
        return Sheet(self.heading(title), self.options.explain)

    def need(self, purpose: str, *fields: str) -> None:
        missing = [name for name in fields if not getattr(self.member, name)]
        if missing:
            raise Refusal(*(((name,), f"missing; {purpose} needs it") for name in missing))
        if "bars" in fields and not self.has_tension_bars:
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
                unit = "kN" if name == "axial_load" else "MPa" * (name in ("es", "fc", "fy", "fu"))
                how, source = "default", "the steel's" * (name == "fy")
                if (grade := getattr(block, "grade", None)) and name in ("fc", "fy", "fu", "esu"):
                    how = f"default, the least for {grade}"
                    source = (concrete_grade if name == "fc" else steel_grade)(grade).source
                self.sheet.take(path, getattr(block, name), unit, how, source)

    @cached_property
    def concrete(self) -> Concrete:
        return _present(self.member.concrete, "concrete")

    @cached_property
    def steel(self) -> Steel:
        return _present(self.member.steel, "steel")

    @cached_property
    def hoops(self) -> Hoops | None:
        """As this direction sees them: on its side, a rectangle's legs change places."""
        hoops = self.member.hoops
        if hoops and self.layout.is_on_side:
            return hoops.model_copy(update={"legs": hoops.cross_legs, "cross_legs": hoops.legs})
        return hoops

    @property
    def confining_hoops(self) -> Hoops | None:
        return confining_hoops(self.member) if self.member.member == "wall" else self.hoops

    @property
    def cover(self) -> float:
        """At the faces in tension and compression."""
        outline = self.member.section
        is_side = self.layout.is_on_side and outline.side_cover is not None
        return (outline.side_cover if is_side else outline.cover) or 0.0

    @property
    def shear_span(self) -> float:
        return _present(self.member.shear_span, "shear_span")

    @property
    def fc(self) -> float:
        return self.concrete.fc

    @property
    def axial_ratio(self) -> float:
        return self.axial_load / (self.layout.area * self.fc)

    @property
    def web_area(self) -> float:
        layout = self.layout
        if layout.inner:
            # A tube's effective area is 0.6 of its gross, where a solid section's is 0.8.
            return 0.75 * layout.area
        return layout.width * layout.depth if layout.bands else layout.area

    @property
    def shear_legs(self) -> float:
        hoops, view = self.hoops, self.layout.view
        if not (hoops and view):
            return hoops.legs if hoops else 0.0
        is_wall = self.member.member == "wall"
        return view.webs * (hoops.legs if is_wall else min(hoops.legs, hoops.cross_legs))

    @cached_property
    def tension_levels(self) -> list[Level]:
        levels = self.layout.levels
        start = min((1 - _FACE_ZONE) * self.layout.depth, levels[-1].depth)
        # Further in, a pair of bars are side bars, but a fuller row is another layer.
        near = [
            level
            for level in levels
            if level.depth >= start
            or (level.depth > _LAYER_ZONE * self.layout.depth and level.bars not in (1, 2))
        ]
        return self._without_side_bars(near, levels[-1].depth)

    @cached_property
    def tension(self) -> FaceSteel:
        return self._face(self.tension_levels)

    @cached_property
    def compression(self) -> FaceSteel:
        near = [
            level for level in self.layout.levels if level.depth <= _FACE_ZONE * self.layout.depth
        ]
        return self._face(near and self._without_side_bars(near, near[0].depth))

    def _without_side_bars(self, near: list[Level], outer: float) -> list[Level]:
        """A pair is another layer if it is bunched to the face, and not one of an even run."""
        near, layout = [level for level in near if not level.spread] or near, self.layout
        if len(near) == 1 or self.member.member == "wall" or not layout.bands or layout.view:
            return near
        pairs = [abs(level.depth - outer) for level in layout.levels if level.bars in (1, 2)]
        if not any(_FACE_ZONE < inset / layout.depth < 0.6 for inset in pairs):
            return near

        def is_layer(level: Level) -> bool:
            inset = abs(level.depth - outer)
            further = min((other for other in pairs if other > inset + 1e-6), default=math.inf)
            bunched = inset < max(3 * (level.diameter or 0), _BUNCHED * (further - inset))
            return bunched or level.bars not in (1, 2)

        return list(filter(is_layer, near))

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

    @property
    def web_layers(self) -> int:
        """Of a wall: judged by the spread bars or, without any, the rows in the middle half."""
        levels, depth = self.layout.levels, self.layout.depth
        if self.layout.view and levels:
            return plan_of(self.member).curtains
        web = [level for level in levels if level.spread]
        web = web or [level for level in levels if depth / 4 < level.depth < 3 * depth / 4]
        bars: dict[float, int] = {}
        for level in web or levels:
            bars[level.depth] = bars.get(level.depth, 0) + (level.bars or 2)
        return min(bars.values(), default=2)

    @property
    def has_tension_bars(self) -> bool:
        return bool(self.layout.levels) and self.layout.levels[-1].depth >= self.layout.depth / 2

    def opposite(self) -> "Case":
        """The same member and load, bent the other way."""
        angle = (self.angle + 180) % 360
        shared = self.options, self.solutions, Loading(self.axial_load / 1e3, self.demand)
        return Case(self.member, angle, self.layout.flipped(), *shared)

    def fy_of(self, level: Level) -> float:
        return self.member.bars[level.row].fy or (self.steel.fy if self.member.steel else 0.0)

    @property
    def bar_yield_force(self) -> float:
        return sum([level.area * self.fy_of(level) for level in self.layout.levels])

    def bar_diameter(self, purpose: str) -> float:
        """Of the largest tension bar. `tension_bars` pairs each size with its own steel."""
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

    def laws(self, law: str) -> list[SteelLaw]:
        """Of each of the spec's rows."""
        steel = self.steel
        hardening = 1.0 if law == "elastic-plastic" else self.fu / steel.fy
        strengths = ((row.fy or steel.fy, row.fu) for row in self.member.bars)
        return [
            steel_law(law, steel.es, fy, fu or fy * hardening, steel.esu) for fy, fu in strengths
        ]

    @cached_property
    def tension_bars(self) -> list[TensionBar]:
        """Each kind whose size is known. The one that slips most at yield is first."""
        laws = self.laws(self.steel.law)
        kinds = {TensionBar(v.diameter, laws[v.row]) for v in self.tension_levels if v.diameter}
        return sorted(kinds, key=lambda bar: (bar.diameter * bar.law.fy**2, bar), reverse=True)

    def bar_to_develop(self, purpose: str) -> tuple[float, float]:
        """The diameter and fy of the tension bar that needs the longest lap."""
        self.bar_diameter(purpose)
        return max(((bar.diameter, bar.law.fy) for bar in self.tension_bars), key=math.prod)

    def bars(self, law: str) -> tuple[Bar, ...]:
        """Rows of one steel at one depth are merged, and the weakest outer bar comes last."""
        laws = self.laws(law)
        areas: dict[tuple[float, SteelLaw], float] = {}
        for level in self.layout.levels:
            key = level.depth, laws[level.row]
            areas[key] = areas.get(key, 0.0) + level.area
        bars = [Bar(depth, area, own) for (depth, own), area in areas.items()]
        return tuple(sorted(bars, key=lambda bar: (bar.depth, -bar.law.fy, bar.law.slope)))


def _remembered(where: str) -> Callable[[Callable[[Case], Found]], Callable[[Case], Found]]:
    def decorate(work: Callable[[Case], Found]) -> Callable[[Case], Found]:
        @wraps(work)
        def recall(case: Case) -> Found:
            memory = getattr(case, where)
            if work not in memory:
                memory[work] = work(case)
            return cast(Found, memory[work])

        return recall

    return decorate


def once(work: Callable[[Case], Found]) -> Callable[[Case], Found]:
    """Works a quantity out the first time that it is asked for under a load, and keeps it."""
    return _remembered("memory")(work)


def once_for_all_loads(work: Callable[[Case], Found]) -> Callable[[Case], Found]:
    return _remembered("unloaded_memory")(work)


def once_for_a_demand(work: Callable[[Case], Found]) -> Callable[[Case], Found]:
    return _remembered("demand_memory")(work)


def once_for_a_family(work: Callable[[list[Case]], Found]) -> Callable[[list[Case]], Found]:
    """For what is the same under all of a member's load cases."""

    @wraps(work)
    def recall(cases: list[Case]) -> Found:
        memory = cases[0].family.memory
        if work not in memory:
            memory[work] = work(cases)
        return cast(Found, memory[work])

    return recall


def _present(value: Found | None, field: str) -> Found:
    if value is None:
        raise Refusal(((field,), "missing"))
    return value
