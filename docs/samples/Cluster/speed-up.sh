#!/usr/bin/env bash
# Times a study of 200 samples on 1, 2 and 4 workers with one slot each.
# shellcheck source=docs/samples/Cluster/cluster.sh
source "$(dirname "$0")/cluster.sh"

start_redis
for workers in 1 2 3 4; do
    start_worker "$workers" 1
    ((workers != 3)) || continue
    start_coordinator "waves$workers.ikg" 200 "$workers"
    wait $! || fail "The coordinator failed."
    seconds=$(sed -n 's/^Seconds: //p' coordinator.log)
    LC_ALL=C awk -v n="$workers" -v t="$seconds" -v one="${one:=$seconds}" \
        'BEGIN { printf "%d worker(s): %.1f s, speed-up %.2f\n", n, t, one / t }'
done
