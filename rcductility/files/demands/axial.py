"""The axial loads that go with a case: its own, or gravity plus and minus its earthquake."""

from collections.abc import Iterable, Mapping, Sequence

from rcductility.files.demands.cases import Case
from rcductility.files.demands.kinds import Kind
from rcductility.files.demands.readings import THE_SPECS_OWN, Load, Loads, extremes
from rcductility.files.demands.results import Span

_AGREES = 0.01


class Forces:
    """Those of the elements that one member stands for. `stated` is its spec's axial load."""

    def __init__(
        self,
        elements: Sequence[Mapping[str, Span]],
        cases: Mapping[str, Case],
        stated: float | None,
    ) -> None:
        self._elements, self._cases, self._stated = elements, cases, stated
        self.cases = list(dict.fromkeys(name for by_case in elements for name in by_case))
        self.gravity_cases = [name for name in self.cases if cases[name].kind is Kind.GRAVITY]

    @property
    def has_gravity(self) -> bool:
        return self._stated is not None or bool(self.gravity_cases)

    def loads_in(self, name: str) -> Loads:
        """A case that they lack takes the extremes of the chosen ones, or of all, and gravity."""
        if all(name in by_case for by_case in self._elements):
            return extremes(
                load for by_case in self._elements for load in self._loads(by_case, name)
            )
        loads = [Load(base) for by_case in self._elements for base in self._gravity(by_case)]
        for by_case in self._elements:
            checked = [other for other in by_case if self._cases[other].is_checked]
            lateral = [other for other in by_case if self._cases[other].lacks_gravity]
            others = checked or lateral or by_case.keys() - self.gravity_cases
            loads += [load for other in others for load in self._loads(by_case, other)]
        return extremes(loads)

    def _loads(self, by_case: Mapping[str, Span], name: str) -> Iterable[Load]:
        case, span = self._cases[name], by_case[name]
        size, gravity = max(map(abs, span)), self._gravity(by_case)
        on_top = [Load(base, sign * size) for base in gravity for sign in (1, -1)]
        if case.lacks_gravity:
            return on_top
        # Were it gravity less an earthquake, the same earthquake reversed would be heavier still.
        dead = max((by_case[name][0] for name in self.gravity_cases if name in by_case), default=0)
        may_lack_it = case.kind in (Kind.COMBINATION, Kind.ENVELOPE) and dead and span[0] < dead / 2
        return [*map(Load, span), *(on_top if may_lack_it else ())]

    def _gravity(self, by_case: Mapping[str, Span]) -> tuple[float | None, ...]:
        """It lies between the dead load and the sum of every gravity case. None is the spec's."""
        weights = {name: by_case[name][0] for name in self.gravity_cases if name in by_case}
        if not weights:
            return (None,)
        dead = [load for name, load in weights.items() if self._cases[name].is_dead_load]
        least = sum(dead) if dead else max(weights.values())
        most = max(least, sum(load for load in weights.values() if load > 0))
        if self._stated is None:
            return least, most
        slack = _AGREES * abs(most)
        return (None,) if least - slack <= self._stated <= most + slack else (None, most)


def with_gravity(loads: Loads) -> Loads:
    """For a case that lacks it, where there is no table of forces."""
    size = max(abs(load.size) for load in loads)
    return extremes((Load(None, size), Load(None, -size))) if size else THE_SPECS_OWN
