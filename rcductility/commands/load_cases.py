"""A member under each of its load cases, and the one that governs."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from rcductility.commands.command import GOVERNING_KEYS, Command
from rcductility.commands.curvature_limit import hinge_length
from rcductility.commands.detailing_class import highest
from rcductility.member.case import Case, Family, Loading
from rcductility.member.directions import Directions
from rcductility.methods import dhakal_fenwick as df
from rcductility.spec.actions import Demand, Storey
from rcductility.spec.feasibility import axial_faults
from rcductility.spec.load_case import OWN, ROTATIONS, LoadCase
from rcductility.working.errors import Refusal
from rcductility.working.sheet import Sheet

_SPEC = LoadCase(OWN, 0.0, "spec")
_SWAY = "plastic_rotation", "storey", "storey_below"


class Group(NamedTuple):
    """The directions of one load case. With none, `overload` says why it cannot stand."""

    cases: list[Case]
    origin: LoadCase
    load: float
    overload: str = ""


def _field(case: LoadCase) -> str:
    return "plastic_rotation" if case.kind in ROTATIONS else case.kind


def groups_of(command: Command, directions: Directions, cases: Sequence[LoadCase]) -> list[Group]:
    """Only a case that has a greater of its kind, at the same load and angle, is left out."""
    member, kept = directions.member, dict[tuple[object, ...], LoadCase]()
    for case in cases:
        if case.kind == OWN or _field(case) in command.demands:
            load = member.axial_load if case.axial_load is None else case.axial_load
            key = case.kind, load, directions.folded(case.angle)
            if key not in kept or case.size > kept[key].size:
                kept[key] = case._replace(axial_load=load)
    replaced = {name for c in cases for name in (_SWAY if c.kind in ROTATIONS else (c.kind,))} - {
        OWN
    }
    rest = member.demand.model_copy(update=dict.fromkeys(replaced))
    frame = rest.model_copy(update=dict.fromkeys((*_SWAY, "drift", "ductility")))
    family, groups = Family(), []
    loaded: dict[tuple[int, float], Case] = {}
    leading = _leading(list(kept.values()))
    for case in [*kept.values(), *[_SPEC] * (rest.is_stated or not kept)]:
        load = member.axial_load if case.axial_load is None else case.axial_load
        if fault := next(axial_faults(member, load), None):
            groups.append(Group([], case, load, fault[1]))
            continue
        own = []
        for base in directions.of(case.angle, command.resolves_skew):
            demand = rest if case.kind == OWN else _demand(base, frame, member.demand, case)
            like = loaded.get((id(base.unloaded_memory), load), base)
            own.append(new := like.under(Loading(load, demand)))
            new.skew, new.share, new.family = base.skew, base.share, family
            new.is_only_direction, new.is_outdone = base.is_only_direction, id(case) not in leading
            loaded.setdefault((id(base.unloaded_memory), load), new)
        groups.append(Group(own, case, load))
    family.groups = [group.cases for group in groups if group.cases]
    return groups


def _leading(cases: list[LoadCase]) -> set[int]:
    """Those that no other of their kind passes in both load and size, where P-delta is worst."""
    leading, most = {id(_SPEC)}, dict[str, float]()
    for case in sorted(cases, key=lambda case: (case.axial_load, case.size), reverse=True):
        if case.size > most.get(case.kind, -1.0):
            leading.add(id(case))
            most[case.kind] = case.size
    return leading


def _demand(base: Case, frame: Demand, own: Demand, case: LoadCase) -> Demand:
    update: dict[str, Any] = {case.kind: case.size}
    if case.kind == "total_rotation":
        update = {"plastic_rotation": _plastic_part(base, case.size, Sheet("", explain=False))}
    elif case.kind == "storey":
        blocks: dict[str, dict[str, float]] = {}
        for (block, name), value in case.storeys:
            blocks.setdefault(str(block), {})[str(name)] = value
        update = {}
        for block, values in blocks.items():
            stays = getattr(own, block)
            stays = stays.model_dump(include={"height", "strength_ratio"}) if stays else {}
            update[block] = Storey.model_construct(**(stays | values))
    return frame.model_copy(update=update)


def _plastic_part(case: Case, total: float, sheet: Sheet) -> float:
    if not case.member.given.hinge_length:
        case.need("the elastic part of a hinge's rotation", "shear_span")
    fy = case.tension.fy if case.member.bars else case.steel.fy
    phi_y = df.reference_curvature(fy / case.steel.es, case.layout.depth)
    return sheet.calc(df.plastic_part, total, phi_y, hinge_length(case, Sheet("", explain=False)))


def prepare(command: Command, groups: list[Group]) -> None:
    for group in groups:
        for case in group.cases:
            command.prepare(case)


def assess(command: Command, groups: list[Group]) -> tuple[Sheet, list[Case]]:
    """The governing sheet, with every case's warnings, and the cases that it rests on."""
    sheets = [_sheet(command, group) for group in groups]
    top, group = max(zip(sheets, groups, strict=True), key=_severity)
    for sheet, other in zip(sheets, groups, strict=True):
        for own in (sheet, *(case.sheet for case in other.cases)) if sheet is not top else ():
            top.warnings = own.warnings | top.warnings
        for key, value in sheet.values.items():
            if key.endswith("_utilisation") and isinstance(value, float):
                top.values[key] = max(value, float(top.values.get(key) or 0.0))
    if required := highest(*(sheet.values.get("required_class") for sheet in sheets)):
        top.values["required_class"] = required
    if top.explain:
        working = Sheet("Governing load case", explain=True)
        how = f"{group.origin.case or 'its row'}, the governing case"
        working.take("N", group.load * 1e3, "N", how, str(group.origin.element or ""))
        if group.origin.kind == "total_rotation" and group.cases:
            _plastic_part(group.cases[0], group.origin.size, working)
        top.steps[:0] = working.steps
    name_case(top, group.origin, group.load)
    return top, group.cases


def name_case(sheet: Sheet, case: LoadCase | None, load: float) -> None:
    names = (case.case, case.element) if case else (None, None)
    sheet.values |= dict(zip(GOVERNING_KEYS, (*names, float(load)), strict=True))


def plain_origin(command: Command, sheet: Sheet, cases: Sequence[LoadCase]) -> LoadCase | None:
    """Of demands that went into the spec's own, the one that governs."""
    field = sheet.values.get("governing_demand") or command.demands[0]
    return next((case for case in cases if _field(case) == field), None)


def _sheet(command: Command, group: Group) -> Sheet:
    reason = group.overload
    try:
        if not reason:
            return command.assess(group.cases)
    except Refusal as refusal:
        path, reason = refusal.faults[0]
        if group.origin is _SPEC or path not in (("axial_load",), ("bending",)):
            raise
    # A load that the member cannot carry is a failure, and no fault in the table.
    sheet = Sheet("Verdict", bool(group.cases and group.cases[0].options.explain))
    sheet.status, sheet.values = "fail", {"reason": f"axial-load: {reason}", "judged": True}
    sheet.values["governing_check"] = "axial-load"
    return sheet


def _severity(pair: tuple[Sheet, Group]) -> tuple[float, ...]:
    """A failure with no figure is the worst. A case that nothing applies to is the least."""
    (sheet, group), used = pair, pair[0].values.get("utilisation")
    if sheet.status == "fail":
        rank = 3 + (sheet.values.get("judged") is not False)
    else:
        rank = 0 if used is None else 1 + (sheet.status == "unchecked")
    figure = used if isinstance(used, float) else float("inf") if rank else 0.0
    # An unearned class fails every case alike, so the other checks tell them apart.
    others = (v for k, v in sheet.values.items() if k.endswith("_utilisation"))
    beside = max((value for value in others if isinstance(value, float)), default=0.0)
    return rank, figure, beside, group.origin.size, group.load
