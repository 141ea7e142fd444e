#!/bin/sh
# Times the kit, from any folder. See --help.
set -eu
root=$(dirname "$0")/..

# The game searches are a package of their own, so the arguments are sorted between the two.
searches='' json='' others='' help='' is_value=''
for argument; do
    shift
    case $is_value$argument in
    uttt-mcts | connect-four | beam)
        searches="$searches $argument"
        continue
        ;;
    --json) json=--json ;;
    --help | -h) help=yes ;;
    --inputs | value*) ;;
    *) others=yes ;;
    esac
    if [ "$argument" = --inputs ]; then is_value=value; else is_value=; fi
    set -- "$@" "$argument"
done

if [ -n "$others$help" ] || [ -z "$searches" ]; then
    "${CARGO:-cargo}" bench --quiet --manifest-path "$root/Cargo.toml" \
        --package cgkit-bench --bench pathfinding -- "$@"
fi
if [ -z "$help" ] && { [ -n "$searches" ] || [ -z "$others" ]; }; then
    # Not quiet: the first run builds the rival crates, which takes a minute or two.
    # shellcheck disable=SC2086
    exec "${CARGO:-cargo}" run --release --locked --manifest-path "$root/benches/searches/Cargo.toml" \
        --target-dir "${CARGO_TARGET_DIR:-$root/target}" -- $json $searches
fi
