"""Times the choice among five alternatives at 100,000 points with scikit-learn's predict."""

import json
from functools import partial
from typing import Any

import numpy as np
from process import fitted_process
from timing import fastest


def choose(processes: list[Any], points: Any, pieces: int) -> Any:
    return [np.argmax([process.predict(piece) for process in processes], axis=0) for piece in np.array_split(points, pieces)]


def choose_by_hand(processes: list[Any], points: Any, pieces: int) -> Any:
    """Some releases' predict also solves for a variance that nobody asked for; this does not."""
    return [
        np.argmax([process.kernel_(piece, process.X_train_) @ process.alpha_ for process in processes], axis=0)
        for piece in np.array_split(points, pieces)
    ]


def main() -> None:
    seconds = {}
    for name in ("squared-exponential", "matern52"):
        for dimension in (3, 7):
            processes = [fitted_process(name, dimension, 140, with_variance=False) for _ in range(5)]
            points = np.random.default_rng(2).random((100_000, dimension))

            # Pieces of 1,000 points stay in cache, which is quicker than one call.
            for key, way in (("predict", choose), ("product", choose_by_hand)):
                seconds[f"{key} {name} {dimension}"] = fastest(partial(way, processes, points, 100), runs=2)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
