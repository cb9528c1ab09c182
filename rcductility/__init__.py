"""Earthquake deformation capacity of reinforced-concrete members.

The names in `__all__` are the public API. The subpackages are internal.
"""

from typing import TYPE_CHECKING, Any

from rcductility._version import __version__

if TYPE_CHECKING:
    from rcductility._api import Member, Result, SpecError, draw, load, parse, report, run, suggest

__all__ = [
    "Member",
    "Result",
    "SpecError",
    "__version__",
    "draw",
    "load",
    "parse",
    "report",
    "run",
    "suggest",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that `rcductility --help` needs neither numpy nor pydantic.
    if name not in __all__:
        raise AttributeError(f"module 'rcductility' has no attribute {name!r}")
    from rcductility import _api

    return getattr(_api, name)
