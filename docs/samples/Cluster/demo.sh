#!/usr/bin/env bash
# Runs a study on two workers, kills one half-way, and succeeds only if every trial is stored exactly once.
# shellcheck source=docs/samples/Cluster/cluster.sh
source "$(dirname "$0")/cluster.sh"

start_redis
start_worker 1 4
start_worker 2 4
victim=$!

start_coordinator waves.ikg 160 8
coordinator=$!

await "$coordinator" worker2.log Simulating 20
echo "Killing worker 2."
{ kill -KILL "$victim" && wait "$victim"; } 2> /dev/null || true

wait "$coordinator" || fail "The coordinator failed."
grep -E 'ClusterOracle|stored exactly once' coordinator.log

# A value shows in both logs only if a trial ran again with its seed.
again=$(grep -h Simulating worker1.log worker2.log | sort | uniq -d | wc -l)
((again > 0)) || fail "The kill interrupted no trial, so it proved nothing."
echo "$again of them ran again on worker 1."
