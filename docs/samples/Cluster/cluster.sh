# shellcheck shell=bash
# Sourced by demo.sh and speed-up.sh: starts the parts of a cluster, all on loopback.
# shellcheck source=docs/samples/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/../common.sh"

command -v redis-server > /dev/null || fail "This needs redis-server. On Debian: apt-get install redis-server"
program=$(build Cluster)
port=$((20000 + RANDOM % 10000))
cd "$work" || exit

start_redis() {
    redis-server --bind 127.0.0.1 --port "$port" --save '' > redis.log &
    await $! redis.log 'Ready to accept connections'
}

# start_worker NUMBER SLOTS: leaves its process id in $!.
start_worker() {
    dotnet "$program" --role worker --redis "127.0.0.1:$port" --port $((port + 2 * $1)) --slots "$2" &> "worker$1.log" &
    await $! "worker$1.log" 'Application started'
}

# start_coordinator STUDY BUDGET PARALLEL: leaves its process id in $!.
start_coordinator() {
    dotnet "$program" --role coordinator --redis "127.0.0.1:$port" --study "$1" --budget "$2" --parallel "$3" --wait 90 \
        &> coordinator.log &
}
