"""The same section in OpenSeesPy, in its fastest fair set-up."""

from itertools import pairwise

import numpy as np
import openseespy.opensees as ops

from rcductility.section.arrays import Floats
from rcductility.section.geometry import Disc, Region
from rcductility.section.model import Section

LAYERS = 100
_REFERENCE_MOMENT = 1e9
_UNBALANCE = 1000.0

# Height above the centroid, area and material.
Fibre = tuple[float, float, int]


def _area_above(region: Region | None, depth: Floats) -> Floats:
    if isinstance(region, Disc):
        radius = region.diameter / 2
        u = np.clip((depth - region.centre) / radius, -1, 1)
        return radius**2 * (u * np.sqrt(1 - u * u) + np.arcsin(u))
    strips = region.strips if region else ()
    return sum((width * np.clip(depth, top, bottom) for top, bottom, width in strips), 0 * depth)


def fibres_of(section: Section) -> list[Fibre]:
    """Cover and core in each of 100 layers, and one fibre for each row of bars."""
    edges = np.linspace(0, section.depth, LAYERS + 1)
    core = np.diff(_area_above(section.core, edges))
    cover = np.diff(_area_above(section.outline, edges)) - core
    heights = [section.centroid - (a + b) / 2 for a, b in pairwise(edges.tolist())]
    concrete = [
        (height, area, material)
        for material, areas in ((1, cover), (2, core))
        for height, area in zip(heights, areas.tolist(), strict=True)
        if area > 1e-6
    ]
    return concrete + [(section.centroid - bar.depth, bar.area, 3) for bar in section.bars]


def curve(section: Section, fibres: list[Fibre], end: float, steps: int) -> list[float]:
    """Moments at `steps` even curvatures up to `end`; fewer if it stops converging."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, (strength, peak, exponent, _, spalled) in enumerate(
        (section.cover_law, section.core_law), 1
    ):
        modulus = strength / peak * exponent / (exponent - 1)
        ops.uniaxialMaterial("Concrete04", tag, -strength, -peak, -min(spalled, 1.0), modulus)
    steel = section.bars[-1].law
    ops.uniaxialMaterial("Steel01", 3, steel.fy, steel.modulus, steel.slope / steel.modulus)
    ops.section("Fiber", 1, "-noCentroid")
    for height, area, material in fibres:
        ops.fiber(height, 0.0, area, material)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.fix(2, 0, 1, 0)
    ops.element("zeroLengthSection", 1, 1, 2, 1)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    ops.load(2, -section.axial_load, 0.0, 0.0)
    ops.system("BandGeneral")
    ops.numberer("Plain")
    ops.constraints("Plain")
    ops.test("NormUnbalance", _UNBALANCE, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    ops.analyze(1)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    ops.load(2, 0.0, 0.0, _REFERENCE_MOMENT)
    ops.integrator("DisplacementControl", 2, 3, end / steps)
    moments = []
    while len(moments) < steps and ops.analyze(1) == 0:
        moments.append(ops.getLoadFactor(2) * _REFERENCE_MOMENT)
    return moments
