# shellcheck shell=bash
# Sourced by every step: strict mode, the repository's root as the working directory, and a temporary folder in $work.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1

root=$PWD
feed=$root/artifacts/package/release
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "error: $*" >&2
    exit 1
}

# Installs those of the Debian packages that are missing.
need_apt() {
    local package missing=() sudo=()
    for package in "$@"; do
        [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" apt-get update -qq
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
}

# Moves to $work and makes projects there restore Ikg from the packed files, through a cache that holds no older copy.
use_packed_packages() {
    [[ -d $feed ]] || bash .ci/steps/40-pack
    export NUGET_PACKAGES=$root/artifacts/consumer-packages
    rm -rf "$NUGET_PACKAGES"/ikg*
    cp global.json "$work"
    cd "$work"
    echo "<configuration><packageSources><add key=\"packed\" value=\"$feed\" /></packageSources></configuration>" >nuget.config
}

# Fails unless the restored Ikg packages are the packed ones, and not namesakes from a registry.
check_restored_from_feed() {
    local package
    for package in "$NUGET_PACKAGES"/ikg*/*/*.nupkg; do
        cmp "$package" "$(find "$feed" -iname "$(basename "$package")")"
    done
}
