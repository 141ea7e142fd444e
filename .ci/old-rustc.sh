#!/usr/bin/env bash
# Compiles the kit and every bundle on both editions with a rustc no newer than the site's 1.90.
# Clippy catches newer library calls; only an old compiler catches newer syntax.
set -euo pipefail

version=1.85
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

as_root=()
((EUID == 0)) || as_root=(sudo)
"${as_root[@]}" apt-get update -qq
pin=$(apt-cache madison rustc-web | awk -v version="$version" 'index($3, version) == 1 { print $3; exit }')
[[ -n $pin ]] || { echo "Debian's rustc-web $version is not available" >&2; exit 1; }

# Unpacked, not installed: the package conflicts with rustup's.
(
    cd "$work"
    apt-get download -qq {rustc-web,libstd-rust-web-dev,"libstd-rust-web-$version"}="$pin"
    llvm=$(dpkg-deb -f libstd-rust-web-"$version"_*.deb Depends | grep -o 'libllvm[0-9]*')
    "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$llvm" >/dev/null
    for package in *.deb; do dpkg-deb -x "$package" .; done
)
old_rustc() {
    local libraries=("$work"/usr/lib/*-linux-gnu)
    LD_LIBRARY_PATH=${libraries[0]}:$work/usr/lib "$work/usr/bin/rustc" --sysroot "$work/usr" "$@"
}
old_rustc --version

for bot in src/bin/*; do
    bot=$(basename "$bot" .rs)
    cargo bundle "$bot" --no-check -o "$work/bundles/$bot.rs"
done
for edition in 2021 2024; do
    check=(--edition "$edition" --emit=metadata --out-dir "$work")
    old_rustc "${check[@]}" --crate-type lib src/lib.rs
    for bundle in "$work"/bundles/*.rs; do
        old_rustc "${check[@]}" "$bundle"
    done
    echo "edition $edition: the kit and the bundles compile"
done
