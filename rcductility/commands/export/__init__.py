"""`export`: each member's hinge and fibre section, in N, mm and MPa."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rcductility.commands.command import Command
from rcductility.commands.export.fibres import FibreSection, fibre_section
from rcductility.commands.export.hinges import Backbone, NoHinge, Peaked, backbone_of, haselton_of
from rcductility.commands.runner import run
from rcductility.files.entry import Entry
from rcductility.member.analysis import request_analysis
from rcductility.member.case import Case
from rcductility.member.directions import Directions
from rcductility.member.options import Options
from rcductility.working.result import Result
from rcductility.working.sheet import Sheet


class FrameMember(NamedTuple):
    """A hinge has its positive way first, and then its negative. With none, `why_not` says why."""

    result: Result
    kind: str = ""
    direction: str = ""
    axial_load: float = 0.0
    shear_span: float | None = None
    backbones: Sequence[Backbone] = ()
    peaked: Sequence[Peaked] = ()
    why_not: str = ""
    section: FibreSection | None = None


def _both_ways(directions: Directions) -> list[Case]:
    """Upright, unless the spec names an angle."""
    bending = directions.member.bending
    angle = bending if isinstance(bending, float) else directions.upright
    return [directions.at((angle + turn) % 360) for turn in (0, 180)]


def _prepare(case: Case) -> None:
    case.need("export", "concrete", "steel")
    if case.has_tension_bars or not case.member.bars:
        request_analysis(case)


def frame_members(
    entries: Sequence[Entry], options: Options, model: str, with_fibres: bool
) -> list[FrameMember]:
    built: list[dict[str, Any]] = []

    def assess(ways: list[Case]) -> Sheet:
        sheet, member = Sheet("Export", explain=False), ways[0].member
        found: dict[str, Any] = {"kind": member.member, "direction": ways[0].direction}
        found |= {"axial_load": ways[0].axial_load, "shear_span": member.shear_span}
        try:
            if model == "haselton":
                found["peaked"] = [haselton_of(case, sheet) for case in ways]
            else:
                found["backbones"] = [backbone_of(case, sheet) for case in ways]
        except NoHinge as reason:
            found["why_not"] = str(reason)
            sheet.warn("no-hinge", f"No hinge is exported: {reason}")
        found["section"] = fibre_section(ways) if with_fibres else None
        for case in ways:
            sheet.absorb(case.sheet)
        sheet.values["number"] = len(built)
        built.append(found)
        return sheet

    results = run(
        Command("export", ("number",), (), _prepare, assess, cases=_both_ways), entries, options
    )
    return [
        FrameMember(result, **(built[n] if isinstance(n := result["number"], int) else {}))
        for result in results
    ]
