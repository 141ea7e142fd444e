#!/usr/bin/env bash
# The search benchmarks, which are outside the workspace: their lints, and that the rivals agree.
set -euo pipefail
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$PWD/target}
manifest=benches/searches/Cargo.toml

cargo fmt --manifest-path $manifest --check
cargo clippy --locked --quiet --manifest-path $manifest -- -D warnings
rows=$(scripts/bench.sh --json uttt-mcts connect-four beam)
echo "$rows"
[[ $(grep -c '"contender":"cgkit",' <<<"$rows") == 3 ]]
