#!/usr/bin/env bash
# Each trainer plays a few games, lowers its error, and prints weights.
set -euo pipefail

train() {
    local bot=$1
    shift
    [[ -f examples/train-$bot.rs ]] || return 0
    local printed
    printed=$(cargo run --quiet --example "train-$bot" -- "$@" --generations 1 --games 4)
    head -1 <<<"$printed"
    grep -q '^    [[(].*[])],$' <<<"$printed"
}

train amazonial
train great-escape two
train great-escape three
train line-racing
train xmas-rush
