"""An earlier commit's source, to run beside this one with the same libraries."""

import compileall
import io
import subprocess
import sys
import tarfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def program_in(folder: Path) -> tuple[str, ...]:
    """The command line that runs the source in this folder."""
    start = f"import sys; sys.path.insert(0, {str(folder)!r}); from rcductility.cli import main"
    return sys.executable, "-c", f"{start}; main()"


def program_at(commit: str, scratch: str) -> tuple[str, ...]:
    archive = ("git", "archive", commit, "rcductility")
    packed = subprocess.run(archive, cwd=ROOT, capture_output=True, check=True).stdout
    folder = Path(scratch, "earlier")
    with tarfile.open(fileobj=io.BytesIO(packed)) as files:
        files.extractall(folder, filter="data")
    compileall.compile_dir(folder, quiet=1)
    return program_in(folder)
