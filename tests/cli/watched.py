"""A command under --watch, in a process of its own."""

import contextlib
import os
import queue
import subprocess
import threading

from tests.helpers import PROGRAM, ROOT


class Watched:
    def __init__(self, arguments):
        self.process = subprocess.Popen(
            [*PROGRAM, *arguments, "--watch"],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env=os.environ | {"PYTHONPATH": str(ROOT)},
        )
        self._lines = queue.Queue()
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self):
        for line in self.process.stdout:
            self._lines.put(line)
        self._lines.put(None)

    def next_run(self):
        """What it says, up to the point where it waits again."""
        said = ""
        while "Watching for changes" not in said:
            line = self._lines.get(timeout=60)
            assert line is not None, f"the watch ended: {said}"
            said += line
        return said


@contextlib.contextmanager
def watching(*arguments):
    watched = Watched(arguments)
    try:
        yield watched
    finally:
        watched.process.terminate()
        watched.process.wait(timeout=60)
