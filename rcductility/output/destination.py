"""Where results go: standard output, or a file that appears whole or not at all."""

import contextlib
import os
import sys
from collections.abc import Callable, Iterator
from typing import IO, Any, TextIO


class LeftAlone(Exception):
    def __str__(self) -> str:
        return f"{self.args[0]}: left as it was, since the run has errors"


@contextlib.contextmanager
def whole_file(
    path: str, binary: bool = False, has_failed: Callable[[], bool] = bool
) -> Iterator[IO[Any]]:
    """If the run `has_failed` by the time that it is written, it replaces no file."""
    options: dict[str, Any] = (
        {} if binary else {"encoding": "utf-8", "errors": "backslashreplace", "newline": ""}
    )
    mode = "b" if binary else ""
    if os.path.exists(path) and not os.path.isfile(path):
        # A device or a pipe cannot be swapped for a file.
        with open(path, f"w{mode}", **options) as stream:
            yield stream
        return
    target = os.path.realpath(path)
    draft = os.path.join(os.path.dirname(target), f".rcductility-{os.urandom(6).hex()}.part")
    try:
        with open(draft, f"x{mode}", **options) as stream:
            yield stream
        if os.path.exists(target):
            if has_failed():
                raise LeftAlone(path)
            os.chmod(draft, os.stat(target).st_mode)
        os.replace(draft, target)
    except OSError as error:
        error.filename = path if error.filename in (draft, None) else error.filename
        raise
    finally:
        with contextlib.suppress(OSError):
            os.unlink(draft)


@contextlib.contextmanager
def destination(path: str | None, has_failed: Callable[[], bool] = bool) -> Iterator[TextIO]:
    if path in (None, "-"):
        yield sys.stdout
        sys.stdout.flush()
    else:
        with whole_file(str(path), has_failed=has_failed) as stream:
            yield stream  # type: ignore[misc]
