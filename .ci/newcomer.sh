#!/usr/bin/env bash
# In a copy of the template: every check passes with a new bot, and without each shipped game.
set -euo pipefail
source .ci/copy.bash
cd "$copy"

lint() {
    cargo fmt --package cgkit --check
    cargo clippy --quiet --workspace --all-targets -- -D warnings
}

cargo build --quiet --package cgkit-arena
"$CARGO_TARGET_DIR/debug/cgkit-arena" new blank
"$CARGO_TARGET_DIR/debug/cgkit-arena" new from-stub --stub tests/stubs/every-construct.txt

# A bot may use the site's crates.
cargo add --quiet --package cgkit itertools@0.14
sed -i 's/lines.join("\\n")/itertools::join(lines, "\\n")/' src/bin/from-stub/main.rs
grep -q itertools src/bin/from-stub/main.rs

# The games go one after another, so the last run has none.
for folder in src/games/*/; do
    [[ -d $folder ]] || continue
    game=$(basename "$folder")
    echo "without $game"
    rm -r "$folder" "src/bin/${game//_/-}.rs" "tests/replays/${game//_/-}"
    rm -f examples/{train,spar}-"${game//_/-}".rs
    sed -i "/^pub mod $game;$/d" src/games/mod.rs
    cargo clippy --quiet --workspace --all-targets -- -D warnings
done
# Only the blank line under the file's comment is left to drop.
rustfmt src/games/mod.rs
lint
cargo test --quiet --workspace
cargo test --workspace --test replays | tee "$work/replays.txt"
grep -q '^test blank::sample .* ok$' "$work/replays.txt"
grep -q '^test from-stub::sample .* ok$' "$work/replays.txt"
