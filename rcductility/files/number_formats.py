"""What a workbook's cell shows, from its value and its number format."""

import re
from functools import lru_cache
from typing import NamedTuple

from rcductility.files.text import Unreadable

_LITERAL = r'"(.*?)"|\\(.)|\[\$(.*?)(?:-[^\]]*)?\]|([^\x00-\x7f])'
_PADDING = r"[_*].|\[[^$\]]*\]"
# These say nothing of a number's size.
_FILLER = re.compile(
    r"\s*(?:@|\b(?:c/c|crs|o\.?c|nos|bars?|legs?|pcs)\b\.?|^x$|^\W+$(?<![#%'\"\u2032\u2033\u00b0\u2300\u2205]))",
    re.IGNORECASE,
)


class _Format(NamedTuple):
    before: str
    pattern: str
    after: str


@lru_cache(maxsize=256)
def _format(code: str) -> _Format:
    before, pattern, after = "", "", ""
    for token in re.finditer(f"{_LITERAL}|{_PADDING}|(;)|(.)", code):
        if token[5]:
            break
        literal = "".join(filter(None, token.groups()[:4]))
        before, after = (before, after + literal) if pattern else (before + literal, after)
        pattern += (token[6] or "").strip()
    if before.strip().lower() not in ("no.", "no"):
        before = _FILLER.sub("", before)
    return _Format(before.lstrip(), pattern, _FILLER.sub("", after).rstrip())


def shown_text(text: str, code: str) -> str:
    before, pattern, after = _format(code)
    return f"{before}{text}{after}" if pattern == "@" else text


def shown_number(value: float, code: str) -> str:
    """With the format's text, such as the # of #9 or a unit, but never rounded."""
    before, pattern, after = _format(code)
    if "%" in pattern:
        return f"{value * 100:.12g} %"
    if thousands := re.search(r"[0#](,+)(?![0#,])", pattern):
        if after.strip().lower() == "k":
            return str(value)
        if not after:
            return Unreadable(f"it holds {value}, but is shown in thousands; clear its format")
        value /= 1000 ** len(thousands[1])
    # A name such as 007 or 1.10 keeps its zeros.
    padded = re.fullmatch(r"0+(?:\.(0+))?", pattern)
    digits = f"{value:0{len(pattern)}.{len(padded[1] or '')}f}" if padded else str(value)
    return f"{before}{digits if float(digits) == value else value}{after}"
