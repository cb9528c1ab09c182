"""Rows of an analysis's results, and the load cases that they amount to."""

import math
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from statistics import fmean
from typing import NamedTuple

from rcductility.spec.load_case import STOREY_DRIFT, LoadCase, Sense, Standing, Sway, skew_of
from rcductility.working.errors import FieldPath, Place

LEAST_RECORDS = 7  # For a mean, in EN 1998-1, 4.3.3.4.3.
DRIFTS = STOREY_DRIFT, "drift", "displacement", "storey"


class Element(NamedTuple):
    """As `matching` has them. A gauge has two labels, a storey none, and SAP2000 has no storeys."""

    storey: str
    labels: tuple[str, ...]


class Load(NamedTuple):
    """In kN of compression. A `base` of None is the spec's own; an earthquake's may be `added`."""

    base: float | None = None
    added: float = 0.0

    @property
    def size(self) -> float:
        return (self.base or 0.0) + self.added


Loads = tuple[Load, ...]
THE_SPECS_OWN: Loads = (Load(),)


class Reading(NamedTuple):
    """One demand in one row. `main` has its sign if `signed`; `cross` is about the other axis.

    For a storey's drift, they are X and Y. A row with no case has a number for one: `#1`.
    """

    kind: str
    main: float
    place: Place
    case: str
    loads: Loads = THE_SPECS_OWN
    cross: float = 0.0
    signed: bool = False
    senses: tuple[Sense, ...] = (None,)
    step: str = ""  # max or min for an envelope's row, and peak for what is made of several.
    hinge: str = ""
    storeys: tuple[tuple[FieldPath, float], ...] = ()
    amplified_by: float = 1.0


class Damage(NamedTuple):
    """What the analysis itself says of a hinge."""

    case: str
    words: str
    is_failure: bool
    place: Place


@lru_cache(maxsize=65536)
def matching(name: str) -> str:
    """Programs differ in letter case, and in how they encode an accent."""
    return unicodedata.normalize("NFKC", name).casefold()


def is_unnamed(case: str) -> bool:
    return case[:1] == "#" and case[1:].isdigit()


def _ends(loads: Iterable[Load]) -> dict[bool, tuple[Load, Load]]:
    """The greatest and the least: of those that rest on the spec's own, and of the others."""
    groups: dict[bool, list[Load]] = {}
    for load in loads:
        groups.setdefault(load.base is None, []).append(load)
    in_order = {
        own: sorted(group, key=lambda load: (load.size, load.added))
        for own, group in groups.items()
    }
    return {own: (group[-1], group[0]) for own, group in sorted(in_order.items())}


def extremes(loads: Iterable[Load]) -> Loads:
    return tuple(dict.fromkeys(load for ends in _ends(loads).values() for load in ends))


def amplified(reading: Reading, factor: float) -> Reading:
    """A storey's elastic part and its height stay as they are."""
    storeys = tuple(
        (path, size * factor if path[1] in ("drift", "displacement") else size)
        for path, size in reading.storeys
    )
    main, cross = factor * reading.main, factor * reading.cross
    return reading._replace(main=main, cross=cross, storeys=storeys, amplified_by=factor)


class Combined(NamedTuple):
    """`short_of_records` has the count at each hinge that has too few for a mean."""

    readings: list[Reading]
    short_of_records: list[int]


def combined(readings: Sequence[Reading], records: Mapping[str, str] | None) -> Combined:
    """Each envelope as its peaks; and each hinge's `records`, if any are given, as their mean.

    Records that shake the building in X alone would be diluted by those in Y, so have their own.
    """
    hinges: dict[tuple[str, str], dict[str, list[Reading]]] = {}
    for reading in readings:
        of_hinge = hinges.setdefault((reading.kind, reading.hinge), {})
        of_hinge.setdefault(reading.case, []).append(reading)
    result = Combined([], [])
    for cases in hinges.values():
        ways: dict[str, list[str]] = {"": []} if records == {} else {}
        for case in cases:
            if records and case in records:
                ways.setdefault(records[case], []).append(case)
        for way, averaged in ways.items():
            if len(averaged) >= LEAST_RECORDS:
                result.readings.append(_mean([peak(cases.pop(case)) for case in averaged], way))
            else:
                result.short_of_records.append(len(averaged))
        for rows in cases.values():
            result.readings.extend(row for row in rows if not row.step)
            if envelope := [row for row in rows if row.step]:
                result.readings.extend(_peaks(envelope))
    return result


def peak(rows: Sequence[Reading]) -> Reading:
    """The greatest of each part, with both extremes of the load, though they came apart."""
    top = max(rows, key=lambda row: abs(row.main))
    return top._replace(
        cross=max(abs(row.cross) for row in rows),
        loads=extremes(load for row in rows for load in row.loads),
        senses=tuple(dict.fromkeys(sense for row in rows for sense in row.senses)),
        signed=False,
        step="peak",
    )


def _peaks(envelope: list[Reading]) -> list[Reading]:
    """Only with both its Max and its Min does an envelope tell the two senses apart."""
    top = peak(envelope)
    if top.storeys:
        # Which sways further past yield is not known without the member.
        return [row._replace(loads=top.loads, senses=top.senses) for row in envelope]
    if not (envelope[0].signed and top.main and len({row.step for row in envelope}) == 2):
        return [top]
    most, least = max(row.main for row in envelope), min(row.main for row in envelope)
    return [top._replace(main=main, signed=True) for main in (max(most, 0), min(least, 0)) if main]


def _mean(peaks: list[Reading], way: str) -> Reading:
    storeys: dict[FieldPath, list[float]] = {}
    for path, value in (pair for one in peaks for pair in one.storeys):
        storeys.setdefault(path, []).append(value)
    return peak(peaks)._replace(
        main=fmean(abs(one.main) for one in peaks),
        cross=fmean(one.cross for one in peaks),
        loads=_mean_loads([_ends(one.loads) for one in peaks]),
        case=f"mean of {len(peaks)} records" + f" in {way.upper()}" * bool(way),
        # A record with no elastic part has none to take off.
        storeys=tuple(
            (path, sum(sizes) / len(peaks if "elastic" in str(path) else sizes))
            for path, sizes in storeys.items()
        ),
    )


def _mean_loads(records: list[dict[bool, tuple[Load, Load]]]) -> Loads:
    """The mean of the records' greatest, and that of their least."""
    means = []
    for own in (False, True):
        for loads in zip(*(ends[own] for ends in records if own in ends), strict=True):
            base = None if own else fmean(load.base or 0.0 for load in loads)
            means.append(Load(base, fmean(load.added for load in loads)))
    return extremes(means)


def each_way(element: str, reading: Reading, standing: Standing) -> Iterator[LoadCase]:
    """A skew demand's main part is a case too, so that the other part cannot excuse it."""
    main, cross, senses = abs(reading.main), abs(reading.cross), reading.senses
    if reading.signed and main:
        senses = (0.0 if reading.main > 0 else 180.0,)
    elif reading.signed and cross:
        senses = 0.0, 180.0
    sizes, sway = [(math.hypot(main, cross), skew_of(main, cross))], None
    if reading.kind == STOREY_DRIFT:
        # Its directions wait for the member's shape.
        sizes, sway = [(max(main, cross), 0.0)], Sway(main, cross, not reading.step, standing)
    elif main and sizes[0][1]:
        sizes.append((main, 0.0))
    for load, sense, (size, skew) in product(reading.loads, senses, sizes):
        yield LoadCase(
            reading.kind,
            size,
            None if is_unnamed(reading.case) else reading.case,
            element,
            load.base,
            sense,
            reading.storeys,
            reading.place,
            skew,
            load.added,
            sway,
            reading.amplified_by,
            parts=(main, cross) if skew else (),
        )
