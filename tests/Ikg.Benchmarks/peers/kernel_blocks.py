"""Times kernel blocks in scikit-learn, and their gradients in PyTorch."""

import json
import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import torch
from sklearn.gaussian_process import kernels
from timing import fastest

ROWS, COLUMNS = 140, 300
Distances = Callable[[Any, Any], Any]


def by_differences(x: Any, y: Any) -> Any:
    return (x[:, None, :] - y[None, :, :]).square().sum(2)


def by_product(x: Any, y: Any) -> Any:
    norms = x.square().sum(1)[:, None] + y.square().sum(1)
    return torch.addmm(norms, x, y.T, alpha=-2)


def by_cdist(x: Any, y: Any) -> Any:
    return torch.cdist(x, y).square()


def squared_exponential(squared: Any) -> Any:
    return torch.exp(-0.5 * squared)


def matern52(squared: Any) -> Any:
    z = torch.sqrt(5 * squared)
    return (1 + z + (5 / 3) * squared) * torch.exp(-z)


def value_and_gradient(
    kernel: Callable[[Any], Any], distances: Distances, data: list[Any]
) -> Any:
    """Return the block, and each row's gradient of its weighted sum."""
    x, y, scales, weights = data
    block = kernel(distances(x / scales, y / scales))
    return block, torch.autograd.grad(block, x, weights)[0]


def main() -> None:
    torch.set_num_threads(1)
    random = np.random.default_rng(1)
    seconds = {}
    for dimension in (3, 7):
        x = random.random((ROWS, dimension))
        y = random.random((COLUMNS, dimension))
        scales = np.full(dimension, math.sqrt(dimension) / 4)
        weights = random.random((ROWS, COLUMNS))
        data = [torch.from_numpy(array) for array in (x, y, scales, weights)]
        data[0].requires_grad_()
        for name, reference, kernel in (
            ("squared-exponential", kernels.RBF(scales), squared_exponential),
            ("matern52", kernels.Matern(scales, nu=2.5), matern52),
        ):
            ways = [
                partial(value_and_gradient, kernel, distances, data)
                for distances in (by_differences, by_product, by_cdist)
            ]
            for way in ways:
                assert np.allclose(way()[0].detach(), reference(x, y))
            case = f"{name} {dimension}"
            seconds[f"sklearn {case}"] = fastest(partial(reference, x, y))
            times = [fastest(way, runs=40) for way in ways]
            seconds[f"torch-plain {case}"], seconds[f"torch {case}"] = times[0], min(times)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
