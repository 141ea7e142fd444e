#!/usr/bin/env bash
# Each official stub gives a bot that compiles without a warning, bundles small, and reads its
# referee's real input. The stubs and transcripts are other people's, so they stay outside.
set -euo pipefail
public=$PWD/../shared/public
if [[ ! -d $public/stubs ]]; then
    echo "skipped: there is no ../shared/public/stubs"
    exit
fi
kit=$PWD
tools=$(realpath -m "${CARGO_TARGET_DIR:-target}")/debug
cargo build --quiet --package cgkit-arena
cargo build --quiet --package cgkit-bundle
work=$(mktemp -d -t 'cgkit stubs.XXXXXX')
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$work/target

cargo new --quiet --vcs none --lib --name player "$work/player"
cd "$work/player"
cargo add --quiet cgkit --path "$kit"
printf '[profile.dev]\ndebug = false\nincremental = false\n' >>Cargo.toml
for stub in "$public"/stubs/*.txt; do
    "$tools/cgkit-arena" new "$(basename "$stub" .txt)" --stub "$stub" >/dev/null 2>"$work/said" ||
        { cat "$work/said"; exit 1; }
done
cargo fmt --check
cargo clippy --quiet --bins -- -D warnings
cargo build --quiet --bins

for folder in src/bin/*/; do
    bot=$(basename "$folder")
    "$tools/cgkit-arena" replay "tests/replays/$bot" --bot "$CARGO_TARGET_DIR/debug/$bot" --quiet |
        grep ': 0 failed, 0 unlike' >/dev/null || { echo "$bot fails its sample"; exit 1; }
    size=$("$tools/cgkit-bundle" "$bot" --no-check -o - 2>/dev/null | wc -c)
    echo "$size $bot" >>"$work/sizes"
done
# The tests hold a small protocol's bot under 12,000; each further field adds about 60.
sort -n "$work/sizes" | awk '
    { size[NR] = $1; small += $1 < 12000 }
    END {
        median = size[int((NR + 1) / 2)]
        print NR " bundles of " size[1] " to " size[NR] " bytes, median " median ", " small " under 12000"
        exit size[NR] >= 15500
    }'

python3 "$kit/.ci/transcripts.py" "$public/sdk-transcripts" "$CARGO_TARGET_DIR/debug" "$tools/cgkit-arena"
