"""Demands from an analysis program, joined to members."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rcductility.files.cells import Column, read_tables
from rcductility.files.demands import etabs, plain
from rcductility.files.demands.elements import Elements
from rcductility.files.demands.readings import load_cases, matching
from rcductility.files.entry import Entry
from rcductility.files.text import Remark, file_error, read_bytes
from rcductility.spec import fields
from rcductility.working.errors import Place, Problem, SpecError, closest

_LISTED = 10
_WANTED = "a `name` column and rows of plastic_rotation, drift, ductility or storey.drift"


def _recognise(columns: list[Column]) -> int:
    return etabs.recognise(columns) or plain.recognise(columns)


def _patterns(entry: Entry) -> list[str]:
    written = fields.listed(entry.fields.get("elements"))
    return [str(pattern) for pattern in written] if isinstance(written, list) else []


class Demands:
    """With `mean`, each hinge takes the mean over the records of each one's peak."""

    def __init__(
        self, files: Sequence[str], mean: bool, encoding: str | None, remark: Remark
    ) -> None:
        self._files, self._mean, self._remark = list(dict.fromkeys(files)), mean, remark
        self._plain, self._export = plain.PlainTables(), etabs.Export()
        self._elements: Elements | None = None
        self._members: dict[str, str] = {}
        for file in self._files:
            self._read(file, encoding)
        if self._plain.problems:
            raise SpecError(*self._plain.problems)
        read = {f"{r.place.file}" for of_member in self._plain.readings.values() for r in of_member}
        read.update(*self._export.files.values())
        if empty := [file for file in self._files if file not in read]:
            raise file_error(empty[0], f"holds no demands; it needs {_WANTED}, or ETABS's tables")
        if not (self._plain.readings or self._export.hinges or self._export.drifts):
            raise file_error(
                files[0], "holds forces but no demands; add a table of hinges or drifts"
            )

    def _read(self, file: str, encoding: str | None) -> None:
        tables = read_tables(read_bytes(file), file, _recognise, encoding, self._remark)
        is_export = any(etabs.recognise(table.columns) for table in tables)
        for table in tables:
            if table.hidden:
                self._remark(f"{file}: sheet {table.title!r} is hidden, and is read all the same")
            if etabs.recognise(table.columns) or (is_export and plain.recognise(table.columns) < 2):
                self._export.read(table, self._remark)
            else:
                self._plain.read(table, self._remark)

    def join(self, entries: Iterable[Entry]) -> Iterator[Entry]:
        if self._export.files:
            # A row goes to the member LABEL only if there is none named STOREY-LABEL.
            entries = list(entries)
            names = {matching(entry.name) for entry in entries if not _patterns(entry)}
            self._elements = Elements(self._export, names, self._mean)
        yield from map(self._joined, entries)
        if self._elements and self._export.drifts:
            self._remark(
                f"storey drifts, the greater of X and Y, were used for {self._elements.on_drifts} "
                f"members, and passed over for {self._elements.on_hinges} that have hinge rows"
            )

    def _joined(self, entry: Entry) -> Entry:
        key, warnings = matching(entry.name), dict(entry.warnings)
        written = self._plain.names.get(key, (None,))[0]
        cases = list(load_cases(written, self._plain.readings.get(key, ()), self._mean))
        if self._elements:
            kind = str(fields.keyword(entry.fields.get("member")))
            joined = self._elements.join(entry.name, _patterns(entry), kind)
            cases += joined.cases
            warnings |= dict(joined.warnings)
        if not cases:
            verb = "have" if self._files[1:] else "has"
            warnings["no-demand-row"] = f"{' and '.join(self._files)} {verb} no row for it."
        elif key in self._members and not _patterns(entry):
            warnings["repeated-name"] = (
                "An earlier member has this name, so both take the same demands."
            )
        self._members[key] = entry.name
        problems = entry.problems + tuple(self._plain.out_of_range.get(key, ()))
        return replace(
            entry, problems=problems, warnings=tuple(warnings.items()), load_cases=tuple(cases)
        )

    def unused_files(self) -> list[Problem]:
        """Those that matched no member at all."""
        readings = self._plain.readings
        used = {f"{r.place.file}" for key in readings.keys() & self._members for r in readings[key]}
        matched = self._elements.matched if self._elements else set()
        # Forces alone check nothing, unless the file has nothing else.
        with_demands = {
            f
            for e, its_files in self._export.files.items()
            if self._is_demand(e)
            for f in its_files
        }
        for element in matched:
            its_files = self._export.files[element]
            used |= its_files if self._is_demand(element) else its_files - with_demands
        hint = "; name members STOREY-LABEL, or give them `elements`" if self._elements else ""
        unused = (file for file in self._files if file not in used)
        return [Problem(Place(file), "", f"no row matches a member{hint}") for file in unused]

    def _is_demand(self, element: etabs.Element) -> bool:
        return element in self._export.hinges or not element.labels

    def unmatched(self) -> list[Problem]:
        """Rows that no member has had so far, summed up."""
        problems = []
        keys = [key for key in self._plain.names if key not in self._members]
        for key in keys[:_LISTED]:
            name, place = self._plain.names[key]
            match = closest(key, self._members)
            hint = f"; did you mean {self._members[match]}?" if match else ""
            problems.append(Problem(place, "name", f"{name!r} matches no member{hint}"))
        if rest := keys[_LISTED:]:
            message = f"{len(rest)} more names match no member"
            problems.append(Problem(self._plain.names[rest[0]][1], "name", message))
        hinges, matched = self._export.hinges, self._elements.matched if self._elements else ()
        if left := [element for element in hinges if element not in matched]:
            names = ", ".join(self._export.shown[element] for element in left[:_LISTED])
            more = f" and {len(left) - _LISTED} more" if left[_LISTED:] else ""
            rows = sum(len(hinges[element]) for element in left)
            message = f"{rows} rows of {len(left)} elements match no member: {names}{more}"
            problems.append(Problem(hinges[left[0]][0].place, "", message))
        return problems
