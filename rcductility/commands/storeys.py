"""Which storey each member of a building stands in: by its name, or by an export's rows."""

import re
from collections.abc import Iterable, Sequence

from rcductility.working.figures import StoreyMark

# A mark such as C1-A has a letter and a number too, so only these words are taken for storeys.
_NUMBERED = r"(?:l|lv|lvl|level|f|fl|floor|s|st|storey|story|b|basement)? ?[0-9]+[^\W\d]?"
_STOREY = re.compile(
    rf"({_NUMBERED}|g|gf|ground|base|basement|mezz\w*|roof|rf)\s*[-_/]\s*[^\W\d].*", re.IGNORECASE
)
_BELOW_ALL = "base", "basement", "g", "gf", "ground"


def _rank(storey: str) -> tuple[object, ...]:
    """Basements, the ground, the numbered storeys, and the roof."""
    name, number = storey.casefold(), re.search("[0-9]+", storey)
    if not number:
        return (0, _BELOW_ALL.index(name)) if name in _BELOW_ALL else (2, name.startswith("r"))
    is_below = re.match(r"(b|basement ?)[0-9]", name)
    return (-1, -int(number[0])) if is_below else (1, int(number[0]), name)


def _storey_of(mark: StoreyMark, known: dict[str, str]) -> str | None:
    """A beam takes the drift of the storey above it too, so its name has the first word."""
    name, element = mark.name.casefold(), mark.storey.casefold()
    named = max((key for key in known if name.startswith(f"{key}-")), key=len, default=None)
    if storey := known.get(named or "") or known.get(element.rpartition("/")[0] or element):
        return storey
    if "/" in mark.storey:  # An export's own STOREY/LABEL.
        return mark.storey.rpartition("/")[0]
    match = _STOREY.fullmatch(mark.storey) or _STOREY.fullmatch(mark.name)
    return match[1] if match else None


def by_storey(
    marks: Iterable[StoreyMark], rising: Sequence[str]
) -> tuple[list[StoreyMark], list[str]]:
    """With their storeys from the lowest up. `rising` are those that an export has put in order.

    There are none unless the building has two storeys or more.
    """
    known, placed = {name.casefold(): name for name in rising}, dict[tuple[str, str], StoreyMark]()
    for mark in marks:
        if storey := _storey_of(mark, known):
            placed.setdefault((storey, mark.name), mark._replace(storey=storey))
    storeys = {storey for storey, _ in placed}
    if not rising and all(re.fullmatch("[bB][0-9]+", storey) for storey in storeys):
        return [], []  # These are beams' marks, since no building is all basement.
    in_order = (
        [s for s in rising if s in storeys]
        if storeys <= set(rising)
        else sorted(storeys, key=_rank)
    )
    return (list(placed.values()), in_order) if in_order[1:] else ([], [])
