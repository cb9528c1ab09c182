"""The solver's limit points against the plain fibre solver of the tests, on many random members.

    python -m benchmarks.accuracy [COUNT]

Run it from the project's root, with the `test` extra.
"""

import sys
from concurrent.futures import ProcessPoolExecutor

import numpy as np

from rcductility.section.solver import analyse
from tests.fibre_solver import disagreement
from tests.helpers import section_of
from tests.random_members import random_members


def main() -> None:
    count = int(sys.argv[1]) if sys.argv[1:] else 600
    sections = [section_of(spec) for spec in random_members(seed=1, count=count)]
    with ProcessPoolExecutor() as pool:
        errors = list(pool.map(disagreement, sections, analyse(sections), chunksize=10))
    worst = [max((abs(error), name) for name, error in each.items()) for each in errors]
    median, high, most = np.percentile([error for error, _ in worst], [50, 99, 100])
    print(f"worst limit point of each of {count} members:")
    print(f"median {median:.3%}, 99th percentile {high:.3%}, greatest {most:.3%}")
    for index, (error, name) in enumerate(worst):
        if error > 0.005:
            print(f"member {index}: {name} is off by {error:.2%}")


if __name__ == "__main__":
    main()
