#!/usr/bin/env bash
# The bundles in dist/ are those of today's source, and each leaves a player at least 10,000
# characters for ideas of their own.
set -euo pipefail

for source in src/bin/* examples/*/replays; do
    bot=$(basename "${source%/replays}" .rs)
    selection=("$bot")
    [[ $source == src/* ]] || selection=(--example "$bot")
    bundle=dist/$bot/main.rs
    if ! cargo bundle "${selection[@]}" --no-check -o - | cmp - "$bundle"; then
        echo "$bundle is out of date: run \`cargo bundle ${selection[*]}\`" >&2
        exit 1
    fi
    size=$(LC_ALL=C.UTF-8 wc -m <"$bundle")
    echo "$bot: $size characters"
    ((size < 90000))
done
