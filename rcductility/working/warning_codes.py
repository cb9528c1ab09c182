"""The stable codes of warnings, which a spec or a run may accept."""

from rcductility.working.errors import did_you_mean, quoted

CODES = (
    # The spec
    "assumed-bar-diameter",
    "assumed-fu",
    "bar-in-cover",
    "bending-assumed",
    "hidden-sheet",
    "one-face-reinforced",
    "one-sense-only",
    "plain-hoop-grade",
    # Tables of demands
    "axial-overload",
    "demand-not-read",
    "no-axial-force",
    "no-demand-row",
    "repeated-name",
    "storey-height",
    # The section analysis
    "concrete-range",
    "confinement-range",
    "ends-before-nominal",
    "given-not-reached",
    "ineffective-hoops",
    "legs-without-bars",
    "no-yield-point",
    "unstable-section",
    "untested-shape",
    "unverified-constant",
    # ductility
    "light-hoops",
    "machida-aggregate",
    "machida-axial-stress",
    "machida-concrete",
    "machida-cycles",
    "machida-depth",
    "machida-large-section",
    "machida-near-pole",
    "machida-no-ductility",
    "machida-shape",
    "machida-shear-span",
    "machida-short-span",
    "machida-steel",
    "machida-tension-steel",
    "machida-web-steel",
    "no-hoop-spacing",
    # slip
    "bars-do-not-yield",
    "beyond-ultimate",
    "no-hardening",
    "plain-bars",
    "slip-beyond-s1",
    "slip-range",
    # curvature-limit and detailing-class
    "class-not-earned",
    "class-without-hoops",
    "coupling-beam",
    "curvature-ductility-raised",
    "demand-beyond-analysis",
    "drift-geometry",
    "high-axial-load",
    "limit-not-reached",
    "low-steel-elongation",
    "mixed-standards",
    "no-analysis",
    "no-declared-class",
    "rotation-accumulates",
    "shear-governs",
    "single-layer-wall",
    "squat-wall",
    "storey-stays-elastic",
    # rotation
    "zhou-above-analysis",
    "zhou-axial-load",
    "zhou-compression-steel",
    "zhou-concrete",
    "zhou-confinement",
    "zhou-cyclic",
    "zhou-design-range",
    "zhou-low-degree",
    "zhou-member",
    "zhou-no-analysis",
    "zhou-no-design",
    "zhou-no-softening",
    "zhou-shape",
    "zhou-steel",
    "zhou-tension-steel",
    # capacity, test-record and check
    "asce41-axial-load",
    "asce41-light-ties",
    "asce41-shear-controlled",
    "calibration-disagrees",
    "calibration-edge",
    "calibration-range",
    "caltrans-ductility",
    "caltrans-materials",
    "caltrans-scope",
    "demand-not-checked",
    "drift-beyond-analysis",
    "en1998-confinement",
    "en1998-shape",
    "en1998-shear-controlled",
    "estimate-beyond-analysis",
    "haselton-range",
    "high-web-shear",
    "no-band",
    "no-hinge",
    "no-limit-state",
    "p-delta-ignored",
    "record-assumed",
    "record-cleaned",
    "record-implausible",
    "record-incomplete",
    "short-splice",
    "skew-bending",
    "sliding-not-modelled",
    "splice-not-covered",
    "strain-scope",
    "test-never-failed",
    "wall-drift-scope",
)


def known_codes(value: object) -> tuple[str, ...]:
    """Codes from a list, or from one text with commas or spaces between them."""
    words = value if isinstance(value, list | tuple) else [value]
    if not all(isinstance(word, str) for word in words):
        raise ValueError("expected a list of warning codes")
    spaced = " ".join(map(str, words)).replace(",", " ").replace(";", " ")
    codes = tuple(spaced.lower().replace("_", "-").split())
    for code in codes:
        if code not in CODES:
            raise ValueError(f"unknown warning code {quoted(code)}; {did_you_mean(code, CODES)}")
    return codes
