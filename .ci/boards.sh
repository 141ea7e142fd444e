#!/usr/bin/env bash
# Holds the hex numbering and the wrapping against real referees' inputs, where those are at hand.
set -euo pipefail

transcripts=../shared/public/sdk-transcripts
if [[ -d $transcripts ]]; then
    SDK_TRANSCRIPTS=$transcripts cargo test --locked --test boards -- --ignored
else
    echo "skipped: no $transcripts"
fi
