"""Rows of an analysis's results, and the load cases that they amount to."""

import math
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from statistics import fmean
from typing import NamedTuple

from rcductility.spec.load_case import LoadCase, Sense
from rcductility.working.errors import FieldPath, Place

# A part about the other axis under this share only adds to the size.
_IN_PLANE = 0.01

Loads = tuple[float | None, ...]


class Reading(NamedTuple):
    """One demand in one row. `main` has its sign if `signed`; `cross` is about the other axis."""

    kind: str
    main: float
    place: Place
    case: str | None = None
    loads: Loads = (None,)
    cross: float = 0.0
    signed: bool = False
    senses: tuple[Sense, ...] = (None,)
    step: str = ""  # max or min, for an envelope.
    is_record: bool = True
    hinge: str = ""
    storeys: tuple[tuple[FieldPath, float], ...] = ()


@lru_cache(maxsize=65536)
def matching(name: str) -> str:
    """Programs differ in letter case, and in how they encode an accent."""
    return unicodedata.normalize("NFKC", name).casefold()


def extremes(loads: Iterable[float | None]) -> Loads:
    """None, which is the spec's own load, is kept beside them."""
    distinct = set(loads)
    known = [load for load in distinct if load is not None]
    ends = dict.fromkeys((max(known), min(known))) if known else ()
    return (*ends, *[None] * (None in distinct))


def load_cases(element: str | None, readings: Sequence[Reading], mean: bool) -> Iterator[LoadCase]:
    hinges: dict[tuple[object, ...], list[Reading]] = {}
    for reading in readings:
        hinges.setdefault((reading.kind, reading.hinge), []).append(reading)
    for of_hinge in hinges.values():
        cases: dict[object, list[Reading]] = {}
        alone, records = list[Reading](), dict[object, list[Reading]]()
        for reading in of_hinge:
            if mean and reading.is_record:
                records.setdefault(reading.case or reading.place, []).append(reading)
            elif reading.step:
                cases.setdefault(reading.case, []).append(reading)
            else:
                alone.append(reading)
        alone += [peak for envelope in cases.values() for peak in _peaks(envelope)]
        alone += [_mean([_peak(record) for record in records.values()])] if records else []
        for reading in alone:
            yield from _each_way(element, reading)


def _peak(rows: list[Reading]) -> Reading:
    """The greatest of each part, with both extremes of the load, though they came apart."""
    top = max(rows, key=lambda row: abs(row.main))
    return top._replace(
        cross=max(abs(row.cross) for row in rows),
        loads=extremes(load for row in rows for load in row.loads),
        senses=tuple(dict.fromkeys(sense for row in rows for sense in row.senses)),
        signed=False,
    )


def _peaks(envelope: list[Reading]) -> list[Reading]:
    """Only with both its Max and its Min does an envelope tell the two senses apart."""
    peak = _peak(envelope)
    if peak.storeys:
        # Which sways further past yield is not known without the member.
        return [row._replace(loads=peak.loads, senses=peak.senses) for row in envelope]
    if not (envelope[0].signed and peak.main and len({row.step for row in envelope}) == 2):
        return [peak]
    most, least = max(row.main for row in envelope), min(row.main for row in envelope)
    return [peak._replace(main=main, signed=True) for main in (max(most, 0), min(least, 0)) if main]


def _mean(peaks: list[Reading]) -> Reading:
    known = [of_storey for peak in peaks if (of_storey := [p for p in peak.loads if p is not None])]
    loads: list[float | None] = [fmean(map(end, known)) for end in (max, min) if known]
    loads += [None] * any(None in peak.loads for peak in peaks)
    storeys: dict[FieldPath, list[float]] = {}
    for path, value in (pair for peak in peaks for pair in peak.storeys):
        storeys.setdefault(path, []).append(value)
    return _peak(peaks)._replace(
        main=fmean(abs(peak.main) for peak in peaks),
        cross=fmean(peak.cross for peak in peaks),
        loads=extremes(loads),
        case=f"mean of {len(peaks)} records" if peaks[1:] else peaks[0].case,
        # A record with no elastic part has none to take off.
        storeys=tuple(
            (path, sum(of_storey) / len(peaks if "elastic" in str(path) else of_storey))
            for path, of_storey in storeys.items()
        ),
    )


def _each_way(element: str | None, reading: Reading) -> Iterator[LoadCase]:
    """A skew demand's main part is a case too, so that the other part cannot excuse it."""
    main, cross, senses = abs(reading.main), abs(reading.cross), reading.senses
    if reading.signed and main:
        senses = (0.0 if reading.main > 0 else 180.0,)
    elif reading.signed and cross:
        senses = 0.0, 180.0
    sizes = [(math.hypot(main, cross), 0.0)]
    if cross > _IN_PLANE * main:
        skew = float(round(math.degrees(math.atan2(cross, main))))
        sizes = [(sizes[0][0], skew), *[(main, 0.0)] * bool(main)]
    for load, sense, (size, skew) in product(reading.loads, senses, sizes):
        origin = reading.storeys, reading.place
        yield LoadCase(reading.kind, size, reading.case, element, load, sense, *origin, skew)
