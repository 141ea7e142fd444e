#!/usr/bin/env bash
# Each shipped bot leaves a player at least 30,000 characters for ideas of their own.
set -euo pipefail

for bot in src/bin/*; do
    bot=$(basename "$bot" .rs)
    size=$(cargo bundle "$bot" --no-check -o - | LC_ALL=C.UTF-8 wc -m)
    echo "$bot: $size characters"
    ((size < 70000))
done
