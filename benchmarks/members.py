"""Distinct members for the benchmarks, so that no cache can help."""

import random
from typing import Any

import yaml

Spec = dict[str, Any]


def member(rng: random.Random, kind: str, index: int) -> Spec:
    """Within what OpenSees's Concrete04 and Steel01 can model: Mander concrete, bilinear steel."""

    def between(low: float, high: float) -> float:
        return round(rng.uniform(low, high), 1)

    fc, fy, bar = between(25, 50), between(400, 520), rng.choice([20, 25])
    width, depth = between(350, 600), between(400, 700)
    hoops = {"diameter": 10, "spacing": between(70, 150), "fy": 420}
    spec: Spec = {
        "name": f"M{index}",
        "member": "column",
        "section": {"shape": "rectangle", "width": width, "depth": depth, "cover": 30},
        "concrete": {"fc": fc, "spalling": "sudden"},
        "steel": {"fy": fy, "fu": round(1.4 * fy), "esu": 0.1, "law": "bilinear"},
        "bars": [
            {"count": 3, "diameter": bar, "at": "top"},
            {"count": 2, "diameter": bar, "at": depth / 2},
            {"count": 3, "diameter": bar, "at": "bottom"},
        ],
        "hoops": hoops | {"legs": 3, "cross_legs": 3},
    }
    area, load = width * depth, rng.uniform(0.05, 0.35)
    if kind == "circle":
        spec["section"] = {"shape": "circle", "diameter": depth + 100, "cover": 30}
        spec["bars"] = [{"count": rng.choice([12, 16, 20, 22]), "diameter": bar, "at": "ring"}]
        spec["hoops"], area = hoops | {"kind": "spiral"}, 0.785 * (depth + 100) ** 2
    elif kind == "wall":
        width, depth = between(250, 350), round(between(3000, 5000))
        spec["member"], area, load = "wall", width * depth, load / 3
        spec["section"] = {"width": width, "depth": depth, "cover": 30}
        spec["bars"] = [
            {"count": 8, "diameter": bar, "from": 55, "to": 520},
            {"diameter": 12, "from": 700, "to": depth - 700, "spacing": 250},
            {"count": 8, "diameter": bar, "from": depth - 520, "to": depth - 55},
        ]
        spec["boundary"] = {"length": 550, "hoops": hoops | {"cross_legs": 4}}
        spec["hoops"] = hoops
    elif kind == "core":
        width, depth, thickness = between(1500, 3500), between(2500, 5000), between(250, 400)
        shape, ties = rng.choice(["l-wall", "c-wall"]), hoops | {"cross_legs": 4}
        spec["member"], area, load = "wall", (width + depth) * thickness, load / 3
        spec["section"] = {"shape": shape, "width": width, "depth": depth, "cover": 30}
        spec["section"]["thickness"] = thickness
        spec["bars"] = [{"diameter": bar, "spacing": between(180, 300), "at": "perimeter"}]
        spec["boundary"] = {"length": 550, "hoops": ties}
        spec["zones"] = [{"from": [0, 0], "to": [thickness, 650], "hoops": ties}]
        spec["hoops"], spec["bending"] = hoops, between(0, 360)
    return spec | {
        "shear_span": round(4 * depth),
        "axial_load": round(load * area * fc / 1e3),
        "hinge": {"detailing": "ductile"},
        "demand": {"plastic_rotation": 0.015, "drift": 0.012},
    }


def members(kind: str, count: int) -> list[Spec]:
    rng = random.Random(kind)
    return [member(rng, kind, index) for index in range(count)]


def _as_designed(rng: random.Random, kind: str) -> Spec:
    """Sized as for a special frame or wall, though not checked, so that a few fall short."""

    def between(low: float, high: float) -> float:
        return round(rng.uniform(low, high), 1)

    fc, bar, load = between(30, 45), 25, 0.0
    if kind == "column":
        width = between(550, 700)
        depth, load = round(width + between(0, 50), 1), rng.uniform(0.05, 0.25)
        bars = [
            {"count": 4, "diameter": bar, "at": "top"},
            {"count": 4, "diameter": bar, "at": "sides"},
            {"count": 4, "diameter": bar, "at": "bottom"},
        ]
        hoops = {"diameter": 14, "spacing": between(75, 100), "legs": 4, "cross_legs": 4}
        span, ends = between(2000, 2600), {}
    elif kind == "beam":
        width, depth = between(350, 450), between(550, 750)
        bars = [
            {"count": 4, "diameter": bar, "at": "top"},
            {"count": rng.choice([3, 4]), "diameter": bar, "at": "bottom"},
        ]
        hoops = {"diameter": 10, "spacing": between(90, 135), "legs": 3}
        span, ends = between(2700, 3600), {}
    else:
        width, depth, load = between(350, 420), round(between(3500, 5000)), rng.uniform(0.03, 0.08)
        bars = [
            {"count": 12, "diameter": 20, "from": 60, "to": 760},
            {"diameter": 16, "from": 950, "to": depth - 950, "spacing": 250},
            {"count": 12, "diameter": 20, "from": depth - 760, "to": depth - 60},
        ]
        hoops = {"diameter": 16, "spacing": between(130, 180)}
        ties = {"diameter": 14, "spacing": between(70, 90), "cross_legs": 6}
        span, ends = 4 * depth, {"boundary": {"length": 815, "hoops": ties}}
    return {
        "member": kind,
        "section": {"width": width, "depth": depth, "cover": 35},
        "concrete": {"fc": fc},
        "steel": {"fy": 420, "fu": 580, "esu": 0.1},
        "bars": bars,
        "hoops": hoops,
        **ends,
        "shear_span": span,
        "axial_load": round(load * width * depth * fc / 1e3),
        "hinge": {"detailing": "ductile"},
        "demand": {"plastic_rotation": round(rng.uniform(0.003, 0.012 if ends else 0.026), 4)},
    }


def building(count: int) -> list[Spec]:
    """Of every twenty, eight are columns, eleven are beams and one is a wall. Most pass."""
    rng, kinds = random.Random("building"), ["column"] * 8 + ["beam"] * 11 + ["wall"]
    return [{"name": f"M{n}", **_as_designed(rng, kinds[n % 20])} for n in range(count)]


def as_yaml(specs: list[Spec]) -> str:
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    return str(yaml.dump_all(specs, Dumper=dumper, sort_keys=False, default_flow_style=None))
