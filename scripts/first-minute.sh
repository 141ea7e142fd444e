#!/usr/bin/env bash
# Times a newcomer's first commands in a fresh clone of HEAD, against the first `cargo bundle` of
# another commit if one is given: scripts/first-minute.sh [COMMIT]. It fails if cargo compiles a
# crate for a second time.
set -euo pipefail
root=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
unset CARGO_TARGET_DIR CARGO_INCREMENTAL

enter_clone() {
    rm -rf "$work/clone"
    git clone --quiet "$root" "$work/clone"
    cd "$work/clone"
    git -c advice.detachedHead=false checkout --quiet "$(git -C "$root" rev-parse "$1")"
    cargo fetch --quiet --locked
}

# Prints a row of the table, and adds the command's CPU seconds to $total.
measure() {
    local TIMEFORMAT='%R %U %S' wall user system
    { time "$@" >>"$work/log" 2>&1; } 2>"$work/time" || { cat "$work/log" >&2; exit 1; }
    read -r wall user system <"$work/time"
    total=$(awk "BEGIN { print $total + $user + $system }")
    awk -v command="$*" "BEGIN {
        printf \"%-34s %7.1f %7.1f\", command, $wall, $user + $system
        if ($reference) printf \" %13.2f\", $total / $reference
        print \"\"
    }"
}

printf '%-34s %7s %7s %s\n' command seconds 'CPU s' "${1:+total / first}"
reference=0 total=0
if (($#)); then
    echo "at $1"
    enter_clone "$1"
    measure cargo bundle xmas-rush
    reference=$total total=0
    rm "$work/log"
    cd "$root"
    echo "at HEAD"
fi
enter_clone HEAD
measure cargo bundle xmas-rush
measure cargo arena new gems
measure cargo bundle gems
measure cargo test --test replays gems

again=$(awk '$1 == "Compiling" { print $2, $3 }' "$work/log" | sort | uniq -d)
[[ -z $again ]] || { printf 'compiled more than once:\n%s\n' "$again" >&2; exit 1; }
