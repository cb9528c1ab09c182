"""A member under one load, as a case for each way that it may bend."""

from rcductility.member.case import Case, Loading
from rcductility.member.options import Options
from rcductility.member.solutions import Solutions
from rcductility.spec.description import confining_hoops, layout_of
from rcductility.spec.layout import ASSUMED_BAR_DIAMETER, Layout
from rcductility.spec.member import Member
from rcductility.working.sheet import Sheet

_SAME_DEPTH = 1e-6


def cases_of(
    member: Member,
    options: Options,
    solutions: Solutions | None = None,
    loading: Loading | None = None,
) -> list[Case]:
    """One case for each direction that could govern; a symmetric section needs only one.

    The loading is by default the spec's own. Cases that share `solutions` are solved together.
    """
    shared = options, solutions or Solutions(), loading or Loading(member.axial_load, member.demand)
    layout = layout_of(member)
    depths = [level.depth for level in layout.levels] or [0.0, layout.depth]
    at_top, at_bottom = depths[0] < layout.depth / 2, depths[-1] > layout.depth / 2
    reversing = member.hinge.action == "reversing"
    if member.bending:
        bending = member.bending
    elif at_top and at_bottom:
        bending = "both" if reversing else "sagging"
    else:
        bending = "hogging" if at_top else "sagging"

    cases = [] if bending == "hogging" else [Case(member, "sagging", layout, *shared)]
    if bending != "sagging":
        flipped = layout.flipped()
        if not cases or not _is_mirror(member, layout, flipped):
            cases.append(Case(member, "hogging", flipped, *shared))
    for case in cases:
        case.is_only_direction = len(cases) == 1
        case.sheet.title = case.heading(case.sheet.title)

    sheet = cases[0].sheet
    if not member.bending:
        sheet.take("bending", bending, "", "default", "")
        if reversing and at_top != at_bottom:
            message = f"The hinge reverses, but has bars at one face; only {bending} is assessed."
            sheet.warn("one-face-reinforced", message)
        at_support = member.bars and (member.member, member.hinge.location) == ("beam", "support")
        if (
            at_support
            and bending == "sagging"
            and cases[0].compression.area > cases[0].tension.area
        ):
            message = "Sagging is assumed, but the top has more steel; set bending if it hogs."
            sheet.warn("bending-assumed", message)
    _warn_of_bar_positions(member, layout, sheet)
    return cases


def _is_mirror(member: Member, layout: Layout, flipped: Layout) -> bool:
    rows = member.bars
    return layout.bands == flipped.bands and all(
        abs(one.depth - other.depth) < _SAME_DEPTH
        and one[1:4] == other[1:4]
        and (rows[one.row].fy, rows[one.row].fu) == (rows[other.row].fy, rows[other.row].fu)
        for one, other in zip(layout.levels, flipped.levels, strict=True)
    )


def _warn_of_bar_positions(member: Member, layout: Layout, sheet: Sheet) -> None:
    if any(row.diameter is None and isinstance(row.at, str) for row in member.bars):
        message = (
            f"A row has an area but no diameter; it is placed as {ASSUMED_BAR_DIAMETER:g} mm bars."
        )
        sheet.warn("assumed-bar-diameter", message)
    if (hoops := confining_hoops(member)) and layout.levels:
        inside = (member.section.cover or 0.0) + hoops.diameter
        if min(layout.levels[0].depth, layout.depth - layout.levels[-1].depth) < inside:
            sheet.warn("bar-in-cover", "A bar's centre lies outside the hoops, in the cover.")
