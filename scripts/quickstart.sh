#!/bin/bash
# Installs what is missing, builds build/gwscan, runs the paper's scan and plots it.
set -euo pipefail
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

build --program
command -v gnuplot >/dev/null || install_packages "${plot_packages[@]}" || true
allow_local_mpi
mpirun -n 2 build/gwscan run configs/paper.yaml
build/gwscan query paper.h5 --at 1e5,1e7,1e8,1e9 --columns model,frequency_hz,k_over_kref,omega_h2,status
build/gwscan plot paper.h5 --asymptotes -o paper.png
echo "The spectra are in paper.h5, and their plot is paper.png."
