#!/usr/bin/env bash
# The arena's checks beyond `cargo test --workspace`. Run it from the repository's root.
set -euo pipefail

missing=()
command -v "${CHROMIUM:-chromium}" >/dev/null || missing+=(chromium fonts-dejavu-core)
parallel --version 2>/dev/null | grep 'GNU parallel' >/dev/null || missing+=(parallel)
command -v javac >/dev/null || missing+=(default-jdk-headless)
if ((${#missing[@]})); then
    as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get update -qq
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
fi

# The tests compile their bots and referee themselves, so `cargo fmt` does not know of them.
rustfmt --check --edition 2024 arena/tests/fixtures/*.rs

# The viewer in Chromium, shards under GNU parallel, and --sdk on a real JVM.
cargo test --locked --package cgkit-arena --test cli -- --ignored --skip transcripts
# The default SPRT's error rates.
cargo test --locked --release --package cgkit-arena --lib -- --ignored --nocapture
# The kit as the tuner builds it, and a bot's way from a constant to a tuned bundle.
cargo clippy --locked --lib --features tune -- --deny warnings
cargo test --locked --test tuning -- --ignored

shared=../shared
if [[ -d $shared/public/sdk-transcripts ]]; then
    SDK_TRANSCRIPTS=$(realpath "$shared/public/sdk-transcripts") \
        cargo test --locked --package cgkit-arena --test cli -- --ignored transcripts
fi
if [[ ! -d $shared/recordings ]]; then
    echo "no $shared/recordings: skipping the reference recordings"
    exit
fi

# A skipped recording is not a verified one.
verdicts=$(cargo arena verify "$shared/recordings") || true
grep -v '^ok ' <<<"$verdicts"
grep -q ' passed, 0 failed, 0 skipped$' <<<"$verdicts"

bundles=$(mktemp -d)
trap 'rm -rf "$bundles"' EXIT
for folder in "$shared"/recordings/*/; do
    game=$(basename "$folder")
    [[ -f src/bin/$game.rs ]] || continue
    cargo bundle "$game" --no-check -o "$bundles/$game.rs"
    recordings=("$folder")
    positions=$shared/public/$game-positions.jsonl
    if [[ -f $positions ]]; then
        CGKIT_WORK=200 cargo replay "$positions" --bot "$game" --quiet
        recordings+=("$positions")
    fi
    CGKIT_WORK=200 cargo replay "${recordings[@]}" --bot "$bundles/$game.rs" --quiet --jobs 2
done
