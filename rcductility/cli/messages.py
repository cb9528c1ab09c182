"""Everything that is not a result goes to standard error."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator, Sequence

from rcductility.output.text import inert, printable

_PATIENCE = 1.0  # Seconds before progress shows.


def say(*lines: str) -> None:
    for line in lines:
        print(inert(printable(line)), file=sys.stderr)


def say_account(account: Sequence[tuple[str, Sequence[str]]]) -> None:
    """What became of each case of the tables of demands."""
    if account:
        say("Cases:", *(f"  {', '.join(names)}: {fate}" for fate, names in account))


@contextlib.contextmanager
def progress() -> Iterator[Callable[[int | None], None]]:
    """A count on one line of a terminal; None clears it, to make way for other output."""
    start, showing = time.monotonic(), False

    def show(done: int | None) -> None:
        nonlocal showing
        elapsed = time.monotonic() - start
        if showing:
            sys.stderr.write("\r\x1b[K")
        showing = done is not None and elapsed > _PATIENCE and sys.stderr.isatty()
        if showing:
            sys.stderr.write(f"{done:,} members done in {elapsed:.0f} s")
        sys.stderr.flush()

    try:
        yield show
    finally:
        show(None)
