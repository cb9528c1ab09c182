"""--help, in plain words: typer's own shows Python's types, and cuts long ones in two."""

import inspect
import shutil
import textwrap
from collections.abc import Iterator
from enum import Enum
from typing import Any, get_args

_WIDEST, _LONGEST_NAME = 100, 26


def _wrapped(text: str, first: str = "", rest: str = "") -> list[str]:
    width = min(_WIDEST, shutil.get_terminal_size().columns) - 1
    return textwrap.wrap(
        text,
        width,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    ) or [first.rstrip()]


def _choices(annotation: Any) -> list[str]:
    if isinstance(annotation, type) and issubclass(annotation, Enum):
        return [str(one.value) for one in annotation]
    return [choice for inner in get_args(annotation) for choice in _choices(inner)]


def _name(parameter: Any) -> str:
    value = str(parameter.metavar or "NAME")
    if parameter.param_type_name == "argument":
        return f"{value}..." if parameter.nargs == -1 else value
    flags = ", ".join(sorted(parameter.opts, key=len))
    return flags if parameter.is_flag else f"{flags} {value}"


def _meaning(parameter: Any, choices: list[str]) -> str:
    words = [parameter.help or ""]
    if choices and "|" not in (parameter.metavar or ""):
        words.append(f"One of {', '.join(choices[:-1])} or {choices[-1]}.")
    if (default := parameter.default) not in (None, False, ...) and not parameter.required:
        words.append(f"Default: {getattr(default, 'value', default)}.")
    return " ".join(words)


def _listed(groups: dict[str, list[tuple[str, str]]]) -> Iterator[str]:
    names = (name for rows in groups.values() for name, _ in rows)
    room = max((len(name) for name in names if len(name) <= _LONGEST_NAME), default=0) + 4
    for title, rows in groups.items():
        yield from ("", f"{title}:")
        for name, meaning in rows:
            is_long = len(name) > _LONGEST_NAME
            yield from [f"  {name}"] * is_long
            yield from _wrapped(meaning, ("" if is_long else f"  {name}").ljust(room), " " * room)


def help_of(command: Any, context: Any) -> str:
    groups: dict[str, list[tuple[str, str]]] = {}
    for name, one in getattr(command, "commands", {}).items():
        groups.setdefault(one.rich_help_panel, []).append((name, one.help.partition("\n")[0]))
    declared = inspect.signature(command.callback).parameters
    usage = [context.command_path, *["COMMAND"] * bool(groups)]
    for parameter in sorted(command.get_params(context), key=lambda one: one.param_type_name):
        is_argument = parameter.param_type_name == "argument"
        title = getattr(parameter, "rich_help_panel", None) or (
            "Arguments" if is_argument else "Options"
        )
        choices = _choices(getattr(declared.get(parameter.name), "annotation", None))
        groups.setdefault(title, []).append((_name(parameter), _meaning(parameter, choices)))
        usage += [_name(parameter)] * (is_argument or parameter.required)
    lines = _wrapped(f"{' '.join(usage)} [OPTIONS]", "Usage: ", " " * 7)
    for paragraph in command.help.split("\n\n"):
        lines += ["", *_wrapped(" ".join(paragraph.split()))]
    lines += [*_listed(groups), ""]
    for line in command.epilog.splitlines():
        indent = "  " * line.startswith("rcductility")
        lines += _wrapped(line, indent, indent * 3)
    return "\n".join(lines) + "\n"
