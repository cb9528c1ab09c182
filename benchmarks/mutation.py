"""Changes one token at a time behind a verdict, and lists the changes that no test notices.

    pip install ".[test,mutation]"
    python benchmarks/mutation.py [TARGET...]

It works on copies of the checkout, one a core, and takes about half an hour on two.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).parent.parent
_CHECK = "rcductility/commands/check"
_VERDICT_NAMES = "criteria", "own_capacity", "record", "directions", "verdicts"
_VERDICT_TESTS = (
    *(f"tests/verdict/test_{name}.py" for name in _VERDICT_NAMES),
    "tests/commands/test_piers.py",
)
_TABLE_TESTS = (
    "tests/demands/test_load_cases.py",
    "tests/files/test_every_command.py",
    "tests/demands/test_storey_drifts.py",
)
_READER_NAMES = "layouts", "plain_tables", "cases", "axial_loads", "hinge_states", "axes"
_RULES = "rcductility/methods/detailing"


def _modules(package: str) -> list[str]:
    """The ranges of a rule file's constants are no rule."""
    names = sorted(path.stem for path in (ROOT / package).glob("*.py"))
    return [f"{package}/{name}.py" for name in names if name not in ("__init__", "ranges")]


# Each target's modules, and the tests that are meant to hold them, the likeliest first.
TARGETS = {
    "criteria": (
        [f"{_CHECK}/{name}.py" for name in ("criteria", "criterion", "case", "drift_limits")],
        _VERDICT_TESTS,
    ),
    "load-cases": (
        [
            *(f"{_CHECK}/{name}.py" for name in ("__init__", "verdict", "skew", "remarks")),
            *(f"rcductility/commands/{name}.py" for name in ("load_cases", "chord_demand")),
            "rcductility/spec/load_case.py",
        ],
        (*_VERDICT_TESTS[::-1], *_TABLE_TESTS),
    ),
    "demands": (
        [
            "rcductility/files/demands/__init__.py",
            *_modules("rcductility/files/demands"),
            "rcductility/commands/storey_sway.py",
        ],
        (*(f"tests/demands/test_{name}.py" for name in _READER_NAMES), _TABLE_TESTS[0]),
    ),
    **{
        name: (_modules(f"{_RULES}/{name}"), (f"tests/rules/test_{name}.py",))
        for name in ("aci318_19", "en1998_1", "nzs3101")
    },
    "shared-rules": (
        [f"{_RULES}/{name}.py" for name in ("common", "facts", "hinging", "rule")],
        (
            "tests/rules/test_en1998_1.py",
            "tests/rules/test_aci318_19.py",
            "tests/rules/test_nzs3101.py",
        ),
    ),
}
# Of the operators that swap a sign, only the slips that a hand could make are kept.
_SLIPS = "Add_Sub|Sub_Add|Mul_Div|Div_Mul|Lt_LtE|Lt_Gt|LtE_Lt|LtE_GtE|Gt_GtE|Gt_Lt|GtE_Gt|GtE_LtE"
_SLIPS += "|Eq_NotEq|NotEq_Eq|Is_IsNot|IsNot_Is"
_LEFT_OUT = [f"core/Replace(Binary|Comparison)Operator_(?!({_SLIPS})$)", "core/RemoveDecorator"]


def mutate(module: str, tests: tuple[str, ...]) -> list[tuple[bool, str]]:
    """For each mutant of a module, whether the tests killed it, and the change."""
    with tempfile.TemporaryDirectory() as folder:
        for name in ("rcductility", "tests", "specs", "docs"):
            shutil.copytree(ROOT / name, Path(folder, name))
        shutil.copy(ROOT / "pyproject.toml", folder)
        pytest = f"{sys.executable} -m pytest -n0 -x -q --ff --tb=no {' '.join(tests)}"
        Path(folder, "mutation.toml").write_text(
            f'[cosmic-ray]\nmodule-path = "{module}"\ntimeout = 180.0\ntest-command = "{pytest}"\n'
            f'[cosmic-ray.distributor]\nname = "local"\n'
            f"[cosmic-ray.filters.operators-filter]\nexclude-operators = {json.dumps(_LEFT_OUT)}\n"
        )
        for command in (
            "cosmic-ray baseline mutation.toml",
            "cosmic-ray init mutation.toml runs.db",
            "cr-filter-operators runs.db mutation.toml",
            "cosmic-ray exec mutation.toml runs.db",
            "cosmic-ray dump runs.db",
        ):
            done = subprocess.run(command.split(), cwd=folder, stdout=subprocess.PIPE, check=True)
    results = [json.loads(line)[1] for line in done.stdout.splitlines()]
    return [
        (result["test_outcome"] != "survived", _changed_lines(result["diff"]))
        for result in results
        if result["worker_outcome"] != "skipped"
    ]


def _changed_lines(diff: str) -> str:
    return "\n".join(
        line for line in diff.splitlines() if line[:1] in "+-" and line[1:2] not in "+-"
    )


def main() -> None:
    chosen = [TARGETS[name] for name in sys.argv[1:] or TARGETS]
    jobs = [(module, tests) for modules, tests in chosen for module in modules]
    killed = total = 0
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for (module, _), mutants in zip(
            jobs, pool.map(lambda job: mutate(*job), jobs), strict=True
        ):
            survivors = [change for is_killed, change in mutants if not is_killed]
            print(
                f"{module}: {len(survivors)} of {len(mutants)} survive",
                *survivors,
                sep="\n",
                flush=True,
            )
            killed, total = killed + len(mutants) - len(survivors), total + len(mutants)
    print(f"{killed} of {total} mutants killed: {killed / total:.1%}")


if __name__ == "__main__":
    main()
