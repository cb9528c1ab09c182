"""Whether the checkout gives the same bytes as an earlier commit, on a seeded set of members.

    python -m benchmarks.unchanged COMMIT

Run it from the project's root, with the `test` extra. It exits with 1 if any output differs.
"""

import random
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks import export
from benchmarks.members import Spec, as_yaml, building, members
from benchmarks.revision import ROOT, program_at, program_in
from tests.random_members import random_members, random_sections
from tests.verdict.designs import demand_for, designs

_COMMANDS = "check", "section", "capacity", "detailing", "detailing-class", "curvature-limit"
_COMMANDS += "ductility", "rotation", "slip"
_SETTINGS = (
    ("assessment.p_delta=true",),
    ("bending=30",),
    ("standard=en1998-1", "design.curvature_ductility=9"),
    ("assessment.limit_state=asce41-ls", "design.gravity_shear=80"),
    ("assessment.limit_state=en1998-sd", "bond.anchorage_length=900"),
    ("assessment.limit_state=caltrans", "splice.length=800"),
)


def seeded_set() -> list[Spec]:
    """Sound and unsound, of every shape, law and kind of demand."""
    rng = random.Random(0)
    odd = [{"shear_span": 4000} | one for one in random_members(1, 400) + random_sections(2, 24)]
    odd = [spec | {"demand": demand_for(rng, spec)} for spec in odd]
    failing = [spec for kind in ("rectangle", "circle", "wall") for spec in members(kind, 60)]
    return [*building(200), *designs(3, 60, 4), *odd, *failing, *members("core", 10)]


def runs(folder: str) -> list[tuple[str, ...]]:
    specs, whole, part = seeded_set(), Path(folder, "all.yaml"), Path(folder, "part.yaml")
    whole.write_text(as_yaml(specs))
    part.write_text(as_yaml(specs[::7]))
    Path(folder, "few.yaml").write_text(as_yaml(specs[3::31]))
    as_json = "--format", "json"
    listed = [(command, whole.name, *as_json) for command in _COMMANDS]
    listed += [(command, part.name, "--explain", *as_json) for command in _COMMANDS]
    for settings in _SETTINGS:
        sets = [word for setting in settings for word in ("--set", setting)]
        listed.append(("check", part.name, *sets, *as_json))
    for count, loads_differ in ((100, False), (120, True)):
        schedule, book = export.write(folder, building(count), loads_differ)
        listed += [(command, schedule, "--demands", book, *as_json) for command in _COMMANDS[:4]]
        listed.append(("check", schedule, "--demands", book, "--explain", *as_json))
    return [
        *listed,
        ("check", whole.name, "--format", "csv"),
        ("section", part.name, "--curve", "--format", "csv"),
        ("report", "few.yaml"),
        ("report", "few.yaml", "--full", "--units", "us"),
        ("check", whole.name),
        ("draw", "few.yaml"),
        ("export", "hinges", part.name),
        ("export", "opensees", "few.yaml"),
        ("suggest", "few.yaml", *as_json),
    ]


def output_of(command: tuple[str, ...], folder: str) -> tuple[int, bytes, bytes]:
    done = subprocess.run(command, cwd=folder, capture_output=True)
    return done.returncode, done.stdout, done.stderr


def main() -> None:
    differing = 0
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        programs = program_at(sys.argv[1], folder), program_in(ROOT)
        for arguments in runs(folder):
            commands = [(*program, *arguments) for program in programs]
            before, now = pool.map(output_of, commands, [folder] * 2)
            differing += before != now
            shown = " ".join(Path(word).name for word in arguments)
            print(f"{'same' if before == now else 'DIFFERS'}, {len(now[1]):,} bytes: {shown}")
    sys.exit(1 if differing else 0)


if __name__ == "__main__":
    main()
