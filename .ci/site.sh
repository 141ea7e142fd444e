#!/usr/bin/env bash
# cgkit-site, which is outside the workspace: its lints and tests, what it costs others, and its install from git.
set -euo pipefail
site=(--locked --manifest-path site/Cargo.toml)
target=(--target-dir "${CARGO_TARGET_DIR:-target}")
fail() { printf '%s\n' "$@" >&2; exit 1; }

starters=$(grep -rl 'CARGO_BIN_EXE' site/tests)
[[ $starters == site/tests/cli/support.rs ]] || fail "only support.rs may start the tool, since it aims it at the mock:" "$starters"

crates() { cargo tree "$@" --edges normal,build --prefix none --format '{p} {f}' | sed 's/ (\*)$//' | sort -u; }
in_workspace=$(crates --locked --workspace --edges dev)
! grep -E '^(cgkit-site|ureq|rustls) ' <<<"$in_workspace" || fail "the workspace builds the site's client"
remedy='after a change of dependencies: cp Cargo.lock site/ && cargo check --manifest-path site/Cargo.toml --target-dir target'
in_site=$(crates "${site[@]}") || fail "$remedy"
again=$(comm -23 <(crates --locked --package cgkit-arena) <(echo "$in_site"))
[[ -z $again ]] || fail "cargo site would build these again, in another version or with other features:" "$again" "$remedy"

cargo fmt --manifest-path site/Cargo.toml --check
cargo clippy --quiet "${site[@]}" "${target[@]}" --all-targets -- -D warnings
cargo test --quiet "${site[@]}" "${target[@]}"
cargo build --quiet "${site[@]}" "${target[@]}" --example mock
mock=$(realpath "${target[1]}")/debug/examples/mock

# The whole road, with the tool installed from git, and the mock as one starts it by hand.
source .ci/copy.bash
git -C "$copy" init --quiet
git -C "$copy" add .
git -C "$copy" -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false commit --quiet -m Copy
cargo install --quiet --locked --debug --root "$work/tools" --git "file://${copy// /%20}" cgkit-site

cd "$copy"
coproc MOCK { exec "$mock" line-racing --stub <(printf 'gameloop\nread n:int p:int\nloop n read a:int b:int c:int d:int\nwrite LEFT\n'); }
trap 'kill $MOCK_PID; rm -rf "$work"' EXIT
read -r address <&"${MOCK[0]}"
[[ $address == CGKIT_SITE_URL=http://127.0.0.1:* ]] || fail "the mock did not start"
site() { env -u CGKIT_TOKEN "$address" XDG_CONFIG_HOME="$work/settings" "$work/tools/bin/cgkit-site" "$@"; }
site login
site new cycle --puzzle line-racing
site play cycle
cargo replay recordings/cycle --bot cycle --quiet
site submit cycle --yes
site status | grep 'submission 321: cycle at commit'
site losses
