"""From a member's demands, in its spec and in tables, to the load cases that it is put under."""

from collections.abc import Collection, Sequence

from rcductility.files.entry import Entry
from rcductility.member.directions import DirectionRule, folded, only_sense
from rcductility.member.loading import HingeDemand, LoadedMember
from rcductility.member.sections import CrossSection
from rcductility.spec.actions import Demand
from rcductility.spec.load_case import NO_DEMAND, LoadCase, load_cases_in


def load_cases_of(
    stated: Demand, rows: Sequence[LoadCase], fields: Collection[str]
) -> list[LoadCase]:
    """Those of these `fields` of the demand. A table's replace the spec's of the same field.

    A row with no demand of its own puts the spec's under its load.
    """
    in_tables = {row.field for row in rows}
    name = "spec" if rows else None
    from_spec = [
        case._replace(case=name)
        for case in load_cases_in(stated)
        if case.field in fields and case.field not in in_tables
    ]
    cases = list(from_spec)
    for row in rows if fields else ():
        if row.field in fields:
            cases.append(row)
        elif row.kind == NO_DEMAND:
            cases += [row._replace(kind=c.kind, size=c.size, storeys=()) for c in from_spec] or [
                row
            ]
    return cases or [LoadCase(NO_DEMAND, 0.0, name)]


def loaded_members(
    entry: Entry, section: CrossSection, fields: Collection[str], directions_of: DirectionRule
) -> list[LoadedMember]:
    """No case is skipped, but a row counts once in senses that symmetry makes alike."""
    member, loaded = section.member, dict[str, LoadedMember]()
    for case in load_cases_of(member.demand, entry.load_cases, fields):
        angle = _angle_of(case, section)
        alike = repr(case._replace(sense=angle and folded(section, angle)))
        if alike in loaded:
            continue
        load = member.axial_load if case.axial_load is None else case.axial_load
        frame = entry.sway_in(case) if case.storeys else member.demand
        directions = directions_of(section, angle)
        demands = (HingeDemand(bent.under(load * 1e3), case, frame) for bent in directions.shares)
        loaded[alike] = LoadedMember(case, load, directions, tuple(demands))
    return list(loaded.values())


def _angle_of(case: LoadCase, section: CrossSection) -> float | None:
    """A sign matters only where the spec holds a reversing hinge to one sense."""
    if case.sense != "negative":
        return case.sense
    held_to = only_sense(section)
    return None if held_to is None else (held_to + 180) % 360
