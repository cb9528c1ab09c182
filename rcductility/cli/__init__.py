"""Arguments, progress and exit status."""

import gc
import os
import sys


def main() -> None:
    # Nothing here calls BLAS or a pydantic plug-in, and both are slow to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")
    # A member's objects are freed with its result, so a sweep seldom finds anything.
    gc.set_threshold(1_000_000, 20, 100)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            encoding = None if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        from rcductility.cli.app import build_app

        build_app(only=sys.argv[1] if len(sys.argv) > 1 else None)(prog_name="rcductility")
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        gc.freeze()  # Spares the interpreter a last sweep of everything imported.
