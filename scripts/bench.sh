#!/bin/sh
# Times the pathfinding kit, from any folder. See --help.
exec "${CARGO:-cargo}" bench --quiet --manifest-path "$(dirname "$0")/../Cargo.toml" \
    --package cgkit-bench --bench pathfinding -- "$@"
