"""`export`: each member's hinge and fibre section, in N, mm and MPa."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rcductility.commands.command import Command, each_case
from rcductility.commands.export.fibres import FibreSection, fibre_section
from rcductility.commands.export.hinges import Backbone, NoHinge, Peaked, backbone_of, haselton_of
from rcductility.commands.runner import run
from rcductility.files.entry import Entry
from rcductility.member.analysis import request_analysis
from rcductility.member.directions import Directions
from rcductility.member.face_steel import FaceSteel as FaceSteel
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.options import Options
from rcductility.member.remembered import remembered as remembered
from rcductility.member.remembered import remembered_with_working as remembered_with_working
from rcductility.member.sections import BentSection as BentSection
from rcductility.member.sections import CrossSection
from rcductility.member.sections import LoadedSection as LoadedSection
from rcductility.member.sections import TensionBar as TensionBar
from rcductility.member.sections import direction_name as direction_name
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


def _both_ways(section: CrossSection, _: float | None) -> Directions:
    """Upright, unless the spec names an angle."""
    bending = section.member.bending
    angle = bending if isinstance(bending, float) else section.plan.upright or 0.0
    return Directions({section.bent((angle + turn) % 360): 1.0 for turn in (0, 180)}, Sheet())


def _prepare(asked: HingeDemand) -> None:
    hinge = asked.hinge
    hinge.bent.need("export", "concrete", "steel")
    if hinge.bent.has_tension_bars or not hinge.member.bars:
        request_analysis(hinge)


def frame_members(
    entries: Sequence[Entry], options: Options, model: str, with_fibres: bool
) -> list[FrameMember]:
    built: list[dict[str, Any]] = []

    def assess(loaded: LoadedMember) -> Sheet:
        ways = [asked.hinge for asked in loaded.demands]
        sheet, member = Sheet("Export", explain=False), ways[0].member
        found: dict[str, Any] = {"kind": member.member, "direction": ways[0].bent.direction}
        found |= {"axial_load": ways[0].axial_load, "shear_span": member.shear_span}
        try:
            if model == "haselton":
                found["peaked"] = [haselton_of(hinge, sheet) for hinge in ways]
            else:
                found["backbones"] = [backbone_of(hinge, sheet) for hinge in ways]
        except NoHinge as reason:
            found["why_not"] = str(reason)
            sheet.warn("no-hinge", f"No hinge is exported: {reason}")
        found["section"] = fibre_section(ways) if with_fibres else None
        sheet.values["number"] = len(built)
        built.append(found)
        return sheet

    results = run(
        Command("export", ("number",), (), _prepare, each_case(assess), directions=_both_ways),
        entries,
        options,
    )
    return [
        FrameMember(result, **(built[n] if isinstance(n := result["number"], int) else {}))
        for result in results
    ]
