#!/bin/sh
# Does what `cargo bundle` does, from any folder: scripts/bundle.sh xmas-rush [--minify] ...
# It bundles this checkout unless --manifest-path names another project. Paths in the arguments
# are relative to the current folder.
set -eu
manifest=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)/Cargo.toml

own_project=yes
for argument in "$@"; do
    case $argument in --manifest-path | --manifest-path=* | --completions | --completions=*) own_project= ;; esac
done
[ -z "$own_project" ] || set -- --manifest-path "$manifest" "$@"

exec "${CARGO:-cargo}" run --manifest-path "$manifest" --package cgkit-bundle -- "$@"
