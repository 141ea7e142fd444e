#!/usr/bin/env bash
# The bundles in dist/ are those of today's source, and each leaves a player at least 10,000
# characters for ideas of their own.
set -euo pipefail

for bot in src/bin/*; do
    bot=$(basename "$bot" .rs)
    bundle=dist/$bot/main.rs
    if ! cargo bundle "$bot" --no-check -o - | cmp - "$bundle"; then
        echo "$bundle is out of date: run \`cargo bundle $bot\`" >&2
        exit 1
    fi
    size=$(LC_ALL=C.UTF-8 wc -m <"$bundle")
    echo "$bot: $size characters"
    ((size < 90000))
done
