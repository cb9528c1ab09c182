"""The kinds of case that an analysis has, from a stated type or, failing that, from a name."""

import re
from enum import Enum


class Kind(Enum):
    """Each is worded for the account of a run's cases."""

    GRAVITY = "gravity"
    RAMP = "a gravity ramp"
    WIND = "wind"
    MODE = "a mode"
    STATIC = "a linear static earthquake"
    SPECTRUM = "a response spectrum"
    LINEAR_RECORD = "a linear record"
    COMBINATION = "a combination"
    RECORD = "a nonlinear record"
    PUSHOVER = "a nonlinear static case"
    ENVELOPE = "a record, a pushover or an envelope"
    ROWS = "a plain table's case"


_TYPES = {
    "hist": Kind.LINEAR_RECORD,
    "mod|buck": Kind.MODE,
    "spec": Kind.SPECTRUM,
    "comb": Kind.COMBINATION,
    "^non": Kind.PUSHOVER,
    "^lin.*stat": Kind.STATIC,
}


def kind_named(case_type: str) -> Kind | None:
    """From `NonDirHist`, or from `Nonlinear Direct Integration History`."""
    name = case_type.lower()
    if re.match("non.*hist", name):
        return Kind.RECORD
    return next((kind for part, kind in _TYPES.items() if re.search(part, name)), None)


def _words(words: str) -> re.Pattern[str]:
    return re.compile(f"(?<![a-z])({words})(?![a-z])", re.IGNORECASE)


# Names mislead, so none of these is trusted alone to take a demand or a load away.
GRAVITY_NAME = _words(
    r"s?dead\w*|superdead|superimposed|s?i?dl?|r?l[lr]?|live|roof|snow|self\w*|sw|grav\w*|ramp"
)
WIND_NAME = _words(r"wind\w*|w[xy]?")
PUSHOVER_NAME = _words(r"push\w*")
MODE_NAME = re.compile(r"(modal|mode|eigen|ritz|buckl)\D* [0-9]+", re.IGNORECASE)
EARTHQUAKE_NAME = _words(
    r"e|eq\w*|\w*quake\w*|seis\w*|sism\w*|spec\w*|rs\w*|elf\w*|[a-z]{0,4}[xy][pn]?|(?-i:\w*[a-z][XY])"
)
_COMBINATION_NAME = re.compile(
    r"\w\s*\+\s*[\w(]|[0-9]\s*d\w*\s*-\s*\w|[0-9]\.[0-9]+ ?[a-z]|comb|dcon|dwal|env", re.IGNORECASE
)


def is_named_as_gravity(name: str) -> bool:
    return bool(GRAVITY_NAME.search(name)) and not EARTHQUAKE_NAME.search(name)


def is_named_as_a_combination(name: str) -> bool:
    return bool(_COMBINATION_NAME.search(name))


def is_named_as_earthquakes_alone(name: str) -> bool:
    """As `EQX+0.3EQY` is, and `1.2D+EQX` is not."""
    terms = [term for term in re.split(r"[-+\u00b1]", name) if re.search(r"[^\W\d]", term)]
    return len(terms) > 1 and all(map(EARTHQUAKE_NAME.search, terms))


def direction_in(name: str) -> str:
    """The x of `TH1X`, `THX1` or `Kobe_X`; empty if it names neither, or both."""
    letters = {one.lower() for one in re.findall(r"(?:[XY]|(?<![A-Za-z])[xy])(?![A-Za-z])", name)}
    return letters.pop() if len(letters) == 1 else ""
