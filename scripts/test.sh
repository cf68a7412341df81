#!/bin/bash
# Installs what is missing, builds everything and runs the tests. Its arguments go to ctest.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build --tests
ctest --test-dir build --output-on-failure --no-tests=error --parallel "$(build_jobs)" "$@"
