"""A simulator for Ikg: which maintenance plan suits a machine?

ikg run spec.json --budget 150 -- python3 simulator.py
"""

import json
import random
import sys

# Each plan's yearly price, and the share of breakdowns that it leaves.
PLANS = {"none": (0.0, 1.0), "yearly": (2.0, 0.5), "monthly": (6.0, 0.2)}


def yearly_cost(plan: str, age: int, load: float, rng: random.Random) -> float:
    """The mean cost of 100 years in which each week may bring a breakdown."""
    price, share = PLANS[plan]
    weekly_risk = share * (0.005 + 0.02 * age * load**2)
    breakdowns = sum(rng.random() < weekly_risk for _ in range(52 * 100))
    return price + 3.0 * breakdowns / 100


for line in sys.stdin:
    trial = json.loads(line)
    x = trial["x"]
    rng = random.Random(trial["seed"])
    value = yearly_cost(trial["alternative"], x["age"], x["load"], rng)
    print(json.dumps({"value": value}), flush=True)
