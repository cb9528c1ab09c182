"""Times rcductility beside OpenSeesPy, on the same sections, in one run.

    python benchmarks/speed.py [solver] [process] [start-up] [scaling] [envelope] [export] [report]

Needs the `benchmark` extra and, on Debian, libblas3 and liblapack3.
"""

import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
from members import as_yaml, members

import rcductility
from rcductility.member.analysis import request_analysis
from rcductility.member.options import Options
from rcductility.member.sections import CrossSection
from rcductility.member.solutions import Solutions
from rcductility.section.model import Response, Section
from rcductility.section.solver import analyse

COMMAND = str(Path(sys.executable).with_name("rcductility"))
SPECS = Path(__file__).parent.parent / "specs"
PEER_STEPS, FEW_PEER_STEPS = 200, 50


def sections_of(kind: str, count: int) -> list[Section]:
    sections = []
    for member in map(rcductility.parse, members(kind, count)):
        angle = member.bending if isinstance(member.bending, float) else 0.0
        bent = CrossSection(member, Options(), Solutions()).bent(angle)
        sections.append(request_analysis(bent.under(member.axial_load * 1e3)).section)
    return sections


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def curve_error(curvature: list[float], moment: list[float], fine: Response) -> float:
    """A curve's worst gap from a finely stepped one, as a share of the peak."""
    exact = np.array([point[:2] for point in fine.curve() if point.curvature <= curvature[-1]]).T
    return float(np.abs(np.interp(exact[0], curvature, moment) - exact[1]).max() / fine.peak.moment)


def peer(
    sections: list[Section], steps: int
) -> tuple[float, list[tuple[list[float], list[float]]]]:
    """OpenSeesPy's time and curves. It is told where each ends, and is meshed off the clock."""
    import opensees_peer

    opensees_peer.ops.logFile(os.devnull, "-noEcho")
    total, curves = 0.0, []
    for section, ours in zip(sections, analyse(sections), strict=True):
        fibres, end = opensees_peer.fibres_of(section), ours.ultimate.curvature
        start = time.perf_counter()
        moments = opensees_peer.curve(section, fibres, end, steps)
        total += time.perf_counter() - start
        curves.append(([k * end / steps for k in range(len(moments) + 1)], [0.0, *moments]))
    return total, curves


def solver() -> None:
    for kind in ("rectangle", "circle", "wall", "core"):
        sections = sections_of(kind, 2000)
        fine = analyse(sections[:200], fineness=20)

        def error(curves: list, fine: list[Response] = fine) -> str:
            gaps = [curve_error(*curve, exact) for curve, exact in zip(curves, fine, strict=False)]
            return f"median worst gap {statistics.median(gaps):.2%} of the peak"

        ours = seconds(lambda sections=sections: analyse(sections), 5)
        curves = [list(zip(*r.curve(), strict=True))[:2] for r in analyse(sections[:200])]
        print(f"solver, 2,000 of {kind}")
        print(f"  rcductility: {ours / 2:.3f} ms a curve; {error(curves)}")
        # At 200 steps its curves of L and C walls are coarser than ours, so those get more too.
        for steps in (PEER_STEPS, FEW_PEER_STEPS, *(300, 400, 600) * (kind == "core")):
            theirs, curves = peer(sections, steps)
            times = f"{theirs / 2:.2f} ms, {theirs / ours:.1f} times"
            print(f"  OpenSeesPy, {steps} steps: {times}; {error(curves)}")


def run(*arguments: str) -> None:
    status = subprocess.run(arguments, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    if status.returncode > 1:
        sys.exit(f"{' '.join(arguments)} exited with {status.returncode}")


def spec_file(folder: str, count: int) -> str:
    path = Path(folder, f"{count}.yaml")
    path.write_text(as_yaml(members("rectangle", count)))
    return str(path)


def process() -> None:
    with tempfile.TemporaryDirectory() as folder:
        arguments = COMMAND, "section", spec_file(folder, 5000), "--format", "csv", "--jobs", "1"
        ours = seconds(lambda: run(*arguments), 5)
    theirs, _ = peer(sections_of("rectangle", 5000), PEER_STEPS)
    print(f"section on 5,000 members: {ours:.2f} s; OpenSeesPy's solving {theirs:.1f} s", end="")
    print(f", {theirs / ours:.1f} times")


def start_up() -> None:
    spec = str(SPECS / "column-ductile.yaml")
    beside_numpy("detailing-class on one member", "detailing-class", spec)


def measured(*arguments: str) -> tuple[float, str]:
    """A run's seconds, and the megabytes of its largest process."""
    # A child starts with its parent's peak memory, so a small go-between does the measuring.
    measure = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL);"
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss // 1024)"
    )
    start = time.perf_counter()
    done = subprocess.run(
        (sys.executable, "-c", measure, *arguments), capture_output=True, text=True
    )
    return time.perf_counter() - start, done.stdout.strip()


def beside_numpy(label: str, *arguments: str) -> None:
    commands = (sys.executable, "-c", "import numpy"), (COMMAND, *arguments)
    # In turn, so that both see the same load on the machine.
    rounds = [[seconds(lambda c=command: run(*c)) for command in commands] for _ in range(21)]
    numpy_alone, ours = (statistics.median(times) for times in zip(*rounds, strict=True))
    print(f"{label}: {ours * 1e3:.0f} ms; import numpy", end="")
    print(f" {numpy_alone * 1e3:.0f} ms, {ours / numpy_alone:.2f} times")


def envelope() -> None:
    varied = "--vary", "bending=0:345:15", "--vary", "axial_load=0:9000:1000"
    spec = str(SPECS / "wall-core.yaml")
    beside_numpy("a C wall, 24 directions by 10 loads", "sweep", spec, *varied, "--format", "csv")


def export() -> None:
    from export import write

    read = "import openpyxl, sys; book = openpyxl.load_workbook(sys.argv[1], read_only=True);"
    read += "[row for sheet in book for row in sheet.values]"
    with tempfile.TemporaryDirectory() as folder:
        for count, loads_differ in ((2000, False), (2000, True), (20_000, False)):
            specs, book = write(folder, count, loads_differ)
            ours, memory = measured(COMMAND, "check", specs, "--demands", book, "--format", "csv")
            theirs, _ = measured(sys.executable, "-c", read, book)
            print(
                f"check of {count:,} under {20 * count:,} rows, {2 + 18 * loads_differ} loads",
                end="",
            )
            print(f" a column: {ours:.1f} s, {memory} MB;", end="")
            print(f" openpyxl {theirs:.1f} s, {ours / theirs:.1f} times")


def report() -> None:
    with tempfile.TemporaryDirectory() as folder:
        page = Path(folder, "sheet.html")
        ours, _ = measured(COMMAND, "report", spec_file(folder, 200), "--output", str(page))
        print(f"report of 200 members: {ours:.1f} s, {page.stat().st_size / 1e6:.1f} MB")


def scaling() -> None:
    with tempfile.TemporaryDirectory() as folder:
        files = spec_file(folder, 10_000), spec_file(folder, 100_000)
        for options in (("--format", "csv"), (), ("--format", "csv", "--jobs", "2")):
            times, (_, memory) = zip(
                *(measured(COMMAND, "check", f, *options) for f in files), strict=True
            )
            print(f"check {' '.join(options)}: 10,000 in {times[0]:.1f} s, 100,000 in", end="")
            print(
                f" {times[1]:.1f} s, {times[1] / times[0]:.1f} times; largest process {memory} MB"
            )


if __name__ == "__main__":
    parts = {"solver": solver, "process": process, "start-up": start_up, "scaling": scaling}
    parts |= {"envelope": envelope, "export": export, "report": report}
    print(f"{platform.platform()}, Python {platform.python_version()}, numpy {np.__version__}")
    for name in sys.argv[1:] or parts:
        parts[name]()
