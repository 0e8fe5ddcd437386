"""Times one marginal likelihood with its gradient in scikit-learn."""

import json
from functools import partial

from process import fitted_process
from timing import fastest


def main() -> None:
    seconds = {}
    for name in ("squared-exponential", "matern52"):
        for size in (300, 1000):
            process = fitted_process(name, 3, size, with_variance=True)
            evaluate = partial(process.log_marginal_likelihood, process.kernel_.theta, eval_gradient=True, clone_kernel=False)
            seconds[f"sklearn {name} {size}"] = fastest(evaluate, runs=10)
    print(json.dumps(seconds))


if __name__ == "__main__":
    main()
