"""A simulator that notes in requests.log each trial that it is asked for."""
import json
import math
import random
import sys
import time

for line in sys.stdin:
    request = json.loads(line)
    with open("requests.log", "a") as log:
        log.write(f"{request['trial']}\n")
    time.sleep(0.002)
    mean = math.sin(4 * request["x"]["u"] + request["x"]["v"] + 2 * "abc".index(request["alternative"]))
    print(json.dumps({"value": random.Random(request["seed"]).gauss(mean, 0.1)}), flush=True)
