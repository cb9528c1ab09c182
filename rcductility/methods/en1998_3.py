"""Chord rotations and cyclic shear strength to EN 1998-3:2005, Annex A."""

import math

from rcductility.working.equation import equation

CODE = "EN 1998-3"
CONFIDENCE_FACTORS = {"kl1": 1.35, "kl2": 1.20, "kl3": 1.00}
ROTATION_FACTORS = {"primary": 1.5, "secondary": 1.0}
# gamma_el, then the partial factors of concrete and of steel.
SHEAR_FACTORS = {"primary": (1.15, 1.5, 1.15), "secondary": (1.0, 1.0, 1.0)}


@equation(
    "alpha",
    "",
    "max(0, 1 - s/(2*b0))*max(0, 1 - s/(2*h0))*max(0, 1 - sum_b2/(6*b0*h0))",
    f"{CODE}, A.2",
)
def confinement_effectiveness(s: float, b0: float, h0: float, sum_b2: float) -> float:
    return (
        max(0, 1 - s / (2 * b0)) * max(0, 1 - s / (2 * h0)) * max(0.0, 1 - sum_b2 / (6 * b0 * h0))
    )


@equation(
    "theta_um",
    "rad",
    "0.016*0.3^max(0, n)*(fc*max(0.01, w_c)/max(0.01, w_t))^0.225*min(9, Lv_h)^0.35*25^confinement",
    f"{CODE}, A.1",
)
def mean_ultimate_rotation(
    n: float, fc: float, w_c: float, w_t: float, Lv_h: float, confinement: float
) -> float:
    """`confinement` is alpha rho_sx fyw / fc."""
    steel = math.pow(fc * max(0.01, w_c) / max(0.01, w_t), 0.225)
    span = math.pow(min(9, Lv_h), 0.35)
    return 0.016 * math.pow(0.3, max(0, n)) * steel * span * math.pow(25, confinement)


@equation("theta_um", "rad", "0.58*theta_um", f"{CODE}, A.3.2.2, walls", verified=False)
def for_a_wall(theta_um: float) -> float:
    return 0.58 * theta_um


@equation("theta_um", "rad", "theta_um/1.2", f"{CODE}, A.3.2.2, no seismic detailing")
def without_seismic_detailing(theta_um: float) -> float:
    return theta_um / 1.2


@equation("theta_NC", "rad", "theta_um/gamma_el", f"{CODE}, A.1")
def near_collapse(theta_um: float, gamma_el: float) -> float:
    return theta_um / gamma_el


@equation("theta_SD", "rad", "0.75*theta_NC", f"{CODE}, A.3.2.3")
def significant_damage(theta_NC: float) -> float:
    return 0.75 * theta_NC


@equation(
    "theta_y",
    "rad",
    "phi_y*(Lv + a_v*z)/3 + 0.0014*(1 + 1.5*h/Lv) + phi_y*db*fy/(8*sqrt(fc))",
    f"{CODE}, A.10b",
)
def yield_rotation(
    phi_y: float, Lv: float, a_v: int, z: float, h: float, db: float, fy: float, fc: float
) -> float:
    shear = 0.0014 * (1 + 1.5 * h / Lv)
    return phi_y * (Lv + a_v * z) / 3 + shear + phi_y * db * fy / (8 * math.sqrt(fc))


@equation(
    "theta_y",
    "rad",
    "phi_y*(Lv + a_v*z)/3 + 0.0013 + phi_y*db*fy/(8*sqrt(fc))",
    f"{CODE}, A.11b",
    verified=False,
)
def wall_yield_rotation(
    phi_y: float, Lv: float, a_v: int, z: float, db: float, fy: float, fc: float
) -> float:
    return phi_y * (Lv + a_v * z) / 3 + 0.0013 + phi_y * db * fy / (8 * math.sqrt(fc))


@equation(
    "V_Rc",
    "N",
    "(max(0.18*k*(100*min(0.02, rho)*fc)^(1/3), 0.035*k^1.5*sqrt(fc))"
    " + 0.15*min(sigma, 0.2*fc))*b*d",
    "EN 1992-1-1, 6.2.2",
    verified=False,
)
def diagonal_cracking_shear(
    k: float, rho: float, fc: float, sigma: float, b: float, d: float
) -> float:
    """k is the size factor, min(2, 1 + sqrt(200/d))."""
    concrete = 0.18 * k * math.cbrt(100 * min(0.02, rho) * fc)
    least = 0.035 * math.pow(k, 1.5) * math.sqrt(fc)
    return (max(concrete, least) + 0.15 * min(sigma, 0.2 * fc)) * b * d


@equation("V_N", "N", "max(0, h - x)/(2*Lv)*min(max(0, N), 0.55*Ac*fc)", f"{CODE}, A.12")
def axial_shear(h: float, x: float, Lv: float, N: float, Ac: float, fc: float) -> float:
    return max(0, h - x) / (2 * Lv) * min(max(0, N), 0.55 * Ac * fc)


@equation(
    "V_cw",
    "N",
    "0.16*max(0.5, 100*rho_tot)*(1 - 0.16*min(5, Lv_h))*sqrt(fc)*Ac + Av_s*z*fyw",
    f"{CODE}, A.12",
)
def degrading_shear(
    rho_tot: float, Lv_h: float, fc: float, Ac: float, Av_s: float, z: float, fyw: float
) -> float:
    """Av_s is hoop area over spacing, the standard's rho_w b."""
    concrete = 0.16 * max(0.5, 100 * rho_tot) * (1 - 0.16 * min(5, Lv_h)) * math.sqrt(fc) * Ac
    return concrete + Av_s * z * fyw


@equation("V_R", "N", "(V_N + (1 - 0.05*min(5, mu_pl))*V_cw)/gamma_el", f"{CODE}, A.12")
def cyclic_shear(V_N: float, V_cw: float, mu_pl: float, gamma_el: float) -> float:
    return (V_N + (1 - 0.05 * min(5, mu_pl)) * V_cw) / gamma_el


@equation("theta_V", "rad", "theta_y*(1 + 20*(1 - (gamma_el*V - V_N)/V_cw))", f"{CODE}, A.12")
def rotation_at_shear_failure(
    theta_y: float, V: float, V_N: float, V_cw: float, gamma_el: float
) -> float:
    """A.12 solved for the rotation at which the strength has fallen to V."""
    return theta_y * (1 + 20 * (1 - (gamma_el * V - V_N) / V_cw))
