"""The time from a save to the end of the run that it starts."""

import subprocess
import time
from pathlib import Path


def seconds_after_saves(command: tuple[str, ...], file: Path, texts: list[str]) -> list[float]:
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
