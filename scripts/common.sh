# shellcheck shell=bash
# What the set-up scripts share. Sourcing it changes to the project's root.

cd "$(dirname "${BASH_SOURCE[0]}")/.." || exit

library_packages=(g++ make cmake libboost-dev libfmt-dev libhwy-dev libsundials-dev libxxhash-dev libyaml-cpp-dev)
build_packages=("${library_packages[@]}" libcli11-dev libhdf5-openmpi-dev libopenmpi-dev
  nlohmann-json3-dev openmpi-bin)
plot_packages=(gnuplot-nox fonts-dejavu-core)
python_packages=(git pybind11-dev python3-dev python3-h5py python3-setuptools python3-venv python3-wheel python3-xarray)
test_packages=(libgtest-dev libgmock-dev librapidcheck-dev hdf5-tools python3-emcee python3-h5netcdf python3-pytest
  python3-matplotlib python3-yaml iproute2 libc-bin libfuse3-dev locales "${plot_packages[@]}" "${python_packages[@]}")

# Whether the environment of environment.yml, or one like it, is active. Nothing is installed then.
in_conda() { [[ -n ${CONDA_PREFIX:-} && -x $CONDA_PREFIX/bin/cmake && -x $CONDA_PREFIX/bin/c++ ]]; }

explain_conda() {
  cat >&2 <<'END'
Without root, or without Debian, take all that gwscan needs from conda-forge, and run this script again:

  micromamba create -f environment.yml && micromamba activate gwscan

With mamba or conda, the first command is "conda env create -f environment.yml".
END
}

# Installs those of the Debian packages that are missing.
install_packages() {
  local missing=() as_root=() package
  for package; do
    [[ $(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null) == installed ]] || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  ((EUID == 0)) || as_root=(sudo)
  # Only those who may use sudo are asked for a password, since a cluster reports the others.
  if command -v apt-get >/dev/null && { ((EUID == 0)) || id -nG | grep -qwE 'sudo|wheel|admin' || sudo -n true 2>/dev/null; }; then
    echo "Installing ${missing[*]}" >&2
    "${as_root[@]}" apt-get update -qq &&
      "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" \
        >/dev/null && return 0
  fi
  echo "These Debian packages are missing, and cannot be installed: ${missing[*]}" >&2
  explain_conda
  return 1
}

# build --program|--tests: installs packages only if CMake misses something, so that a cluster's modules are used.
build() {
  local options=() packages=("${build_packages[@]}") targets=(--target gwscan) compiler
  if [[ $1 == --tests ]]; then
    options=(-DGWSCAN_TESTS=ON) targets=()
    packages+=("${test_packages[@]}")
  fi
  if in_conda; then
    # CMake would keep the compiler and the libraries of an attempt outside the environment.
    compiler=$(sed -n 's/^CMAKE_CXX_COMPILER:[A-Z]*=//p' build/CMakeCache.txt 2>/dev/null) || true
    [[ $compiler == "$CONDA_PREFIX"/* ]] || rm -rf build/CMakeCache.txt build/CMakeFiles
    cmake -S . -B build "${options[@]}" >/dev/null || {
      echo "The active conda environment lacks something that environment.yml lists." >&2
      return 1
    }
  elif ! cmake -S . -B build "${options[@]}" >/dev/null 2>&1; then
    install_packages "${packages[@]}"
    [[ ! -f build/CMakeCache.txt ]] || options+=(-U 'HDF5_*' -U 'MPI*') # Forget a serial HDF5, or a missing MPI.
    cmake -S . -B build "${options[@]}"
  fi
  cmake --build build --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(build_jobs)}" "${targets[@]}"
}

# Copies the project's files, as they stand, into a folder.
copy_work_tree() {
  git ls-files -z --cached --others --exclude-standard | tar --create --null --ignore-failed-read --files-from - |
    tar --extract --no-same-owner --directory "$1"
}

build_jobs() {
  local cores
  cores=$(nproc)
  echo $((cores < 8 ? cores : 8))
}

# Lets Open MPI start as root, and with more ranks than cores. Version 5 has its own names for that.
allow_local_mpi() {
  export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  export PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
}
