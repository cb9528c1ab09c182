"""An xlsx workbook's visible sheets, as the text that a person sees in them."""

import io
import re
import warnings
import zipfile
from bisect import bisect_left, bisect_right
from datetime import date, time, timedelta
from typing import Any

from openpyxl import load_workbook
from openpyxl.utils import range_boundaries

from rcductility.files.text import MAX_FILE_BYTES, Unreadable, file_error
from rcductility.working.errors import SpecError

Rows = list[tuple[int, list[str]]]
_MERGED = re.compile(rb"<(?:\w+:)?mergeCell [^>]*?ref=.([A-Z]+[0-9]+:[A-Z]+[0-9]+)")


def read_sheets(data: bytes, file: str) -> dict[str, Rows]:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(item.file_size for item in archive.infolist()) > 2 * MAX_FILE_BYTES:
                raise file_error(file, f"unpacks to over the limit of {MAX_FILE_BYTES // 2**19} MB")
            values, formulas = (
                load_workbook(io.BytesIO(data), read_only=True, data_only=computed)
                for computed in (True, False)
            )
            visible: list[Any] = [s for s in values.worksheets if s.sheet_state == "visible"]
            # openpyxl's streaming reader does not report merged cells, so they are read here.
            return {
                sheet.title: _unmerged(
                    _rows(sheet, formulas[sheet.title]), archive.read(sheet._worksheet_path)
                )
                for sheet in visible
            }
    except SpecError:
        raise
    except Exception as error:  # openpyxl lets a dozen kinds of error out of a damaged file.
        reason = f"is not a readable xlsx workbook ({type(error).__name__})"
        raise file_error(file, reason) from None


def _rows(values: Any, formulas: Any) -> Rows:
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = []
    for line, (cells, sources) in enumerate(zip(values.rows, formulas.rows, strict=True), 1):
        texts = [_text(*pair) for pair in zip(cells, sources, strict=True)]
        if any(texts):
            rows.append((line, texts))
    return rows


def _unmerged(rows: Rows, sheet_xml: bytes) -> Rows:
    """A merged cell's value holds for every cell that it covers."""
    lines = [line for line, _ in rows]
    for reference in _MERGED.findall(sheet_xml):
        left, top, right, bottom = (edge or 1 for edge in range_boundaries(reference.decode()))
        covered = rows[bisect_left(lines, top) : bisect_right(lines, bottom)]
        if covered and covered[0][0] == top and len(covered[0][1]) >= left:
            value = covered[0][1][left - 1]
            for _, cells in covered:
                cells += [""] * (right - len(cells))
                cells[left - 1 : right] = [value] * (right - left + 1)
    return rows


def _text(cell: Any, source: Any) -> str:
    value = cell.value
    if value is None and source.data_type == "f" and cell.data_type != "str":
        return Unreadable(f"the formula {source.value} has no saved result; open and save the file")
    if isinstance(value, date | time | timedelta):
        return Unreadable("the spreadsheet has made this a date; format the cell as text")
    if isinstance(value, int | float) and not isinstance(value, bool):
        return _number(value, re.sub(r'".*?"|\\.', "", cell.number_format))
    return "" if value is None else str(value).replace("\N{NO-BREAK SPACE}", " ").strip()


def _number(value: float, pattern: str) -> str:
    if "%" in pattern:
        return f"{value * 100:.12g} %"
    # A name such as 007 or 1.10 keeps its zeros, but a value is never rounded.
    if padded := re.fullmatch(r"0+(?:\.(0+))?", pattern):
        shown = f"{value:0{len(pattern)}.{len(padded[1] or '')}f}"
        if float(shown) == value:
            return shown
    return str(value)
