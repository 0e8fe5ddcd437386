"""Times the choice among five alternatives at 100,000 points with scikit-learn's predict."""

import json
from functools import partial
from typing import Any

import numpy as np
from process import fitted_process
from timing import fastest


def choose(processes: list[Any], points: Any, pieces: int) -> Any:
    return [np.argmax([process.predict(piece) for process in processes], axis=0) for piece in np.array_split(points, pieces)]


def main() -> None:
    seconds = {}
    for name in ("squared-exponential", "matern52"):
        for dimension in (3, 7):
            processes = [fitted_process(name, dimension, 140, with_variance=False) for _ in range(5)]
            points = np.random.default_rng(2).random((100_000, dimension))

            # Pieces that stay in cache are quicker than one call.
            ways = [partial(choose, processes, points, pieces) for pieces in (1, 25, 100)]
            seconds[f"sklearn {name} {dimension}"] = fastest(*ways, runs=3)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
