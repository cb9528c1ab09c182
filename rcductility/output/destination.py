"""Where results go: standard output, or a file that appears whole or not at all."""

import contextlib
import os
import sys
from collections.abc import Iterator
from typing import IO, Any, TextIO


@contextlib.contextmanager
def whole_file(path: str, binary: bool = False) -> Iterator[IO[Any]]:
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
            os.chmod(draft, os.stat(target).st_mode)
        os.replace(draft, target)
    except OSError as error:
        error.filename = path if error.filename in (draft, None) else error.filename
        raise
    finally:
        with contextlib.suppress(OSError):
            os.unlink(draft)


@contextlib.contextmanager
def destination(path: str | None) -> Iterator[TextIO]:
    if path in (None, "-"):
        yield sys.stdout
        sys.stdout.flush()
    else:
        with whole_file(str(path)) as stream:
            yield stream  # type: ignore[misc]
