#!/bin/bash
# Builds and runs the benchmarks, in about twenty minutes. Its arguments name some of them.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/../scripts/common.sh"

build --tests >&2
[[ -x /usr/bin/time ]] || install_packages time
allow_local_mpi

# Debian builds SUNDIALS without optimisation, which flatters gwscan. So the baseline is also built on conda-forge's.
optimised=$PWD/build/optimised-sundials
if command -v micromamba >/dev/null; then
  [[ -d $optimised ]] || micromamba create --yes --quiet --prefix "$optimised" --override-channels --channel conda-forge sundials >&2
  c++ -std=c++20 -O3 -march=native -ffp-contract=fast benchmarks/plain_cvode.cpp -o "$optimised/plain_cvode" \
    -I"$optimised/include" -L"$optimised/lib" -Wl,-rpath,"$optimised/lib" -lsundials_cvode -lsundials_core
  export OPTIMISED_BASELINE=$optimised/plain_cvode
fi
python3 benchmarks/measure.py build "$@"
