"""Times a peer as the C# benchmarks are timed: the fastest of short runs."""

import timeit
from collections.abc import Callable


def fastest(*ways: Callable[[], object], runs: int = 150) -> float:
    """Return the seconds that one call of the quickest way takes."""
    best = float("inf")
    for way in ways:
        once = min(timeit.repeat(way, number=1, repeat=min(3, runs)))
        calls = max(1, round(0.0001 / once))
        best = min(best, min(timeit.repeat(way, number=calls, repeat=runs)) / calls)
    return best
