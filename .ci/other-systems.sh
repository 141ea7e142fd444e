#!/usr/bin/env bash
# Type-checks every target of the workspace and of site/ for Windows and macOS. Nothing is linked or run.
# The standard library is built from Debian's sources, so no rustup target is needed.
set -euo pipefail

source .ci/debian-rust.bash
debian_rust 1. rust-web-src
# Cargo builds the standard library in full, and for Windows that calls dlltool.
"${as_root[@]}" apt-get install -y -qq --no-install-recommends binutils-mingw-w64-x86-64 >/dev/null

for target in x86_64-pc-windows-gnu aarch64-apple-darwin; do
    for manifest in Cargo.toml site/Cargo.toml; do
        RUSTC=$work/rustc RUSTC_BOOTSTRAP=1 CARGO_INCREMENTAL=0 cargo check -Zbuild-std --locked --keep-going \
            --manifest-path "$manifest" --target "$target" --target-dir "$work/target" --workspace --all-targets
    done
    echo "$target: the workspace and site/ pass cargo check"
done
