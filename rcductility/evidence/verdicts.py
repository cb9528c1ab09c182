"""What `check` would have said of each test, at its failure and well short of it."""

from collections.abc import Sequence
from typing import NamedTuple

from rcductility.commands.listing import command_named
from rcductility.commands.runner import run
from rcductility.files.entry import Entry
from rcductility.files.tree import from_python
from rcductility.member.options import Options
from rcductility.methods.dhakal_fenwick import CLASSES


class Failure(NamedTuple):
    entry: Entry
    drift: float
    yield_drift: float


class Verdicts(NamedTuple):
    """The first two are under any class or none."""

    at_failure_rotation: bool
    at_failure_drift: bool
    at_a_third: bool  # With no class.


def _asking(entry: Entry, declared: str | None, **demand: float) -> Entry:
    for block, fields in (("hinge", {"detailing": declared}), ("demand", demand)):
        entry = entry.with_value((block,), from_python(fields, entry.place), entry.place)
    return entry


def passes(failures: Sequence[Failure], options: Options) -> list[Verdicts]:
    trials = [
        [
            _asking(entry, None, drift=drift / 3),
            *(
                _asking(entry, declared, **demand)
                for declared in (None, *CLASSES)
                for demand in ({"drift": drift}, {"plastic_rotation": max(0.0, drift - elastic)})
            ),
        ]
        for entry, drift, elastic in failures
    ]
    results = iter(
        run(command_named("check"), [e for of_one_test in trials for e in of_one_test], options)
    )
    passed = [[next(results).status == "pass" for _ in of_one_test] for of_one_test in trials]
    return [
        Verdicts(any(of_one_test[1::2]), any(of_one_test[::2]), at_a_third)
        for at_a_third, *of_one_test in passed
    ]
