"""What became of every case of a run's tables."""

from collections.abc import Collection, Mapping

from rcductility.files.demands.cases import Case
from rcductility.files.demands.kinds import Kind
from rcductility.files.demands.readings import is_unnamed


class Account:
    """Hears how each case is used, as the members are joined to their rows."""

    def __init__(self, cases: Mapping[str, Case]) -> None:
        self._cases = cases
        self._uses: dict[str, dict[str, None]] = {name: {} for name in cases}

    def note(self, names: Collection[str], use: str) -> None:
        for name in names:
            self._uses[name][use] = None

    def rows(self) -> list[tuple[str, list[str]]]:
        """Cases that fared alike share a row. Those that were used are first."""
        rows: dict[str, dict[str, None]] = {}
        for name, case in self._cases.items():
            title = "rows with no case" if is_unnamed(name) else case.title
            rows.setdefault(_fate(case, self._uses[name]), {})[title] = None
        in_order = sorted(rows, key=lambda fate: fate.startswith("left out"))
        return [(fate, list(rows[fate])) for fate in in_order]


def _fate(case: Case, uses: Collection[str]) -> str:
    guessed = " (a guess)" if case.is_guessed else ""
    is_taken_for_a_record = any("mean" in use for use in uses)
    is_unknown = case.kind in (Kind.ENVELOPE, Kind.ROWS)
    what = "a record" if is_taken_for_a_record and is_unknown else case.kind.value
    if uses:
        how = "; ".join(sorted(filter(None, uses)))
        is_plain = case.kind is Kind.ROWS and not is_taken_for_a_record
        start = "used as written" if is_plain else f"used as {what}{guessed}"
        return f"{start}; {how}" if how else start
    if case.kind is Kind.MODE:
        return f"left out, as a mode{guessed} has no size"
    if case.kind in (Kind.GRAVITY, Kind.RAMP, Kind.WIND):
        return f"left out, as {what}{guessed} is no earthquake"
    if not case.is_chosen:
        return "left out by --cases"
    return "left out, as it puts no demand on any member"
