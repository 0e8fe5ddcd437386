"""Makes scikit-learn's counterpart of one alternative's posterior."""

import math
from typing import Any

import numpy as np
from sklearn.gaussian_process import GaussianProcessRegressor, kernels


def fitted_process(name: str, dimension: int, size: int, with_variance: bool) -> Any:
    """Return a process on random results. Its variance costs time, so only a gradient that needs it has it."""
    random = np.random.default_rng(1)
    scales = np.full(dimension, math.sqrt(dimension) / 4)
    kernel = kernels.Matern(scales, nu=2.5) if name == "matern52" else kernels.RBF(scales)
    process = GaussianProcessRegressor(kernels.ConstantKernel() * kernel if with_variance else kernel, alpha=0.01, optimizer=None)
    return process.fit(random.random((size, dimension)), random.random(size))
