"""One member's load cases, from the rows that are its own."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from rcductility.files.demands.account import Account
from rcductility.files.demands.axial import Forces, with_gravity
from rcductility.files.demands.cases import Case
from rcductility.files.demands.drifts import StoreyDrifts
from rcductility.files.demands.elements import Match
from rcductility.files.demands.kinds import Kind
from rcductility.files.demands.model import Model, Storeys
from rcductility.files.demands.readings import (
    DRIFTS,
    LEAST_RECORDS,
    THE_SPECS_OWN,
    Damage,
    Element,
    Load,
    Reading,
    amplified,
    combined,
    each_way,
    is_unnamed,
)
from rcductility.files.demands.results import Export
from rcductility.spec.load_case import NO_DEMAND, LoadCase, Standing

_NAMED = 4


class Choices(NamedTuple):
    """How the user would have the tables read."""

    mean: bool = False
    cases: Sequence[str] = ()
    amplify: float | None = None


class Analysis(NamedTuple):
    """Everything that was read, and what each case was found to be."""

    choices: Choices
    export: Export
    model: Model
    cases: Mapping[str, Case]
    records: Mapping[str, str]
    drifts: StoreyDrifts
    storeys: Storeys
    account: Account


class Joining:
    """`kind` is the member's, and `gravity` its spec's axial load, if it states one."""

    def __init__(self, analysis: Analysis, match: Match, kind: str, gravity: float | None) -> None:
        self._analysis, self._match, self._kind, self._gravity = analysis, match, kind, gravity
        self._export, self._cases = analysis.export, analysis.cases
        self.load_cases: list[LoadCase] = []
        self.swaying: list[str] = []
        self._warnings: dict[str, str] = {}
        self._guessed: dict[str, None] = {}
        self._unamplified: dict[str, None] = {}

    def add_rows(self, name: str, readings: Sequence[Reading], damage: Sequence[Damage]) -> None:
        """Of a plain table. One with no load of its own takes an export's, if there is one."""
        readings = [reading for reading in readings if self._cases[reading.case].is_checked]
        whole = {r.case for r in readings if r.loads != THE_SPECS_OWN}
        linear = [case for case in whole if self._cases[case].lacks_gravity]
        self._analysis.account.note(linear, "its axial_load is taken as the whole load")
        if (forces := self._forces(self._match.elements)).cases:
            bare = [reading for reading in readings if reading.loads == THE_SPECS_OWN]
            readings = [
                *(r for r in readings if r.loads != THE_SPECS_OWN),
                *self._under(forces, bare),
            ]
        self._add(name, readings, Standing())
        self._add_damage(name, damage)

    def add_export(self) -> None:
        """A hinge's rows stand in for its storey's drift, but only in their own case."""
        export, elements = self._export, self._match.elements
        hinged: dict[str, set[str]] = {}
        for element in filter(export.hinges.__contains__, elements):
            readings = [r for r in export.hinges[element] if self._cases[r.case].is_checked]
            hinged.setdefault(element.storey, set()).update(r.case for r in readings)
            self._add(export.shown[element], self._with_loads(element, readings), Standing())
            self._add_damage(export.shown[element], export.damage.get(element, ()))
        for level in dict.fromkeys((*self._match.storeys, *(e.storey for e in elements))):
            # Above its hinge, a wall's drift is mostly that hinge's rotation.
            levels = hinged if self._kind == "wall" else [level]
            hidden = {case for one in levels for case in hinged.get(one, ())}
            # A beam lies between two storeys, and takes the worse.
            above = self._analysis.storeys.above.get(level) if self._kind == "beam" else None
            for storey in filter(export.drifts.__contains__, (level, above or "")):
                self.swaying.append(storey)
                self._add_drifts(storey, [e for e in elements if e.storey == level], hidden)

    def _add_drifts(self, storey: str, elements: list[Element], hidden: set[str]) -> None:
        whole_storey = Element(storey, ())
        readings = [r for r in self._analysis.drifts.checked(storey) if r.case not in hidden]
        for group in [elements] if self._kind == "wall" else [[e] for e in elements] or [[]]:
            forces = self._forces(group)
            loaded = [*self._under(forces, readings), *self._with_a_drift(forces, storey, hidden)]
            is_named = self._kind == "column" and group
            name = self._export.shown[group[0] if is_named else whole_storey]
            self._add(name, loaded, self._standing(storey, group) if loaded else Standing())
        self._guess(name for name, case in self._cases.items() if case.kind is Kind.MODE)

    def _standing(self, storey: str, group: list[Element]) -> Standing:
        export, model = self._export, self._analysis.model
        angles = {model.axis_angle(e, export.unique_names.get(e, ()), self._kind) for e in group}
        known = angles - {None}
        angle = known.pop() if len(known) == 1 else None
        if angle is not None and (missing := {"x", "y"} - export.ways[storey]):
            message = f"The export has no drift in {missing.pop().upper()} for its storey."
            self._warnings["no-demand-row"] = message
        length = export.length_of(group[0]) if group else None
        return Standing(angle, *self._analysis.storeys.height_of(storey), length)

    def _forces(self, elements: Sequence[Element]) -> Forces:
        """A meshed wall's elements each carry only a share of its pier's load."""
        export = self._export
        loaded = [element for element in elements if element in export.forces]
        piers = [element for element in loaded if element in export.piers]
        tables = [export.forces[e] for e in (self._kind == "wall" and piers) or loaded]
        # In a rigid floor, a beam's P is 0 whatever it carries.
        is_blank = self._kind == "beam" and not any(any(s) for t in tables for s in t.values())
        return Forces([] if is_blank else tables, self._cases, self._gravity)

    def _with_loads(self, element: Element, readings: list[Reading]) -> list[Reading]:
        """A hinge with no axial freedom reports a P of 0."""
        beside = [other for other in self._match.elements if other.storey == element.storey]
        has_own = any(load.base for reading in readings for load in reading.loads)
        is_itself = self._kind != "wall" and element in self._export.forces
        forces = self._forces([element] if is_itself else beside)
        if not has_own or (self._kind == "wall" and (forces.cases or beside[1:])):
            return self._under(forces, readings)
        loaded = []
        for reading in readings:
            loads = reading.loads
            if self._cases[reading.case].lacks_gravity and self._kind != "beam":
                loads = with_gravity(loads)
                self._analysis.account.note([reading.case], "P is added to gravity, both ways")
            # A wall's one element may still be only part of it.
            loaded.append(reading._replace(loads=(*loads, *THE_SPECS_OWN * (self._kind == "wall"))))
        return loaded

    def _under(self, forces: Forces, readings: Sequence[Reading]) -> list[Reading]:
        if readings and self._kind != "beam" and forces.cases == forces.gravity_cases:
            used = "gravity alone" if forces.cases else "the spec's axial_load"
            message = f"The export has no earthquake's axial force for it, so {used} is used."
            self._warnings["no-axial-force"] = message
        if not forces.cases:
            return [reading._replace(loads=THE_SPECS_OWN) for reading in readings]
        loads = {case: forces.loads_in(case) for case in {reading.case for reading in readings}}
        account = self._analysis.account
        for case, its_loads in loads.items():
            self._guess([case])
            if case not in forces.cases:
                account.note([case], "it has no P, so takes the extremes of the other cases'")
            elif any(load.added for load in its_loads):
                account.note([case], "P is added to gravity, both ways")
            if any(load.added for load in its_loads):
                self._rest_on_gravity(forces, its_loads)
        return [reading._replace(loads=loads[reading.case]) for reading in readings]

    def _rest_on_gravity(self, forces: Forces, loads: Iterable[Load]) -> None:
        self._analysis.account.note(forces.gravity_cases, "")
        if any(load.added and load.base is not None for load in loads):
            self._guess(forces.gravity_cases)
        if not forces.has_gravity and self._kind != "beam":
            self._warnings["no-axial-force"] = (
                "A linear earthquake's P comes on top of gravity, and nothing gives that. "
                "State axial_load, or export the dead and live cases."
            )

    def _with_a_drift(self, forces: Forces, storey: str, hidden: set[str]) -> Iterator[Reading]:
        """The linear cases and combinations that have forces but no drift, each given one."""
        drifts, account = self._analysis.drifts, self._analysis.account
        unpaired = []
        for name in forces.cases:
            case = self._cases[name]
            if (
                name in hidden
                or drifts.has(storey, name)
                or not (case.is_checked and case.is_linear)
            ):
                continue
            if reading := drifts.of_its_terms(storey, name):
                account.note([name], "its drift is made from its terms'")
                yield from self._under(forces, [reading._replace(case=name)])
            else:
                unpaired.append(name)
        if unpaired and (greatest := drifts.greatest_linear(storey)):
            account.note(unpaired, "it has no drift, so takes the greatest linear one")
            readings = self._under(forces, [greatest._replace(case=name) for name in unpaired])
            if not self._analysis.choices.cases:
                self._guessed |= dict.fromkeys(unpaired)
            # They share a drift, so only their extreme loads matter.
            spec = self._gravity or 0.0
            sizes = [[one.size + spec * (one.base is None) for one in r.loads] for r in readings]
            ends = (sizes.index(end(sizes, key=end)) for end in (max, min))
            yield from (readings[index] for index in sorted(set(ends)))

    def _add(self, element: str, readings: list[Reading], standing: Standing) -> None:
        analysis, names = self._analysis, dict.fromkeys(reading.case for reading in readings)
        analysis.account.note(names, "")
        readings = [self._amplified(reading) for reading in readings]
        result = combined(readings, analysis.records if analysis.choices.mean else None)
        if analysis.choices.mean:
            alone = {reading.case for reading in result.readings}
            averaged = [name for name in names if name not in alone]
            analysis.account.note(averaged, "in the mean")
            analysis.account.note(alone & names.keys(), "checked alone")
            self._guess(averaged)
        if result.short_of_records:
            self._warnings["few-records"] = (
                f"A mean needs {LEAST_RECORDS} records, and {element} has "
                f"{min(result.short_of_records)}, so the worst governs. --cases can name them."
            )
        for reading in result.readings:
            self.load_cases += each_way(element, reading, standing)

    def _amplified(self, reading: Reading) -> Reading:
        factor, is_linear = self._analysis.choices.amplify, self._cases[reading.case].is_linear
        if factor and reading.kind in DRIFTS:
            how = f"drifts are times {factor:g}" if is_linear else "drifts are not amplified"
            self._analysis.account.note([reading.case], how)
            return amplified(reading, factor) if is_linear else reading
        if is_linear and reading.kind in DRIFTS and self._cases[reading.case].kind is not Kind.ROWS:
            self._unamplified[reading.case] = None
        return reading

    def _add_damage(self, element: str, damage: Sequence[Damage]) -> None:
        """The worst of it, whatever the order of the rows."""
        checked = [one for one in damage if self._cases[one.case].is_checked]
        if worst := min(checked, key=lambda one: (not one.is_failure, *one[:2]), default=None):
            case = "a row" if is_unnamed(worst.case) else worst.case
            words = f"in {case}, the model's hinge of {element} {worst.words}"
            if worst.is_failure or "model-hinge" not in self._warnings:
                self._warnings["model-hinge"] = f"I{words[1:]}."
            self._analysis.account.note([worst.case], "")
            if worst.is_failure:
                beside = (one for one in self.load_cases if one.element == element)
                bare = next(beside, LoadCase(NO_DEMAND, 0.0))
                fault = LoadCase(NO_DEMAND, 0.0, case, element, bare.axial_load)
                self.load_cases.append(
                    fault._replace(place=worst.place, added_load=bare.added_load, model_fault=words)
                )

    def _guess(self, names: Iterable[str]) -> None:
        self._guessed |= {name: None for name in names if self._cases[name].is_guessed}

    def warnings(self) -> dict[str, str]:
        warnings = dict(self._warnings)
        if self._guessed:
            warnings["cases-guessed"] = (
                f"The purpose of {self._listed(self._guessed)} is guessed, as the account of cases "
                "shows. Name the earthquakes with --cases."
            )
        if self._unamplified:
            warnings["drift-not-amplified"] = (
                f"The drift of {self._listed(self._unamplified)} may be from a linear analysis, "
                "reduced by R or q. Give --amplify its Cd or q, or 1 if it needs none."
            )
        return warnings

    def _listed(self, names: Iterable[str]) -> str:
        titles = sorted({self._cases[name].title for name in names})
        more = f" and {len(titles) - _NAMED} more" if titles[_NAMED:] else ""
        return ", ".join(titles[:_NAMED]) + more
