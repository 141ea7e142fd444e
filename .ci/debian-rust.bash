# Sourced: sets $work to a temporary folder, and offers one of Debian's compilers.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
as_root=()
((EUID == 0)) || as_root=(sudo)

# debian_rust VERSION [PACKAGE]...: makes $work/rustc that version's compiler, with these packages too.
# The version "1." means the newest. The packages are unpacked, not installed, since they conflict with rustup's.
debian_rust() {
    local version=$1 pin
    shift
    "${as_root[@]}" apt-get update -qq
    pin=$(apt-cache madison rustc-web | awk -v version="$version" 'index($3, version) == 1 { print $3 }' | sort -V | tail -n 1)
    [[ -n $pin ]] || { echo "Debian's rustc-web $version is not available" >&2; exit 1; }
    version=$(cut -d . -f 1,2 <<<"$pin")

    local packages=(rustc-web libstd-rust-web-dev "libstd-rust-web-$version" "$@")
    (
        cd "$work"
        apt-get download -qq "${packages[@]/%/=$pin}"
        llvm=$(dpkg-deb -f libstd-rust-web-"$version"_*.deb Depends | grep -o 'libllvm[0-9]*')
        "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$llvm" >/dev/null
        for package in *.deb; do dpkg-deb -x "$package" .; done
    )

    # Bash, because dash drops the variables with a `-` in their name that cargo sets.
    local libraries=("$work"/usr/lib/*-linux-gnu)
    printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q:${LD_LIBRARY_PATH:-/usr/lib} exec %q --sysroot %q "$@"\n' \
        "${libraries[0]}:$work/usr/lib" "$work/usr/bin/rustc" "$work/usr" >"$work/rustc"
    chmod +x "$work/rustc"
    "$work/rustc" --version
}
