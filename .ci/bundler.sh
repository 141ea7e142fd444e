#!/usr/bin/env bash
# The bundler's checks beyond `cargo test --workspace`. Run it from the repository's root.
set -euo pipefail

tests() {
    cargo test --locked --package cgkit-bundle "$@"
}

# A git dependency, and the site's six crates from the registry.
tests --test dependencies -- --ignored
# The second engine, with its first build.
tests --test engine -- --ignored
# 200 generated programs, of all the pairs of editions.
GENERATED_BATCHES=0..8 tests --test generated
# Every test project again, held against `cargo run --release` and through the second engine.
BUNDLER_ASK_CARGO=1 tests --test projects
# The same for projects with crates from the registry.
BUNDLER_ASK_CARGO=1 BUNDLER_CASES=$PWD/bundler/tests/registry tests --test projects

if [[ -d ../shared/bundler-cases ]]; then
    BUNDLER_CASES=$(cd ../shared/bundler-cases && pwd) tests --test projects
else
    echo "no ../shared/bundler-cases: only the copies in bundler/tests/cases were run"
fi

# The script works from another folder, and gives what the alias gives.
root=$PWD
bot=$(basename "$(find src/bin -name '*.rs' | sort | head -n 1)" .rs)
elsewhere=$(mktemp -d)
trap 'rm -rf "$elsewhere"' EXIT
cargo bundle "$bot" --no-check -o "$elsewhere/alias.rs"
(cd "$elsewhere" && "$root/scripts/bundle.sh" "$bot" -o script.rs && cmp alias.rs script.rs)
