# shellcheck shell=bash
# Sourced by the samples' scripts: a scratch folder, and background processes that end with the script.
set -euo pipefail
samples=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
work=$(mktemp -d)

stop_all() {
    local running
    running=$(jobs -pr)
    # shellcheck disable=SC2086 # one word for each process
    { [[ -z $running ]] || kill -KILL $running; wait; } 2> /dev/null || true
}

finish() {
    local status=$?
    stop_all
    if ((status != 0)); then
        tail -n 20 "$work"/*.log >&2 || true
    fi
    rm -rf "$work"
}
trap finish EXIT
trap 'exit 130' INT TERM HUP

fail() {
    echo "$1" >&2
    exit 1
}

# build PROJECT: builds a project, given from this folder, and prints the path of its assembly.
build() {
    dotnet build "$samples/$1" -c Release -v quiet >&2 &&
        dotnet build "$samples/$1" -c Release -getProperty:TargetPath
}

# await PID LOG PATTERN [COUNT]: waits until the process has logged that many matching lines.
await() {
    local deadline=$((SECONDS + 120))
    until [[ -f $2 ]] && (($(grep -c -- "$3" "$2") >= ${4:-1})); do
        kill -0 "$1" 2> /dev/null || fail "The process ended before '$3' appeared in $2."
        ((SECONDS < deadline)) || fail "'$3' did not appear in $2."
        sleep 0.05
    done
}
