# The program and the Python module as one conda package. From the project's root:
#
#   rattler-build build --recipe conda --channel conda-forge --output-dir ../packages
package:
  name: gwscan
  version: 3.0.0

source:
  path: ..

build:
  script:
    - export CMAKE_BUILD_PARALLEL_LEVEL=$CPU_COUNT
    - cmake $CMAKE_ARGS -S . -B build-conda -DCMAKE_INSTALL_PREFIX="$PREFIX"
    - cmake --build build-conda
    - cmake --install build-conda
    - $PYTHON -m pip install --no-build-isolation --no-deps .

requirements:
  build:
    - ${{ compiler('c') }}
    - ${{ compiler('cxx') }}
    - cmake >=3.21
    - make
  host:
    - cli11 >=2.1
    - fmt >=9
    - h5py  # It keeps the build to a Python and an HDF5 for which conda-forge has it.
    - hdf5 * mpi_openmpi_*
    - libboost-devel >=1.74
    - libhwy >=1.0
    - libiconv
    - nlohmann_json >=3.10
    - openmpi
    - pip
    - pybind11 >=2.10
    - python >=3.10
    - setuptools >=64
    - sundials >=6
    - wheel
    - xxhash
    - yaml-cpp >=0.7
  run:
    - fonts-conda-forge
    - gnuplot >=5.4
    - h5py
    - hdf5 * mpi_openmpi_*
    - numpy
    - python
    - xarray

tests:
  - script:
      - gwscan check "$PREFIX/share/gwscan/configs/paper.yaml"
      - python -c "import gwscan"

about:
  summary: Parameter scans of the gravitational-wave background from inflation and reheating
