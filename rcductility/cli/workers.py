"""Members in chunks, through one process or a pool, and back in their order."""

import gc
import os
import signal
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from itertools import chain, islice

from rcductility.commands.listing import command_named
from rcductility.commands.runner import run
from rcductility.files.entry import Entry
from rcductility.member.options import Options
from rcductility.working.result import Result

CHUNK = 2000
_DETAILED_CHUNK = 200  # Steps and points take far more memory than values.
_TOO_FEW_TO_SWEEP = 100


def _run_chunk(name: str, chunk: list[Entry], options: Options) -> list[Result]:
    results = run(command_named(name), chunk, options)
    if len(chunk) > _TOO_FEW_TO_SWEEP:
        gc.collect(1)  # What a member in error leaves behind would pile up over the chunks.
    return results


def _leave_interrupts_to_the_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _chunks(entries: Iterable[Entry], size: int) -> Iterator[list[Entry]]:
    """A member with many load cases takes the room of several."""
    chunk, taken = list[Entry](), 0
    for entry in entries:
        chunk.append(entry)
        if (taken := taken + 1 + len(entry.load_cases) // 8) >= size:
            yield chunk
            chunk, taken = [], 0
    if chunk:
        yield chunk


def results_in_chunks(
    name: str, entries: Iterable[Entry], options: Options, jobs: int
) -> Generator[list[Result], None, None]:
    size = _DETAILED_CHUNK if options.explain or options.points or options.figures else CHUNK
    chunks = _chunks(entries, size)
    jobs = min(jobs or 61, os.cpu_count() or 1, 61)  # Windows allows no more than 61.
    if jobs > 1:
        first = list(islice(chunks, 2))
        jobs, chunks = jobs if len(first) > 1 else 1, chain(first, chunks)
    if jobs == 1:
        yield from (_run_chunk(name, chunk, options) for chunk in chunks)
        return

    from concurrent.futures import Future, ProcessPoolExecutor

    pool = ProcessPoolExecutor(jobs, initializer=_leave_interrupts_to_the_parent)
    pending: deque[Future[list[Result]]] = deque()
    try:
        for chunk in chunks:
            pending.append(pool.submit(_run_chunk, name, chunk, options))
            if len(pending) > jobs:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)
