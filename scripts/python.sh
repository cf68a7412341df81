#!/bin/bash
# scripts/python.sh [FOLDER]
# Installs what is missing, and then the Python module into a virtual environment: by default a new one, in venv/.
# With the environment of environment.yml active, that takes its packages from there, and nothing else is installed.
set -euo pipefail
folder=$(realpath -m "${1:-$(dirname "$0")/../venv}")
# shellcheck source=scripts/common.sh
source "$(dirname "$0")/common.sh"

python=/usr/bin/python3
if in_conda; then
  python=$CONDA_PREFIX/bin/python
else
  install_packages "${library_packages[@]}" "${python_packages[@]}" python3-emcee python3-h5netcdf
fi
[[ -x $folder/bin/python ]] || "$python" -m venv --system-site-packages "$folder"
"$folder/bin/python" -m pip install --no-build-isolation .
echo "$folder/bin/python can import gwscan."
