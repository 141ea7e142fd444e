# Sourced: sets $work to a temporary folder, and $copy to a copy of the project in it.
work=$(mktemp -d -t 'cgkit check.XXXXXX')
trap 'rm -rf "$work"' EXIT
copy=$work/copy
mkdir "$copy" "$work/target"
tar --create --exclude=./target --exclude=./.git . | tar --extract --touch --directory "$copy"

# The dependencies need no second build. The folder is not shared, since cargo would take the
# copy's packages for the project's own.
built=${CARGO_TARGET_DIR:-target}/debug
if [[ -d $built ]]; then
    tar --create --format=posix --exclude=incremental --directory "$built/.." debug |
        tar --extract --directory "$work/target"
fi
export CARGO_TARGET_DIR=$work/target CARGO_INCREMENTAL=0
