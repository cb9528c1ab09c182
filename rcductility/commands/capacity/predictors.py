"""What the calibration needs to know of a column or a wall."""

from rcductility.member.analysis import request_unconfined
from rcductility.member.sections import LoadedSection
from rcductility.member.shear import shear_leg_area
from rcductility.member.zones import boundary_of, core_of
from rcductility.methods import asce41, calibration, column_calibration, wall_calibration
from rcductility.methods.calibration import SOURCE, Form, Predictors
from rcductility.working.sheet import Sheet

FORMS = {form.kind: form for form in (column_calibration.FORM, wall_calibration.FORM)}
_MEANINGS = {
    "n": "N/(Ag fc), and 0 in tension",
    "L_h": "shear span over depth",
    "v_r": "V_bare/V_ref",
    "rho": "As/Ag",
    "omega": "As fy/(Ag fc)",
    "rho_s": "hoop volume over core",
    "s_db": "hoop spacing over bar diameter",
    "conf": "k_e rho_s fyh/(2 fc)",
}


def form_of(hinge: LoadedSection) -> Form | None:
    return FORMS.get(hinge.member.member)


def predictors_of(hinge: LoadedSection, sheet: Sheet) -> Predictors | None:
    """None if the load is more than the section can bend under without its hoops."""
    if not (bare := request_unconfined(hinge).answer):
        return None
    layout, fc, span, hoops = hinge.layout, hinge.fc, hinge.shear_span, hinge.bent.hoops
    flexure = sheet.take("V_bare", bare.peak.moment / span, "N", "unconfined peak moment / L", "")
    d = 0.8 * layout.depth
    loads = d, span, fc, hinge.axial_load, hinge.bent.web_area
    shear = sheet.calc(asce41.column_shear, 0, 0, d, *loads, symbol="V_concrete")
    if hoops:
        truss = shear_leg_area(hinge.bent), hoops.fy, d, hoops.spacing
        shear = sheet.calc(calibration.reference_shear, shear, *truss)
    faces = max(hinge.bent.compression.area, 1.0) / hinge.bent.tension.area if layout.bands else 1.0
    values = {
        "n": max(0.0, hinge.axial_ratio),
        "tension": max(0.0, -hinge.axial_load / hinge.bent.bar_yield_force),
        "L_h": span / layout.depth,
        "v_r": flexure / shear,
        "fc": fc,
        "fy": hinge.bent.tension.fy,
        "rho": layout.steel_area / layout.area,
        "imbalance": max(calibration.EQUAL_FACES, faces, 1 / faces),
        "k_esu": sheet.calc(calibration.elongation_factor, hinge.steel.esu),
    }
    if hinge.member.member == "wall":
        values |= _of_a_wall(hinge, sheet, bare.ultimate.neutral_axis)
    else:
        values |= _of_a_column(hinge)
    for symbol, how in _MEANINGS.items() if sheet.explain else ():
        if symbol in values:
            sheet.take(symbol, values[symbol], "", how, SOURCE)
    return values


def _of_a_column(hinge: LoadedSection) -> Predictors:
    core, hoops, layout = core_of(hinge.bent), hinge.bent.hoops, hinge.layout
    values = {
        "h": layout.depth,
        "circle": float(not layout.bands),
        "omega": hinge.bent.bar_yield_force / (layout.area * hinge.fc),
    }
    if not (core and hoops):
        # The sparsest hoops that get a verdict, carrying no shear: a ceiling for having none.
        extents = column_calibration.FORM.extents
        sparsest = {"rho_s": extents["rho_s"].least, "s_db": extents["s_db"].most}
        return values | sparsest | {"k_e": 0.0, "conf": 0.0, "fyh": hoops.fy if hoops else 0.0}
    return values | {
        "rho_s": core.hoop_ratio,
        "s_db": hoops.spacing / hinge.bent.bar_diameter("capacity"),
        "k_e": core.effectiveness,
        "conf": core.effectiveness * core.hoop_ratio / 2 * hoops.fy / hinge.fc,
        "fyh": hoops.fy,
    }


def _of_a_wall(hinge: LoadedSection, sheet: Sheet, neutral_axis: float) -> Predictors:
    layout, boundary, core = hinge.layout, boundary_of(hinge.bent), core_of(hinge.bent)
    c = sheet.take("c_bare", max(1.0, neutral_axis), "mm", "unconfined neutral axis at M_n", "")
    thinness = sheet.calc(wall_calibration.thinness, layout.depth, c, layout.width)
    if not (boundary and core and boundary.hoops.anchorage == "good"):
        return {"thinness": thinness, "ends": sheet.take("ends", 0.0, "", "unconfined", SOURCE)}
    hoops = boundary.hoops
    ties = hinge.bent.bar_diameter("capacity"), hoops.spacing, core.hoop_ratio * hoops.fy / hinge.fc
    ends = sheet.calc(wall_calibration.end_confinement, boundary.length, c, *ties)
    return {"thinness": thinness, "ends": ends}
