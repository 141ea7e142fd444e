#!/usr/bin/env bash
# The tools install from git and from their packages, and work away from the checkout.
set -euo pipefail
source .ci/copy.bash
tools=(cgkit-bundle cgkit-arena)

git -C "$copy" init --quiet
git -C "$copy" add .
git -C "$copy" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet -m Copy
url=file://${copy// /%20}

cd "$work"
cargo install --quiet --locked --debug --root "$work/from git" --git "$url" "${tools[@]}"
for tool in "${tools[@]}"; do
    cargo package --quiet --no-verify --manifest-path "$copy/Cargo.toml" --package "$tool"
    tar --extract --touch --file "$CARGO_TARGET_DIR/package/$tool"-*.crate
    cargo install --quiet --locked --debug --root "$work/from packages" --path "$tool"-*/
done
export CGKIT_CACHE=$work/cache
unset CARGO_TARGET_DIR

# A Great Escape bot in two files, which knows nothing of the kit. No wall is ever built.
cargo new --quiet --vcs none --name runner "plain project"
cat >"plain project/src/way.rs" <<'RUST'
pub fn of(start_up_line: &str) -> &'static str {
    if start_up_line.ends_with('0') { "RIGHT" } else { "LEFT" }
}
RUST
cat >"plain project/src/main.rs" <<'RUST'
mod way;

fn main() {
    let mut lines = std::io::stdin().lines().map_while(Result::ok);
    let way = way::of(&lines.next().unwrap());
    while lines.nth(2).is_some() {
        println!("{way}");
    }
}
RUST
for root in "from git" "from packages"; do (
    PATH=$work/$root/bin:$PATH
    cd "plain project"
    rm -rf dist games
    cgkit-bundle
    cgkit-arena match great-escape runner dist/runner/main.rs --games 2 --time-factor 1000 --save games --json |
        grep '"faults":\[0,0\]' >/dev/null
    cgkit-arena verify games
    cgkit-arena replay games --bot runner --quiet
    cgkit-arena view "$(find games -name '*.jsonl' -print -quit)" -o - | grep '<svg\|<canvas\|<script' >/dev/null
) done

PATH="$work/from git/bin:$PATH"
cargo new --quiet --vcs none --name player "kit project"
cd "kit project"
cargo add --quiet cgkit --git "$url"
cgkit-arena new game --stub "$copy/tests/stubs/every-construct.txt"
cgkit-bundle game
cgkit-arena replay tests/replays/game --bot game --quiet
cgkit-arena replay tests/replays/game --bot dist/game/main.rs --quiet
