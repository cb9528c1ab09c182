"""Whole processes, timed side by side."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

Command = tuple[str, ...]
PROGRAM = (str(Path(sys.executable).with_name("rcductility")),)
# A child starts with its parent's peak memory, so a small go-between does the measuring.
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
done = subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024
print(done.returncode, time.perf_counter() - start, peak, *done.stderr.splitlines()[-1:])
"""


class Run(NamedTuple):
    """`megabytes` are those of its largest process, and `said` is its last line of messages."""

    seconds: float
    megabytes: int
    said: str

    def __str__(self) -> str:
        return f"{self.seconds:.3g} s, {self.megabytes} MB"


def measured(command: Command) -> Run:
    done = subprocess.run(
        (sys.executable, "-c", _MEASURE, *command), capture_output=True, text=True
    )
    status, seconds, megabytes, *said = done.stdout.split()
    if status not in ("0", "1"):
        sys.exit(f"{' '.join(command)} exited with {status}: {' '.join(said)}")
    return Run(float(seconds), int(megabytes), " ".join(said))


def side_by_side(*commands: Command, rounds: int = 3) -> list[Run]:
    """The median run of each. They take turns, so that all see the same load on the machine."""
    turns = [list(map(measured, commands)) for _ in range(rounds)]
    return [sorted(runs)[rounds // 2] for runs in zip(*turns, strict=True)]


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def seconds_after_saves(command: Command, file: Path, texts: list[str]) -> list[float]:
    """The file is given each of these texts in turn."""
    pipes = {"stdout": subprocess.DEVNULL, "stderr": subprocess.PIPE}
    with subprocess.Popen((*command, "--watch"), **pipes, text=True) as watch:

        def wait_for_its_run() -> None:
            next(line for line in watch.stderr if "Watching for changes" in line)

        wait_for_its_run()
        times = []
        for text in texts:
            time.sleep(0.3)
            start = time.perf_counter()
            file.write_text(text)
            wait_for_its_run()
            times.append(time.perf_counter() - start)
        watch.terminate()
    return times
