#!/usr/bin/env bash
# Runs the Worker sample's study, serves the rule that it saves, and checks the answers.
# shellcheck source=docs/samples/common.sh
source "$(dirname "$0")/../common.sh"

worker=$(build Worker)
endpoint=$(build Endpoint)
cd "$work"

dotnet "$worker" --budget 100 > worker.log
dotnet "$worker" --budget 200 >> worker.log # resumes

dotnet "$endpoint" --urls http://127.0.0.1:0 > endpoint.log &
await $! endpoint.log 'Application started'
url=$(grep -o -m 1 'http://127.0.0.1:[0-9]*' endpoint.log)

# expect QUERY TEXT
expect() {
    local answer
    answer=$(curl -sS --noproxy '*' "$url/decide?$1")
    echo "$1 -> $answer"
    [[ $answer == *"$2"* ]] || fail "Expected $2."
}

# By Erlang's C formula, 3 agents cost least up to 1.6 calls a minute, and 4 up to 2.3.
expect callsPerMinute=0.8 '"best":"3 agents"'
expect callsPerMinute=2 '"best":"4 agents"'
expect callsPerMinute=many '"status":400'
