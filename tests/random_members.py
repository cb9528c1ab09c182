"""Seeded random members of every shape, from plain beams to heavily loaded, softening columns."""

import math
import random

SHAPES = ("rectangle", "circle", "tee", "flanged", "wall")


def random_member(rng: random.Random, shape: str) -> dict:
    fc, fy = rng.choice([rng.uniform(20, 50), rng.uniform(50, 118)]), rng.uniform(300, 600)
    depth, bar = rng.uniform(350, 1000), rng.choice([16, 20, 25, 28])
    width = rng.uniform(300, 600)
    hoops = {"diameter": rng.choice([8, 10, 12]), "spacing": rng.uniform(50, 300), "fy": 420}
    spec = {
        "member": "column",
        "section": {"shape": shape, "width": width, "depth": depth, "cover": rng.uniform(20, 50)},
        "concrete": {"fc": fc, "law": rng.choice(["mander", "mander", "attard-setunge"])},
        "steel": {
            "fy": fy,
            "fu": fy * rng.uniform(1.1, 1.5),
            "esu": rng.uniform(0.06, 0.14),
            "law": rng.choice(["parabolic", "bilinear", "elastic-plastic"]),
        },
        "bars": [
            {"count": rng.randint(2, 5), "diameter": bar, "at": "top"},
            {"count": 2, "diameter": bar, "at": depth / 2},
            {"count": rng.randint(2, 5), "diameter": bar, "at": "bottom"},
        ],
        "hoops": hoops | {"legs": rng.choice([2, 3, 4]), "cross_legs": rng.choice([2, 3])},
        "shear_span": depth * rng.uniform(2, 6),
        "bending": rng.choice(["sagging", "hogging"]),
    }
    area = width * depth
    if shape == "circle":
        spec["section"] = {"shape": shape, "diameter": depth, "cover": spec["section"]["cover"]}
        spec["bars"] = [{"count": rng.randint(6, 20), "diameter": bar, "at": "ring"}]
        spec["hoops"] = hoops | {"kind": rng.choice(["hoop", "spiral"])}
        area = math.pi * depth**2 / 4
    elif shape == "wall":
        length, thickness, end = (
            rng.uniform(2000, 6000),
            rng.uniform(250, 400),
            rng.uniform(400, 700),
        )
        spec["member"], area = "wall", length * thickness
        spec["section"] = {"width": thickness, "depth": length, "cover": 30}
        spec["bars"] = [
            {"count": 8, "diameter": bar, "from": 60, "to": end - 30},
            {"diameter": 12, "from": end + 150, "to": length - end - 150, "spacing": 300},
            {"count": 8, "diameter": bar, "from": length - end + 30, "to": length - 60},
        ]
        spec["boundary"] = {"length": end, "hoops": hoops | {"cross_legs": 4}}
        spec["hoops"], spec["shear_span"] = hoops, 3 * length
    elif shape != "rectangle":
        flange = {"flange_width": width * rng.uniform(1.5, 4), "flange_thickness": depth / 5}
        spec["section"] |= flange
        spec["member"] = "beam"
    if rng.random() < 0.1:
        del spec["hoops"]
        spec.pop("boundary", None)
    ratio = rng.choice([0, rng.uniform(-0.003, 0.3), rng.uniform(0.3, 0.75)])
    return spec | {"axial_load": ratio * area * fc / 1e3}


def random_members(seed: int, count: int) -> list[dict]:
    rng = random.Random(seed)
    return [random_member(rng, SHAPES[index % len(SHAPES)]) for index in range(count)]


def random_wall(rng: random.Random, shape: str) -> dict:
    """An L, T or C wall, or a box, with confined ends or a corner, at any angle."""
    width, depth, thickness = (
        rng.uniform(1500, 3500),
        rng.uniform(2500, 5000),
        rng.uniform(250, 400),
    )
    fc, fy = rng.uniform(25, 50), rng.uniform(400, 520)
    hoops = {"diameter": 12, "spacing": rng.uniform(70, 150), "cross_legs": 4}
    spec = {
        "member": "wall",
        "section": {
            "shape": shape,
            "width": width,
            "depth": depth,
            "thickness": thickness,
            "cover": 30,
        },
        "concrete": {"fc": fc, "spalling": "sudden"},
        "steel": {"fy": fy, "fu": 1.3 * fy, "law": "bilinear"},
        "bars": [
            {"diameter": rng.choice([16, 20]), "spacing": rng.uniform(150, 300), "at": "perimeter"}
        ],
        "hoops": {"diameter": 12, "spacing": 200},
        "shear_span": 4 * depth,
        "axial_load": rng.uniform(0.02, 0.2) * (width + depth) * thickness * fc / 1e3,
        "bending": rng.uniform(0, 360),
    }
    if shape != "box":
        spec["boundary"] = {"length": rng.uniform(450, 650), "hoops": hoops}
    if shape != "t-wall":
        spec["zones"] = [
            {"from": [0, 0], "to": [thickness, 700], "hoops": hoops | {"spacing": 100}}
        ]
    return spec


def random_polygon(rng: random.Random) -> dict:
    """Convex or not, and sometimes with an edge all but parallel to the neutral axis."""
    count, size = rng.randint(5, 9), rng.uniform(400, 900)
    turns = [math.tau * (k + rng.uniform(-0.2, 0.2)) / count for k in range(count)]
    points = [
        [r * math.cos(a), r * math.sin(a)] for a in turns for r in [size * rng.uniform(0.7, 1)]
    ]
    (x, y), (v, w) = points[:2]
    along = math.degrees(math.atan2(v - x, w - y)) + 90
    return {
        "member": "column",
        "section": {"shape": "polygon", "points": points, "cover": 35},
        "concrete": {"fc": rng.uniform(25, 60)},
        "steel": {"fy": 450, "fu": 600},
        "bars": [{"diameter": 25, "spacing": 180, "at": "perimeter"}],
        "hoops": {"diameter": 12, "spacing": 100},
        "axial_load": rng.uniform(0, 0.3) * 2 * size**2 * 30 / 1e3,
        "bending": rng.choice([rng.uniform(0, 360), along, along + 10 ** rng.uniform(-8, -1)]),
    }


def random_sections(seed: int, count: int) -> list[dict]:
    rng, shapes = random.Random(seed), ("l-wall", None, "c-wall", None, "t-wall", "box")
    chosen = (shapes[index % len(shapes)] for index in range(count))
    return [random_wall(rng, shape) if shape else random_polygon(rng) for shape in chosen]
