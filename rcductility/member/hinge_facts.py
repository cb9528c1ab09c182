"""A case as the detailing rules see it."""

import math
from functools import cache, partial
from itertools import pairwise

from rcductility.member.analysis import outline_of
from rcductility.member.case import Case, FaceSteel
from rcductility.member.core import Core, cage_rows, core_outline, held_faces
from rcductility.member.zones import boundary_of, end_bar, front_zone, hoops_of
from rcductility.methods.detailing.facts import CageFacts, Face, HingeFacts, Ties, Web
from rcductility.section.concrete import mander_cover
from rcductility.section.confinement import gap_squares
from rcductility.section.model import Limit, Section
from rcductility.section.stress_block import block_strength
from rcductility.spec.description import plan_of
from rcductility.spec.parts import Hoops
from rcductility.spec.plan_faults import tightest_gap

END_ZONE = 0.15  # Of a wall's length.
_INCH = 25.4
_NO_WEB = Web(0.0, 0.0, 0, 0.0, 0.0, 0.0)


def facts_of(case: Case, opposite: Case, drift: float | None) -> HingeFacts:
    """`opposite` is the member bent the other way. `drift` stands in for `design.drift`."""
    member, layout, design = case.member, case.layout, case.member.design
    strengths = [case.fy_of(level) for level in layout.levels]
    forces = {"shear": design.shear, "gravity_shear": design.gravity_shear}
    given = {name: getattr(design, name) for name in _PLAIN_FIELDS}
    given |= {name: None if kn is None else kn * 1e3 for name, kn in forces.items()}
    given["drift"] = drift if design.drift is None else max(design.drift, drift or 0.0)
    # A wall with several webs is seen as one of them, with its share of the shear.
    webs, span = layout.view.webs if layout.view else 1, member.shear_span
    if webs > 1 and span:
        given |= {name: value / webs for name in forces if (value := given[name])}
        given["height"], span = design.height or 1.5 * span, span * webs
    return HingeFacts(
        kind=member.member,
        is_circle=not layout.bands,
        width=layout.width / webs,
        depth=layout.depth,
        effective_depth=case.tension.depth,
        area=layout.area,
        steel_area=layout.steel_area,
        fc=case.fc,
        fy=max(strengths),
        least_fy=case.tension.fy,
        es=case.steel.es,
        esu=case.steel.esu,
        axial_load=case.axial_load,
        shear_span=span,
        tension=_face(case, case.tension),
        compression=_face(case, case.compression),
        stirrups=_ties(case.hoops),
        cage=_cage(case),
        has_confined_ends=boundary_of(case) is not None,
        web=_web(case) if member.member == "wall" else _NO_WEB,
        clear_gap=tightest_gap(plan_of(member)),
        reversing=member.hinge.action == "reversing",
        at_support=member.hinge.location == "support",
        lapped=member.splice is not None,
        ribbed=case.steel.surface == "ribbed",
        us_units=design.units == "us" if design.units else _is_in_inches(case),
        design=given,
        strength=cache(partial(block_strength, _bare_section(case))),
        reverse_strength=cache(lambda block: block_strength(_bare_section(opposite), block)),
        overrides=case.options.rules.nzs_constants,
    )


_PLAIN_FIELDS = "curvature_ductility", "clear_span", "height", "storeys", "storey_height"


def _is_in_inches(case: Case) -> bool:
    """By its sizes and not their text, so that the same member always gets the same result."""
    quarters = [4 * size / _INCH for size in (case.layout.width, case.layout.depth)]
    return all(abs(count - round(count)) < 1e-6 for count in quarters)


def _bare_section(case: Case) -> Section:
    law, bars = mander_cover(case.fc), case.bars("elastic-plastic")
    return Section(
        case.layout.depth, outline_of(case), law, None, law, bars, case.axial_load, Limit()
    )


def _ties(hoops: Hoops | None) -> Ties:
    if not hoops:
        return Ties()
    kinds = hoops.kind == "spiral", hoops.anchorage == "good"
    return Ties(hoops.diameter, hoops.spacing, hoops.fy, hoops.legs, hoops.cross_legs, *kinds)


def _face(case: Case, steel: FaceSteel) -> Face:
    middle = case.layout.depth / 2
    own = (v for v in case.layout.levels if (v.depth - middle) * (steel.depth - middle) > 0)
    return Face(steel.area, sum(level.likely_bars for level in own) if steel.area else 0)


def _core(case: Case) -> Core:
    if not case.layout.view:
        return core_outline(case)
    if front := front_zone(case):
        return front.core._replace(top=0.0)
    return Core(outline_of(case), 0.0, case.layout.width, END_ZONE * case.layout.depth)


def _cage(case: Case) -> CageFacts:
    layout, boundary, hoops = case.layout, boundary_of(case), hoops_of(case)
    core, levels = _core(case), list(layout.levels)
    width, depth = layout.width, layout.depth
    if case.member.member == "wall":
        depth = boundary.length if boundary else END_ZONE * layout.depth
        width = (boundary and boundary.width) or layout.least_width(0, depth)
        levels = [level for level in levels if level.depth <= depth]
        if layout.view and hoops and (front := front_zone(case)):
            cover, levels = (case.member.section.cover or 0.0) + hoops.diameter / 2, front.levels
            width = min(core.width, core.depth) + 2 * cover
    sizes = [level.diameter for level in levels if level.diameter] or [0.0]
    if case.member.member == "wall":
        least = end_bar(case, depth)
    elif case.member.member == "beam":
        # The standards spare a beam's skin bars, and the slab's, which the hoops do not hold.
        outer = (layout.levels[0].depth, layout.levels[-1].depth)
        least = min(
            (v.diameter for v in levels if v.diameter and v.depth in outer), default=min(sizes)
        )
    else:
        least = min(sizes)
    count, area = sum(level.likely_bars for level in levels), sum(level.area for level in levels)
    gaps, squares, held, on_a_side, on_a_leg = (0.0, 0.0), 0.0, count, count, 0.0
    if layout.bands:
        rows = cage_rows(levels, core, hoops.diameter if hoops else 0.0)
        faces = held_faces(rows, core, hoops)
        top, bottom, side = (max(b[0] - a[0] for a, b in pairwise(face)) for face in faces)
        gaps = max(top, bottom), side
        squares = sum(gap_squares(face)[1] for face in (*faces, faces[2]))
        held = len(faces[0]) + len(faces[1]) + 2 * len(faces[2]) - 4
        ends = rows[0], rows[-1]
        on_a_side = min(len(rows), *(len(row.bars) for row in ends))
        on_legs = [row.steel_area / len(face) for row, face in zip(ends, faces, strict=False)]
        if case.member.member != "beam":
            down_a_side = math.pi / 4 * sum(max(row.sizes, default=0) ** 2 for row in rows)
            on_legs.append(down_a_side / len(faces[2]))
            count = sum(len(row.bars) for row in ends) + 2 * (len(rows) - 2)
        on_a_leg = max(math.pi / 4 * max(sizes) ** 2, *on_legs)
    bars = count, held, on_a_side, on_a_leg, area, least, max(sizes)
    shape = width, depth, core.width, core.depth, gaps[0], gaps[1], float(squares)
    return CageFacts(_ties(hoops), *shape, *bars)


def _web(case: Case) -> Web:
    layout, end = case.layout, END_ZONE * case.layout.depth
    depths = sorted({level.depth for level in layout.levels})
    # Each level stands for the wall halfway to its neighbours, so no zone's edge falls on a bar.
    edges = [0.0, *((a + b) / 2 for a, b in pairwise(depths)), layout.depth]
    reach = dict(zip(depths, pairwise(edges), strict=True))

    def steel_between(start: float, stop: float) -> float:
        return sum(
            level.area * max(0.0, min(stop, high) - max(start, low)) / (high - low)
            for level in layout.levels
            for low, high in (reach[level.depth],)
        )

    def concrete_within(depth: float) -> float:
        return outline_of(case).above(depth)[0]

    middle = 0.3 * layout.depth, 0.7 * layout.depth
    in_end = sum(level.area for level in layout.levels if level.depth <= end)
    outer = reach[depths[min(1, len(depths) - 1)]][1]
    thickness = (layout.least_width(v.depth - 1e-6, v.depth + 1e-6) for v in layout.levels)
    if layout.view:
        thickness = (layout.width / layout.view.webs for _ in layout.levels)
    return Web(
        steel_between(*middle) / (concrete_within(middle[1]) - concrete_within(middle[0])),
        max((b - a for a, b in pairwise(depths)), default=layout.depth),
        case.web_layers,
        in_end / concrete_within(end),
        max(in_end / concrete_within(end), steel_between(0, outer) / concrete_within(outer)),
        max((v.diameter or 0) / t for v, t in zip(layout.levels, thickness, strict=True)),
    )
