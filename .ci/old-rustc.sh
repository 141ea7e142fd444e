#!/usr/bin/env bash
# Compiles the kit and every bundle on both editions with a rustc no newer than the site's 1.90.
# Clippy catches newer library calls; only an old compiler catches newer syntax.
set -euo pipefail

source .ci/debian-rust.bash
debian_rust 1.85

for bot in src/bin/*; do
    bot=$(basename "$bot" .rs)
    cargo bundle "$bot" --no-check -o "$work/bundles/$bot.rs"
done
for edition in 2021 2024; do
    check=(--edition "$edition" --emit=metadata --out-dir "$work")
    "$work/rustc" "${check[@]}" --crate-type lib src/lib.rs
    for bundle in "$work"/bundles/*.rs; do
        "$work/rustc" "${check[@]}" "$bundle"
    done
    echo "edition $edition: the kit and the bundles compile"
done
