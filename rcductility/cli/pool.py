"""Work shared among processes, with its results in order."""

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Generator, Iterable
from itertools import chain, islice
from typing import TypeVar

from rcductility.cli.messages import LostWorker

Task = TypeVar("Task")
Done = TypeVar("Done")
_MOST_PROCESSES = 61  # Windows allows no more.


def processes_for(jobs: int) -> int:
    """0 asks for one a core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(jobs or _MOST_PROCESSES, cores or 1, _MOST_PROCESSES)


def _start_worker(sweep_after: tuple[int, int, int]) -> None:
    """It leaves interrupts to its parent, and ends if that is killed."""
    import multiprocessing
    import threading

    def outlive_no_parent() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    gc.set_threshold(*sweep_after)
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=outlive_no_parent, daemon=True).start()


def mapped(
    work: Callable[[Task], Done], tasks: Iterable[Task], processes: int
) -> Generator[Done, None, None]:
    """As `map`. It reads only a few tasks ahead, and starts no more processes than it has tasks."""
    tasks = iter(tasks)
    first = list(islice(tasks, processes if processes > 1 else 0))
    tasks, processes = chain(first, tasks), len(first)
    if processes < 2:
        yield from map(work, tasks)
        return

    from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor

    try:
        pool = ProcessPoolExecutor(processes, None, _start_worker, (gc.get_threshold(),))
    except (OSError, NotImplementedError):  # Some containers have no semaphores.
        yield from map(work, tasks)
        return
    pending: deque[Future[Done]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(work, task))
            if len(pending) > 2 * processes:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    except BrokenExecutor:
        raise LostWorker from None
    finally:
        pool.shutdown(cancel_futures=True)
