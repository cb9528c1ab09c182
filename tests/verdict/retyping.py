"""The same member typed in other ways, by arithmetic of its own."""

import math

from tests.helpers import changed

_UNITS = {
    **dict.fromkeys(("width", "depth", "cover", "diameter", "spacing", "length"), ("in", 25.4)),
    **dict.fromkeys(("flange_width", "flange_thickness", "at", "from", "to"), ("in", 25.4)),
    **dict.fromkeys(("fc", "fy", "fu"), ("ksi", 6.894757293168361)),
    "shear_span": ("ft", 304.8),
    "axial_load": ("kip", 4.4482216152605),
}


def in_us_units(node, key=""):
    if isinstance(node, dict):
        return {name: in_us_units(value, name) for name, value in node.items()}
    if isinstance(node, list):
        return [in_us_units(item, "width" if key in ("points", "width") else "") for item in node]
    if key in _UNITS and isinstance(node, int | float):
        return f"{node / _UNITS[key][1]!r} {_UNITS[key][0]}"
    return node


def as_polygon(spec):
    """A rectangle or tee, about x = 0 and with its rows still by depth."""
    section = spec["section"]
    half, depth = section["width"] / 2, section["depth"]
    right = [[half, 0], [half, depth]]
    if section.get("shape") == "tee":
        edge, soffit = section["flange_width"] / 2, depth - section["flange_thickness"]
        right = [[half, 0], [half, soffit], [edge, soffit], [edge, depth]]
    points = [[-half, 0], *right, *([-x, y] for x, y in right[:0:-1])]
    return spec | {"section": {"shape": "polygon", "points": points, "cover": section["cover"]}}


def by_coordinates(spec):
    """The polygon, with every bar placed inside the 12 mm hoops."""
    section, bars = spec["section"], []
    for row in spec["bars"]:
        reach = section["width"] / 2 - section["cover"] - 12 - row["diameter"] / 2
        if "at" in row:
            across, depths = row["count"], [row["at"]]
        else:
            gaps = row["count"] // 2 - 1
            step = (row["to"] - row["from"]) / gaps
            across, depths = 2, [row["from"] + k * step for k in range(gaps + 1)]
        bars += [
            {
                "diameter": row["diameter"],
                "x": reach * (2 * k / (across - 1) - 1),
                "y": section["depth"] - at,
            }
            for at in depths
            for k in range(across)
        ]
    return as_polygon(spec) | {"bars": bars}


def _moved(spec, move):
    spec = changed(spec, section__points=[move(*point) for point in spec["section"]["points"]])
    for bar in (bar for bar in spec["bars"] if "x" in bar):
        bar["x"], bar["y"] = move(bar["x"], bar["y"])
    for zone in spec.get("zones", ()):
        zone["points"] = [move(*point) for point in zone["points"]]
    return spec


def turned(spec, degrees):
    """A polygon whose bars have coordinates or follow its outline."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return _moved(spec, lambda x, y: [x * cos + y * sin, y * cos - x * sin])


def mirrored(spec):
    return _moved(spec, lambda x, y: [-x, y])


def upside_down(spec):
    return _moved(spec, lambda x, y: [x, -y])


def retyped(spec):
    """Each other way to type it, by name."""
    ways, shape = {"US units": in_us_units(spec)}, spec["section"].get("shape", "rectangle")
    if shape == "circle":
        return ways
    placed = spec if shape == "polygon" else by_coordinates(spec)
    if placed is not spec:
        ways |= {"polygon": as_polygon(spec), "coordinates": placed}
    # A rectangular beam or column that is square to the page is bent as it is drawn.
    if spec["member"] == "wall" or shape == "tee":
        ways["turned 90"] = turned(placed, 90)
    return ways | {
        "turned 17": turned(placed, 17),
        "mirrored": mirrored(placed),
        "upside down": upside_down(placed),
    }
