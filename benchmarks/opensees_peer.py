"""The same section in OpenSeesPy, in its fastest fair set-up."""

from itertools import groupby, pairwise

import numpy as np
import openseespy.opensees as ops

from rcductility.section.arrays import Floats
from rcductility.section.geometry import Region
from rcductility.section.model import Section

LAYERS = 100
_STEEL = 1
_REFERENCE_MOMENT = 1e9
_UNBALANCE = 1000.0

# Height above the centroid, area and material.
Fibre = tuple[float, float, int]


def _areas(region: Region, edges: list[float]) -> Floats:
    return np.diff([region.above(edge)[0] for edge in edges])


def fibres_of(section: Section) -> list[Fibre]:
    """Each concrete in each of 100 layers, and one fibre for all the bars in a layer."""
    edges = np.linspace(0, section.depth, LAYERS + 1).tolist()
    cores = [_areas(region, edges) for region, _ in section.confined]
    cover = _areas(section.outline, edges) - sum(cores)
    heights = [section.centroid - (a + b) / 2 for a, b in pairwise(edges)]
    concrete = [
        (height, area, material)
        for material, areas in enumerate((cover, *cores), _STEEL + 1)
        for height, area in zip(heights, areas.tolist(), strict=True)
        if area > 1e-3
    ]
    for _, group in groupby(section.bars, lambda bar: int(LAYERS * bar.depth / section.depth)):
        depths, areas = np.array([bar[:2] for bar in group]).T
        concrete.append((section.centroid - depths @ areas / areas.sum(), areas.sum(), _STEEL))
    return concrete


def curve(section: Section, fibres: list[Fibre], end: float, steps: int) -> list[float]:
    """Moments at `steps` even curvatures up to `end`; fewer if it stops converging."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    laws = section.cover_law, *(law for _, law in section.confined)
    for tag, (strength, peak, exponent, _, spalled) in enumerate(laws, _STEEL + 1):
        modulus = strength / peak * exponent / (exponent - 1)
        ops.uniaxialMaterial("Concrete04", tag, -strength, -peak, -min(spalled, 1.0), modulus)
    steel = section.bars[-1].law
    ops.uniaxialMaterial("Steel01", _STEEL, steel.fy, steel.modulus, steel.slope / steel.modulus)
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
