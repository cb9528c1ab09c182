"""A hinge bent one way, as a frame program wants it."""

import math
from typing import NamedTuple

from rcductility.commands.capacity import asce
from rcductility.commands.capacity.curves import backbone_points
from rcductility.commands.chord_demand import cantilever_of, lacking_for_response
from rcductility.member.analysis import analysis_of
from rcductility.member.case import Case
from rcductility.member.shear import tie_ratio
from rcductility.methods import haselton
from rcductility.section.concrete import elastic_modulus
from rcductility.section.elastic import gross_inertia
from rcductility.working.sheet import Sheet


class NoHinge(Exception):
    """Its text says why."""


class Backbone(NamedTuple):
    """Points B to E as (plastic rotation, moment), and the plastic rotations at IO, LS and CP."""

    yield_rotation: float
    points: list[tuple[float, float]]
    limits: tuple[float, float, float]
    stiffness: float  # The EI that gives the yield rotation, with slip and shear.
    gross_stiffness: float


class Peaked(NamedTuple):
    """Haselton's parameters. `energy` is lambda, on the yield rotation."""

    stiffness: float
    strength: float
    hardening: float
    cap_rotation: float
    post_cap_rotation: float
    energy: float


def _gross_stiffness(case: Case) -> float:
    if not case.has_tension_bars:
        raise NoHinge(f"it has no bars in tension under {case.direction}.")
    if lacking := lacking_for_response(case):
        raise NoHinge(f"it needs {' and '.join(lacking)}.")
    return elastic_modulus(case.fc) * gross_inertia(analysis_of(case).section)


def backbone_of(case: Case, sheet: Sheet) -> Backbone:
    gross, working = _gross_stiffness(case), Sheet("", explain=False)
    cantilever = cantilever_of(case)
    if not (hinge := asce.asce_hinge(case, working, cantilever)) or working.extrapolated:
        causes = (text for code, text in working.warnings.items() if code != "unverified-constant")
        raise NoHinge(" ".join(causes))
    sheet.absorb(working)
    if case.layout.is_untested:
        sheet.warn("untested-shape", "ASCE 41's values are taken for this shape or direction.")
    rows = backbone_points(case, cantilever.pushover, hinge)[1:]
    points = [
        (float(r["plastic_rotation_rad"] or 0), float(r["moment_kNm"] or 0) * 1e6) for r in rows
    ]
    elastic = float(rows[0]["rotation_rad"] or 0)
    stiffness = points[0][1] * case.shear_span / (3 * elastic)
    return Backbone(elastic, points, hinge.limits[3:], stiffness, gross)


def haselton_of(case: Case, sheet: Sheet) -> Peaked:
    gross, layout, hoops = _gross_stiffness(case), case.layout, case.member.hoops
    if case.member.member == "wall" or len(layout.bands) != 1 or layout.view or not hoops:
        raise NoHinge("Haselton's tests were of rectangular columns with ties; use asce41.")
    if case.member.splice or cantilever_of(case).pushover.mode == "shear":
        raise NoHinge("Haselton's tests had no laps, and yielded before they failed in shear.")
    n, ties, (db, fy) = case.axial_ratio, tie_ratio(case), case.bar_to_develop("export")
    for label, value, limits in (
        ("N/(Ag fc)", n, haselton.AXIAL_RANGE),
        ("fc", case.fc, haselton.CONCRETE_RANGE),
        ("Av/(b s)", ties, haselton.TIE_RANGE),
    ):
        sheet.check_range("haselton-range", f"By limits from memory, {label}", value, limits)
    d = case.tension.depth
    faces = (
        face.area * face.fy / (layout.width * d * case.fc)
        for face in (case.compression, case.tension)
    )
    buckling, steel = (
        hoops.spacing / db * math.sqrt(fy / 100),
        layout.steel_area / (layout.width * d),
    )
    return Peaked(
        3 * haselton.stiffness_ratio(n, case.shear_span / layout.depth) * gross / case.shear_span,
        analysis_of(case).nominal.moment,
        haselton.hardening(n, case.fc),
        haselton.cap_rotation(n, ties, case.fc, buckling, steel, *faces),
        haselton.post_cap_rotation(n, ties),
        haselton.energy_capacity(n, hoops.spacing, layout.depth),
    )
