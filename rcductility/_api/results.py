"""Results for a notebook, and for a DataFrame."""

from collections.abc import Iterable, Sequence
from dataclasses import field, make_dataclass
from functools import cache
from html import escape
from typing import Any

from rcductility.commands.listing import command_named
from rcductility.working.result import Result

_MOST_SHOWN = 6


class _Shown(Result):
    _command = ""

    def _repr_html_(self) -> str:
        from rcductility.output.notebook import result_html

        return result_html(self._command, self)

    def __reduce__(self) -> tuple[Any, ...]:
        return _shown, (self._command, vars(self))


@cache
def _kind_for(command: str) -> type[_Shown]:
    """pandas makes a column of each field of a dataclass, so each output key is made one."""
    keys = command_named(command).all_keys
    fields = [(key, object, field(init=False, compare=False)) for key in keys]
    kind = make_dataclass(
        "Result", fields, bases=(_Shown,), repr=False, namespace={"_command": command}
    )
    for key in keys:
        setattr(kind, key, property(lambda result, key=key: result.values[key]))  # type: ignore[misc]
    return kind


def _shown(command: str, attributes: dict[str, Any]) -> Result:
    result = object.__new__(_kind_for(command))
    vars(result).update(attributes)
    return result


class Results(list[Result]):
    """A result for each member. `cases` says what became of each case of the tables of demands."""

    def __init__(
        self,
        command: str,
        results: Iterable[Result],
        account: Sequence[tuple[str, Sequence[str]]] = (),
    ) -> None:
        super().__init__(_shown(command, vars(result)) for result in results)
        self._command = command
        self.cases = {name: fate for fate, names in account for name in names}

    def records(self) -> list[dict[str, Any]]:
        """As in JSON output."""
        return [result.record() for result in self]

    def points(self) -> list[dict[str, Any]]:
        """Of every member's curve, each with the member's name."""
        return [{"name": one.name, **point} for one in self for point in one.points or ()]

    def __repr__(self) -> str:
        shown = ", ".join(map(repr, self[:_MOST_SHOWN]))
        return f"[{shown}{f', and {len(self) - _MOST_SHOWN} more' if self[_MOST_SHOWN:] else ''}]"

    def _repr_html_(self) -> str:
        from rcductility.output.notebook import summary_html

        return summary_html(self._command, self)


class Page(str):
    """The text of an HTML page."""

    def __repr__(self) -> str:
        return f"<HTML page of {len(self):,} characters>"

    def _repr_html_(self) -> str:
        """In a frame, or its styles would be the notebook's."""
        return f'<iframe srcdoc="{escape(self)}" sandbox width="100%" height="600"></iframe>'


class Image(str):
    """The text of an SVG picture."""

    def __repr__(self) -> str:
        return f"<SVG picture of {len(self):,} characters>"

    def _repr_svg_(self) -> str:
        return str.__str__(self)
